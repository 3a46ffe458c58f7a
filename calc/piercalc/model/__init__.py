"""The pier, entered once and shared by every method."""

from piercalc.model.column import Column
from piercalc.model.direction import Direction
from piercalc.model.pier import Pier

__all__ = ["Column", "Direction", "Pier"]
