"""One direction's trucks: each group's share, and the speeds at which it travels."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.errors import NotEvaluatedError
from piercalc.core.maths import Num, clip
from piercalc.core.record import require
from piercalc.core.sources import NCHRP_892, OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import MPH, PERCENT, Quantity
from piercalc.core.variables import Range, Var
from piercalc.methods.site_trucks.forces import DEVIATION, FIT, GROUPS, MEAN_SPEED, TRAILERS, Group, exceedance
from piercalc.methods.site_trucks.inputs import Inputs, names_for
from piercalc.methods.site_trucks.records import Counts, Records

SPEED_MODEL = NCHRP_892.at("App. D, impact conditions")
SHARE = Var("Tractor-trailers' share of the trucks", "f")
# Table F8: tractor-trailers, then single-unit trucks, as shares of all heavy vehicles. The rest are buses.
MIX = {
    "rural_interstate_primary": (0.75, 0.20),
    "rural_collector": (0.30, 0.60),
    "urban_interstate_primary": (0.65, 0.30),
    "urban_collector": (0.20, 0.70),
}
POSTED = Range(15, 85, MPH)
WIDEST_SPREAD = 0.10  # of the mean
_SCORES = np.linspace(-5, 5, 41)
_TT, _SUT = Var("Tractor-trailers", "TT"), Var("Single-unit trucks", "SUT")


@equation(SHARE, NCHRP_892.table("F8"), TT=_TT, SUT=_SUT)
def share_of_mix(TT: Num, SUT: Num) -> Num:
    """Tractor-trailers as a share of the trucks, leaving out buses."""
    return TT / (TT + SUT)


@equation(MEAN_SPEED.in_(MPH), SPEED_MODEL, PSL=g.SPEED.in_(MPH))
def mean_from_limit(PSL: Num) -> Num:
    """The trucks' mean speed, from the limit for cars."""
    return 0.96 * clip(PSL, 45, 75)


@equation(DEVIATION.in_(MPH), SPEED_MODEL, PSL=g.SPEED.in_(MPH))
def deviation_from_limit(PSL: Num) -> Num:
    """The standard deviation of their speeds, from the limit for cars."""
    return 0.05 * clip(PSL, 45, 75)


@equation(DEVIATION, SPEED_MODEL, mu=MEAN_SPEED)
def deviation_from_mean(mu: Num) -> Num:
    """The standard deviation, in the report's proportion to the mean: 0.05/0.96."""
    return 0.052 * mu


@equation(DEVIATION, OUR_RULE.at("normal speeds"), V85=Var("85th percentile speed", "V_85", MPH), mu=MEAN_SPEED)
def deviation_from_percentile(V85: Num, mu: Num) -> Num:
    """The standard deviation of normal speeds, whose 85th percentile is 1.036 of it above the mean."""
    return (V85 - mu) / 1.036


@dataclass(frozen=True)
class Stream:
    """A group's share of the trucks and its speeds in mph: as `counted`, or else normally distributed."""

    group: Group
    share: float
    mean: float
    deviation: float
    counted: Counts = ()

    @cached_property
    def spread(self) -> tuple[Num, Num]:
        """Speeds, and the share of the group at each. A truck that stands still exerts no force and is left out."""
        if self.counted:
            speeds, weights = np.array(self.counted, dtype=float).T
        else:
            speeds, weights = self.mean + self.deviation * _SCORES, np.exp(-(_SCORES**2) / 2)
        return speeds[speeds > 0], weights[speeds > 0] / weights.sum()

    def exceedance(self, kips: Num) -> Num:
        """For one of this group's trucks, at a capacity or a column of them."""
        speeds, weights = self.spread
        return (exceedance(self.group, np.expand_dims(kips, -1), speeds) * weights).sum(axis=-1)


Traffic = tuple[Stream, ...]


def counted_traffic(records: Records, trace: Trace) -> Traffic:
    trucks = records.trucks(*GROUPS)
    counts = [Var(group.name).of(records.trucks(group)) for group in GROUPS]
    trace.finding(SHARE.of(records.trucks(TRAILERS) / trucks), FIT, "From the vehicle records.", *counts)
    streams = []
    for group in GROUPS:
        if number := records.trucks(group):
            counted = records.counts[group]
            mean = sum(speed * count for speed, count in counted) / number
            deviation = math.sqrt(sum((speed - mean) ** 2 * count for speed, count in counted) / number)
            streams.append(Stream(group, number / trucks, mean, deviation, counted))
            _check_speeds(streams[-1], trace)
    return tuple(streams)


def described_traffic(inputs: Inputs, road_class: str, limit: Quantity, trace: Trace) -> Traffic:
    if inputs.has("trailer_share"):
        share = inputs.trailer_share.to(PERCENT) / 100
    else:
        share = trace.step(share_of_mix, TT=MIX[road_class][0], SUT=MIX[road_class][1]).value
        trace.note("mix_assumed", "The mix of trucks is the report's for the road class.", erratum="bus-share")
    shares = zip(GROUPS, (share, 1 - share), strict=True)
    return tuple(_stream(group, part, inputs, limit, trace) for group, part in shares if part > 0)


def _stream(group: Group, share: float, inputs: Inputs, limit: Quantity, trace: Trace) -> Stream:
    speed, spread, percentile = names_for(group.key)
    if inputs.has(percentile):
        require(inputs.lacks(speed))
    measured = inputs.has(speed)
    mean = getattr(inputs, speed) if measured else _mean_from_limit(group, limit, trace)
    if inputs.has(spread):
        deviation = getattr(inputs, spread)
    elif inputs.has(percentile):
        deviation = trace.step(deviation_from_percentile, V85=getattr(inputs, percentile), mu=mean)
    elif measured:
        deviation = trace.step(deviation_from_mean, mu=mean)
        trace.note("spread_assumed", f"{group.name}: no spread of speeds is entered, so it is 5.2 % of their mean.")
    else:
        deviation = trace.step(deviation_from_limit, PSL=limit)
    stream = Stream(group, share, mean.to(MPH), deviation.to(MPH))
    _check_speeds(stream, trace)
    return stream


def _mean_from_limit(group: Group, limit: Quantity, trace: Trace) -> Quantity:
    if not POSTED.holds(limit):
        raise NotEvaluatedError(
            f"Truck speeds cannot be inferred from a speed limit of {trace.show(limit)}, which is outside "
            f"{POSTED.describe(MPH.shown(trace.system))}. Enter the measured speeds."
        )
    trace.note("speed_assumed", f"{group.name}: no speed is entered, so it comes from the speed limit.")
    then = "The nearer end is used; above the range, that understates the force. Enter the measured speeds."
    trace.check_range(g.SPEED.valid(45, 75), limit, FIT, then, code="speed_range")
    return trace.step(mean_from_limit, PSL=limit)


def _check_speeds(stream: Stream, trace: Trace) -> None:
    label = f"{stream.group.name}: the mean speed"
    trace.check_range(MEAN_SPEED.named("μ", label).valid(43, 72), Quantity(stream.mean, MPH), FIT, code="mean_range")
    trace.warn(
        "wide_spread",
        f"{stream.group.name}: the speeds' deviation is over 10 % of their mean, twice that of the fit.",
        when=stream.deviation > WIDEST_SPREAD * stream.mean + 1e-9, outside=True, source=FIT,
    )  # fmt: skip
