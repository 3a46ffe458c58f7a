"""Writing files so that none is lost: each takes its place whole or not at all, and never that of an input."""

from __future__ import annotations

import errno
import os
import stat
import sys
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from piercalc.core.documents import refusal
from piercalc.core.errors import Fault, InputError, quoted

Name = str | os.PathLike[str]


class Output:
    """A draft beside the file that it will replace. A link is followed; a pipe or a device is written as it is."""

    _file: IO[bytes] | None = None
    _draft: Path | None = None

    def __init__(self, name: Name) -> None:
        self._name, self._target = name, Path(os.path.realpath(name))

    @contextmanager
    def writing(self) -> Iterator[IO[bytes]]:
        assert self._file
        with self._explained():
            yield self._file

    def write(self, data: bytes) -> None:
        with self.writing() as file:
            file.write(data)

    def open(self) -> None:
        with self._explained():
            try:
                old = os.stat(self._name)
            except FileNotFoundError:
                old = None
            if old and not stat.S_ISREG(old.st_mode):
                self._file = open(self._name, "wb")  # noqa: SIM115
                return
            if old and not (old.st_mode & 0o222 and os.access(self._target, os.W_OK)):
                raise OSError(errno.EACCES, "it is read-only")  # A rename would take no notice of that.
            self._draft = self._target.with_name(f".piercalc-{os.urandom(6).hex()}.part")
            self._file = self._draft.open("xb")
            if old:
                _take_over(self._draft, old)

    def close(self) -> None:
        """A full disk may show only now."""
        with self.writing() as file:
            file.flush()
            if self._draft:
                os.fsync(file.fileno())
            file.close()

    def put_in_place(self) -> None:
        if self._draft:
            with self._explained():
                self._draft.replace(self._target)

    def tidy(self) -> None:
        with suppress(OSError):
            if self._file:
                self._file.close()
        with suppress(OSError):
            if self._draft:
                self._draft.unlink()

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise refusal(f"Cannot write {self._name}: {error.strerror or error}.") from None


@contextmanager
def replacing(names: Mapping[str, Name | None], inputs: Iterable[Name | None] = ()) -> Iterator[dict[str, Output]]:
    """An `Output` for each flag that has a name. No file is replaced until all have been written in full."""
    given = {flag: name for flag, name in names.items() if name is not None}
    _refuse_clashes(given, inputs)
    outputs = {flag: Output(name) for flag, name in given.items()}
    try:
        for output in outputs.values():
            output.open()
        yield outputs
        for output in outputs.values():
            output.close()
        for output in outputs.values():
            output.put_in_place()
    finally:
        for output in outputs.values():
            output.tidy()


def _refuse_clashes(outputs: Mapping[str, Name], inputs: Iterable[Name | None]) -> None:
    uses = {_identity(name): "is a file being read" for name in inputs if name}
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError, ValueError):
            uses[_identity(stream.fileno())] = "is where the command's messages go"
    for flag, name in outputs.items():
        if (identity := _identity(name)) and identity in uses:
            message = f"{quoted(os.fspath(name))} {uses[identity]}, and would be overwritten; give another name"
            raise InputError(Fault(flag, message))
        uses[identity] = f"is also given to {flag}"


def _identity(name: Name | int) -> object:
    """The same for every spelling of a file and every link to it. `None` for what holds nothing, such as a pipe."""
    try:
        found = os.stat(name)
    except OSError:
        path = "" if isinstance(name, int) else os.path.realpath(name)
        return path.casefold() if sys.platform in ("darwin", "win32") else path
    return (found.st_dev, found.st_ino) if stat.S_ISREG(found.st_mode) else None


def _take_over(draft: Path, old: os.stat_result) -> None:
    """Who may read and write the file, as far as this user and this file system allow."""
    if sys.platform != "win32":
        for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
            with suppress(OSError):
                os.chown(draft, owner, group)
    with suppress(OSError):
        draft.chmod(stat.S_IMODE(old.st_mode))
