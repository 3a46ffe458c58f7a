"""Wrote `623ea8e.json`. It reads that commit's private modules, so it runs only against a checkout of it:

PYTHONPATH=CHECKOUT/calc:CHECKOUT/site:tests python tests/contract/record.py > tests/contract/623ea8e.json
"""

import ast
import inspect
import json
import pkgutil
import re

import public_surface as surface
from piercalc.core import parsing, units
from piercalc.core.fields import Choice
from piercalc.core.record import Part, Parts
from piercalc.inventory import Assumptions
from piercalc.methods.multi_hazard.scope import WARNINGS
from piercalc.methods.registry import METHODS
from piercalc.model import Pier
from piercalc.profile import BUILT_IN, Settings
from piercalc.project.document import Info

ROOT = surface.LIBRARY.parents[1]
PAGES = {path.relative_to(ROOT).as_posix(): path.read_text("utf-8") for path in sorted(ROOT.glob("docs/**/*.md"))}
COMMANDS = [
    *(f"piercalc {name}".strip() for name in ("", "run", "report", "screen", "example", "validate")),
    "piercalc-site build",
    "piercalc-site serve",
]
CALLED = {
    "piercalc": "load dumps example example_names run package_html screen validate Quantity Quantity.to Fault "
    "InputError ProjectResult.to_json Screening.summary Screening.find Screening.project",
    "piercalc.core.equation": "equation",
    "piercalc.core.fields": "Measure",
    "piercalc.core.record": "require Record.lacks",
    "piercalc.core.result": "Findings Headline",
    "piercalc.core.trace": "Trace Trace.step Trace.show",
    "piercalc.glossary": "SMALL_LENGTH.named SMALL_LENGTH.accepts SMALL_LENGTH.of",
    "piercalc.methods.case": "Case.inputs",
    "piercalc.methods.registry": "Method",
}
MEMBERS = {
    "Project": "document names units fingerprint",
    "ProjectResult": "project piers to_json",
    "PierResult": "name methods",
    "Result": "status reason missing extrapolated notices __getitem__",
    "notice": "code severity message",
    "Quantity": "to",
    "InputError": "faults",
    "Fault": "field message",
    "Screening": "summary find project",
    "outcome": "method cases misses unreproduced",
}
PROFILE_KEYS = "format name title edition caveat settings force_table barrier_tables screening"
BARRIER_TABLES = "citation runout shy_line flare"


def parameters(name):
    return [
        [each.name, each.kind.name, None if each.default is each.empty else repr(each.default)]
        for each in inspect.signature(pkgutil.resolve_name(name)).parameters.values()
    ]


def fields(kind, path):
    for name, field in kind.fields.items():
        yield f"{path}.{name}", field
        if isinstance(field, Part | Parts):
            yield from fields(field.kind, f"{path}.{name}" + "[0]" * isinstance(field, Parts))


def notice_codes():
    """Those that are spelt out where a notice is left."""
    yield from (*WARNINGS, "outside_range", "offset_range", "spiral_detailing", "tie_detailing")
    for path in [*surface.LIBRARY.glob("methods/**/*.py"), *surface.LIBRARY.glob("profile/*.py")]:
        for call in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(call, ast.Call) and isinstance(call.func, ast.Attribute):
                place = {"warn": 0, "note": 0, "notice": 1}.get(call.func.attr)
                codes = [each.value for each in call.keywords if each.arg == "code"]
                codes += [] if place is None else [call.args[place]]
                yield from (code.value for code in codes if isinstance(code, ast.Constant))


def sections():
    for path in surface.SITE.glob("app/**/*.py"):
        for key, tab in re.findall(r'key, tab\b.* = "(\w+)", "(\w+)"', path.read_text("utf-8")):
            yield from (key, tab.lower())
    yield from ("research", *(method.id for method in METHODS))


records = {"info": Info, "overrides": Settings, "piers[0]": Pier}
records |= {f"piers[0].{method.id}": method.inputs for method in METHODS if method.own_inputs}
inputs = {path: field for top, kind in records.items() for path, field in fields(kind, top)}
facts = {kind: observe() for kind, observe in surface.OBSERVED.items()} | {
    "members": {f"{kind}.{name}" for kind, names in MEMBERS.items() for name in names.split()},
    "flags": {f"{command} {flag}" for command in COMMANDS for flag in surface.flags_of(command)},
    "input keys": {"units", "profile", *records.keys() - {"piers[0]"}, *inputs},
    "input words": {"units=us", "units=si", "piers[0].capacity=lrfd", "piers[0].capacity=nchrp"}
    | {f"{path}={word}" for path, field in inputs.items() if isinstance(field, Choice) for word in field.var.choices},
    "profiles": BUILT_IN,
    "profile keys": {
        *PROFILE_KEYS.split(),
        *(f"settings.{name}" for name in Settings.fields),
        *(f"barrier_tables.{name}" for name in BARRIER_TABLES.split()),
    },
    "assumptions": {f"{name}={field.default}" for name, field in Assumptions.fields.items()},
    "unit spellings": {f"{spelling}={unit.symbol}" for spelling, unit in parsing._UNITS.items()},
    "unit symbols": {unit.symbol for unit in vars(units).values() if isinstance(unit, units.Unit) and unit.symbol},
    "other notices": set(notice_codes()) - surface.notices_raised(),
    "sections": set(sections()),
    "config keys": json.loads((surface.SITE / "web" / "config.json").read_bytes()),
    "embed messages": set(re.findall(r'type: "(piercalc:\w+)"', PAGES["docs/hosting.md"])),
}
called = [f"{module}:{name}" for module, names in CALLED.items() for name in names.split()]
released = {
    "facts": {kind: sorted(found) for kind, found in facts.items()},
    "signatures": {name: parameters(name) for name in called},
    "headings": surface.screened()[0],
    "python": {
        f"{page} {place}": code
        for page, text in PAGES.items()
        for place, code in enumerate(re.findall(r"```python\n(.*?)```", text, re.DOTALL), 1)
    },
}
print(json.dumps(released, indent=1, ensure_ascii=False))
