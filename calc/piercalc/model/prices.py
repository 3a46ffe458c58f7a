"""The owner's prices, and what a bridge carries. No price has a default, and none changes a verdict."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from piercalc.core.errors import Fault
from piercalc.core.fields import Count, Measure, Number
from piercalc.core.record import Record
from piercalc.core.units import FOOT, PERCENT, SQUARE_FOOT, Quantity, System
from piercalc.core.variables import Var
from piercalc.model.assumed import Assumed

_TERMS, _LOSS, _WORK = "Terms", "What a collapse or a crash costs", "What the work costs"
_LEFT, UNMEASURED = "Risk that the work leaves", "A pier that is not yet measured"


def _dollars(label: str, group: str, most: float, help: str = "") -> Number:
    return Number(Var(label, help=help).accepts(0, most, above=group == _WORK), group=group)


def _share(label: str, most: float, help: str) -> Measure:
    return Measure(Var(label, "", PERCENT, help).accepts(0, most), group=_LEFT)


class Prices(Record):
    """Money is in dollars of one year. `examples` lists the keys that were filled in from `EXAMPLES`."""

    title = "Prices"

    year = Count(Var("Year of the prices", is_year=True).accepts(1950, 2200), group=_TERMS)
    discount_rate = Measure(Var("Discount rate", "r", PERCENT, "Net of inflation.").accepts(0, 30), group=_TERMS)
    years = Count(Var("Years of benefit", "n").accepts(1, 200), group=_TERMS)
    upkeep = Measure(Var("Upkeep a year", "", PERCENT, "Of the cost of the work.").accepts(0, 100), group=_TERMS)
    deck_per_ft2 = _dollars("Replacement ($ a ft² of deck)", _LOSS, 1e5)
    closure_days = Number(Var("Days that the bridge is closed").accepts(0, 10_000), group=_LOSS)
    closure_days_beneath = Number(Var("Days that the road beneath is closed").accepts(0, 10_000), group=_LOSS)
    detour_miles_beneath = Number(Var("Detour of the road beneath (mi)").accepts(0, 1_000), group=_LOSS)
    vehicle_mile = _dollars("Detour ($ a vehicle-mile)", _LOSS, 1e3, "Running cost and time together.")
    deaths = Number(Var("Deaths in a collapse", help="On average.").accepts(0, 1_000), group=_LOSS)
    life = _dollars("Value of a life ($)", _LOSS, 1e9)
    collapse_loss = _dollars(
        "Whole loss from a collapse ($)", _LOSS, 1e12, "Used where a bridge's deck, traffic or detour is not known."
    )
    severe_crash = _dollars("A severe or fatal crash ($)", _LOSS, 1e9, "For each crash, not each life.")
    barrier_per_ft = _dollars("Concrete barrier ($ a ft)", _WORK, 1e6, "TL-5, with its footing.")
    guardrail_per_ft = _dollars("Guardrail ($ a ft)", _WORK, 1e6)
    end_treatment = _dollars("End treatment ($ each)", _WORK, 1e7)
    concrete_per_yd3 = _dollars("Wall or collars ($ a yd³)", _WORK, 1e6, "With steel, dowels and excavation.")
    removal_per_ft = Number(Var("Removing a barrier ($ a ft)").accepts(0, 1e6), group=_WORK)
    setup = Number(
        Var("Setting up ($ a pier)", help="Design, mobilisation and traffic control.").accepts(0, 1e8), group=_WORK
    )
    barrier_collapses_left = _share(
        "Collapses left behind a TL-5 barrier", 100, "In one field study, 17 % of trucks got through such barriers."
    )
    retrofit_collapses_left = _share("Collapses left after a wall or collars", 100, "No source gives a figure.")
    barrier_crashes_left = _share(
        "Severe crashes left with a concrete barrier", 1_000, "Its own included. No source gives a figure."
    )
    guardrail_crashes_left = _share(
        "Severe crashes left with a guardrail", 1_000, "Its own included. No source gives a figure."
    )
    pier_length = Measure(Var("Pier length", "L_P", FOOT).accepts(1, 1_000), group=UNMEASURED)
    embedment = Measure(Var("Depth to the footing", "e", FOOT).accepts(0, 200), group=UNMEASURED)
    examples = Assumed()

    def amount(self, name: str) -> float:
        """Dollars, feet, or a share as a fraction. NaN if it is not entered: what is not priced is never zero."""
        if not self.sound(name):
            return math.nan
        value = getattr(self, name)
        if isinstance(value, Quantity):
            return float(value.value) / (100 if value.unit == PERCENT else 1)
        return float(value)

    @property
    def still_examples(self) -> list[str]:
        """An example stops being one when it is changed, or taken off the list."""
        listed, example = self.examples if self.sound("examples") else (), Prices(EXAMPLES)
        return [name for name in listed if name in EXAMPLES and self.amount(name) == example.amount(name)]

    def listed(self, system: System) -> Iterator[tuple[str, str, str, bool]]:
        """Each price's key, label and value, which is blank if it is not entered, and whether it is an example."""
        examples = self.still_examples
        for name in EXAMPLES:
            var = self.fields[name].var
            text = var.of(getattr(self, name)).text(system, 9) if self.sound(name) else ""
            yield name, var.label, text, name in examples

    def conflicts(self) -> Iterator[Fault]:
        for name in ("discount_rate", *self.groups()[_LEFT]):
            if 0 < self.amount(name) < 0.002:
                yield self.fault("this looks like a fraction; give a percentage, as 7 % for 0.07", name)


# Round figures that show the scale only. Nothing reads them unless the user asks for them.
EXAMPLES: dict[str, Any] = {
    "year": 2025,
    "discount_rate": "7 %",
    "years": 20,
    "upkeep": "0.5 %",
    "deck_per_ft2": 300,
    "closure_days": 180,
    "closure_days_beneath": 7,
    "detour_miles_beneath": 10,
    "vehicle_mile": 1.3,
    "deaths": 1,
    "life": 13_200_000,
    "collapse_loss": 20_000_000,
    "severe_crash": 3_000_000,
    "barrier_per_ft": 300,
    "guardrail_per_ft": 40,
    "end_treatment": 5_000,
    "concrete_per_yd3": 2_500,
    "removal_per_ft": 15,
    "setup": 25_000,
    "barrier_collapses_left": "17 %",
    "retrofit_collapses_left": "20 %",
    "barrier_crashes_left": "50 %",
    "guardrail_crashes_left": "40 %",
    "pier_length": "30 ft",
    "embedment": "2.5 ft",
}


def example_prices() -> dict[str, Any]:
    return {**EXAMPLES, "examples": list(EXAMPLES)}


class Deck(Record):
    """What stands on the piers, for the loss from a collapse."""

    title = "This bridge's deck"

    area = Measure(Var("Deck area", "", SQUARE_FOOT).accepts(0, 1e11))
    aadt = Number(Var("AADT on top").accepts(0, 1_000_000))
    detour_miles = Number(Var("Detour (mi)").accepts(0, 1_000))
