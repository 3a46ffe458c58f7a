"""The strengths to assume for an old column whose plans are lost."""

from __future__ import annotations

from piercalc.core.sources import Document, Source
from piercalc.core.units import KSI, Quantity

_BARS = Document(
    "AASHTO Condition Evaluation (second-hand)",
    "AASHTO Manual for Condition Evaluation of Bridges, as quoted by others",
).at("Art. 6.6.2.3")
_CONCRETE = Document(
    "AASHTO Bridge Evaluation (from memory)", "AASHTO Manual for Bridge Evaluation, from memory and not verified"
).at("Art. 6A.5.2.1")
# The year of the change, and the ksi before it and from it on. No year is taken to mean Grade 60.
BY_YEAR = {"steel_strength": (1954, 33.0, 40.0, _BARS), "concrete_strength": (1959, 2.5, 3.0, _CONCRETE)}


def strength_in(year: int, name: str) -> tuple[Quantity, Source]:
    change, before, after, source = BY_YEAR[name]
    return Quantity(before if year < change else after, KSI), source
