"""Keeps downloads and slow build steps between builds. Several builds may use it at once."""

import hashlib
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

KEPT_RESULTS = 12
IN_USE_SECONDS = 3600


def cache_folder() -> Path:
    """`PIERCALC_CACHE`, or else a folder in the system's usual place for a user's caches."""
    if chosen := os.environ.get("PIERCALC_CACHE"):
        return Path(chosen).absolute()
    usual = {"win32": "AppData/Local", "darwin": "Library/Caches"}.get(sys.platform, ".cache")
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / usual) / "piercalc"


def digest(*parts: bytes) -> str:
    """A short name for these contents."""
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in parts)).hexdigest()[:16]


@contextmanager
def scratch(parent: Path) -> Iterator[Path]:
    """A temporary folder from which finished work can be moved into `parent` in one step."""
    parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix=".", dir=parent) as folder:
        yield Path(folder)


def cached(step: str, key: str, make: Callable[[Path], object]) -> Path:
    """The folder that `make` filled for this key, now or in an earlier build."""
    result = cache_folder() / step / key
    if not result.is_dir():
        with scratch(result.parent) as work:
            (work / key).mkdir()
            make(work / key)
            try:
                (work / key).rename(result)
            except OSError:
                if not result.is_dir():  # Otherwise another build finished the same step first.
                    raise
        _forget_old(result.parent)
    result.touch()
    return result


def _forget_old(step: Path) -> None:
    with suppress(FileNotFoundError):  # Another build is tidying too.
        used = sorted(((result.stat().st_mtime, result) for result in step.iterdir()), reverse=True)
        for last_use, result in used[KEPT_RESULTS:]:
            if last_use < time.time() - IN_USE_SECONDS:
                shutil.rmtree(result, ignore_errors=True)
