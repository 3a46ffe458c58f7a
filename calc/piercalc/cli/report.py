"""`piercalc report`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace, _SubParsersAction
from pathlib import Path

from piercalc.core.errors import Fault, InputError, quoted
from piercalc.project.document import Project
from piercalc.project.files import load
from piercalc.project.writing import replacing

_MOST_NAMES = 10


def add_to(commands: _SubParsersAction[ArgumentParser]) -> None:
    parser = commands.add_parser("report", help="write the calculation package, or the workbook")
    parser.add_argument("file", metavar="FILE", type=Path, help="a project file or a calculation package")
    parser.add_argument(
        "--out", required=True, metavar="FILE", type=Path, help="a .html file, or .xlsx for the workbook"
    )
    parser.add_argument(
        "--pier", action="append", metavar="NAME", help="only this pier, by name or place from 1; may be repeated"
    )
    parser.add_argument("--method", action="append", metavar="ID", help="only this method; may be repeated")
    parser.add_argument("--brief", action="store_true", help="the brief package, with only what the design rests on")
    parser.set_defaults(command=command)


def command(options: Namespace) -> int:
    from piercalc.report.package import package_html  # The other commands start faster without it.

    project, out = load(options.file), options.out
    piers = options.pier and [index for given in options.pier for index in _piers_called(given, project.names)]
    with replacing({"--out": out}, inputs=[options.file]) as outputs:
        if out.suffix.lower() == ".xlsx":
            outputs["--out"].write(_workbook(project, piers, options))
        elif out.suffix.lower() not in (".html", ".htm"):
            accepted = "give a name that ends in .html, or in .xlsx for the workbook"
            raise InputError(Fault("--out", f"{quoted(out.name)} is not accepted; {accepted}"))
        else:
            html = package_html(project, piers=piers, methods=options.method, brief=options.brief)
            outputs["--out"].write(html.encode())
    print(f"Wrote {out}")
    return 0


def _workbook(project: Project, piers: list[int] | None, options: Namespace) -> bytes:
    from piercalc.report.workbook import workbook_xlsx

    for flag in ("method", "brief"):
        if getattr(options, flag, None):
            raise InputError(Fault(f"--{flag}", "applies only to a package; leave it out for the workbook"))
    return workbook_xlsx(project, piers)


def _piers_called(given: str, names: list[str]) -> list[int]:
    """A name wins over a place in the list."""
    for labels in (names, [str(place + 1) for place in range(len(names))]):
        if found := [index for index, label in enumerate(labels) if label.strip() == given.strip()]:
            return found
    some = ", ".join(map(quoted, names[:_MOST_NAMES])) + ", …" * (len(names) > _MOST_NAMES)
    raise InputError(Fault("--pier", f"{quoted(given)} is not a pier; accepted: {some}, or 1 to {len(names)}"))
