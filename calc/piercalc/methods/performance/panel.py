"""The level shown by a user's own nonlinear analysis, from the movements of one panel of the column."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.equation import equation
from piercalc.core.fields import Measure
from piercalc.core.maths import Num, maximum
from piercalc.core.record import Record
from piercalc.core.sources import FHWA_2018
from piercalc.core.trace import Trace
from piercalc.core.variables import Value, Var
from piercalc.methods.performance.levels import LEVEL, TRACTOR_LIMITS, Level, band, deformation_level, meets

ROTATION = Var("Plastic rotation", "θ", u.RADIAN)
DISTORTION = Var("Shear distortion", "γ", u.RADIAN)
DEFORMATION = Var("Larger deformation", "θ_max", u.RADIAN)
PANEL_LEVEL = LEVEL.named("", "Level from your own analysis")
_SHEAR_MOVEMENT = g.SMALL_LENGTH.named("u_S", "Sideways movement from shear")


def _movement(label: str, symbol: str, help: str = "Relative to the panel's base.") -> Measure:
    return Measure(Var(label, symbol, u.INCH, help).accepts(-120, 120).usual(-24, 24))


class Panel(Record):
    title = "Worst panel"

    height = Measure(
        Var("Panel height", "h", u.INCH, "The source took an eighth of the column.").accepts(1, 600).usual(6, 120)
    )
    width = Measure(
        Var("Panel width", "l", u.INCH, "The column's size along the traffic.").accepts(1, 600).usual(12, 120)
    )
    left_sideways = _movement("Top left corner, sideways", "U_L")
    right_sideways = _movement("Top right corner, sideways", "U_R")
    left_up = _movement("Top left corner, up", "V_L")
    right_up = _movement("Top right corner, up", "V_R")
    bending = _movement("Sideways movement from bending", "u_B", "Rotation integrated over the panel's height.")


@equation(ROTATION, FHWA_2018.eq(19), V_L=Panel.left_up.var, V_R=Panel.right_up.var, l=Panel.width.var)
def rotation(V_L: Num, V_R: Num, l: Num) -> Num:
    """Rotation of the panel's top edge."""
    return (V_L - V_R) / l


@equation(
    _SHEAR_MOVEMENT, FHWA_2018.eq(21), U_L=Panel.left_sideways.var, U_R=Panel.right_sideways.var, u_B=Panel.bending.var
)
def shear_movement(U_L: Num, U_R: Num, u_B: Num) -> Num:
    """The top edge's mean sideways movement, less the part from bending."""
    return (U_L + U_R) / 2 - u_B


@equation(DISTORTION, FHWA_2018.eq(22), u_S=_SHEAR_MOVEMENT, h=Panel.height.var)
def distortion(u_S: Num, h: Num) -> Num:
    """Shear distortion of the panel."""
    return u_S / h


@equation(DEFORMATION, TRACTOR_LIMITS, theta=ROTATION, gamma=DISTORTION)
def larger_deformation(theta: Num, gamma: Num) -> Num:
    """The larger of the rotation and the distortion, which sets the level."""
    return maximum(abs(theta), abs(gamma))


def panel_outputs(panel: Panel, target: Level, trace: Trace) -> dict[str, Value]:
    """Reported beside the rating, whose level it never changes."""
    with trace.group("Your own analysis"):
        theta = trace.step(rotation, V_L=panel.left_up, V_R=panel.right_up, l=panel.width)
        from_shear = trace.step(shear_movement, U_L=panel.left_sideways, U_R=panel.right_sideways, u_B=panel.bending)
        gamma = trace.step(distortion, u_S=from_shear, h=panel.height)
        larger = trace.step(larger_deformation, theta=theta, gamma=gamma)
        level = deformation_level(u.snap(larger.value))
        trace.finding(PANEL_LEVEL.of(level.key), TRACTOR_LIMITS, f"Its band is {band(level)} rad.")
    text = f"Your own analysis deforms the panel by {{larger}}: {level.name.lower()}. It does not change the rating."
    if meets(level, target):
        trace.note("own_analysis", text, larger=larger)
    else:
        trace.doubt("own_analysis", f"{text} But it misses the target.", larger=larger)
    return {
        "plastic_rotation": ROTATION.of(theta),
        "shear_distortion": DISTORTION.of(gamma),
        "panel_level": PANEL_LEVEL.of(level.key),
    }
