"""Today's public surface contains that of release 623ea8e. Never edit `623ea8e.json` or `samples/` to pass."""

import ast
import inspect
import json
import os
import pkgutil
import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

import piercalc
import public_surface as surface
from piercalc.core import units
from piercalc.core.parsing import unit_named
from piercalc.core.paths import with_entry

RELEASED = json.loads((Path(__file__).parent / "623ea8e.json").read_text(encoding="utf-8"))
EXAMPLE_METHOD = "docs/architecture.md 1"
BLANK = {"format": 1, "piers": [{}]}
PROFILE = json.loads((Path(__file__).parents[1] / "formats" / "profile-1.json").read_text(encoding="utf-8"))


def complaints(path, value, document=BLANK):
    """What `load` says of that one entry."""
    try:
        piercalc.load(with_entry(document, path, value))
    except piercalc.InputError as error:
        return [fault.message for fault in error.faults if fault.field == path]
    return []


def is_key(path, document=BLANK):
    return not any("unknown key" in message for message in complaints(path, [[]], document))


def is_word(fact):
    """It may be out of place in a blank pier, but is not refused in the way that nonsense is."""
    path, word = fact.split("=")
    as_nonsense = {message.replace("nonsense", word) for message in complaints(path, "nonsense")}
    return bool(as_nonsense) and as_nonsense.isdisjoint(complaints(path, word))


def is_assumption(fact):
    name, value = fact.split("=")
    try:
        piercalc.screen(surface.SAMPLES / "piers.csv", assumptions={name: value})
    except piercalc.InputError:
        return False
    return True


@cache
def instances():
    run = surface.sample_runs()[0]
    with pytest.raises(piercalc.InputError) as refused:
        piercalc.load({})
    collapse = run.piers[0].methods["collapse"]
    named = [run, run.project, run.piers[0], collapse, collapse["required_capacity"], refused.value]
    named += [refused.value.faults[0], piercalc.screen(surface.SAMPLES / "piers.csv")]
    found = {name: each for name in piercalc.__all__ for each in named if type(each) is getattr(piercalc, name)}
    return found | {"notice": collapse.notices[0], "outcome": piercalc.validate(["occupant"])[0]}


def is_member(fact):
    kind, name = fact.split(".")
    return hasattr(instances()[kind], name)


def is_flag(fact):
    command, flag = fact.rsplit(" ", 1)
    return flag in surface.flags_of(command)


def is_spelling(fact):
    spelling, symbol = fact.split("=")
    return getattr(unit_named(spelling), "symbol", None) == symbol


def is_symbol(symbol):
    known = [unit for unit in vars(units).values() if isinstance(unit, units.Unit) and unit.symbol == symbol]
    return bool(known) and all(piercalc.Quantity(2.0, unit).to(symbol) == 2 for unit in known)


def is_section(name):
    return name in observed("methods") or name in map(str.lower, surface.strings_in(surface.SITE))


def is_config_key(key):
    (shipped,) = surface.SITE.rglob("config.json")
    is_read = key in surface.strings_in(surface.SITE) or key in surface.scripts()
    return is_read and key in json.loads(shipped.read_bytes())


@cache
def observed(kind):
    return surface.OBSERVED[kind]()


# For each kind of fact: whether one still holds, and a made-up one that must not.
KINDS = {kind: (lambda fact, kind=kind: fact in observed(kind), "made_up") for kind in surface.OBSERVED} | {
    "members": (is_member, "Result.made_up"),
    "flags": (is_flag, "piercalc run --made-up"),
    "input keys": (is_key, "piers[0].directions[0].barrier.made_up"),
    "input words": (is_word, "piers[0].directions[0].highway=made_up"),
    "profiles": (lambda name: not complaints("profile", name), "made-up"),
    "profile keys": (lambda key: is_key(f"profile.{key}", BLANK | {"profile": PROFILE}), "barrier_tables.made_up"),
    "assumptions": (is_assumption, "made_up=3"),
    "unit spellings": (is_spelling, "feet=m"),
    "unit symbols": (is_symbol, "cubit"),
    "other notices": (lambda code: code in surface.strings_in(surface.LIBRARY) | observed("notices raised"), "made_up"),
    "sections": (is_section, "no_such_section"),
    "config keys": (is_config_key, "made_up"),
    "embed messages": (lambda message: f'"{message}"' in surface.scripts(), "piercalc:made_up"),
}


