"""Delimited text as people save it: any encoding and separator, titles above the header, units below it."""

from __future__ import annotations

import codecs
import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import chain, islice, repeat
from operator import itemgetter
from typing import IO, NamedTuple

import numpy as np

from piercalc.core.documents import refusal, unicode_encoding
from piercalc.core.errors import quoted
from piercalc.core.maths import Num
from piercalc.core.parsing import unit_named
from piercalc.tabular.decimal_marks import FULL_WIDTH
from piercalc.tabular.packed import Packed, padded

CSV_ENCODING = "utf-8-sig"  # for writing: without a byte-order mark, Excel takes UTF-8 for Windows-1252
SEPARATORS = "\t,;|"
HEADER_WITHIN = 100  # lines
LONGEST_LINE = 100_000  # characters
_BLOCK = 1 << 15  # bytes; a block's cells then stay in the processor's cache
_BLOCKS_A_RUN, _FEWEST_PACKED = 16, 200  # blocks, and lines
_TALLEST_ROW = 20  # lines, where a quoted cell holds line breaks

_CONTROLS = set(map(chr, (*range(1, 9), *range(14, 27))))
_LETTER = re.compile(r"[^\W\d]")
_NUMBER = re.compile(r"[-+]?[.,]?\d[\d.,]*")
_HEADING = re.compile(r"(.*?)\s*(?:[(\[]([^()\[\]]*)[)\]])?", re.DOTALL)


class Damaged(NamedTuple):
    """A row whose cells cannot be matched to the headings. `reason` ends a sentence about the row."""

    line: int
    cells: list[str]
    reason: str

    @property
    def is_short(self) -> bool:
        """Whether its only fault is to have fewer cells than the header."""
        counted = re.fullmatch(r"has (\d+) cells where the header has (\d+)", self.reason)
        return counted is not None and int(counted[1]) < int(counted[2])


class Batch:
    """Some rows, each with a cell for every heading, and the line that each starts on. Cells are not trimmed."""

    def __init__(self) -> None:
        self.rows: list[list[str]] = []
        self.lines: list[int] = []
        self.damaged: list[Damaged] = []

    def column(self, place: int) -> Sequence[str]:
        return list(map(itemgetter(place), self.rows))

    def distinct(self, place: int) -> tuple[Sequence[str], Num]:
        """A column as some texts and each row's place among them; or as its cells, and `None`."""
        return self.column(place), None


