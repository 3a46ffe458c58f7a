"""Units against pint, and values as people type them."""

import numpy as np
import pint
import pytest

from piercalc.core import units as u
from piercalc.core.errors import UnreadableError
from piercalc.core.formatting import against, figures
from piercalc.core.parsing import parse_number, parse_quantity
from piercalc.core.units import Quantity

IN_PINT = {
    "in": "inch", "in²": "inch**2", "ft²": "ft**2", "mm²": "mm**2", "m²": "m**2", "in⁴": "inch**4", "mm⁴": "mm**4",
    "kip-in": "kip*inch", "kip-ft": "kip*ft", "kN-m": "kN*m", "kip-s": "kip*s", "kN-s": "kN*s", "°": "degree",
    "ton": "short_ton", "t": "tonne", "km/h": "km/hour",
}  # fmt: skip
IN_PINT |= {"ksf": "kip/ft**2", "ft⁴": "ft**4", "m⁴": "m**4"}
IN_PINT |= {"m/∛kg": "m / kg ** (1 / 3)", "ft/∛lb": "ft / lb ** (1 / 3)"}


def test_every_unit_agrees_with_pint():
    registry = pint.UnitRegistry()
    units = [unit for unit in vars(u).values() if isinstance(unit, u.Unit) and unit not in (u.ONE, u.PERCENT)]
    assert len(units) > 30
    for unit in units:
        name = "lbf" if unit == u.POUND else IN_PINT.get(unit.symbol, unit.symbol)
        assert unit.size == pytest.approx(registry.Quantity(1, name).to_base_units().magnitude, rel=1e-12), unit
        assert unit.shown("us").dimension == unit.shown("si").dimension == unit.dimension


def test_conversion_lands_exactly_on_a_table_edge():
    assert Quantity(3.3528, u.METRE).to(u.FOOT) == 11
    assert Quantity(104.60736, u.KMH).to(u.MPH) == 65
    assert Quantity(np.array([0, 3.3528, np.inf]), u.METRE).to(u.FOOT).tolist() == [0, 11, np.inf]


def test_a_round_figure_survives_conversion_there_and_back():
    for millimetres in range(1, 2000):
        assert Quantity(millimetres, u.MILLIMETRE).in_(u.INCH).in_(u.FOOT).to(u.MILLIMETRE) == millimetres


def test_a_unit_may_be_given_by_its_symbol():
    assert Quantity(1, u.KIP).to("kN") == pytest.approx(4.448222)
    with pytest.raises(ValueError, match="kip, N, kN"):
        Quantity(1, u.KIP).to("ft")


def test_only_a_weight_crosses_between_mass_and_force():
    assert Quantity(80, u.KIP).weighed(u.TON) == Quantity(40, u.TON)
    with pytest.raises(TypeError):
        Quantity(80, u.KIP).to(u.TON)


@pytest.mark.parametrize(
    ("text", "number", "unit"),
    [
        ("45mph", 45, u.MPH),
        (" 45 MPH ", 45, u.MPH),
        ("275 kips", 275, u.KIP),
        ("1,200\u00a0kN", 1200, u.KILONEWTON),
        ("10'-6\"", 10.5, u.FOOT),
        ("10’ 6”", 10.5, u.FOOT),
        ("10 ft 6 in", 10.5, u.FOOT),
        ("2'-1 1/2\"", 2.125, u.FOOT),
        ("2 1/2 in.", 2.5, u.INCH),
        ("30 ft2", 30, u.SQUARE_FOOT),
        ("−4.5%", -4.5, u.PERCENT),
        (".5 m", 0.5, u.METRE),
        ("10 1/s", 10, u.PER_SECOND),
        ("1e-3 1/s", 0.001, u.PER_SECOND),
        ("12", 12, u.ONE),
    ],
)
def test_ordinary_spellings(text, number, unit):
    assert parse_quantity(text) == Quantity(number, unit)


@pytest.mark.parametrize(
    "text",
    ["", " ", "-", "nan ft", "inf", "1e999 ft", "3,2 m", "0,500 m", "1,0000 ft", "10 000 ft", "1.2.3 ft", "10'-13\"",
     "10-12 ft", "101/s", "4 furlongs", "٤٥ mph", "1_000 ft", "1/0 in", "9" * 200],
)  # fmt: skip
def test_doubtful_spellings_are_refused(text):
    with pytest.raises(UnreadableError):
        parse_quantity(text)


def test_a_plain_number_takes_no_unit():
    assert parse_number("10,000") == 10_000
    with pytest.raises(UnreadableError):
        parse_number("10k")


def test_figures():
    assert [figures(x) for x in (0.00070036, 13726.4, 9.99996, 1.09e-9)] == ["0.0007004", "13,726", "10", "1.09e-9"]
    assert figures(0.00070036, 2, zeros=True) == "0.00070"


def test_rounding_never_seems_to_reach_a_limit():
    assert [against(x, 0.001) for x in (0.00099996, 0.0010004, 0.001)] == ["0.00099996", "0.0010004", "0.0010"]
