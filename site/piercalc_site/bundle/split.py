"""Divides the Python files between the packs needed to start and those fetched at the first import from them."""

import re
from collections.abc import Iterable

from piercalc_site.bundle.packs import Files
from piercalc_site.bundle.runtime import SITE_PACKAGES, STANDARD_LIBRARY

START_PACKS = ("python", "libraries", "app")
METHOD = re.compile(r"piercalc/methods/(?:__pycache__/)?(?!__init__)(\w+)[/.]")
WORKBOOK = "piercalc/report/workbook/"
CAD = re.compile(r"(ezdxf|fontTools|fonttools|pyparsing)[/-]")
SPREADSHEETS = re.compile(r"(openpyxl|et_xmlfile|xlsxwriter)[/-]")


def split(ours: Files, theirs: Files, imported: Iterable[str]) -> dict[str, Files]:
    """The files of each pack. A module that the rehearsal missed is deferred, not dropped: it costs only a pause."""
    traced = set(imported)
    packs: dict[str, Files] = {}
    for path, data in ours.items():
        # The rehearsal opens every section but those that load the research methods.
        method = METHOD.match(_within_library(path))
        name = "research" if method and f"piercalc.methods.{method[1]}" not in traced else "app"
        packs.setdefault("spreadsheets" if WORKBOOK in path else name, {})[path] = data
    for path, data in theirs.items():
        packs.setdefault(_pack_for(path, traced), {})[path] = data
    return packs


def modules_in(files: Files) -> list[str]:
    return sorted({name for path in files if (name := _module_name(path))})


def _pack_for(path: str, traced: set[str]) -> str:
    relative = _within_library(path)
    if SPREADSHEETS.match(relative):
        return "spreadsheets"
    if CAD.match(relative):
        return "cad"
    # Opening a data file passes through no finder, so it has to arrive with the first module of its package.
    owner = _module_name(path) or relative.partition("/")[0]
    family = "libraries" if path.startswith(SITE_PACKAGES) else "python"
    return family if owner in traced or owner.endswith(".dist-info") else f"{family}-rest"


def _within_library(path: str) -> str:
    return path.removeprefix(SITE_PACKAGES).removeprefix(STANDARD_LIBRARY)


def _module_name(path: str) -> str | None:
    if "/__pycache__/" in path or not path.endswith((".py", ".pyc", ".so")):
        return None
    return _within_library(path).partition(".")[0].removesuffix("/__init__").replace("/", ".")
