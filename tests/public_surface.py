"""What the program shows to the outside, found by running it. No private module is named, so files are free to move."""

import ast
import contextlib
import csv
import io
import json
import re
import tempfile
from functools import cache
from pathlib import Path

import openpyxl

import piercalc
import piercalc_site.cli
from piercalc.cli import main

SAMPLES = Path(__file__).parent / "contract" / "samples"
LIBRARY, SITE = Path(piercalc.__file__).parent, Path(piercalc_site.cli.__file__).parent
PROGRAMS = {"piercalc": main, "piercalc-site": piercalc_site.cli.main}


def printed(program, *arguments):
    output = io.StringIO()
    with contextlib.redirect_stdout(output), contextlib.redirect_stderr(io.StringIO()), contextlib.suppress(SystemExit):
        PROGRAMS[program]([str(each) for each in arguments])
    return output.getvalue()


def flags_of(command):
    """Those that the command's help lists. A command that does not exist has none."""
    return set(re.findall(r"^  (?:-\w, )?(--[\w-]+)", printed(*command.split(), "--help"), re.MULTILINE))


def key_paths(value, path=""):
    """Every key in some JSON, as in `piers[].name`. A unit counts as part of its key, since scripts assume it."""
    if isinstance(value, list):
        for item in value:
            yield from key_paths(item, f"{path}[]")
    elif isinstance(value, dict):
        for key, item in value.items():
            yield f"{path}.{key}".lstrip(".")
            if key == "unit" and ".outputs." in path:
                yield f"{path} in {item}"
            if key != "changes":  # Its keys are whichever inputs an option alters.
                yield from key_paths(item, f"{path}.{key}")


@cache
def sample_runs():
    project = json.loads((SAMPLES / "piers.json").read_text(encoding="utf-8"))
    return [piercalc.run(project | {"units": units}) for units in ("us", "si")]


def sample_results():
    return [(name, result) for pier in sample_runs()[0].piers for name, result in pier.methods.items()]


def result_keys():
    """What is the same for every method stands once, under `*`."""
    paths = {path for run in sample_runs() for path in key_paths(run.to_json())}
    return {re.sub(r"^piers\[\]\.methods\.\w+\.(?!outputs\.)", "piers[].methods.*.", path) for path in paths}


def result_words():
    """The words that a script compares with: each that an output may be, and those of the result's own fields."""
    words = set()
    for name, result in sample_results():
        words |= {f"{name}.{key}={word}" for key, output in result.outputs.items() for word in output.var.choices}
    for pier in sample_runs()[0].to_json()["piers"]:
        for result in pier["methods"].values():
            words.add(f"status={result['status']}")
            for listing, key in (("notices", "severity"), ("inputs", "origin"), ("steps", "kind")):
                words |= {f"{key}={each[key]}" for each in result.get(listing, ())}
            for option in result.get("outputs", {}).get("options", ()):
                words |= {
                    f"option {key}={word}"
                    for key, word in zip(("goal", "change"), option["id"].split("-", 1), strict=True)
                }
    return words


def notices_raised():
    return {notice.code for _, result in sample_results() for notice in result.notices}


@cache
def strings_in(package):
    """Every string that a package's Python spells out."""
    nodes = (node for path in package.rglob("*.py") for node in ast.walk(ast.parse(path.read_bytes())))
    return {node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str)}


@cache
def scripts():
    """The page's own JavaScript, without its comments."""
    texts = (path.read_text(encoding="utf-8") for path in SITE.rglob("*.js") if "example" not in path.name)
    return re.sub(r"(?m)/\*[\s\S]*?\*/|(^|\s)//.*", "", "\n".join(texts))


@cache
def screened():
    """The headings of each table that `screen` writes, and the keys that it prints."""
    headings, keys = {}, set()
    with tempfile.TemporaryDirectory() as folder:
        ranking, workbook, rejected = (Path(folder, name) for name in ("ranking.csv", "ranking.xlsx", "rejected.csv"))
        for kind, extra in (("piers", ()), ("bridges", ("--join", SAMPLES / "join.csv", "--state", "WV"))):
            for units in ("us", "si"):
                command = "piercalc", "screen", SAMPLES / f"{kind}.csv", *extra, "--units", units
                summary = json.loads(printed(*command, "--out", ranking, "--rejected", rejected, "--json"))
                keys |= {path for path in key_paths(summary) if not path.startswith("counts.")}
                headings[f"{kind}, {units}"] = _first_row(ranking)
        headings["rejected"] = _first_row(rejected)
        printed(*command, "--out", workbook)
        for sheet in openpyxl.load_workbook(workbook):
            headings[f"sheet {sheet.title}"] = [cell.value for cell in sheet[1]]
    return headings, keys


def _first_row(path):
    return next(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))


def validation_keys():
    methods = "--method", "collapse", "--method", "occupant", "--method", "performance"
    return set(key_paths(json.loads(printed("piercalc", "validate", "--json", *methods))))


# Each gives a set of facts, which may only grow.
OBSERVED = {
    "names": lambda: set(piercalc.__all__),
    "examples": lambda: set(piercalc.example_names()),
    "methods": lambda: {name for name, _ in sample_results()},
    "result keys": result_keys,
    "result words": result_words,
    "notices raised": notices_raised,
    "screening keys": lambda: screened()[1],
    "validation keys": validation_keys,
}
