"""Screening an inventory in the page. The rest of this package is imported when the section is first drawn."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from markupsafe import Markup

from piercalc_site.app.sections.base import Section
from piercalc_site.app.view import Action

if TYPE_CHECKING:
    from piercalc_site.app.inventory.desk import Desk


class InventorySection(Section):
    key, tab = "inventory", "Inventory"
    slow = False

    @cached_property
    def _desk(self) -> Desk:
        from piercalc_site.app.inventory.desk import Desk

        return Desk(self.store, self.stage, self.board)

    def inputs(self) -> Markup:
        return self._desk.inputs()

    def results(self) -> Markup:
        return self._desk.results()

    def on_inventory(self, action: Action) -> None:
        """Every control in the section sends this action, and says in `do` which it is."""
        self._desk.handlers()[action.get("do", "assume")](action)
