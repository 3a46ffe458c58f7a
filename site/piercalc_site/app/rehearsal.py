"""A visit that the build replays, to learn which of other people's modules the app needs at once."""

from piercalc_site.app.view import Action

_SECTIONS = ("column", "decision", "occupants", "collapse", "performance", "barrier", "inventory", "project", "guide")

ACTIONS: list[Action] = [
    {"action": "edit", "path": "piers[0].directions[0].offset", "unit": "ft", "value": "12"},
    {"action": "edit", "path": "piers[0].directions[0].offset", "unit": "ft", "value": "twelve"},
    {"action": "example", "name": "interstate-median"},
    {"action": "toggle", "key": "working-collapse", "open": True},
    *({"action": "section", "key": key} for key in _SECTIONS),
    {"action": "save"},
    {"action": "link"},
    {"action": "package"},
]
