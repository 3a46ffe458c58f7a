"""Mechanics of a reinforced concrete section, shared by the methods that rate a column."""

from piercalc.core.sources import Document

LRFD = Document(
    "AASHTO LRFD",
    "AASHTO LRFD Bridge Design Specifications, 8th edition; "
    "these provisions have not been checked against a copy of the specification",
)
STEEL_MODULUS = 29_000.0  # ksi
