"""NCHRP 892 Appendix B: Example Problem 1, Tables 4 and 5, and the errata."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache, partial

from piercalc.core.published import Erratum, PublishedValue, Unreproduced
from piercalc.core.result import Result
from piercalc.core.sources import PROPOSED_RDG
from piercalc.core.table import read_rows
from piercalc.core.units import MPH, Quantity
from piercalc.mechanics.roadside.printed import FOUR_PLACES, probability_cases
from piercalc.methods.case import Case
from piercalc.methods.occupant.chain import crash_log_odds, crash_probability, severe_probability

_EXAMPLE = str(PROPOSED_RDG.at("Example Problem 1"))
_FIVE_PLACES = 0.000005, "Printed to five decimal places."
_reproduced = partial(PublishedValue, kind="reproduced")


@cache
def _example() -> Result:
    road = {"highway": "undivided", "aadt": 10_000, "trucks": "5 %", "speed": "45 mph", "accesses": 2}
    directions = [{**road, "offset": offset} for offset in ("10 ft", "22 ft")]
    pier = {"columns": 3, "column": {"shape": "circular", "diameter": "2 ft"}, "directions": directions}
    return Case(pier).result("occupant")


def _link(direction: int, name: str) -> float:
    chains = _example().details
    assert chains
    chain = chains[direction - 1]
    return float(chain.site.value if name == "site" else getattr(chain, name))


def _example_cases() -> Iterator[PublishedValue]:
    worksheet = (
        ("N", "site", (3.12, 3.12), (0.005, "Printed to two decimal places.")),
        ("PVE", "encroachments", (0.0358, 0.0358), FOUR_PLACES),
        ("P(C|PVE)", "crash", (0.1004, 0.0722), FOUR_PLACES),
        ("P(KA|C)", "severe", (0.0218, 0.0218), FOUR_PLACES),
        ("Crashes a year", "frequency", (0.00041, 0.00029), _FIVE_PLACES),
    )
    for label, name, values, tolerance in worksheet:
        for direction, printed in enumerate(values, 1):
            quantity = f"{label}, direction {direction}"
            yield _reproduced(
                f"{_EXAMPLE}, Worksheet C", quantity, printed, partial(_link, direction, name), *tolerance
            )
    yield _reproduced(_EXAMPLE, "Crashes a year", 0.00070, lambda: _example()["frequency"], *_FIVE_PLACES)
    yield PublishedValue(
        _EXAMPLE, "Verdict", "shield", lambda: _example()["verdict"], 0, "A word, compared exactly.", kind="qualitative"
    )
    reason = "The report inverts the rounded 0.00070, whose last digit is worth 10 years either way."
    yield _reproduced(_EXAMPLE, "Return period", 1429, lambda: _example()["return_period"], 10, reason, "years")


def _severity_cases() -> Iterator[PublishedValue]:
    def compute(speed: str) -> float:
        return float(severe_probability(PSL=Quantity(float(speed), MPH)).value)

    for row in read_rows(__file__, "printed_severity.csv"):
        speed, printed, source = row["speed_mph"], float(row["probability"]), str(severe_probability.source)
        quantity = f"P(KA|C) at {speed} mph"
        yield _reproduced(source, quantity, printed, partial(compute, speed), *FOUR_PLACES, grid="P(KA|C) by speed")


CASES: tuple[PublishedValue, ...] = (
    *_example_cases(),
    *probability_cases(read_rows(__file__, "printed_crash.csv"), crash_log_odds, crash_probability),
    *_severity_cases(),
)
UNREPRODUCED: tuple[Unreproduced, ...] = ()
ERRATA = (
    Erratum(
        "occupant-base-radius", "error", str(PROPOSED_RDG.at("Worksheet A")), "The base radius is 10,000 ft",
        "The worksheet prints a base condition of over 1,000 ft. Table 2 has 10,000 ft, and we follow the table.",
    ),
    Erratum(
        "occupant-top-speed", "reading", str(PROPOSED_RDG.table(5)), "Speeds above 75 mph",
        "The table's top row is open, but its equation has no limit: at 80 mph they give 0.1008 and 0.1223. "
        "We follow the table and warn.",
    ),
    Erratum(
        "occupant-unposted", "reading", str(PROPOSED_RDG.table(2)), "The two methods differ on unposted roads",
        "For occupants the speed factor follows the design or observed speed. For collapse it is always the factor for "
        "under 65 mph. Each method keeps its own rule.",
    ),
    Erratum(
        "occupant-nearest", "reading", str(PROPOSED_RDG.table(4)), "Offset and size are the nearest component's",
        "The table's notes say both nearest and critical. Table 1 says nearest, which is what a car meets.",
    ),
    Erratum(
        "occupant-equation", "reading", str(PROPOSED_RDG.table(4)), "The equation is used, not interpolation",
        "The text allows interpolation, which gives 0.0723 at 22 ft. The example prints 0.0722, from the equation. "
        "We extend the equation only where that raises the risk: under 2 ft of offset and over 6 ft of size.",
    ),
    Erratum(
        "occupant-columns", "error", str(PROPOSED_RDG.eq(1)), "n counts columns",
        "The introduction speaks of the number of piers. Table 1 and the equation count the columns of one pier. "
        "Note 1 of Worksheet C shows a sum under column (6), which is one direction's term; column (7) is the sum.",
    ),
    Erratum(
        "occupant-strengthened", "reading", str(PROPOSED_RDG.table(1)), "A strengthened pier still needs this check",
        "The report skips the check when the structure needs a TL-5 barrier. A pier that is strengthened instead has "
        "no barrier, so we always run it.",
    ),
)  # fmt: skip
