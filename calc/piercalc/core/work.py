"""Long work as a generator, so that the page can show progress and cancel between its short steps."""

from __future__ import annotations

from collections.abc import Callable, Generator
from typing import TypeVar

T = TypeVar("T")

# Yields the share that is done, from 0 to 1, and returns its result.
Work = Generator[float, None, T]
Progress = Callable[[int, int], object]
PROGRESS_STEPS = 1000


def part(work: Work[T], start: float, end: float) -> Work[T]:
    """Work that makes up that stretch of a larger one."""
    try:
        while True:
            try:
                share = next(work)
            except StopIteration as stop:
                result: T = stop.value
                return result
            yield start + share * (end - start)
    finally:
        work.close()


def finish(work: Work[T], progress: Progress | None = None) -> T:
    """Do it all now. `progress(done, total)` hears of it in thousandths."""
    try:
        while True:
            share = next(work)
            if progress:
                progress(int(share * PROGRESS_STEPS), PROGRESS_STEPS)
    except StopIteration as stop:
        result: T = stop.value
    finally:
        work.close()
    if progress:
        progress(PROGRESS_STEPS, PROGRESS_STEPS)
    return result
