"""The report's values that the site-truck model is held to, and where the report misleads."""

from __future__ import annotations

import math
from functools import partial

from piercalc.core.published import Erratum, PublishedValue, Unreproduced
from piercalc.core.trace import Trace
from piercalc.core.units import KIP, MPH, Quantity
from piercalc.methods.site_trucks.forces import kinetic_energy
from piercalc.methods.site_trucks.inputs import Inputs
from piercalc.methods.site_trucks.method import FIT_ERROR
from piercalc.methods.site_trucks.overload import overload
from piercalc.methods.site_trucks.traffic import described_traffic

_TABLE = "NCHRP 892 Table C3.6.5.1-4"


def modelled_cell(road_class: str, mph: float, kips: float) -> float:
    """What the model gives for a cell of the force table, with nothing known of the site."""
    trace = Trace()
    return overload(
        described_traffic(Inputs({}), road_class, Quantity(mph, MPH), trace), Quantity(kips, KIP), "", trace
    )


def _energy(kips: float, mph: float) -> float:
    return float(kinetic_energy(W=Quantity(kips, KIP), V=Quantity(mph, MPH)).value)


def _speed_for_test_energy(kips: float) -> float:
    return math.sqrt(6680 / _energy(kips, 1))


_CELLS = (
    ("rural_interstate_primary", 70, 800, 0.4781),
    ("rural_collector", 45, 250, 0.3710),
    ("urban_interstate_primary", 50, 500, 0.5678),
    ("urban_collector", 75, 1000, 0.0411),
)
_TABLE_D4 = {11.5: 132, 15: 116, 22: 95, 50.6: 63, 27: 86, 50: 63, 80: 50, 105: 44}

CASES: tuple[PublishedValue, ...] = (
    *(
        PublishedValue(
            _TABLE,
            f"Chance of an overload, {road_class.replace('_', ' ')}, {mph} mph, {kips:,} kip",
            printed,
            partial(modelled_cell, road_class, mph, kips),
            FIT_ERROR,
            "The model is fitted to the table, which has sampling noise of about this size.",
            kind="fitted",
        )
        for road_class, mph, kips, printed in _CELLS
    ),
    PublishedValue(
        "NCHRP 892 App. D, impact conditions", "Kinetic energy of 80 kip at 50 mph", 6680, partial(_energy, 80, 50),
        1, "Printed to the nearest kip-ft.", "kip-ft", kind="reproduced",
    ),
    *(
        PublishedValue(
            "NCHRP 892 Table D4", f"Speed at which {kips} kip carries 6,680 kip-ft", mph,
            partial(_speed_for_test_energy, kips), 0.6, "Printed in whole mph, not always the nearest.", "mph",
            grid="Speeds of equal energy", kind="fitted",
        )
        for kips, mph in _TABLE_D4.items()
    ),
)  # fmt: skip

UNREPRODUCED: tuple[Unreproduced, ...] = ()

ERRATA: tuple[Erratum, ...] = (
    Erratum(
        "force-model", "estimate", _TABLE, "The force model is our fit",
        "The appendices give the table but not the model behind it. We take the force of each truck group as normal, "
        "with a mean that is a power of the speed, and fitted the six constants to 126 rural cells. The mix and the "
        "speeds are the report's. The form was chosen with the whole table in view.",
    ),
    Erratum(
        "force-from-energy", "reading", "NCHRP 892 App. D, impact conditions", "The force does not follow energy",
        "The text ties the force to the truck's kinetic energy, but a force in proportion to it, or to its square "
        "root, is far from the table. We follow the table, so a truck's weight is not an input.",
    ),
    Erratum(
        "bus-share", "reading", "NCHRP 892 Table F8", "Buses are shared out in proportion",
        "The report drops buses and gives their share to the trucks without saying how. We split it in proportion, "
        "which matches the table for all four road classes at the capacities that every tractor-trailer overloads and "
        "no single-unit truck does.",
    ),
    Erratum(
        "truck-speed-limit", "reading", "NCHRP 892 Table D1", "Truck speeds follow the limit for cars",
        "The table divides mean speeds by the limit for cars, but some 85th percentiles by a lower limit for trucks. "
        "The report's ratios of 0.96 and 1.01 hold with the limit for cars, so enter that one. A site can be well off "
        "them: at Lodi the tractor-trailers' median is 0.84 of the limit (Table D2).",
    ),
    Erratum(
        "lodi-counts", "error", "NCHRP 892 Table F15", "Two counts at Lodi are swapped",
        "By the counts for each class, there were 1,005,940 single-unit and 421,619 multi-trailer trucks. The table "
        "has these the other way round. Our example uses the counts for each class.",
    ),
)  # fmt: skip
