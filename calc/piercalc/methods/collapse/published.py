"""What NCHRP 892 Appendix A prints that can be rerun, and its errata. It has no worked example of collapse risk."""

from __future__ import annotations

from collections import Counter
from itertools import groupby

from piercalc import glossary as g
from piercalc.core.formatting import listed
from piercalc.core.published import Erratum, PublishedValue, Unreproduced
from piercalc.core.sources import PROPOSED_LRFD
from piercalc.core.table import read_rows
from piercalc.mechanics.roadside.printed import probability_cases
from piercalc.methods.collapse.hits import collision_log_odds, collision_probability

_ARTICLE, _COMMENTARY = (str(PROPOSED_LRFD.at(f"Article {number}")) for number in ("3.6.5.1", "C3.6.5.1"))
_SITE_TABLE, _TRAFFIC_TABLE, _FORCE_TABLE = (str(PROPOSED_LRFD.table(f"C3.6.5.1-{number}")) for number in (1, 2, 4))


def _force_table_account() -> str:
    """Written from the table itself, so that the list cannot fall behind it."""
    rows = read_rows(__file__, "force_exceedance.csv")
    counts = Counter(row["provenance"] for row in rows)
    estimated = [row for row in rows if row["provenance"] == "estimated"]
    blocks = []
    for road_class, label in g.ROAD_CLASS.choices.items():
        cells = sorted(
            (int(row["posted_speed_mph"]), int(row["capacity_kip"]))
            for row in estimated
            if row["road_class"] == road_class
        )
        columns = [
            f"{speed} mph at {listed(str(kips) for _, kips in column)} kip"
            for speed, column in groupby(cells, key=lambda cell: cell[0])
        ]
        blocks.append(f"{label}: {'; '.join(columns) or 'none'}.")
    zeros = sum(float(row["p_exceed"]) == 0 and float(row["p_tolerance"]) == 0 for row in estimated)
    return (
        f"Our copy of the report is a damaged scan. Of the table's {len(rows)} cells, {counts['printed']} were read in "
        f"place, {counts['realigned']} have the report's digits in a row that we inferred, and {len(estimated)} are "
        f"our estimates: {zeros} zeros that follow from a zero at a lower capacity, and the rest from smooth curves "
        "fitted to the legible cells. Each fitted cell has a tolerance, and a pier is exempt only if it is under the "
        "limit with those cells at their highest. An agency that owns the adopted table can put it in its profile. "
        f"The estimated cells follow. {' '.join(blocks)}"
    )


CASES: tuple[PublishedValue, ...] = tuple(
    probability_cases(read_rows(__file__, "printed_collision.csv"), collision_log_odds, collision_probability)
)
UNREPRODUCED: tuple[Unreproduced, ...] = ()
UNCHECKED = (
    "No collapse frequency has a published value to check against: the report works no example. Only one of its "
    "factors, the chance of a collision, is checked."
)
ERRATA = (
    Erratum("force-table", "estimate", _FORCE_TABLE, "Estimated cells of the force table", _force_table_account()),
    Erratum(
        "force-interpolation", "reading", _FORCE_TABLE, "Between the force table's rows and columns",
        "The report does not say how to read between them. We take the first speed column at or above the limit, and "
        "a straight line between the 50 kip rows. That line overstates in the tail, but can be about 8 % low where a "
        "curve starts to fall, so an exemption within 10 % of the limit carries a warning. Below 100 kip every hit "
        "counts as an overload; above 1,300 kip the last row is held.",
    ),
    Erratum(
        "force-table-noise", "error", _FORCE_TABLE, "The chance of overload sometimes falls as speed rises",
        "The table came from random sampling, and a few cells are lower than their slower neighbours, by 0.011 at "
        "most. They are kept as printed.",
    ),
    Erratum(
        "collapse-strike-through", "reading", _ARTICLE, "Old and new text run together",
        "Our copy has lost its strike-through. A pier is in scope if either the old 30 ft or the new clear zone "
        "reaches it. We read the 54 in barrier and the hit-frequency screen as deleted, and keep them in the "
        "lrfd-2012 profile.",
    ),
    Erratum(
        "collapse-redundancy", "reading", _ARTICLE, "Redundancy needs no particular number of columns",
        "Item 3 asks for three columns or more, and item 4 grants the same without a count. Both ask for a "
        "calculation with one column gone, so we ask for that alone.",
    ),
    Erratum(
        "collapse-pier-or-bridge", "reading", _COMMENTARY, "Is the limit for one pier or for the whole bridge?",
        "The limit is on the frequency of bridge collapse, but the procedure adds up only the directions that pass one "
        "pier. We give each pier its own verdict. We also add up the piers that pass only as exempt, and mark the "
        "bridge for caution if together they reach the limit.",
    ),
    Erratum(
        "collapse-least-mode", "reading", _COMMENTARY, "The capacity is that of the weakest mode, at the worst height",
        "Appendix D treats 600 kip as a flexural hinge load at 25 in. The proposed article asks for shear, flexure and "
        "the connections, from 2 to 5 ft. We follow the article.",
    ),
    Erratum(
        "collapse-site-table", "reading", _SITE_TABLE, "The site factors come from the twin table",
        "This table has lost cells in our copy. Table 2 of Appendix B has the same values wherever both can be read, "
        "and supplies the rest. A lane width between rows is rounded down.",
    ),
    Erratum(
        "site-factor-steps", "error", _SITE_TABLE, "Risk can fall as speed rises",
        "The speed factor drops at 65 mph and the curve factor steps at a radius of 10,000 ft. Both steps are kept as "
        "printed, so a faster road can show a lower frequency.",
    ),
    Erratum(
        "collapse-traffic-caps", "reading", _TRAFFIC_TABLE, "The table's caps understate heavy traffic",
        "The report holds the last AADT row, and the 40 % column, for anything above them. Truck encroachments are "
        "still rising at both edges. We obey the caps and warn.",
    ),
    Erratum(
        "collapse-numbering", "error", _COMMENTARY, "Misnumbered references",
        "The equation is labelled C3.5.6.1-1; read C3.6.5.1-1. AF_HPB is a slip for AF_HBP.",
    ),
)  # fmt: skip
