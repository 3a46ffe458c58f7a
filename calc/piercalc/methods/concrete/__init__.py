"""Mechanics of a reinforced concrete section, shared by the methods that rate a column."""

from piercalc.model.section import LRFD

__all__ = ["LRFD"]
