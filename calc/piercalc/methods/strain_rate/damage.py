"""The source's damage index, for one state that the user supplies. It gives no law for how the index grows."""

from __future__ import annotations

from piercalc.core import units as u
from piercalc.core.equation import equation
from piercalc.core.errors import InputError
from piercalc.core.maths import Num
from piercalc.core.sources import WEI
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Var
from piercalc.methods.strain_rate.compression import MODULUS
from piercalc.methods.strain_rate.inputs import Point

EFFECTIVE_STRESS = Var("Effective stress", "σ_eff", u.MEGAPASCAL)
DAMAGE_INDEX = Var("Damage index of the concrete", "d")


@equation(EFFECTIVE_STRESS, WEI.at("Eqs. 25 and 26"), E=MODULUS, eps=Point.strain.var, plastic=Point.plastic_strain.var)
def effective_stress(E: Num, eps: Num, plastic: Num) -> Num:
    """The stress that undamaged concrete would carry at this elastic strain."""
    return E * (eps - plastic)


@equation(DAMAGE_INDEX, WEI.at("Eqs. 23 and 24"), sigma=Point.stress.var, effective=EFFECTIVE_STRESS)
def damage_index(sigma: Num, effective: Num) -> Num:
    """The share of its stiffness that the concrete has lost."""
    return 1 - sigma / effective


def damage_at(point: Point, modulus: Quantity, trace: Trace) -> tuple[Quantity, float]:
    """The effective stress and the index."""
    effective = trace.step(effective_stress, E=modulus, eps=point.strain, plastic=point.plastic_strain)
    if point.stress > effective:
        message = (
            f"{trace.show(point.stress)} is more than undamaged concrete carries at these strains; "
            f"accepted: up to {trace.show(effective)}"
        )
        raise InputError(point.fault(message, "stress", "strain", "plastic_strain"))
    return effective, trace.step(damage_index, sigma=point.stress, effective=effective).value
