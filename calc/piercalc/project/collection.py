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
from typing import IO, NamedTuple, Self

from piercalc.core.documents import decode_text, parse_json, refusal
from piercalc.core.errors import InputError, quoted
from piercalc.project.files import LARGEST_FILE

FORMAT = 1
INDEX = "piercalc-bridges.json"
MOST_PROJECTS = 2_000
_HEAD = 600_000  # bytes, which is past the longest profile
_LAST_DATE = 4e12  # ms, in 2096
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)


class Entry(NamedTuple):
    """`changed` is in milliseconds since 1970."""

    file: str
    changed: int


def stem_of(title: str) -> str:
    """A title as a file's name."""
    return re.sub(r"[\W_]+", "-", title).strip("-")[:60].lower() or "pier"


class CollectionWriter:
    """A context manager: the index is written at its end."""

    def __init__(self, target: IO[bytes]) -> None:
        self._archive = zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED, compresslevel=1)
        self._changed: dict[str, int] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        index = {"format": FORMAT, "bridges": [Entry(*each)._asdict() for each in self._changed.items()]}
        with self._archive as archive:
            archive.writestr(INDEX, json.dumps(index, indent=1))

    def add(self, title: str, changed: int, data: bytes) -> str:
        """Returns the name that the file was given."""
        names = (f"{stem_of(title)}{f'-{number}' * (number > 1)}.json" for number in count(1))
        name = next(name for name in names if name not in self._changed and name != INDEX)
        self._changed[name] = changed
        self._archive.writestr(name, data)
        return name


def write_collection(target: IO[bytes], projects: Iterable[tuple[str, int, bytes]]) -> int:
    """Takes each project's title, time of change and file. Returns how many there were."""
    with CollectionWriter(target) as writer:
        return len([writer.add(*project) for project in projects])


def is_collection(path: Path) -> bool:
    """One of ours, or any zip file of projects."""
    with suppress(*_DAMAGE), zipfile.ZipFile(path) as archive:
        for name in _json_files(archive)[:1]:
            with archive.open(name) as first:
                return any(map(_is_index, archive.namelist())) or b'"piers"' in first.read(_HEAD)
    return False


def entries_of(path: Path) -> list[Entry]:
    """Every JSON file is one. One that no index lists, as when it was added by hand, has a time of 0.

    Raises `InputError`.
    """
    with _explained(INDEX), zipfile.ZipFile(path) as archive:
        names = _json_files(archive)
    index = next(filter(_is_index, names), None)
    entries = _indexed(path, index) if index else []
    listed = {entry.file for entry in entries}
    entries += [Entry(name, 0) for name in names if name not in listed and not _is_index(name)]
    if len(entries) > MOST_PROJECTS:
        raise refusal(f"The file holds more than {MOST_PROJECTS:,} bridges, the limit.")
    return entries


def _json_files(archive: zipfile.ZipFile) -> list[str]:
    return [name for name in archive.namelist() if name.lower().endswith(".json") and "__MACOSX" not in name]


def _is_index(name: str) -> bool:
    """It is in a folder once the file has been unzipped and zipped again."""
    return name.rpartition("/")[2] == INDEX


def _indexed(path: Path, name: str) -> list[Entry]:
    index = parse_json(decode_text(member_of(path, name)))
    version = index.get("format") if isinstance(index, dict) else None
    if type(version) is int and version > FORMAT:
        raise refusal("These bridges were exported by a newer piercalc. Update this one, or open them one by one.")
    listed = index.get("bridges") if version == FORMAT else None
    if not isinstance(listed, list) or not all(map(_is_entry, listed)):
        raise refusal("The file's list of bridges is damaged. Unzip it, and open them one by one.")
    return [Entry(name.removesuffix(INDEX) + each["file"], each["changed"]) for each in listed]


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
