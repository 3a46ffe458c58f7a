"""Starts the app in Pyodide: in the page's worker, and under Node when the site is built."""

import gc
import json
import random
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

from piercalc_site.static_host.deferred import DeferredPacks

if TYPE_CHECKING:
    from piercalc_site.static_host.bridge import Bridge

_asleep: list["Bridge"] = []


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


def warm_up() -> None:
    """Prepare this Python for a snapshot: use one calculator, to import the code, and leave a new one for `wake`."""
    bridge = launch()
    from piercalc_site.static_host.rehearsal import WARM_UP, perform

    for action in WARM_UP:
        perform(bridge, action)
    _asleep.append(type(bridge)())
    del bridge
    gc.collect()
    gc.freeze()


def wake() -> "Bridge":
    """The calculator that was left in the snapshot from which this Python was restored."""
    import numpy as np

    random.seed()  # Or every visit would draw the same numbers.
    # A badly linked extension fails only when it is called, so call both while a normal start is still possible.
    if np.linalg.solve(2 * np.eye(2), np.ones(2)).sum() != 1:
        raise RuntimeError("numpy did not survive the snapshot")
    return _asleep.pop()
