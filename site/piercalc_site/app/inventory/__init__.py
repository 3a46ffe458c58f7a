"""Screening an inventory in the page."""

from piercalc_site.app.sections.base import Section


class InventorySection(Section):
    key, tab = "inventory", "Inventory"
    slow = False
