"""Each patch and private call of the static host, in the pinned Pyodide. One of these fails if a new pin moves it.

Bokeh's private calls, in static_host/charts.py and web/page/charts.js, are held by the chart in test_runtime_slots.py.
"""

import json
from pathlib import Path

from browser.driving import go
from browser.harness import run_python
from piercalc_site.bundle.pins import PINS


def answer(page, code):
    *steps, last = code.strip().splitlines()
    return json.loads(run_python(page, "\n".join(["import json, sys", *steps, f"json.dumps({last})"])))


def test_the_versions_that_run_are_the_pinned_ones(desk):
    versions = answer(desk, "from importlib.metadata import version\n[version('panel'), version('bokeh')]")
    assert versions == [PINS["panel"].version, PINS["bokeh"].version]


def test_the_one_script_that_panel_evaluates_is_skipped(desk):
    assert answer(desk, "sys.modules['panel.io.pyodide']._dict_converter") is None
    assert answer(desk, "sys.modules['pyodide.code'].run_js.__name__") == "run_js"


def test_bokeh_builds_no_signatures_while_panel_is_imported(desk):
    code = "from bokeh.models import Plot\n[list(Plot.__init__.__signature__.parameters), len(Plot.parameters())]"
    skipped, listed_afterwards = answer(desk, code)
    assert skipped == []
    assert listed_afterwards > 10


def test_panels_templates_are_compiled_only_if_they_are_used(desk):
    code = "template = sys.modules['panel.io.resources'].BASE_TEMPLATE\n[type(template).__name__, template.name]"
    assert answer(desk, code) == ["_LateTemplate", "base.html"]


def test_panels_packages_are_not_run_for_the_app_and_give_the_same_objects_when_they_are(desk):
    go(desk, "Collapse")
    code = """
from piercalc_site.static_host.lean_panel import SHORTCUTS, _run_in_full
packages = {name: sys.modules[name] for name in SHORTCUTS}
run_early = [name for name, package in packages.items() if "__getattr__" not in vars(package)]
unused = [(name, each) for name in SHORTCUTS for each in SHORTCUTS[name] if each not in vars(packages[name])]
short = {(name, each): vars(packages[name]).pop(each, None) for name in SHORTCUTS for each in SHORTCUTS[name]}
[_run_in_full(package) for package in packages.values() if "__getattr__" in vars(package)]
[run_early, unused, [key for key, found in short.items() if vars(packages[key[0]]).get(key[1]) is not found]]
"""
    run_early, unused, different = answer(desk, code)
    assert run_early == ["panel.layout"]  # A chart's pane needs it.
    assert (unused, different) == ([], [])


def test_pyodide_starts_from_our_packs_and_fetches_nothing_of_its_own(running):
    scripts = {Path(name).name for name in running.requested if "/vendor/" in name}
    assert scripts == {"pyodide.js", "pyodide.asm.js", "morphdom.js", "bokeh.js"}
