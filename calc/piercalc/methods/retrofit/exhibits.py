"""The pier before and after its retrofit."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from piercalc import glossary as g
from piercalc.core.exhibits import Exhibit, Marked, Prose, Sheet
from piercalc.core.formatting import against, listed
from piercalc.core.result import Result
from piercalc.mechanics.barrier.site import Site, sites_of
from piercalc.mechanics.roadside.approach import nearest_offset
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.collapse.wording import frequency_text
from piercalc.methods.retrofit.effects import for_occupants, for_structure
from piercalc.methods.retrofit.quantities import ITEMS, Quantities
from piercalc.methods.retrofit.unchecked import NOT_COUNTED
from piercalc.model import barrier as b


def exhibits(before: Case, after: Case, quantities: Quantities, unchecked: Sequence[str]) -> Iterable[Exhibit]:
    rows = [[label, say(before), say(after)] for label, say in _ROWS.items()]
    yield Sheet(
        "retrofit-before-after", "Before and after", ["", "As built", "With the retrofit"],
        [row for row in rows if row[1] or row[2]],
    )  # fmt: skip
    if quantities:
        amounts = [[ITEMS[key].label, ITEMS[key].of(each).text(after.system)] for key, each in quantities.items()]
        yield Sheet("retrofit-quantities", "Quantities", ["Item", "Quantity"], amounts, note=NOT_COUNTED)
    yield Prose("retrofit-unchecked", "Not checked", [f"{each[0].upper()}{each[1:]}." for each in unchecked])


def _each(texts: Iterable[str]) -> str:
    """One for each direction, said once if they are all the same."""
    given = list(texts)
    return "; ".join(given[:1] if len(set(given)) == 1 else given)


def _offsets(case: Case) -> str:
    measured = (each for each in case.pier.directions if each.has("offset"))
    return _each(g.OFFSET.of(nearest_offset(each)).text(case.system) for each in measured)


def _across(case: Case) -> str:
    pier = case.pier
    return "" if pier.column.lacks_for_shape() else g.LENGTH.of((pier.surround or pier.column).across).text(case.system)


def _barriers(case: Case) -> str:
    def words(site: Site) -> str:
        if not site.is_entered:
            return "None"
        name = (
            b.KIND.choices[site["kind"]]
            if site.has("kind") and not site.stops_trucks
            else b.LEVEL.choices[site["level"]]
        )
        sizes = {"height": "{} tall", "offset": "{} from the lane", "length": "{} upstream"}
        given = [
            text.format(b.Barrier.fields[key].var.of(site[key]).text(case.system))
            for key, text in sizes.items()
            if site.has(key)
        ]
        return f"{name}, {listed(given)}" if given else name

    return _each(map(words, sites_of(case.pier)))


def _collapses(case: Case) -> str:
    collapse = case.result(registry.COLLAPSE)
    if not collapse.findings or collapse["frequency"] is None:
        return ""
    if case.pier.surround and not case.pier.strut_capacity:
        return "The source gives no figure"
    bare = frequency_text(collapse["frequency"], collapse["hit_frequency"], collapse["limit"])
    return _with_exposed(bare, collapse)


def _crashes(case: Case) -> str:
    occupant = case.result(registry.OCCUPANT)
    return _with_exposed(against(occupant["frequency"], occupant["limit"]), occupant) if occupant.findings else ""


def _with_exposed(bare: str, result: Result) -> str:
    exposed = result["exposed_frequency"]
    still = f"; {against(exposed, result['limit']) if exposed else 0} from the directions still exposed"
    return f"{bare} a year with no barrier" + still * bool(exposed < result["frequency"])


_ROWS: dict[str, Callable[[Case], str | Marked]] = {
    "Structure": for_structure,
    "Occupants": for_occupants,
    "Offset to the nearest face": _offsets,
    "Size across the road": _across,
    "Barrier": _barriers,
    "Collapses": _collapses,
    "Severe or fatal crashes": _crashes,
}
