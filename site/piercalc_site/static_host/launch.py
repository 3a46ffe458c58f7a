"""Starts the app in a fresh Pyodide: in the page's worker, and under Node when the site is built."""

import gc
import json
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

from piercalc_site.static_host.deferred import DeferredPacks

if TYPE_CHECKING:
    from piercalc_site.static_host.bridge import Bridge


def defer(modules_by_pack: str, install: Callable[[str], None]) -> None:
    """Have `install` called with a pack's name when one of its modules, listed in JSON, is first imported."""
    sys.meta_path.insert(0, DeferredPacks(json.loads(modules_by_pack), install))


def launch() -> "Bridge":
    """Import Panel and the app, and build the calculator."""
    # Imports make many objects that live for ever. Collecting among them is wasted time, now and at every edit.
    gc.disable()
    from piercalc_site.static_host.lean_panel import import_panel

    import_panel()
    from piercalc_site.static_host.bridge import Bridge

    bridge = Bridge()
    gc.freeze()
    gc.enable()
    return bridge
