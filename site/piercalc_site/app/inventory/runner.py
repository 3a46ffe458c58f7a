"""Runs one piece of long work in short turns, so that the page can show its progress and cancel it."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from piercalc.core.errors import Fault, InputError
from piercalc.core.work import Work
from piercalc.report.html import join, tag
from piercalc_site.app.fragment import Fragment
from piercalc_site.app.page import Page

TURN = 0.15  # seconds


@dataclass
class Job:
    """`failure` heads the faults, if the work raises any."""

    label: str
    failure: str
    work: Work[Any]
    done: Callable[[Any], object]


class Runner:
    """`ended` is called when a job finishes or fails, outside any action."""

    def __init__(self, page: Page, ended: Callable[[], object]) -> None:
        self.job: Job | None = None
        self.problem: tuple[str, tuple[Fault, ...]] | None = None
        self._page, self._ended = page, ended
        self._waiting = False
        self.progress = Fragment()

    def start(self, job: Job, *, at_once: bool = False) -> None:
        """Work that is often short is begun `at_once`, so that the page does not flash a progress bar for it."""
        self.cancel()
        if at_once:
            self._advance(job)
        else:
            self.problem = None
            self._go_on(job, 0)

    def cancel(self) -> None:
        if self.job:
            self.job.work.close()
        self.job = None

    def _go_on(self, job: Job, share: float) -> None:
        self.job = job
        label = tag("label", job.label, tag("span", f"{share * 100:.0f} %"), for_="inventory-bar")
        self.progress.html = str(join(label, tag("progress", id="inventory-bar", max=100, value=round(share * 100))))
        if not self._waiting:
            self._waiting = True
            self._page.later(self._turn)

    def _turn(self) -> None:
        self._waiting = False
        if job := self.job:
            try:
                self._advance(job)
            finally:
                if self.job is not job:
                    self._ended()

    def _advance(self, job: Job) -> None:
        self.job, deadline = None, time.monotonic() + TURN
        try:
            share = next(job.work)
            while time.monotonic() < deadline:
                share = next(job.work)
        except StopIteration as stop:
            job.done(stop.value)
        except InputError as error:
            self.problem = job.failure, error.faults
        except MemoryError:
            self.problem = (
                job.failure,
                (Fault("", "The browser ran out of memory. Choose one state, or use the command line."),),
            )
        except Exception:
            self.problem = job.failure, (Fault("", "The program met a fault of its own."),)
            raise
        else:
            self._go_on(job, share)
