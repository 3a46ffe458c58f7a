"""The Coding Guide's fixed-width record (Appendix E), cut into the cells of a delimited one."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain
from operator import itemgetter
from typing import NamedTuple

from piercalc.inventory.federal.items import ITEMS
from piercalc.tabular.delimited import Batch, Damaged, Grid

FIXED_WIDTH = "fixed"  # stands for the separator
RECORD_LENGTH = 432
_SHORTEST = ITEMS["highway_beneath"].last
_UNIFORM = 0.75  # the share of records that must agree on a length for it to be required
_SLIP = 3  # characters
_INSIDE_A_NUMBER = {end for item in ITEMS.values() for end in range(item.first, item.last)}
_RECORD = re.compile(r"\d\d[\d ][^\t;|]{15}[12A-Za-z]")
_cut = itemgetter(*(slice(item.first - 1, item.last) for item in ITEMS.values()))
_IN_TENTHS = [list(ITEMS).index(key) for key in ("right", "left", "longest_span", "length", "deck_width")]


def _is_record(line: str) -> bool:
    return len(line) >= _SHORTEST and bool(_RECORD.match(line)) and line.count(",") < 20


def _is_fixed_width(lines: list[str]) -> bool:
    filled = [line for line in lines[:100] if line.strip()]
    records = sum(map(_is_record, filled))
    return records > 0 and 2 * records >= sum(len(line) >= _SHORTEST for line in filled)


def fixed_width_grid(first: list[str], later: Iterable[list[str]]) -> Grid | None:
    """`None` if the `first` lines are not fixed-width records."""
    if not _is_fixed_width(first):
        return None
    records = [line for line in first if _is_record(line)]
    # An editor may have trimmed every line's trailing blanks. If not, a short line has lost something.
    trimmed = not any(line.endswith(" ") for line in records) and any(len(line) < RECORD_LENGTH for line in records)
    usual = sorted(map(len, records))[len(records) // 2]
    lengths = _Lengths(_uniform_lengths(records, usual), usual, trimmed)
    header = [item.heading for item in ITEMS.values()]
    return Grid(header, FIXED_WIDTH, _batches(chain([first], later), first.index(records[0]) + 1, lengths))


class _Lengths(NamedTuple):
    """How long a file's records are. `uniform` is by whether a record is an "on" record, and may be empty."""

    uniform: Mapping[bool, int]
    usual: int
    trimmed: bool

    def missed(self, line: str) -> int:
        """The length that a damaged record should have had; 0 for a sound one."""
        length, expected = len(line), self.uniform.get(_is_on(line), 0)
        if not self.trimmed:
            sound = length == expected if expected else length >= min(self.usual, RECORD_LENGTH)
        else:
            # A trimmed record ends with its last value. One that just misses a full record's length has slipped.
            slipped = expected >= RECORD_LENGTH and length != expected and length >= expected - _SLIP
            sound = length >= _SHORTEST and length not in _INSIDE_A_NUMBER and not slipped
        return 0 if sound else expected or RECORD_LENGTH


def _is_on(line: str) -> bool:
    return line[ITEMS["record"].first - 1 : ITEMS["record"].last] == "1"


def _uniform_lengths(records: list[str], usual: int) -> dict[bool, int]:
    """The one length of the "on" records and of the others, if the file keeps to them. Some years add to the Guide's.

    In a record of another length, every item after the slip stands in the wrong place.
    """
    counts = Counter((_is_on(line), len(line)) for line in records)
    candidates = [usual, *(length for _, length in counts)]
    lengths = {on: max(candidates, key=lambda length: counts[on, length]) for on in (True, False)}
    return lengths if sum(counts[each] for each in lengths.items()) >= _UNIFORM * len(records) else {}


def _batches(blocks: Iterable[list[str]], first_record: int, lengths: _Lengths) -> Iterator[Batch]:
    number = 0
    for block in blocks:
        batch = Batch()
        for line in block:
            number += 1
            if not line.strip() or (number < first_record and not _RECORD.match(line)):
                continue
            cells = list(_cut(line))
            if expected := lengths.missed(line):
                batch.damaged.append(Damaged(number, cells, f"has {len(line)} characters, not {expected}"))
                continue
            for place in _IN_TENTHS:
                if tenths := cells[place].strip():
                    cells[place] = f"{tenths[:-1]}.{tenths[-1]}"
            batch.rows.append(cells)
            batch.lines.append(number)
        yield batch
