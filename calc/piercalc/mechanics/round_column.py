"""The column that the reliability and collision-and-blast studies simulated: round, confined, propped at the top."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc.core.equation import equation
from piercalc.core.errors import NotEvaluatedError
from piercalc.core.maths import Num
from piercalc.core.record import Gap, require
from piercalc.core.rounding import tidied
from piercalc.core.sources import GEOMETRY, Source
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Var
from piercalc.mechanics.concrete.section import SECTION_FIELDS, section_of, square_inches
from piercalc.mechanics.member import require_sound_concrete
from piercalc.model import Pier
from piercalc.model.section import GROSS_AREA, STEEL_AREA

STEEL_RATIO = Var("Main steel ratio", "ρ_l")
_FIELDS = (*SECTION_FIELDS, "height", "ends", "tie_type", "tie_spacing", "axial_load")


@equation(STEEL_RATIO, GEOMETRY, Ast=STEEL_AREA, Ag=GROSS_AREA)
def steel_ratio(Ast: Num, Ag: Num) -> Num:
    return Ast / Ag


@dataclass(frozen=True)
class RoundSection:
    gross_area: Quantity
    steel_area: Quantity
    steel_ratio: float


def round_section(pier: Pier, own_gaps: list[Gap], simulated_ties: str, source: Source, trace: Trace) -> RoundSection:
    """Refuse any other kind of column, name all that is missing, and say how this one differs from those simulated."""
    column = pier.column
    if pier.is_wall or (column.has("shape") and column.shape != "circular"):
        raise NotEvaluatedError("Outside the study: it simulated only circular columns.")
    require_sound_concrete(column)
    if column.has("ends") and column.ends not in ("fixed-pinned", "fixed-fixed"):
        raise NotEvaluatedError(
            f"Outside the study: its columns are fixed at the base and held at the top, and this one is {column.ends}."
        )
    if column.has("tie_type") and column.tie_type == "ties":
        raise NotEvaluatedError("Outside the study: its columns are confined by a spiral or by hoops, not by ties.")
    require(column.lacks_for_shape(*_FIELDS), own_gaps)
    trace.note(
        "ends_differ",
        "The simulated columns are pinned at the top. This one is fixed there, and is rated as if pinned.",
        when=column.ends == "fixed-fixed", source=source,
    )  # fmt: skip
    names = {"spiral": "a spiral", "hoops": "hoops"}
    trace.note(
        "ties_differ",
        f"The simulated columns have {names[simulated_ties]}. This one has {names[column.tie_type]}, "
        "rated alike for the same bar and spacing.",
        when=column.tie_type != simulated_ties, source=source,
    )  # fmt: skip
    section = section_of(column, trace)
    gross, steel = square_inches(section.gross_area), square_inches(section.steel_area)
    ratio = trace.step(steel_ratio, Ast=steel, Ag=gross)
    return RoundSection(gross, steel, tidied(ratio, ratio.unit).value)
