"""One visitor's picked files. They arrive in pieces, because Bokeh's and Jupyter's sockets limit a message's size."""

from __future__ import annotations

import re
from functools import cached_property
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from piercalc_site.app.view import LARGEST_UPLOAD, Action


class Uploads:
    """The folder is the visitor's own and goes with this object. Only its suffix comes from a file's own name."""

    def __init__(self) -> None:
        self._numbers = count()
        self._arriving: dict[str, Path] = {}
        self._bytes_arriving = 0

    @cached_property
    def _folder(self) -> TemporaryDirectory[str]:
        return TemporaryDirectory(prefix="piercalc-")

    def append(self, upload: str, piece: bytes) -> None:
        self._bytes_arriving += len(piece)
        if self._bytes_arriving > LARGEST_UPLOAD:
            self._discard(upload)
            return
        if upload not in self._arriving:
            self._arriving[upload] = Path(self._folder.name, str(next(self._numbers)))
        with self._arriving[upload].open("ab") as file:
            file.write(piece)

    def attached(self, actions: list[Action]) -> list[Action]:
        """The actions, with the path of each file that came before them."""
        attached = [self._with_file(action) if "upload" in action else action for action in actions]
        for unclaimed in list(self._arriving):
            self._discard(unclaimed)
        self._bytes_arriving = 0
        return attached

    def delete_all(self) -> None:
        if "_folder" in vars(self):
            self._folder.cleanup()

    def _with_file(self, action: Action) -> Action:
        if not (file := self._arriving.pop(action["upload"], None)):
            return {**action, "too_large": True}
        suffix = re.search(r"\.[A-Za-z0-9]{1,8}\Z", action["name"])
        return {**action, "file": file.rename(file.with_suffix(suffix[0] if suffix else ""))}

    def _discard(self, upload: str) -> None:
        if file := self._arriving.pop(upload, None):
            file.unlink()
