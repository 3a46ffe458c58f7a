"""Many projects in one file: a zip of ordinary project files, with an index that says when each was last changed."""

from __future__ import annotations

import json
import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import IO, NamedTuple

from piercalc.core.documents import decode_text, parse_json, refusal
from piercalc.core.errors import InputError, quoted
from piercalc.project.files import LARGEST_FILE

FORMAT = 1
INDEX = "piercalc-bridges.json"
MOST_PROJECTS = 2_000
_LAST_DATE = 4e12  # ms, in 2096
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


class Entry(NamedTuple):
    """`changed` is in milliseconds since 1970."""

    file: str
    changed: int


def stem_of(title: str) -> str:
    """A title as a file's name."""
    return re.sub(r"[\W_]+", "-", title).strip("-")[:60].lower() or "pier"


def write_collection(target: IO[bytes], projects: Iterable[tuple[str, int, bytes]]) -> int:
    """Takes each project's title, time of change and file. Returns how many there were."""
    entries: dict[str, int] = {}
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for title, changed, data in projects:
            names = (f"{stem_of(title)}{f'-{number}' * (number > 1)}.json" for number in count(1))
            name = next(name for name in names if name not in entries and name != INDEX)
            entries[name] = changed
            archive.writestr(name, data)
        index = {"format": FORMAT, "bridges": [Entry(*each)._asdict() for each in entries.items()]}
        archive.writestr(INDEX, json.dumps(index, indent=1))
    return len(entries)


def is_collection(path: Path) -> bool:
    with suppress(*_DAMAGE), zipfile.ZipFile(path) as archive:
        return INDEX in archive.namelist()
    return False


def entries_of(path: Path) -> list[Entry]:
    """Raises `InputError`."""
    index = parse_json(decode_text(member_of(path, INDEX)))
    version = index.get("format") if isinstance(index, dict) else None
    if type(version) is int and version > FORMAT:
        raise refusal("These bridges were exported by a newer piercalc. Update this one, or open them one by one.")
    listed = index.get("bridges") if version == FORMAT else None
    if not isinstance(listed, list) or not all(map(_is_entry, listed)):
        raise refusal("The file's list of bridges is damaged. Unzip it, and open them one by one.")
    if len(listed) > MOST_PROJECTS:
        raise refusal(f"The file holds more than {MOST_PROJECTS:,} bridges, the limit.")
    return [Entry(each["file"], each["changed"]) for each in listed]


def member_of(path: Path, name: str) -> bytes:
    """No more of it than a project can be. Raises `InputError`."""
    with _explained(name), zipfile.ZipFile(path) as archive, archive.open(name) as member:
        return member.read(LARGEST_FILE + 1)


def _is_entry(raw: object) -> bool:
    if not isinstance(raw, dict) or not isinstance(raw.get("file"), str):
        return False
    return type(raw.get("changed")) is int and 0 <= raw["changed"] < _LAST_DATE


@contextmanager
def _explained(name: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except KeyError:
        raise refusal(f"{quoted(name)} is missing from the zip file.") from None
    except _DAMAGE:
        raise refusal(f"{quoted(name)} is damaged in the zip file.") from None
