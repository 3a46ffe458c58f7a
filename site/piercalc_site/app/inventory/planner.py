"""The programme for the ranking, the prices and the budget as they stand. A stage is redone only if it must be."""

from __future__ import annotations

from piercalc.core.errors import Fault, InputError
from piercalc.inventory import Screening
from piercalc.inventory.output.selection import Keep
from piercalc.inventory.programme.appraisal import Appraisal, appraise
from piercalc.inventory.programme.choice import Programme, choose
from piercalc.inventory.programme.works import SIZES, Works, find_works
from piercalc.model.prices import Prices
from piercalc_site.app.inventory.runner import Job
from piercalc_site.app.inventory.session import Session


class Planner:
    """`faults` say why there is no programme, if the prices are the cause."""

    def __init__(self, session: Session) -> None:
        self._session = session
        self.faults: tuple[Fault, ...] = ()
        self._works: Works | None = None
        self._found_for: tuple[Screening | None, object] = None, None
        self._appraisal: Appraisal | None = None
        self._programme: Programme | None = None

    def start_again(self) -> None:
        self._found_for = None, None

    def appraisal(self, screening: Screening, prices: Prices, keep: Keep) -> Appraisal | None:
        """`None` while the works are being found, too."""
        self.faults, sizes = (), [prices.raw.get(name) for name in SIZES]
        if self._found_for[0] is not screening or self._found_for[1] != sizes:
            self._works, self._found_for = None, (screening, sizes)
            job = Job("Finding the options", "No options were found.", find_works(screening, prices), self._found)
            self._session.start(job, at_once=True)
        if not self._works:
            return None
        last = self._appraisal
        if not (last and last.works is self._works and (last.prices.raw, last.keep) == (prices.raw, keep)):
            try:
                self._appraisal = appraise(self._works, prices, keep)
            except InputError as error:
                self._appraisal, self.faults = None, error.faults
        return self._appraisal

    def programme(self, appraisal: Appraisal, budget: float) -> Programme:
        last = self._programme
        if not (last and last.appraisal is appraisal and last.budget == budget):
            self._programme = last = choose(appraisal, budget)
        return last

    def _found(self, works: Works) -> None:
        self._works = works
