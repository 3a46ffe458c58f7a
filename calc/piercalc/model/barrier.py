"""A barrier in front of the pier, for one direction of traffic."""

from piercalc import glossary as g
from piercalc.core.fields import Measure
from piercalc.core.record import Record


class Barrier(Record):
    title = "Barrier"

    offset = Measure(g.LENGTH.named("L_2", "Barrier offset").accepts(0, 10_000))
