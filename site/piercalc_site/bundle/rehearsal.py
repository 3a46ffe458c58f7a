"""Runs the app once at build time, to compile it, to draw its opening form and to learn what it imports."""

import json
from dataclasses import dataclass
from pathlib import Path

from piercalc_site.bundle.cache import cached, digest
from piercalc_site.bundle.packs import Files, pack, unpack
from piercalc_site.bundle.runtime import SITE_PACKAGES, STEPS, run_in_pyodide
from piercalc_site.bundle.sources import SITE_PACKAGE, WEB, library_folder, read_tree


@dataclass(frozen=True)
class Rehearsal:
    """What running the app showed."""

    files: Files
    """Our packages, whole, with their bytecode. The sources go too, since equations are printed from them."""
    version: str
    slots: dict[str, str]
    modules: list[str]


def rehearse(runtime: Path) -> Rehearsal:
    sources = read_tree(library_folder(), f"{SITE_PACKAGES}piercalc/")
    for package in ("app", "static_host"):
        sources |= read_tree(SITE_PACKAGE / package, f"{SITE_PACKAGES}piercalc_site/{package}/")
    sources[f"{SITE_PACKAGES}piercalc_site/__init__.py"] = (SITE_PACKAGE / "__init__.py").read_bytes()
    given = sources | {"/config.json": (WEB / "config.json").read_bytes()}

    def make(folder: Path) -> None:
        written = run_in_pyodide(runtime, "rehearse.py", given, "run the app", runtime / "compiled.pack")
        (folder / "written.pack").write_bytes(pack(written))

    key = digest(runtime.name.encode(), pack(given), pack(read_tree(STEPS)))
    written = unpack((cached("rehearsal", key, make) / "written.pack").read_bytes())
    notes = json.loads(written.pop("/notes.json"))
    return Rehearsal(files=sources | written, **notes)
