"""What is known of the site's trucks. Whatever is left out comes from each direction's road class and speed limit."""

from __future__ import annotations

from collections.abc import Iterator

from piercalc.core.errors import Fault, quoted
from piercalc.core.fields import Measure, Number
from piercalc.core.record import Record
from piercalc.core.units import MPH, PERCENT, Quantity
from piercalc.core.variables import Var
from piercalc.methods.site_trucks.forces import GROUPS
from piercalc.methods.site_trucks.records import VehicleRecords

MOST_DEVIATION = 15  # mph
Z_85 = 1.036
TRAILER_SHARE = Var(
    "Tractor-trailer share", "f", PERCENT, "Classes 8 to 13, as a share of classes 5 to 13. If blank, by road class."
).accepts(0, 100)
TARGET = Var("Target probability", "P_t", help="To find the capacity that is overloaded this often.").accepts(
    0.001, 0.999
)
_SPREAD = "Spread of the speeds"


def _mean(trucks: str) -> Measure:
    return Measure(Var(f"{trucks} speed", "μ", MPH, "The mean or median. If blank, from the limit.").accepts(20, 90))


def _deviation(trucks: str) -> Measure:
    var = Var(f"{trucks} deviation", "σ", MPH, "The standard deviation, or give the 85th percentile.")
    return Measure(var.accepts(0, MOST_DEVIATION), group=_SPREAD)


def _percentile(trucks: str) -> Measure:
    return Measure(Var(f"{trucks} 85th percentile", "V_85", MPH).accepts(20, 110), group=_SPREAD)


class Inputs(Record):
    title = "The site's trucks"

    trailer_share = Measure(TRAILER_SHARE)
    trailer_speed = _mean("Tractor-trailer")
    single_unit_speed = _mean("Single-unit")
    records = VehicleRecords(
        Var("Vehicle records", help="A CSV file, up to 20 MB, headed class, speed (mph) and, if wanted, count.")
    )
    target_probability = Number(TARGET, default=0.1)
    trailer_deviation = _deviation("Tractor-trailer")
    trailer_speed_85 = _percentile("Tractor-trailer")
    single_unit_deviation = _deviation("Single-unit")
    single_unit_speed_85 = _percentile("Single-unit")

    def conflicts(self) -> Iterator[Fault]:
        for group in GROUPS:
            median, deviation, percentile = names_for(group.key)
            if not self.sound(percentile):
                continue
            given = quoted(self.raw[percentile])
            if self.sound(deviation):
                yield self.fault(f"{given} and the deviation both set the spread; give one", percentile, deviation)
            elif self.sound(median):
                gap: Quantity = getattr(self, percentile) - getattr(self, median)
                if not 0 <= gap.to(MPH) <= Z_85 * MOST_DEVIATION:
                    accepted = f"from the median, {quoted(self.raw[median])}, to 15.5 mph (25 km/h) above it"
                    yield self.fault(f"{given} does not suit the median; accepted: {accepted}", percentile, median)


def names_for(key: str) -> tuple[str, str, str]:
    """A group's fields: its mean speed, its deviation and its 85th percentile."""
    return f"{key}_speed", f"{key}_deviation", f"{key}_speed_85"
