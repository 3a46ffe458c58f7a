"""`piercalc report`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace, _SubParsersAction
from pathlib import Path

import piercalc
from piercalc.core.errors import Fault, InputError, quoted
from piercalc.project.document import Project
from piercalc.project.files import load
from piercalc.project.writing import replacing

_MOST_NAMES = 10


def add_to(commands: _SubParsersAction[ArgumentParser]) -> None:
    parser = commands.add_parser("report", help="write the calculation package, the workbook or the roadway sheet")
    parser.add_argument("file", metavar="FILE", type=Path, help="a project file or a calculation package")
    parser.add_argument(
        "--out", required=True, metavar="FILE", type=Path, help=".html, .xlsx for the workbook, or .dxf for CAD"
    )
    parser.add_argument(
        "--pier", action="append", metavar="NAME", help="only this pier, by name or place from 1; may be repeated"
    )
    parser.add_argument("--method", action="append", metavar="ID", help="only this method; may be repeated")
    parser.add_argument("--brief", action="store_true", help="the brief package, with only what the design rests on")
    parser.add_argument("--roadway", action="store_true", help="the roadway designer's sheet, in place of a package")
    parser.set_defaults(command=command)


def command(options: Namespace) -> int:
    project, out = load(options.file), options.out
    piers = options.pier and [index for given in options.pier for index in _piers_called(given, project.names)]
    with replacing({"--out": out}, inputs=[options.file]) as outputs:
        outputs["--out"].write(_document(project, piers, options))
    print(f"Wrote {out}")
    return 0


def _document(project: Project, piers: list[int] | None, options: Namespace) -> bytes:
    """The library imports each writer when it is first named, so only the one that is needed is loaded."""
    suffix = options.out.suffix.lower()
    if suffix == ".xlsx":
        _refuse_flags(options, "the workbook", "method", "brief", "roadway")
        return piercalc.workbook_xlsx(project, piers)
    if suffix not in (".html", ".htm", ".dxf"):
        accepted = "give a name that ends in .html, in .xlsx for the workbook, or in .dxf for the barriers' plan"
        raise InputError(Fault("--out", f"{quoted(options.out.name)} is not accepted; {accepted}"))
    if suffix != ".dxf" and not options.roadway:
        return piercalc.package_html(project, piers=piers, methods=options.method, brief=options.brief).encode()
    _refuse_flags(options, "the roadway designer's sheet", "method", "brief")
    if suffix == ".dxf":
        return piercalc.roadway_dxf(project, piers=piers)
    return piercalc.roadway_html(project, piers=piers).encode()


def _refuse_flags(options: Namespace, document: str, *flags: str) -> None:
    for flag in flags:
        if getattr(options, flag):
            only = "asks for another document" if flag == "roadway" else "applies only to a package"
            raise InputError(Fault(f"--{flag}", f"{only}; leave it out for {document}"))


def _piers_called(given: str, names: list[str]) -> list[int]:
    """A name wins over a place in the list."""
    for labels in (names, [str(place + 1) for place in range(len(names))]):
        if found := [index for index, label in enumerate(labels) if label.strip() == given.strip()]:
            return found
    some = ", ".join(map(quoted, names[:_MOST_NAMES])) + ", …" * (len(names) > _MOST_NAMES)
    raise InputError(Fault("--pier", f"{quoted(given)} is not a pier; accepted: {some}, or 1 to {len(names)}"))
