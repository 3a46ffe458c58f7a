"""A visit that the build replays, to learn which modules the app needs at once."""

from piercalc.methods.registry import METHODS
from piercalc_site.app import Calculator
from piercalc_site.app.view import Action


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
        {"action": "link"},
        {"action": "package"},
    ]
