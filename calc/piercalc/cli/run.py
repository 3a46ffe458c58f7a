"""`piercalc run`."""

from __future__ import annotations

import json
from argparse import ArgumentParser, Namespace, _SubParsersAction
from pathlib import Path

from piercalc.core.errors import Fault, InputError
from piercalc.core.paths import with_entry
from piercalc.methods.site_trucks.method import Inputs
from piercalc.project.document import Project
from piercalc.project.files import load, read_limited
from piercalc.project.running import run
from piercalc.report.text import summary


def add_to(commands: _SubParsersAction[ArgumentParser]) -> None:
    parser = commands.add_parser("run", help="evaluate a project file")
    parser.add_argument("file", metavar="FILE", help="a project file or a calculation package")
    parser.add_argument("--json", action="store_true", help="print the whole result, with its working, as JSON")
    parser.add_argument("--method", action="append", metavar="ID", help="run only this method; may be repeated")
    parser.add_argument(
        "--trucks", metavar="RECORDS.csv", help="vehicle records (class, speed, count) as every pier's own trucks"
    )
    parser.set_defaults(command=command)


def command(options: Namespace) -> int:
    results = run(_with_trucks(load(options.file), options.trucks) if options.trucks else options.file, options.method)
    print(json.dumps(results.to_json(), allow_nan=False) if options.json else summary(results))
    return 0


def _with_trucks(project: Project, path: str) -> Project:
    try:
        records = Inputs.records.from_file(read_limited(Path(path), Inputs.records.largest_file))
    except InputError as error:
        raise InputError(*(Fault("--trucks", fault.message) for fault in error.faults)) from None
    piers = [with_entry(pier, "site_trucks.records", records) for pier in project.document["piers"]]
    return Project({**project.document, "piers": piers})
