"""Puts a built site in its folder, touching nothing there that an earlier build did not write."""

import json
import shutil
from pathlib import Path

from piercalc_site.bundle.errors import BuildError
from piercalc_site.bundle.packs import Files

RECORD = "piercalc-build.json"
HAND_EDITED = "config.json"


def earlier_entries(out: Path) -> set[str]:
    """The names that the last build put in this folder. Refuses a folder that holds something else."""
    if not out.exists():
        return set()
    if not out.is_dir():
        raise BuildError(f"{out} is a file. Choose a folder with --out.")
    present = {entry.name for entry in out.iterdir()}
    if all(name.startswith(".") or name == HAND_EDITED for name in present):
        return set()
    try:
        return present.intersection(json.loads((out / RECORD).read_text("utf-8"))["entries"])
    except (OSError, ValueError, LookupError, TypeError):
        raise BuildError(f"{out} holds files that are not a piercalc site. Choose a new or empty folder.") from None


def write_site(files: Files, out: Path) -> None:
    earlier = earlier_entries(out)
    entries = {path.partition("/")[0] for path in files} - {HAND_EDITED}
    out.mkdir(parents=True, exist_ok=True)
    _record(out, entries | earlier)  # So that a build that is cut short leaves a folder that the next one knows.
    # Assets go first, so that a server running on this folder never has a page without them.
    for path in sorted(files, key=lambda path: "/" not in path):
        file = out / path
        if not (file.exists() and (path == HAND_EDITED or file.read_bytes() == files[path])):
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_bytes(files[path])
    for name in earlier - entries:
        if (out / name).is_dir():
            shutil.rmtree(out / name)
        else:
            (out / name).unlink()
    _record(out, entries)


def _record(out: Path, entries: set[str]) -> None:
    (out / RECORD).write_bytes(json.dumps({"entries": sorted(entries)}, indent=2).encode() + b"\n")
