"""`piercalc report`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace, _SubParsersAction
from pathlib import Path

from piercalc.core.errors import Fault, InputError, quoted
from piercalc.project.files import load
from piercalc.project.writing import replacing

_MOST_NAMES = 10


def add_to(commands: _SubParsersAction[ArgumentParser]) -> None:
    parser = commands.add_parser("report", help="write the calculation package")
    parser.add_argument("file", metavar="FILE", type=Path, help="a project file or a calculation package")
    parser.add_argument("--out", required=True, metavar="FILE.html", type=Path, help="the file to write")
    parser.add_argument(
        "--pier", action="append", metavar="NAME", help="only this pier, by name or place from 1; may be repeated"
    )
    parser.add_argument("--method", action="append", metavar="ID", help="only this method; may be repeated")
    parser.set_defaults(command=command)


def command(options: Namespace) -> int:
    from piercalc.report.package import package_html  # The other commands start faster without it.

    project, out = load(options.file), options.out
    piers = options.pier and [index for given in options.pier for index in _piers_called(given, project.names)]
    with replacing({"--out": out}, inputs=[options.file]) as outputs:
        if out.suffix.lower() not in (".html", ".htm"):
            raise InputError(Fault("--out", f"{quoted(out.name)} is not accepted; give a name that ends in .html"))
        outputs["--out"].write(package_html(project, piers=piers, methods=options.method).encode())
    print(f"Wrote {out}")
    return 0


def _piers_called(given: str, names: list[str]) -> list[int]:
    """A name wins over a place in the list."""
    for labels in (names, [str(place + 1) for place in range(len(names))]):
        if found := [index for index, label in enumerate(labels) if label.strip() == given.strip()]:
            return found
    some = ", ".join(map(quoted, names[:_MOST_NAMES])) + ", …" * (len(names) > _MOST_NAMES)
    raise InputError(Fault("--pier", f"{quoted(given)} is not a pier; accepted: {some}, or 1 to {len(names)}"))
