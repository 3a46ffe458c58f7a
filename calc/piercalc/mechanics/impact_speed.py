"""A research method's own speed, held against the road's."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core.formatting import in_sentence
from piercalc.core.record import Record
from piercalc.core.trace import Trace
from piercalc.core.units import MPH, Quantity, snap
from piercalc.model import Pier

# NCHRP 892 has trucks at 0.96 of the limit, with a deviation of 0.05: nine in ten travel faster than this share of it.
LEAST_SHARE_OF_LIMIT = 0.9
# For a speed that may rightly be lower. It still catches mph typed as km/h, which gives 0.62.
WRONG_UNIT_SHARE = 0.7


def doubt_slow_speed(inputs: Record, name: str, pier: Pier, trace: Trace, share: float = LEAST_SHARE_OF_LIMIT) -> None:
    """Doubt a speed under that share of the fastest direction's limit. The limit changes no number, so is no input."""
    directions = pier.watched(None).directions if pier.sound("directions") else ()
    limits = [each.speed for each in directions if each.sound("speed")]
    if not limits or not inputs.has(name):
        return
    var, limit = inputs.fields[name].var, max(limits)
    speed: Quantity = getattr(inputs, name)
    trace.doubt(
        "slower_than_road",
        f"The {in_sentence(var.label)} of {{speed}} is well under the road's limit of {{limit}}, so the result may be "
        "too mild. Check the number and its unit.",
        when=snap(speed.to(MPH) / limit.to(MPH)) < share, fields=(inputs.path_of(name),),
        speed=var.of(speed), limit=g.SPEED.of(limit),
    )  # fmt: skip
