"""What the source simulated, and what is said when a column or an impact lies outside it."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.errors import NotEvaluatedError
from piercalc.core.formatting import in_sentence
from piercalc.core.rounding import tidied
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Var
from piercalc.mechanics.round_column import RoundSection
from piercalc.methods.reliability import terms as t
from piercalc.methods.reliability.member import Member
from piercalc.methods.reliability.terms import SHARMA
from piercalc.model.column import Column

MASSES = 8.0, 50.0  # t
SPEEDS = 15.7, 53.6  # m/s
# Three standard deviations above the means that the printed covariances imply for the author's data.
MOST_INERTIA, MOST_ACCELERATION = 2.1, 600
_MOST_STIFFNESS_RATIO = 260
_CARS_BELOW = 3  # t


def in_upper_half(column: Column, impact_height: Quantity) -> bool:
    return bool(tidied(impact_height, u.METRE) > tidied(column.height / 2, u.METRE))


def require_column_action(column: Column, section: RoundSection, impact_height: Quantity, trace: Trace) -> None:
    """Refuse what no extrapolation could rate."""
    if in_upper_half(column, impact_height):
        raise NotEvaluatedError(
            f"Outside the study: the impact, {trace.show(impact_height)} above the footing, is in the upper half of "
            f"a column {trace.show(column.height)} high."
        )
    if column.height < column.diameter:
        raise NotEvaluatedError("Outside the study: the column is less high than it is thick.")
    if column.service_load.to(u.KIP) >= column.concrete_strength.to(u.KSI) * section.gross_area.to(u.SQUARE_INCH):
        raise NotEvaluatedError("Outside the study: the axial load alone would crush the concrete.")


def _percent(label: str, ratio: float, low: float, high: float) -> tuple[Var, Quantity]:
    return Var(label, unit=u.PERCENT).valid(low, high), Quantity(100 * ratio, u.PERCENT)


def flag_extrapolation(column: Column, member: Member, mass: Quantity, speed: Quantity, trace: Trace) -> None:
    """One warning names every input that is outside the simulated ranges."""
    ties = [(g.TIE_STRENGTH.in_(u.MEGAPASCAL).valid(250, 550), member.fy)] if column.has("tie_strength") else []
    ranges = (
        (t.HEIGHT.valid(3, 10), member.H),
        (t.DIAMETER.valid(0.4, 2), member.D),
        _percent("Main steel ratio", member.rho_l, 1, 4),
        _percent("Spiral ratio", member.rho_s, 0.7, 3),
        (g.BAR_SIZE.in_(u.MILLIMETRE).valid(25.4, 57.15), column.bar_size.diameter),
        (g.TIE_SIZE.in_(u.MILLIMETRE).valid(9.525, 25.4), column.tie_size.diameter),
        _percent("Cover over diameter", column.cover.to(u.METRE) / member.D.value, 5, 10),
        (g.CONCRETE_STRENGTH.in_(u.MEGAPASCAL).valid(20, 55), member.fc),
        (g.STEEL_STRENGTH.in_(u.MEGAPASCAL).valid(250, 550), column.steel_strength),
        *ties,
        _percent("Axial load over f′_c A_g", member.N.value / (member.fc.value * member.Ag.value), 1.75, 12.25),
        (t.VEHICLE_MASS.valid(*MASSES), mass),
        (t.VEHICLE_SPEED.valid(*SPEEDS), speed),
    )
    outside = [
        f"{in_sentence(var.label)} {trace.show(var.of(value))} ({var.covered.describe(var.shown(trace.system))})"
        for var, value in ranges
        if var.covered and not var.covered.holds(tidied(value, var.unit))
    ]
    trace.warn(
        "outside_range", f"Extrapolated beyond the simulated ranges, shown in brackets: {'; '.join(outside)}.",
        when=bool(outside), outside=True, source=SHARMA.at("Tables 6.1 and 6.2"),
    )  # fmt: skip
    trace.warn(
        "low_impact",
        "The impact is lower on this column than any simulated. Here the P3 resistance stops rising, then falls, "
        "as the impact moves down.",
        when=member.kr > _MOST_STIFFNESS_RATIO, outside=True, erratum="sharma-exponentials",
    )  # fmt: skip
    trace.warn(
        "cars_not_covered",
        "The models do not cover cars. At this weight the chance of failure can even rise as the vehicle gets lighter.",
        when=mass.to(u.TONNE) < _CARS_BELOW, outside=True, erratum="sharma-exponentials",
    )  # fmt: skip
