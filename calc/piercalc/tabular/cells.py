"""A column of cells, kept as its distinct texts so that each is read only once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property
from itertools import count, islice
from operator import itemgetter

import numpy as np

from piercalc.core.errors import UnreadableError, quoted
from piercalc.core.maths import Num
from piercalc.core.work import Work
from piercalc.tabular.blanks import dittos_among

_CELLS_A_STEP = 2_000
_NEARLY_ALL = 0.9
_PADDING = " \t\n\u00a0'"  # FHWA pads its text, and puts it in single quotes

Problems = dict[int, list[str]]  # by row


def unquoted(cell: str) -> str:
    return cell.strip(_PADDING)


def all_unquoted(cells: Iterable[str]) -> list[str]:
    return [cell.strip(_PADDING) for cell in cells]


class Cells:
    def __init__(self, *, may_repeat: bool = False) -> None:
        """If `texts` `may_repeat`, cells that are nearly all different are not looked up among the earlier ones."""
        self._may_repeat = may_repeat
        self._places: defaultdict[str, int] = defaultdict(count().__next__)
        self._texts: list[str] = []
        self._parts: list[Num] = [np.empty(0, np.int32)]

    def extend(self, cells: Sequence[str], places: Num = None) -> None:
        """Add a row for each cell, or else for each of the `places` among them."""
        texts = self._texts
        if self._may_repeat and places is not None and len(cells) > _NEARLY_ALL * len(places):
            self._parts.append((places + len(texts)).astype(np.int32))
            texts += cells
            self._places.default_factory = count(len(texts)).__next__
            return
        known = len(self._places)
        codes = itemgetter(*cells)(self._places) if len(cells) > 1 else [self._places[cell] for cell in cells]
        if new := len(self._places) - known:
            texts += list(islice(reversed(self._places), new))[::-1]
        is_few = len(texts) <= 256  # Bytes are much the quickest way into an array.
        added = np.frombuffer(bytes(codes), np.uint8) if is_few else np.fromiter(codes, np.int32, len(codes))
        self._parts.append(added if places is None else added.take(places))

    @cached_property
    def texts(self) -> list[str]:
        """The distinct cells. Ask only when the column is complete."""
        self._places.clear()
        return self._texts

    @cached_property
    def codes(self) -> Num:
        """Each row's place in `texts`."""
        codes = np.concatenate(self._parts)
        self._parts.clear()
        return codes

    def at(self, row: int) -> str:
        text: str = self.texts[self.codes[row]]
        return text

    def clear(self, rows: Num) -> None:
        """Make the marked rows blank."""
        if np.any(rows):
            if "" not in self.texts:
                self.texts.append("")
            self.codes[rows] = self.texts.index("")

    def repeat_dittos(self, follows: Num) -> None:
        """Give each ditto mark the cell above it. One stays as it is unless its row `follows` a row that was read."""
        if marks := dittos_among(self.texts):
            rows = np.arange(len(self.codes))
            sources = np.where(np.isin(self.codes, marks) & follows, 0, rows)
            self.codes[:] = self.codes[np.maximum.accumulate(sources)]

    def numbers(
        self, read: Callable[[str], float], heading: str, problems: Problems, *, used: Num = True, known: Num = None
    ) -> Work[Num]:
        """Each row's number, or NaN. A `used` row that cannot be read is added to `problems`.

        `known` has a number for each of `texts` that needs no reading, and NaN for the others.
        """
        values = np.full(len(self.texts), np.nan) if known is None else known
        messages: dict[int, str] = {}
        needed = True if used is True else np.bincount(self.codes[used], minlength=len(values)) > 0
        unread = np.flatnonzero(np.isnan(values) & needed).tolist()
        for done, place in enumerate(unread):
            try:
                values[place] = read(self.texts[place])
            except UnreadableError as error:
                text = self.texts[place].strip()
                messages[place] = f"{heading}: {quoted(text) + ' ' if text else ''}{error}"
            if done % _CELLS_A_STEP == 0:
                yield done / len(unread)
        if messages:
            for row in np.flatnonzero(np.isin(self.codes, list(messages)) & used).tolist():
                problems.setdefault(row, []).append(messages[self.codes[row]])
        return values.take(self.codes) if used is True else np.where(used, values.take(self.codes), np.nan)
