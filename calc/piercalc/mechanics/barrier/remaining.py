"""The risk left behind a barrier. No source gives it, so it rests on the owner's factors and decides nothing."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from piercalc.core.equation import Equation, equation
from piercalc.core.formatting import figures, in_sentence, listed
from piercalc.core.maths import Num, total
from piercalc.core.sources import OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.variables import Value, Var
from piercalc.mechanics.barrier.credit import Credit
from piercalc.mechanics.barrier.site import sites_of
from piercalc.model import Pier
from piercalc.model import barrier as b

_RULE = OUR_RULE.at("risk left behind a barrier")
_BARE = Var("This direction's frequency with no barrier", "AF_i")
_SHARE = Var("Left from this direction, a year", "AF_left,i")
COLLAPSES_LEFT = Var("Collapses a year left behind the barriers", "AF_left")
CRASHES_LEFT = Var("Severe or fatal crashes a year left behind the barriers", "AF_left")


@equation(_SHARE, _RULE, p=b.TRUCKS_THROUGH, AF_i=_BARE)
def _collapses_share(p: Num, AF_i: Num) -> Num:
    """A truck that gets through is taken to strike at full force, and none to pass behind the barrier's end."""
    return p * AF_i


@equation(_SHARE, _RULE, r=b.CRASH_RATIO, AF_i=_BARE)
def _crashes_share(r: Num, AF_i: Num) -> Num:
    """The ratio includes severe crashes into the barrier itself."""
    return r * AF_i


@equation(COLLAPSES_LEFT, _RULE, AF_i=_SHARE)
def _collapses_left(AF_i: Num) -> Num:
    """From all directions."""
    return total(AF_i)


@equation(CRASHES_LEFT, _RULE, AF_i=_SHARE)
def _crashes_left(AF_i: Num) -> Num:
    """From all directions."""
    return total(AF_i)


@dataclass(frozen=True)
class Left:
    """`value` holds `None` while a sound barrier lacks its factor."""

    value: Value
    words: str


def collapses_left(pier: Pier, credit: Credit, frequencies: Sequence[float], trace: Trace) -> Left:
    return _left(pier, credit, frequencies, trace, "trucks_through", _collapses_share, _collapses_left)


def crashes_left(pier: Pier, credit: Credit, frequencies: Sequence[float], trace: Trace) -> Left:
    return _left(pier, credit, frequencies, trace, "crash_ratio", _crashes_share, _crashes_left)


def _left(
    pier: Pier, credit: Credit, frequencies: Sequence[float], trace: Trace, name: str, share: Equation, whole: Equation
) -> Left:
    """`credit` is the occupants', which covers every kind. A damaged or short barrier has a factor of 1."""
    sites = sorted(sites_of(pier), key=lambda site: site.index)
    sound = {index for index, review in credit.reviews.items() if review.is_sound}
    factors = [site[name] if site.index in sound and site.has(name) else 1.0 for site in sites]
    if lacking := [site.direction.place for site in sites if site.index in sound and not site.has(name)]:
        with_ones = figures(sum(factor * each for factor, each in zip(factors, frequencies, strict=True)), 3)
        bound = f"at most {with_ones}" if name == "trucks_through" else f"{with_ones} with a ratio of 1"
        label = in_sentence(b.Barrier.fields[name].var.label)
        text = f"{whole.result.label}: not estimated; {bound}. Enter the {label} for {listed(lacking)}."
        trace.note("risk_left_unknown", text, source=_RULE)
        return Left(whole.result.of(None), f"not estimated; {bound}")
    symbol = next(iter(share.parameters))
    with trace.group("Left behind the barriers"):
        shares = [trace.step(share, **{symbol: f}, AF_i=each) for f, each in zip(factors, frequencies, strict=True)]
        left = trace.step(whole, AF_i=shares).value
    return Left(whole.result.of(left), figures(left))
