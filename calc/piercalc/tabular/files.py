"""Opening a file by its content: zipped or not, a workbook or text, within the limits of size."""

from __future__ import annotations

import io
import os
import zipfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from piercalc.core.documents import refusal
from piercalc.core.errors import Fault, InputError, quoted
from piercalc.core.formatting import listed
from piercalc.core.work import Work
from piercalc.tabular.archive import WORKBOOK_PART, DamagedArchiveError, open_archive, open_member
from piercalc.tabular.delimited import Batch, Grid, read_delimited, text_lines
from piercalc.tabular.json_files import JsonRecord, is_json, json_records

MOST_ROWS = 2_000_000
LARGEST_TEXT = 1_000_000_000  # bytes, unpacked
LARGEST_WORKBOOK = 200_000_000  # bytes, unpacked
_HEAD_ROOM = 100  # lines, for the header and titles
_MOST_MEMBERS = 20
_BLOCKS_TO_RECOGNISE = 4
_ZIP = b"PK"
_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old Excel workbook, or one with a password",
    b"\x1f\x8b": "packed with gzip",
    b"%PDF": "a PDF",
}

Source = str | os.PathLike[str] | bytes
Known = Callable[[str], object]
# Reads text that has no header, given its first lines and the blocks of lines after them; `None` if it cannot.
Headless = Callable[[list[str], Iterator[list[str]]], Grid | None]


class Wanted(NamedTuple):
    """How to tell the table that is looked for: by the headings that are `known`, or else as `headless` text.

    `sheet` is a workbook's sheet that the user has chosen, and `usual_sheet` one to prefer if the file has it.
    `from_json` makes a table of a JSON file's records, which are counted ahead by their `json_marks`.
    """

    known: Known
    headless: Headless | None = None
    sheet: str = ""
    from_json: Callable[[Iterator[list[JsonRecord]]], Grid] | None = None
    usual_sheet: str = ""
    json_marks: tuple[bytes, ...] = ()


@dataclass(frozen=True)
class Opened:
    """`position` is the share that has been read. `sheets` are a workbook's tables, the one that is read first."""

    grid: Grid
    position: Callable[[], float]
    notes: list[str] = field(default_factory=list)
    sheets: list[str] = field(default_factory=list)

    def batches(self) -> Iterator[Batch]:
        for batch in self.grid.batches:
            if batch.lines and batch.lines[-1] > MOST_ROWS + _HEAD_ROOM:
                raise _too_many_rows()
            yield batch


def _too_many_rows() -> InputError:
    return refusal(f"The file has more than {MOST_ROWS:,} rows, the limit. Split it.")


def _refuse_past(size: int, limit: int, what: str) -> None:
    if size > limit:
        raise refusal(f"The {what} holds {size / 1e6:,.0f} MB unpacked; the limit is {limit // 10**6:,} MB.")


def open_grid(source: Source, wanted: Wanted, stack: ExitStack) -> Work[Opened | None]:
    """`None` if the file has no header of known headings, and is not headless text either."""
    stream: IO[bytes]
    try:
        stream = io.BytesIO(source) if isinstance(source, bytes) else stack.enter_context(Path(source).open("rb"))  # noqa: SIM115
    except OSError as error:
        raise refusal(f"Cannot read {source!s}: {error.strerror}.") from None
    if not stream.seekable():
        stream = io.BytesIO(stream.read(LARGEST_TEXT + 1))
    size = stream.seek(0, io.SEEK_END)
    if _head(stream).startswith(_ZIP) and not _head(stream)[2:3].isalnum():
        archive = open_archive(stream, stack)
        if WORKBOOK_PART not in archive.namelist():
            member = _data_member(archive, wanted)
            stream, size = open_member(archive, member, stack), member.file_size
            if not _head(stream).startswith(_ZIP + b"\x03"):
                return (yield from _open_text(stream, size, wanted))
            _refuse_past(size, LARGEST_WORKBOOK, "workbook")
            stream = io.BytesIO(stream.read())
            archive = open_archive(stream, stack)
        return _open_workbook(stream, archive, wanted, stack)
    return (yield from _open_text(stream, size, wanted))


