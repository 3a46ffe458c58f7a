"""Puts a built site in its folder, touching nothing there that an earlier build did not write."""

import json
import os
import shutil
from contextlib import suppress
from pathlib import Path

from piercalc_site.bundle.errors import BuildError
from piercalc_site.bundle.packs import Files

RECORD = "piercalc-build.json"
HAND_EDITED = "config.json"


def earlier_files(out: Path) -> set[str]:
    """The files that the last build put in this folder. Refuses a folder that holds something else."""
    if not out.exists():
        return set()
    if not out.is_dir():
        raise BuildError(f"{out} is a file. Choose a folder with --out.")
    present = {entry.name for entry in out.iterdir()}
    if all(name.startswith(".") or name == HAND_EDITED for name in present):
        return set()
    try:
        record = json.loads((out / RECORD).read_text("utf-8"))
        entries = [out / name for name in present.intersection(record["entries"]) - {HAND_EDITED}]
        within = [file for entry in entries if not entry.is_symlink() for file in entry.rglob("*")]
        found = {file.relative_to(out).as_posix() for file in (*entries, *within) if file.is_file()}
        return found.intersection(record.get("files", found))  # The first release listed only the top of the folder.
    except (OSError, ValueError, LookupError, TypeError):
        raise BuildError(f"{out} holds files that are not a piercalc site. Choose a new or empty folder.") from None


def write_site(files: Files, out: Path) -> None:
    earlier, ours = earlier_files(out), files.keys() - {HAND_EDITED}
    changed = [
        path for path in files if not (out / path).exists() or (path in ours and _differs(out / path, files[path]))
    ]
    if in_the_way := [path for path in changed if path not in earlier and (out / path).exists()]:
        raise BuildError(f"{out / in_the_way[0]} was not written by a build, and would be overwritten. Move it first.")
    _record(out, ours | earlier)  # So that a build that is cut short leaves a folder that the next one knows.
    # Assets go first, so that a server running on this folder never has a page without them.
    for path in sorted(changed, key=lambda path: "/" not in path):
        _replace(out / path, files[path])
    for path in earlier - ours:
        (out / path).unlink()
        for folder in Path(path).parents[:-1]:
            with suppress(OSError):  # It still holds something.
                (out / folder).rmdir()
    _record(out, ours)


def _differs(file: Path, data: bytes) -> bool:
    return file.read_bytes() != data


def _record(out: Path, paths: set[str]) -> None:
    record = {"entries": sorted({path.partition("/")[0] for path in paths}), "files": sorted(paths)}
    _replace(out / RECORD, json.dumps(record, indent=2).encode() + b"\n")


def _replace(file: Path, data: bytes) -> None:
    """Whole or not at all, through any link, and with the mode that it had."""
    target = Path(os.path.realpath(file))
    draft = target.with_name(f".piercalc-{os.getpid()}.part")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(data)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise BuildError(f"Cannot write {file}: {error.strerror}.") from None
    finally:
        with suppress(OSError):
            draft.unlink()
