"""Screening an inventory in the page. The rest of this package is imported when the section is first drawn."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

import param
from markupsafe import Markup

from piercalc_site.app.sections.base import INVENTORY, Section
from piercalc_site.app.view import Action

if TYPE_CHECKING:
    from piercalc_site.app.inventory.keeping import InventoryKeeper
    from piercalc_site.app.inventory.view import InventoryView


class InventorySection(Section):
    key, tab = "inventory", INVENTORY
    reads = (*Section.reads, "kept")
    slow = False

    changed = param.Event(doc="The files, assumptions, ranking or query.")  # type: ignore[no-untyped-call]

    @cached_property
    def _view(self) -> InventoryView:
        from piercalc_site.app.inventory.view import InventoryView

        return InventoryView(self.store, self.page, self.result_view, self._announce)

    @cached_property
    def _keeper(self) -> InventoryKeeper:
        from piercalc_site.app.inventory.keeping import InventoryKeeper

        return InventoryKeeper(self.store, self.page, self._view.session)

    @property
    def is_loaded(self) -> bool:
        """Whether an inventory is in memory, or is being read."""
        session = self._view.session if "_view" in vars(self) else None
        return session is not None and (session.sites is not None or session.runner.job is not None)

    def inputs(self) -> Markup:
        self._view.session.catch_up()
        self._keeper.follow()
        return self._view.inputs(self._keeper.note())

    def results(self) -> Markup:
        return self._view.results()

    def on_inventory(self, action: Action) -> None:
        """Every control in the section sends this action, and says in `do` which it is."""
        of_a_field = "price" if action.get("path", "").startswith("prices.") else "assume"
        self._view.handlers[action.get("do", of_a_field)](action)
        self._announce()

    def on_kept_inventory(self, action: Action) -> None:
        self._keeper.act(action)
        self._announce()

    def _announce(self) -> None:
        self.changed = True
