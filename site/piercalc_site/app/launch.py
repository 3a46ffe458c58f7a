"""Starts the app in a fresh Pyodide: in the page's worker, and under Node when the site is built."""

import gc
import importlib
import json
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

import pyodide.code

from piercalc_site.app.deferred import DeferredPacks

if TYPE_CHECKING:
    from piercalc_site.app.bridge import Bridge


def defer(modules_by_pack: str, install: Callable[[str], None]) -> None:
    """Have `install` called with a pack's name when one of its modules, listed in JSON, is first imported."""
    sys.meta_path.insert(0, DeferredPacks(json.loads(modules_by_pack), install))


def launch() -> "Bridge":
    """Import Panel and the app, and build the calculator."""
    # Imports make many objects that live for ever. Collecting among them is wasted time, now and at every edit.
    gc.disable()
    _import_panel()
    from piercalc_site.app.bridge import Bridge

    bridge = Bridge()
    gc.freeze()
    gc.enable()
    return bridge


def _import_panel() -> None:
    # Panel evaluates JavaScript on import, for a helper that we never use. The content security policy forbids that.
    run_js = pyodide.code.run_js
    pyodide.code.run_js = lambda code: None
    try:
        importlib.import_module("panel")
    finally:
        pyodide.code.run_js = run_js
