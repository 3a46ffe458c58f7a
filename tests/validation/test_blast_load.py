"""Values recomputed, apart from this program, from Eqs. 27 to 33 of Wei et al. (2007). All to 0.1 %."""

import pytest
from scipy.integrate import quad

from piercalc.core.units import MILLISECOND, Quantity
from wei_cases import blast, number

OUTPUTS = (
    "scaled_distance", "peak_pressure", "duration", "decay_factor", "reflection_coefficient", "impulse",
    "reflected_impulse", "check_impulse",
)  # fmt: skip


@pytest.mark.parametrize(
    ("standoff", "burst", "expected"),
    [
        ("10 m", "air", (2.1544, 0.17486, 5.819, 1.2142, 3.1867, 0.3528, 1.1242, 0.3806)),
        ("10 m", "ground", (1.7711, 0.27609, 5.883, 1.5906, 3.6812, 0.5100, 1.8774, 0.5276)),
        ("30 m", "air", (6.4633, 0.018827, 13.369, 0, 2.1552, 0.12585, 0.2712, 0.1403)),
    ],
)
def test_the_pulse(standoff, burst, expected):
    result = blast("100 kg", standoff, burst)
    assert [number(result, name) for name in OUTPUTS] == pytest.approx(expected, rel=1e-3)
    assert number(result, "reflected_pressure") == pytest.approx(expected[1] * expected[4], rel=1e-3)
    assert number(result, "governing_impulse") == pytest.approx(expected[7], rel=1e-3)
    area, _ = quad(lambda t: result.details.incident(Quantity(t, MILLISECOND)).value, -5, 30, points=(0, expected[2]))
    assert area == pytest.approx(expected[5], rel=1e-3)


@pytest.mark.parametrize(
    ("charge", "standoff", "expected"),
    [
        ("1.16 kg", "0.3 m", (0.2855, 9.948, 0.3529, 10.208)),
        ("1.3438 kg", "0.3048 m", (0.2762, 10.435, 0.4095, 10.342)),
        ("1.71 kg", "0.2 m", (0.1672, 19.890, 1.9997, 12.038)),
        ("2.0425 kg", "0.2032 m", (0.1602, 20.898, 2.4160, 12.156)),
    ],
)
def test_the_slab_tests_of_table_2(charge, standoff, expected):
    result = blast(charge, standoff)
    assert [number(result, name) for name in OUTPUTS[:4]] == pytest.approx(expected, rel=1e-3)
