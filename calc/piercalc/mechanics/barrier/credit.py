"""What the barrier entered for each direction is credited with: for the people in cars, and for the structure."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc.core.errors import NotEvaluatedError
from piercalc.core.formatting import listed
from piercalc.core.trace import Trace
from piercalc.mechanics.barrier.compliance import Review, review_all
from piercalc.mechanics.barrier.site import PierUnderProfile, Site, sites_of, sites_to_shield
from piercalc.mechanics.roadside.reach import in_scope


@dataclass(frozen=True)
class Credit:
    """`reviews` are by direction. One that has no barrier of the kind wanted has none."""

    reviews: dict[int, Review]
    wanted: frozenset[int]  # the directions that must be shielded

    @property
    def passing(self) -> frozenset[int]:
        return frozenset(index for index, review in self.reviews.items() if review.passes)

    @property
    def older(self) -> frozenset[int]:
        """Those that pass all but the standard."""
        return frozenset(index for index, review in self.reviews.items() if review.standing == "older")

    @property
    def is_whole(self) -> bool:
        return bool(self.wanted) and self.wanted <= self.passing


def structure_credit(case: PierUnderProfile, trace: Trace) -> Credit:
    """Only a rigid TL-5 barrier that is entered counts. A mere layout never does."""
    sites = sites_to_shield(case.pier, case.profile)
    wanted = [site for site in sites if in_scope(site.direction, case.profile)]
    wanted = wanted or [site for site in sites if site.stops_trucks]
    bare = [site.direction.place for site in wanted if not site.stops_trucks]
    entered = [site for site in sites if site.stops_trucks]
    if bare and entered:
        text = f"No TL-5 barrier is entered for {listed(bare)}, so the structure does not count as shielded."
        trace.warn("barrier_missing", text)
    elif bare and any(site.direction.has("barrier") for site in sites):
        trace.note("barrier_not_tl5", "The barrier is not entered as TL-5, so it does not shield the structure.")
    return Credit(_reviews(case, "tl5", entered, trace), frozenset(site.index for site in wanted))


def occupant_credit(case: PierUnderProfile, trace: Trace) -> Credit:
    """Any barrier is checked as a TL-3 one of its kind, so one that would not stop a truck may yet count."""
    sites = sites_to_shield(case.pier, case.profile)
    wanted = [site for site in sites if in_scope(site.direction, case.profile)] or sites
    reviews = _reviews(case, "tl3", [site for site in sites if site.is_entered], trace)
    return Credit(reviews, frozenset(site.index for site in wanted))


def _reviews(case: PierUnderProfile, level: str, sites: list[Site], trace: Trace) -> dict[int, Review]:
    if not sites:
        return {}
    try:
        reviews = review_all(case, level, trace, title="{} barrier", sites=sites, at_most=level)
    except NotEvaluatedError as error:
        trace.warn("barrier_unchecked", f"The barrier cannot be checked, so it does not count. {error.reason}")
        return {}
    return {review.layout.site.index: review for review in reviews}


def has_barrier(case: PierUnderProfile) -> bool:
    """Whether any direction has one entered, sound or not."""
    return any(site.is_entered for site in sites_of(case.pier))
