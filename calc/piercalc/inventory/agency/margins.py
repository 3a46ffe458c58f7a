"""What a person would make of a table's ragged edges: totals, footnotes, and rows that stop early."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping

from piercalc.core.fields import Choice
from piercalc.core.formatting import listed
from piercalc.inventory.fields import FIELDS
from piercalc.tabular.delimited import Batch, Damaged

_TOTAL = re.compile(r"(\w+ ){0,2}(sub-? ?)?(totals?|sum|average|avg|mean|count)\b.{0,30}", re.IGNORECASE)
_NOTE = re.compile(r"[*†‡#¹²³]|\(\w\) |(foot)?notes?\b|sources?\b|(prepared|printed|updated|generated)\b", re.I)
_WORDS_IN_A_SENTENCE = 5
_MOST_NOTED = 10


class Margins:
    """`skipped` are the lines of totals and notes. `doubted` are those of short rows that may have lost a cell."""

    def __init__(self, places: Mapping[str, int], required: Collection[str], width: int) -> None:
        self._road = [places[key] for key in ("highway", "road_class")]
        self._shortest, self._width = max(places[key] for key in required) + 1, width
        self._numeric = {at for key, at in places.items() if key in FIELDS and not isinstance(FIELDS[key], Choice)}
        self.skipped: list[int] = []
        self.padded: list[int] = []
        self.doubted: list[int] = []

    def trimmed(self, batch: Batch) -> Batch:
        if not batch.damaged and all(map(str.strip, set(batch.distinct(self._road[0])[0]))):
            return batch
        kept = Batch()
        whole = (Damaged(line, row, "") for line, row in zip(batch.lines, batch.rows, strict=True))
        for row in sorted([*whole, *batch.damaged]):
            line, cells, reason = row
            if self._is_remark(cells):
                self.skipped.append(line)
            elif reason and not (row.is_short and self._shortest <= len(cells)):
                kept.damaged.append(row)
            else:
                self.padded += [line] * bool(reason)
                # Had a cell been lost earlier, the next column's number would now stand last, and look right.
                self.doubted += [line] * (len(cells) in self._numeric and bool(cells[-1].strip()))
                kept.rows.append(cells + [""] * (self._width - len(cells)))
                kept.lines.append(line)
        return kept

    def _is_remark(self, cells: list[str]) -> bool:
        """A row that describes a road is a pier's, whatever its name."""
        filled = [cell.strip() for cell in cells if cell.strip()] or [""]
        if not any("".join(cells[place : place + 1]).strip() for place in self._road) and _TOTAL.fullmatch(filled[0]):
            return True
        has_number = any(re.fullmatch(r"[\d.,% ]+", cell) for cell in filled[2:])
        is_prose = _NOTE.match(filled[0]) or (len(filled) == 1 and len(filled[0].split()) >= _WORDS_IN_A_SENTENCE)
        return bool(is_prose) and not has_number

    @property
    def notes(self) -> list[str]:
        said = {
            "Skipped as totals or notes": self.skipped,
            "Rows that stop early, read as ending in blanks": self.padded,
        }
        return [f"{what}: {_lines(lines)}." for what, lines in said.items() if lines]


def _lines(lines: list[int]) -> str:
    more = [f"{len(lines) - _MOST_NOTED:,} more"] * (len(lines) > _MOST_NOTED)
    return f"line{'s' * (len(lines) > 1)} {listed([*map(str, lines[:_MOST_NOTED]), *more])}"
