"""`piercalc run`."""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace, _SubParsersAction

from piercalc.project.running import run
from piercalc.report.text import summary


def add_to(commands: _SubParsersAction[ArgumentParser]) -> None:
    parser = commands.add_parser("run", help="evaluate a project file")
    parser.add_argument("file", metavar="FILE", help="a project file or a calculation package")
    parser.add_argument("--json", action="store_true", help="print the whole result, with its working, as JSON")
    parser.add_argument("--method", action="append", metavar="ID", help="run only this method; may be repeated")
    parser.set_defaults(command=command)


def command(options: Namespace) -> int:
    results = run(options.file, options.method)
    print(json.dumps(results.to_json(), allow_nan=False) if options.json else summary(results))
    return 0
