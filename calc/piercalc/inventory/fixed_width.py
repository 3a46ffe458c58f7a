"""The Coding Guide's fixed-width record (Appendix E), cut into the cells of a delimited one."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from operator import itemgetter

from piercalc.core.delimited import Batch, Damaged, Grid
from piercalc.inventory.items import ITEMS

FIXED_WIDTH = "fixed"  # stands for the separator
RECORD_LENGTH = 432
_SHORTEST = ITEMS["highway_beneath"].last
_RECORD = re.compile(r"\d\d[\d ][^\t;|]{15}[12A-Za-z]")
_cut = itemgetter(*(slice(item.first - 1, item.last) for item in ITEMS.values()))
_CLEARANCES = [list(ITEMS).index(key) for key in ("right", "left")]


def _is_record(line: str) -> bool:
    return len(line) >= _SHORTEST and bool(_RECORD.match(line)) and line.count(",") < 20


def is_fixed_width(lines: list[str]) -> bool:
    filled = [line for line in lines[:100] if line.strip()]
    records = sum(map(_is_record, filled))
    return records > 0 and 2 * records >= sum(len(line) >= _SHORTEST for line in filled)


def fixed_width_grid(blocks: Iterable[list[str]], first: list[str]) -> Grid:
    records = [line for line in first if _is_record(line)]
    # An editor may have trimmed every line's trailing blanks. If not, a short line has lost something.
    trimmed = not any(line.endswith(" ") for line in records) and any(len(line) < RECORD_LENGTH for line in records)
    usual = sorted(map(len, records))[len(records) // 2]
    shortest = _SHORTEST if trimmed and usual < RECORD_LENGTH else min(usual, RECORD_LENGTH)
    header = [f"ITEM_{item.number:0>{3 + item.number[-1].isalpha()}}" for item in ITEMS.values()]
    return Grid(header, FIXED_WIDTH, _batches(blocks, first.index(records[0]) + 1, shortest))


def _batches(blocks: Iterable[list[str]], first_record: int, shortest: int) -> Iterator[Batch]:
    number = 0
    for block in blocks:
        batch = Batch()
        for line in block:
            number += 1
            if not line.strip() or (number < first_record and not _RECORD.match(line)):
                continue
            cells = list(_cut(line))
            if len(line) < shortest:
                batch.damaged.append(Damaged(number, cells, f"has {len(line)} characters, not {RECORD_LENGTH}"))
                continue
            for place in _CLEARANCES:
                if tenths := cells[place].strip():
                    cells[place] = f"{tenths[:-1]}.{tenths[-1]}"
            batch.rows.append(cells)
            batch.lines.append(number)
        yield batch
