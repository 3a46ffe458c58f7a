"""A zip file, which can turn out to be damaged at any point in it."""

from __future__ import annotations

import io
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import IO, cast
from zipfile import ZipFile, ZipInfo

from piercalc.core.errors import Fault, InputError

WORKBOOK_PART = "xl/workbook.xml"  # a zip file that holds it is a workbook


class DamagedArchiveError(InputError):
    """The archive is at fault, and not what a member holds."""


@contextmanager
def _unpacking() -> Iterator[None]:
    """Each decompressor has errors of its own, and a bad directory gives ordinary ones such as `ValueError`."""
    try:
        yield
    except Exception:
        message = "The zip file or workbook is damaged, cut short, or packed in a way that cannot be read."
        raise DamagedArchiveError(Fault("", message)) from None


class _Member(io.BufferedIOBase):
    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream

    def read(self, size: int | None = -1) -> bytes:
        with _unpacking():
            return self._stream.read(-1 if size is None else size)

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        with _unpacking():
            return self._stream.seek(offset, whence)

    def tell(self) -> int:
        return self._stream.tell()


def open_archive(stream: IO[bytes], stack: ExitStack) -> ZipFile:
    with _unpacking():
        return stack.enter_context(ZipFile(stream))


def open_member(archive: ZipFile, member: ZipInfo, stack: ExitStack) -> IO[bytes]:
    """Damage raises `InputError`, now or when it is read."""
    with _unpacking():
        return cast(IO[bytes], _Member(stack.enter_context(archive.open(member))))