class _EvenBatch(Batch):
    """The cells of sound rows end to end. Its rows are made only if they are asked for, which most readers need not."""

    def __init__(self, cells: list[str], width: int, first_line: int) -> None:
        self._cells, self._width = cells, width
        self.lines, self.damaged = list(range(first_line, first_line + len(cells) // width)), []

    @cached_property
    def rows(self) -> list[list[str]]:  # type: ignore[override]
        return [self._cells[start : start + self._width] for start in range(0, len(self._cells), self._width)]

    def column(self, place: int) -> Sequence[str]:
        return super().column(place) if "rows" in vars(self) else self._cells[place :: self._width]


class _PackedBatch(Batch):
    """Sound rows, left as text. Rows and columns are made only if they are asked for, and most never are."""

    def __init__(self, lines: list[str], separator: str, text: bytes, ends: Num, first_line: int) -> None:
        """`ends` has a row for each line: where in `text` each of its cells ends."""
        self._unsplit, self._separator, self._text, self._ends = lines, separator, text, ends
        self.lines, self.damaged = list(range(first_line, first_line + len(lines))), []
        self._distinct: dict[int, tuple[list[str], Num]] = {}

    @cached_property
    def rows(self) -> list[list[str]]:  # type: ignore[override]
        return [line.split(self._separator) for line in self._unsplit]

    def column(self, place: int) -> Sequence[str]:
        return super().column(place) if "rows" in vars(self) else self._packed(place).texts()

    def distinct(self, place: int) -> tuple[Sequence[str], Num]:
        if "rows" in vars(self):
            return super().distinct(place)
        if place not in self._distinct:
            self._distinct[place] = self._packed(place).distinct()
        return self._distinct[place]

    def _packed(self, place: int) -> Packed:
        starts = (self._ends[:, place - 1] if place else np.append(-1, self._ends[:-1, -1])) + 1
        return Packed(self._text, starts, self._ends[:, place] - starts)


@dataclass(frozen=True)
class Grid:
    """A header and the rows below it, which are read as `batches` is consumed. Empty rows are left out."""

    header: list[str]
    separator: str
    batches: Iterator[Batch]


def text_lines(stream: IO[bytes]) -> Iterator[list[str]]:
    """A file's lines, a block at a time: UTF-8, UTF-16 or UTF-32, else Windows-1252."""
    block = stream.read(_BLOCK)
    announced = unicode_encoding(block)
    decoder = codecs.getincrementaldecoder(announced or "utf-8")("replace" if announced else "strict")
    rest, first = "", True
    while block:
        try:
            text = decoder.decode(block)
        except UnicodeDecodeError:
            pending, decoder = decoder.getstate()[0], codecs.getincrementaldecoder("cp1252")("replace")
            text = decoder.decode(pending + block)
        if first and "\x00" in text[:400] and not _CONTROLS.isdisjoint(text[:400]):
            raise refusal("The file is not text. Save it as CSV.")
        # Some exports pad text with zero bytes.
        text, block, first = rest + text.replace("\x00", " "), stream.read(_BLOCK), False
        held = "\r" if block and text.endswith("\r") else ""  # its line feed may open the next block
        if not block and decoder.getstate()[0]:
            text += decoder.getstate()[0].decode("cp1252", "replace")
        if "\r" in text:
            text = text.removesuffix(held).replace("\r\n", "\n").replace("\r", "\n")
        *lines, rest = text.split("\n")
        if len(text) > LONGEST_LINE and max(map(len, (*lines, rest))) > LONGEST_LINE:
            raise refusal(f"The file has a line of more than {LONGEST_LINE:,} characters, so it is not a table.")
        rest += held
        yield lines
    if rest := rest.rstrip("\x1a"):
        yield [rest]


def heading_parts(heading: str) -> tuple[str, str]:
    """`Lane width (ft)` as `lane_width` and `ft`."""
    found = _HEADING.fullmatch(" ".join(heading.replace("\ufeff", "").translate(FULL_WIDTH).split()))
    assert found
    return re.sub(r"[\s_-]+", "_", found[1].lower()), (found[2] or "").strip()


def read_delimited(blocks: Iterable[list[str]], known: Callable[[str], object]) -> Grid | None:
    """The header is the early row with the most `known` headings. `None` if no row has one."""
    blocks = iter(blocks)
    head: list[str] = []
    while len(head) < HEADER_WITHIN + _TALLEST_ROW and (block := next(blocks, None)) is not None:
        head += block
    best, found = (0, 0), None
    text, is_known = "".join(head), cache(lambda cell: bool(_LETTER.search(cell) and known(cell)))
    for separator in [each for each in SEPARATORS if each in text or each == SEPARATORS[0]]:
        start = 0
        while start < min(len(head), HEADER_WITHIN):
            cells, height = _row_at(head, start, separator)
            score = sum(map(is_known, cells[:1000])), len(cells)
            start += max(height, 1)
            if score[0] > best[0] or (found and score > best and start == found[2]):
                best, found = score, (cells, separator, start)
    if not found:
        return None
    header, separator, start = found
    if start < len(head) and (joined := with_units(header, _row_at(head, start, separator)[0])):
        header, start = joined, start + 1
    below = [row for place in range(start, len(head)) if any(row := _row_at(head, place, separator)[0])]
    if below and all(len(row) == len(header) + 1 and not row[-1].strip() for row in below):
        header = [*header, ""]  # every row but the header ends in a separator
    return Grid(header, separator, _batches(chain([head[start:]], blocks), start + 1, header, separator))


def with_units(header: Sequence[str], row: Sequence[str]) -> list[str] | None:
    """The header with the units from the row below it, if that row holds nothing else."""
    units = [cell.strip(" ()[]-–") for cell in row]
    if len(row) != len(header) or re.search(r"\d", "".join(units)):
        return None
    known = [unit_named(unit) for unit in units]
    if 2 * sum(map(bool, known)) < sum(map(bool, units)):
        return None
    joined = []
    for heading, text, unit in zip(header, units, known, strict=True):
        own = heading_parts(heading)[1]
        if own and unit and unit_named(own) != unit:
            raise refusal(f"The heading {quoted(heading)} has another unit, {quoted(text)}, below it. Keep one.")
        joined.append(f"{heading} ({text})" if text and not own else heading)
    return joined


def _row_at(lines: Sequence[str], start: int, separator: str) -> tuple[list[str], int]:
    """The cells that start on a line, and how many lines they take: 0 if a quotation mark is never closed."""
    if '"' not in lines[start]:
        return lines[start].split(separator), 1
    ahead = [line + "\n" for line in lines[start : start + _TALLEST_ROW]]
    reader = csv.reader([*ahead, ""], delimiter=separator, skipinitialspace=True)
    with suppress(csv.Error):
        cells = next(reader)
        if reader.line_num > 1:
            next(csv.reader(ahead, delimiter=separator, skipinitialspace=True, strict=True))
        # Two stray quotation marks would otherwise swallow the rows between them.
        swallowed = any("\n" in cell and cell.count(separator) >= max(len(cells) - 1, 2) for cell in cells)
        if reader.line_num <= len(ahead) and not swallowed:
            return cells, reader.line_num
    return lines[start].replace('"', "").split(separator), 0


def _batches(blocks: Iterator[list[str]], number: int, header: list[str], separator: str) -> Iterator[Batch]:
    lines: list[str] = []
    for run in _runs(blocks):
        if not lines and (packed := _packed(list(chain.from_iterable(run)), number, header, separator)):
            number += len(packed.lines)
            yield packed
            continue
        for block in run:
            lines += block
            batch, taken = _batch(lines, number, header, separator, held=_TALLEST_ROW)
            number, lines = number + taken, lines[taken:]
            yield batch
    yield _batch(lines, number, header, separator, held=0)[0]


def _runs(blocks: Iterator[list[str]]) -> Iterator[list[list[str]]]:
    while run := list(islice(blocks, _BLOCKS_A_RUN)):
        yield run


def _batch(lines: list[str], number: int, header: list[str], separator: str, *, held: int) -> tuple[Batch, int]:
    """With how many lines it takes. The last are `held` back if a row might go on past them."""
    if even := _even(lines, number, header, separator):
        return even, len(lines)
    batch = Batch()
    with suppress(csv.Error):
        if '"' in "".join(lines):
            rows = list(csv.reader([*lines, ""], delimiter=separator, skipinitialspace=True))[:-1]
        else:
            rows = [line.split(separator) for line in lines]
        if len(rows) == len(lines):
            _sort(batch, rows, range(number, number + len(rows)), header)
            return batch, len(rows)
    start = 0
    while start < len(lines) - held:
        cells, height = _row_at(lines, start, separator)
        if height:
            _sort(batch, [cells], [number + start], header)
        else:
            batch.damaged.append(Damaged(number + start, cells, "has a quotation mark that is never closed"))
        start += max(height, 1)
    return batch, start


def _even(lines: list[str], number: int, header: list[str], separator: str) -> Batch | None:
    """The usual case at its fastest: no quotation marks, and no row that is short, long, empty or a header."""
    width, text = len(header), separator.join(lines)
    if '"' in text or not header[-1].strip() or set(map(str.count, lines, repeat(separator))) != {width - 1}:
        return None
    cells = text.split(separator)
    openers = cells[::width]
    return _EvenBatch(cells, width, number) if header[0] not in openers and all(map(str.strip, openers)) else None


def _packed(lines: list[str], number: int, header: list[str], separator: str) -> Batch | None:
    """The same for a run of lines that is long enough to repay the making of arrays."""
    width, text = len(header), "\n".join([*lines, ""])
    if len(lines) < _FEWEST_PACKED or '"' in text or not header[-1].strip():
        return None
    encoded = padded(text.encode())
    codes = np.frombuffer(encoded, np.uint8)
    ends: Num = np.flatnonzero((codes == ord(separator)) | (codes == ord("\n")))
    if len(ends) != width * len(lines) or (codes[ends[width - 1 :: width]] != ord("\n")).any():
        return None
    ends = ends.reshape(len(lines), width)
    batch = _PackedBatch(lines, separator, encoded, ends, number)
    openers = batch.distinct(0)[0]
    return batch if header[0] not in openers and all(map(str.strip, openers)) else None


def _sort(batch: Batch, rows: list[list[str]], lines: Sequence[int], header: list[str]) -> None:
    """A row with a cell too few or too many is never guessed at: its values may stand under the wrong headings."""
    width, first = len(header), header[0]
    named = named_width(header)
    openers = set(map(itemgetter(0), rows)) if set(map(len, rows)) == {width} else {""}
    if first not in openers and all(map(str.strip, openers)) and not _overflow(rows, named, width):
        batch.rows += rows
        batch.lines += lines
        return
    for line, row in zip(lines, rows, strict=True):
        if len(row) != width or row[0] == first or not row[0].strip():
            if not "".join(row).strip() or row == header:
                continue
            if not named <= len(row) <= width:
                batch.damaged.append(Damaged(line, row, f"has {len(row)} cells where the header has {width}"))
                continue
        add_row(batch, row, line, named, width)


def _overflow(rows: list[list[str]], named: int, width: int) -> bool:
    return named < width and any("".join(row[named:]).strip() for row in rows)


def named_width(header: Sequence[str]) -> int:
    """The number of columns up to the last that has a heading."""
    return max(place for place, heading in enumerate(header, 1) if heading.strip())


def add_row(batch: Batch, row: list[str], line: int, named: int, width: int) -> None:
    """A spreadsheet pads every row to the longest. One that was too long then has a number past the last heading."""
    if named < len(row) and _NUMBER.fullmatch(beyond := row[named].strip()):
        reason = (
            f"has {quoted(beyond)} past the last heading, so its values may have moved; if not, give that column a "
            "heading"
        )
        batch.damaged.append(Damaged(line, row, reason))
    else:
        batch.rows.append(row[:width] + [""] * (width - len(row)))
        batch.lines.append(line)