@pytest.mark.parametrize("kind", RELEASED["facts"])
def test_nothing_released_is_gone(kind):
    holds, made_up = KINDS[kind]
    assert RELEASED["facts"][kind]
    assert [fact for fact in RELEASED["facts"][kind] if not holds(fact)] == []
    assert not holds(made_up)


def test_every_released_name_can_be_imported():
    assert [name for name in RELEASED["facts"]["names"] if not hasattr(piercalc, name)] == []
    assert issubclass(piercalc.InputError, ValueError)


def broken_calls(released, function):
    """The parameters through which a call that was valid would now fail, or mean something else."""
    today = inspect.signature(function).parameters
    order = [name for name, each in today.items() if each.kind <= each.POSITIONAL_OR_KEYWORD]
    for place, (name, kind, default) in enumerate(released):
        if kind.startswith("VAR_"):
            kept = any(each.kind.name == kind for each in today.values())
        elif kind == "POSITIONAL_ONLY":
            kept = place < len(order)
        else:
            kept = name in today and today[name].kind.name in (kind, "POSITIONAL_OR_KEYWORD")
            kept = kept and (kind == "KEYWORD_ONLY" or order.index(name) == place)
            kept = kept and default in (None, repr(today[name].default))
        if not kept:
            yield name
    known = {name for name, *_ in released}
    for name, each in today.items():
        if name not in known and each.default is each.empty and not each.kind.name.startswith("VAR_"):
            yield name


@pytest.mark.parametrize("name", RELEASED["signatures"])
def test_every_released_call_still_binds(name):
    assert list(broken_calls(RELEASED["signatures"][name], pkgutil.resolve_name(name))) == []


@pytest.mark.parametrize(
    ("changed", "broken"),
    [
        (lambda source, methods=None, *, more=1: 0, []),
        (lambda project, methods=None: 0, ["source", "project"]),
        (lambda source, more=1, methods=None: 0, ["methods"]),
        (lambda source, *, methods=None: 0, ["methods"]),
        (lambda source, methods=(): 0, ["methods"]),
        (lambda source, methods=None, *, more: 0, ["more"]),
    ],
)
def test_a_changed_signature_is_noticed(changed, broken):
    assert list(broken_calls(RELEASED["signatures"]["piercalc:run"], changed)) == broken


@pytest.mark.parametrize("table", RELEASED["headings"])
def test_released_columns_keep_their_places(table):
    released = RELEASED["headings"][table]
    assert surface.screened()[0][table][: len(released)] == released


@pytest.mark.parametrize("block", [block for block in RELEASED["python"] if block != EXAMPLE_METHOD])
def test_the_released_manuals_examples_run(block):
    exec(compile(RELEASED["python"][block], block, "exec"), {})


def test_a_method_is_added_by_the_released_manuals_steps(tmp_path):
    methods = shutil.copytree(surface.LIBRARY, tmp_path / "piercalc") / "methods"
    (methods / "spall").mkdir()
    (methods / "spall" / "__init__.py").write_text(RELEASED["python"][EXAMPLE_METHOD], encoding="utf-8")
    registry = ast.parse((methods / "registry.py").read_bytes())
    (listed,) = (each.value for each in registry.body if ast.unparse(each).startswith(("METHODS =", "METHODS:")))
    listed.elts.append(ast.parse('Method("spall", "Spalling", "research", "research", own_inputs=True)').body[0].value)
    (methods / "registry.py").write_text(ast.unparse(registry), encoding="utf-8")
    pier = {"column": {"shape": "circular", "diameter": "3 ft"}, "spall": {"loss": "50.8 mm"}}
    (tmp_path / "pier.json").write_text(json.dumps({"format": 1, "piers": [pier]}), encoding="utf-8")

    def module(*arguments):
        environment = os.environ | {"PYTHONPATH": str(tmp_path)}
        done = subprocess.run([sys.executable, "-m", *arguments], cwd=tmp_path, env=environment, capture_output=True)
        assert done.returncode == 0, done.stderr.decode()
        return done.stdout

    result = json.loads(module("piercalc", "run", "pier.json", "--json"))["piers"][0]["methods"]["spall"]
    assert result["outputs"] == {"size": {"value": 32, "unit": "in"}}
    module("piercalc", "report", "pier.json", "--out", "pier.html")
    assert "Spalling" in (tmp_path / "pier.html").read_text(encoding="utf-8")
    (tmp_path / "docs").mkdir()
    module("piercalc.validation.pages", "docs")
    assert (tmp_path / "docs" / "validation.md").exists()
