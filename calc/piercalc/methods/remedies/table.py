"""The table of options, for the page, the package and the command line."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from piercalc.core.exhibits import Exhibit, Marked, Prose, Sheet
from piercalc.core.formatting import listed
from piercalc.core.units import System
from piercalc.methods.remedies.money import Priced
from piercalc.methods.remedies.option import Option
from piercalc.methods.retrofit.quantities import in_words

TABLE, UNCHECKED, OWN_DESIGN, NONE_IN_RANGE, NOT_TRIED = (
    f"remedies-{name}" for name in ("options", "unchecked", "own-design", "none-in-range", "not-tried")
)
TITLE = "What would fix it"


@dataclass(frozen=True)
class TableColumn:
    """One of the columns that follow the change. To add one, pass it as `extra`."""

    heading: str
    cell: Callable[[Option], str | Marked]


def in_rank(options: Iterable[Option]) -> list[Option]:
    """The table's rows: each set of changes once, the one that solves most with least first."""
    first: dict[int, Option] = {}
    for option in options:
        if option.rank:
            first.setdefault(option.rank, option)
    return [first[rank] for rank in sorted(first)]


def columns(options: Sequence[Option], system: System, extra: Iterable[TableColumn] = ()) -> list[TableColumn]:
    def effect(heading: str) -> TableColumn:
        return TableColumn(heading, lambda option: option.effects[heading])

    def quantities(option: Option) -> str:
        return ". ".join(filter(None, [in_words(option.quantities, system), option.quantities_wanted])) or "–"

    headings = dict.fromkeys(heading for option in options for heading in option.effects)
    return [*map(effect, headings), TableColumn("Quantities", quantities), *extra]


def options_sheet(options: Sequence[Option], system: System, extra: Iterable[TableColumn] = ()) -> Sheet:
    shown = columns(options, system, extra)
    adds = " A changed column's quantities are what it adds." * any("steel" in each.quantities for each in options)
    return Sheet(
        TABLE,
        TITLE,
        ["Change", *(column.heading for column in shown)],
        [[option.change, *(column.cell(option) for column in shown)] for option in in_rank(options)],
        note=f"The first solves most with least. Each is rerun alone, and counts only once it is applied.{adds}",
    )


def exhibits(options: Sequence[Option], own_designs: Sequence[str], system: System, money: Priced) -> Iterator[Exhibit]:
    if in_rank(options):
        cells = {"Cost": money.cost, "Benefit": money.benefit, "Benefit / cost": money.ratio} if money.worths else {}
        sheet = options_sheet(options, system, (TableColumn(*each) for each in cells.items()))
        yield replace(sheet, note=f"{sheet.note} {money.note}".strip())
    yield from money.working
    yield from notes(options, own_designs)


def notes(options: Sequence[Option], own_designs: Sequence[str]) -> Iterator[Prose]:
    """What follows the table."""
    rows, others = in_rank(options), [each for each in options if not each.changes]
    if waiting := [f"{each.name}. {each.outcome}" for each in others if each.lacks_input]:
        yield Prose(NOT_TRIED, "These need more input", waiting)
    left: dict[Sequence[str], dict[str, None]] = {}
    for option in (each for each in rows if each.not_checked):
        left.setdefault(option.not_checked, {})[option.name] = None
    if left:
        points = [f"{listed(names)}: {'; '.join(items)}." for items, names in left.items()]
        yield Prose(UNCHECKED, "What each leaves unchecked", points, folded=True)
    if missed := [f"{each.goal}. {each.name}: {each.outcome}" for each in others if not each.lacks_input]:
        yield Prose(NONE_IN_RANGE, f"None in range ({len(missed)})", missed, folded=bool(rows))
    if own_designs:
        yield Prose(OWN_DESIGN, "With a design of your own", own_designs)