def _head(stream: IO[bytes]) -> bytes:
    stream.seek(0)
    head = stream.read(8)
    stream.seek(0)
    return head


def _open_workbook(stream: IO[bytes], archive: zipfile.ZipFile, wanted: Wanted, stack: ExitStack) -> Opened | None:
    from piercalc.tabular.workbook import read_workbook  # openpyxl is slow to load

    _refuse_past(sum(member.file_size for member in archive.infolist()), LARGEST_WORKBOOK, "workbook")
    found = read_workbook(stream, archive, wanted.known, wanted.sheet, wanted.usual_sheet, stack)
    return Opened(*found) if found else None


def _data_member(archive: zipfile.ZipFile, wanted: Wanted) -> zipfile.ZipInfo:
    """The one table in a zip file, which may also hold notes."""
    members = [
        member
        for member in archive.infolist()
        if member.file_size and not PurePosixPath(member.filename).name.startswith(".")
    ]
    if "content.xml" in archive.namelist():
        raise refusal("The file is an OpenDocument spreadsheet. Save it as XLSX or CSV.")
    if any(member.flag_bits & 1 for member in members):
        raise refusal("The zip file has a password. Unpack it first.")
    _refuse_past(sum(member.file_size for member in members), LARGEST_TEXT, "zip file")
    if 1 < len(members) <= _MOST_MEMBERS:
        members = [member for member in members if _holds_table(archive, member, wanted)]
    if len(members) != 1:
        names = listed(
            [*(quoted(member.filename) for member in members[:3]), *["more"] * (len(members) > 3)] or ["no table"]
        )
        raise refusal(f"The zip file holds {names}. Give one table or inventory at a time.")
    return members[0]


def _holds_table(archive: zipfile.ZipFile, member: zipfile.ZipInfo, wanted: Wanted) -> bool:
    with ExitStack() as stack:
        stream = open_member(archive, member, stack)
        try:
            return _is_table(_text_grid(stream, wanted), wanted)
        except DamagedArchiveError:
            raise
        except InputError:
            return member.filename.lower().endswith(".xlsx")


def _open_text(stream: IO[bytes], size: int, wanted: Wanted) -> Work[Opened | None]:
    if wanted.sheet:
        raise InputError(Fault("sheet", "applies to a workbook, and this file is not one"))
    if not size:
        raise refusal("The file is empty.")
    _refuse_past(size, LARGEST_TEXT, "file")
    for mark, what in _OTHER_FORMATS.items():
        if _head(stream).startswith(mark):
            raise refusal(f"The file is {what}. Give CSV, XLSX, an inventory's text file, or one of these zipped.")
    if size > MOST_ROWS:
        # Counting line ends takes a hundredth of the time that reading the rows would.
        lines, marks = 0, wanted.json_marks if is_json(stream) else (b"\n",)
        while block := stream.read(1 << 22):
            lines += sum(map(block.count, marks))
            if lines > MOST_ROWS + _HEAD_ROOM:
                raise _too_many_rows()
            yield 0
        stream.seek(0)
    grid = _text_grid(stream, wanted)
    return Opened(grid, lambda: stream.tell() / size) if grid else None


def _text_grid(stream: IO[bytes], wanted: Wanted) -> Grid | None:
    if is_json(stream):
        return wanted.from_json(json_records(stream)) if wanted.from_json else None
    blocks = text_lines(stream)
    first = [line for block in islice(blocks, _BLOCKS_TO_RECOGNISE) for line in block]
    headless = wanted.headless(first, blocks) if wanted.headless else None
    if headless and not _is_table(read_delimited([first], wanted.known), wanted):
        return headless
    return read_delimited(chain([first], blocks), wanted.known)


def _is_table(grid: Grid | None, wanted: Wanted) -> bool:
    return grid is not None and sum(bool(wanted.known(heading)) for heading in grid.header) > 1
