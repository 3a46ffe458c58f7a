"""Visits that are replayed: by the build, to learn which modules the app needs at once, and before a snapshot."""

import json
from typing import Any

from piercalc.methods.registry import METHODS
from piercalc_site.app import Calculator
from piercalc_site.app.view import Action
from piercalc_site.static_host.bridge import Bridge

# The build's visit does all this too, so it needs no deferred pack.
WARM_UP: list[Action] = [
    {"action": "start", "config": {}, "embed": False},
    {"action": "edit", "path": "piers[0].beside[0].offset", "unit": "ft", "value": "12"},
    {"action": "section", "key": "collapse"},
]


def visit(calculator: Calculator) -> list[Action]:
    sections = [key for key, section in calculator.workspace.sections.items() if not section.loads_research]
    return [
        {"action": "edit", "path": "piers[0].beside[0].offset", "unit": "ft", "value": "12"},
        {"action": "edit", "path": "piers[0].beside[0].offset", "unit": "ft", "value": "twelve"},
        {"action": "start_from", "layout": "overpass"},
        {"action": "view", "plan": "yes"},
        {"action": "view"},
        {"action": "example", "name": "overpass"},
        {"action": "example", "name": "interstate-median"},
        {"action": "toggle", "key": f"working-{METHODS[0].id}", "open": True},
        *({"action": "section", "key": key} for key in sections),
        {"action": "save"},
        {"action": "export_bridges"},
        {"action": "link"},
        {"action": "package"},
    ]


def perform(bridge: Bridge, action: Action) -> None:
    """Take an action, and do all the work that it puts off."""
    reply = bridge.act(json.dumps([action]))
    while checked(reply, f"The action {action}")["more"]:
        reply = bridge.resume()


def checked(reply: str, what: str) -> Any:
    read = json.loads(reply)
    if read["failures"]:
        raise RuntimeError(f"{what} failed:\n{read['failures'][0]}")
    return read
