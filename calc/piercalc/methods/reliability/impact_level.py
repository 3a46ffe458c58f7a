"""How severe the source calls an impact, and the performance that it asks for in return."""

from __future__ import annotations

from piercalc.core.trace import Trace
from piercalc.core.units import METRE_PER_SECOND, TONNE, Quantity
from piercalc.core.variables import Var
from piercalc.methods.reliability import terms as t
from piercalc.methods.reliability.terms import SHARMA

CAR, HEAVY = 2.722, 11.793  # t
SLOW, FAST = 15.0, 27.0  # m/s
IMPACT_LEVEL = Var("Impact level", choices={"L": "Low", "M": "Moderate", "S": "Severe"})
OBJECTIVE = Var("Objective", choices=t.LEVELS)
_LEVELS = {
    "car": {"slow": "L", "moderate": "L", "fast": "M"},
    "medium": {"slow": "L", "moderate": "M", "fast": "S"},
    "heavy": {"slow": "M", "moderate": "S", "fast": "S"},
}
_OBJECTIVES = {"L": "P1", "M": "P2", "S": "P3"}


def classify(mass: Quantity, speed: Quantity, trace: Trace) -> tuple[str, str]:
    """The impact level and its objective."""
    tonnes, velocity = mass.to(TONNE), speed.to(METRE_PER_SECOND)
    vehicle = "car" if tonnes <= CAR else "medium" if tonnes < HEAVY else "heavy"
    pace = "slow" if velocity <= SLOW else "moderate" if velocity < FAST else "fast"
    level = _LEVELS[vehicle][pace]
    how = f"The classes of mass part at {CAR} and {HEAVY} t, and those of speed at {SLOW:g} and {FAST:g} m/s."
    trace.finding(IMPACT_LEVEL.of(level), SHARMA.table("2.2"), how, t.VEHICLE_MASS.of(mass), t.VEHICLE_SPEED.of(speed))
    how = "P1 for a low impact, P2 for a moderate one and P3 for a severe one."
    trace.finding(OBJECTIVE.of(_OBJECTIVES[level]), SHARMA.table("2.3"), how)
    return level, _OBJECTIVES[level]
