"""The blast pulses that Wei et al. (2007) print, and how we read their equations."""

from __future__ import annotations

from functools import partial

from piercalc.core import units as u
from piercalc.core.published import Erratum, PublishedValue, Unreproduced
from piercalc.core.sources import WEI
from piercalc.core.trace import Trace
from piercalc.core.units import METRE_PER_ROOT_KG, Quantity
from piercalc.core.variables import as_quantity
from piercalc.methods.blast_load.wave import decay_factor, wave_from

# The charge in kg and the standoff in m, then the printed peak (MPa), duration (ms) and decay factor.
_TABLE_2 = ((1.16, 0.3, (10.4, 0.41, 10.3)), (1.71, 0.2, (20.9, 2.42, 12.2)))
_QUANTITIES = (("peak", "Peak overpressure", "MPa", 0.05), ("duration", "Duration", "ms", 0.01),
               ("decay", "Decay factor", "", 0.05))  # fmt: skip
_MISSED = (
    "The table does not follow from its own kilograms and metres. Its pounds and inches give it only if the charge is "
    "multiplied by 1.185, a factor that the source does not state and that we do not apply."
)


def _in_free_air(name: str, kilograms: float, metres: float) -> float:
    wave = wave_from(Quantity(kilograms, u.KILOGRAM), Quantity(metres, u.METRE), "air", Trace(keep=False))
    return float(as_quantity(getattr(wave, name)).value)


CASES = (
    PublishedValue(
        str(WEI.eq(30)), "Decay factor at Z = 0.952", 4,
        lambda: decay_factor(Z=Quantity(0.952, METRE_PER_ROOT_KG)).value, 0.04,
        "1 %: the equation is a fit to a table that holds this value.", kind="fitted",
    ),
)  # fmt: skip
UNREPRODUCED = tuple(
    Unreproduced(
        f"{WEI.table(2)}, case {case}", f"{label}, from kg and m", value,
        partial(_in_free_air, name, kilograms, metres), _MISSED, unit, tolerance=tolerance,
    )
    for case, (kilograms, metres, printed) in enumerate(_TABLE_2, 1)
    for (name, label, unit, tolerance), value in zip(_QUANTITIES, printed, strict=True)
)  # fmt: skip

ERRATA = (
    Erratum(
        "blast-load-table", "error", str(WEI.table(2)), "The printed pulses hold an unstated factor",
        "From the table's kilograms and metres, the peaks come out 4 to 5 % low and the durations 14 to 17 % low. Its "
        "pounds and inches give all six values if the charge is multiplied by 1.185, most likely a TNT equivalence. "
        "We apply no such factor, since the charge is entered as TNT equivalent.",
    ),
    Erratum(
        "blast-load-decay", "reading", str(WEI.eq(30)), "The decay factor outside its fit",
        "The fit covers scaled distances from 0.952 to 3 m/∛kg. Nearer, we extend it as the source does, and mark the "
        "result as indicative. Farther, it grows without bound, so we take a triangular pulse. Under 0.15, and for a "
        "charge in contact, we give no load.",
    ),
    Erratum(
        "blast-load-impulse", "estimate", str(WEI.at("Eqs. 27, 29 and 30")), "The history's impulse can be too low",
        "From a scaled distance of 0.55 to 1.0 m/∛kg the equations give an impulse that rises with distance, which is "
        "not physical. So we also compute Kinney and Graham's equation for the impulse, and the larger of "
        "the two governs. We wrote their equation from memory, and have not checked it against their book.",
    ),
)  # fmt: skip
