"""Imports the part of Panel that the page uses, and leaves the rest until something asks for it.

Some of Panel's packages import every widget, pane, theme and template there is, which is a third of its start-up time.
Here their `__init__` is put off until an attribute is missing. Work that serves only notebooks and servers, another
quarter, is skipped while the import runs. No file of Panel's or Bokeh's is changed.
"""

import importlib
import importlib.util
import sys
from functools import partial
from types import ModuleType
from unittest.mock import patch

import pyodide.code
from bokeh.model import Model
from jinja2 import Environment

# For each package, the names that it can offer without its __init__, and the modules that they come from.
SHORTCUTS = {
    "panel": {},
    "panel.layout": {},
    "panel.pane": {"Bokeh": "panel.pane.plot", "panel": "panel.pane.base"},
    "panel.theme": {"Design": "panel.theme.base"},
    "panel.widgets": {},
}


def import_panel() -> None:
    for name in SHORTCUTS:
        _register_without_running(name)
    with (
        # Panel evaluates JavaScript for a helper that we never use, and the content security policy forbids that.
        patch.object(pyodide.code, "run_js", lambda code: None),
        # Bokeh lists every property of every model, only to give help() a signature to show.
        patch.object(Model, "parameters", list),
        # Both compile the templates of their own pages and notebooks.
        patch.object(Environment, "get_template", lambda environment, name: _LateTemplate(environment, name)),
    ):
        importlib.import_module("panel.io")
    importlib.import_module("panel.viewable")
    del vars(sys.modules["panel"])["config"]  # The name is the settings object's, not their module's.


class _LateTemplate:
    """Stands for a Jinja template, and compiles it if it is ever used."""

    def __init__(self, environment: Environment, name: str) -> None:
        self._environment, self._name = environment, name

    def __getattr__(self, attribute: str) -> object:
        return getattr(self._environment.get_template(self._name), attribute)


def _register_without_running(name: str) -> None:
    spec = importlib.util.find_spec(name)
    assert spec is not None
    package = sys.modules[name] = importlib.util.module_from_spec(spec)
    vars(package)["__getattr__"] = partial(_missing_attribute, package)
    parent, _, child = name.rpartition(".")
    if parent:
        setattr(sys.modules[parent], child, package)


def _missing_attribute(package: ModuleType, name: str) -> object:
    if source := SHORTCUTS[package.__name__].get(name):
        setattr(package, name, getattr(importlib.import_module(source), name))
    elif name.startswith("__") and name != "__version__":
        raise AttributeError(name)  # Only a tool such as `inspect`, looking over every module.
    else:
        _run_in_full(package)
    return getattr(package, name)


def _run_in_full(package: ModuleType) -> None:
    # The inner packages go first, in Panel's own order: its modules import each other, and work in no other.
    for name in SHORTCUTS:
        if name.startswith(f"{package.__name__}.") and "__getattr__" in vars(sys.modules[name]):
            _run_in_full(sys.modules[name])
    vars(package).pop("__getattr__", None)
    assert package.__spec__ is not None
    assert package.__spec__.loader is not None
    package.__spec__.loader.exec_module(package)
