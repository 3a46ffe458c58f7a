"""Worksheet A and the collapse chain, as forms: each input is typed where it stands in the calculation."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import groupby

from markupsafe import Markup

from piercalc.core.derived import Derived, Entry
from piercalc.core.exhibits import Marked, Sheet
from piercalc.core.record import Record
from piercalc.mechanics.roadside.approach import CONDITIONS
from piercalc.model import Direction, Pier
from piercalc.model.passing import Passing
from piercalc.project.directions import ROAD_FIELDS
from piercalc.report.fragments import symbols_html
from piercalc.report.html import Content, join, tag
from piercalc.report.sheets import cell_text, scrolling
from piercalc_site.app.forms import Form, is_wall
from piercalc_site.app.markup import button, buttons, card, hint
from piercalc_site.app.sections.direction_form import share_a_road
from piercalc_site.app.sections.methods import MethodSection
from piercalc_site.app.sections.pier_form import SIZE_FIELDS, importance
from piercalc_site.app.sections.road_form import grown_traffic, passing_at, shown_value
from piercalc_site.app.store import Store

_SITE_INPUTS = ("highway", "accesses", "lanes", "lane_width", "curve", "radius", "speed", "grade")
# For each figure of the chain, in the order of its table, the inputs that first come in there.
_CHAIN_INPUTS = (
    tuple(dict.fromkeys((*_SITE_INPUTS, *CONDITIONS))),
    ("aadt", "trucks"),
    ("offset", "size"),
    (),
    ("road_class", "capacity"),
    (),
)
_GOING_FORWARD = {"curve": "Curve, going forward", "grade": "Grade, going forward"}


class InputTable:
    """Rows of controls, with a column for each direction. An entry that serves several directions spans them."""

    def __init__(self, store: Store, form: Form) -> None:
        self.store, self.form, self.pier = store, form, store.case.pier
        self.directions: Sequence[Direction] = self.pier.directions if self.pier.sound("directions") else ()
        self._shared = "directions" in self.pier.raw and share_a_road(store)

    @property
    def can_be_drawn(self) -> bool:
        """Whether the pier's directions are known."""
        places = self.pier.beside if self.pier.sound("beside") else ()
        return bool(self.directions) and all(passing_at(self.pier, beside) for beside in places)

    def table(self, caption: str, headings: Sequence[str], rows: Content) -> Markup:
        head = (tag("th", text, scope="col") for text in (*headings, *(each.place for each in self.directions)))
        parts = tag("caption", caption, class_="unseen"), tag("thead", tag("tr", head)), tag("tbody", rows)
        return scrolling(tag("table", parts, class_=f"input-table directions-{min(len(self.directions), 3)}"), caption)

    def title(self, name: str, published: str) -> str:
        """A row's heading must fit what is typed in it, which is not always what the source tabulates."""
        if name == "size":
            return published.partition(" (")[0]  # Each of its fields shows its own unit.
        from_the_road = (
            isinstance(each, Passing) and each.road and each.path_of(name) == each.road.path_of(name)
            for each in self.directions
        )
        return _GOING_FORWARD[name] if name in _GOING_FORWARD and any(from_the_road) else published

    def across(self, *content: Content) -> Markup:
        return tag("td", content, colspan=len(self.directions))

    def cells(self, name: str) -> Markup:
        """`name` is a field of a direction or of the pier, or `size`."""
        pier, form = self.pier, self.form
        if name == "size":
            return self.across(tag("div", form.fields(pier.column, SIZE_FIELDS), class_="labelled"))
        if name == "columns" and is_wall(pier) and name not in pier.raw:
            return self.across("A wall counts as one")
        if name not in Direction.fields:
            return self.across(form.field(pier, Pier.fields[name]))
        if self._shared and name in ROAD_FIELDS:
            return self.across(form.field(self.directions[0], Direction.fields[name], *self.directions[1:]))
        groups = groupby(self.directions, lambda each: each.path_of(name))
        return join(self._cell(name, list(members)) for _, members in groups)

    def _cell(self, name: str, directions: Sequence[Direction]) -> Markup:
        record, typed_name = _typed_in(directions[0], name)
        field, where = record.fields[typed_name], " and ".join(each.place for each in directions)
        applies = record.applies(field) or typed_name in record.raw
        control = self.form.field(record, field, in_cell=where) if applies else "Tangent"
        return tag("td", control, self._follows(name, directions), colspan=len(directions))

    def _follows(self, name: str, directions: Sequence[Direction]) -> Markup:
        """What each direction makes of an entry, where that is not the entry itself."""
        worked = (
            each for each in directions if isinstance(each, Passing) and not isinstance(each.origins[name], Entry)
        )
        if not any(True for _ in worked):
            return Markup()
        units, first = self.store.units, directions[0]
        values = [f"{each.place}: {shown_value(each, name, units) or '–'}" for each in directions]
        if name == "aadt" and isinstance(first, Passing):  # It is one road's, so the same both ways.
            values = [grown_traffic(first, self.store)]
        return tag("p", (tag("span", text) for text in values), class_="follows result")

    def entered(self, names: Iterable[str]) -> list[str]:
        return [name for name in names if any(name in each.raw for each in self.directions)]


def _typed_in(direction: Direction, name: str) -> tuple[Record, str]:
    if not isinstance(direction, Derived):
        return direction, name
    origin = direction.origins[name]
    entry = origin if isinstance(origin, Entry) else origin.needs[0]
    return entry.record, entry.name


def _row(title: str, *cells: Content, id: str) -> Markup:
    return tag("tr", tag("th", symbols_html(title), scope="row"), cells, id=id)


def _form_card(title: str, table: InputTable, drawn: Content, id: str) -> Markup:
    site = buttons(button("Roads, sides and special cases", "section", key="site", focus="yes"))
    unplaced = hint("First say which road the pier stands beside, and on which side.")
    return card(title, drawn if table.can_be_drawn else unplaced, site, id=id)


class OccupantSection(MethodSection):
    key = "occupants"

    def pier_inputs(self, form: Form) -> Markup:
        table, title = InputTable(self.store, form), "Worksheet A: input data"
        drawn = table.table(title, ("Input data", "Base condition"), self._rows(table)) if table.can_be_drawn else None
        return _form_card(title, table, drawn, "card-worksheet-a")

    def _rows(self, table: InputTable) -> list[Markup]:
        from piercalc.methods.occupant.worksheets import INPUTS_OF_A, rows_of_a

        published = zip(INPUTS_OF_A, rows_of_a(0, self.store.units), strict=True)
        rows = [(name, table.title(name, title), base) for name, (title, base, _) in published]
        if nearer := table.entered(("nearest_size", "nearest_offset")):
            rows += [(name, f"{Direction.fields[name].var.label}, used instead", "") for name in nearer]
        return [
            _row(title, tag("td", base, class_="base"), table.cells(name), id=f"a-{name}") for name, title, base in rows
        ]

    def leading_result(self, method: str) -> Markup:
        return self.result_view.method(method, without=["worksheet-a"])


class CollapseSection(MethodSection):
    key = "collapse"

    def pier_inputs(self, form: Form) -> Markup:
        table, title = InputTable(self.store, form), "The chain, link by link"
        drawn = table.table(title, ("Link",), self._rows(table)) if table.can_be_drawn else None
        return _form_card(title, table, drawn, "card-chain")

    def _rows(self, table: InputTable) -> list[Markup]:
        from piercalc.methods.collapse.exhibits import CHAIN_HEADER

        exhibits = self.store.result("collapse").exhibits if self.store.started else ()
        chain = next((each for each in exhibits if isinstance(each, Sheet) and each.id == "collapse-chain"), None)
        rows = []
        for link, (title, names) in enumerate(zip(CHAIN_HEADER[1:], _CHAIN_INPUTS, strict=True), 1):
            rows += [_row(table.title(name, _label(name)), table.cells(name), id=f"chain-{name}") for name in names]
            figures = [row[link] for row in chain.rows] if chain else ["–"] * len(table.directions)
            heading = tag("th", symbols_html(title.replace("\n", " ")), scope="row")
            rows.append(tag("tr", heading, map(_figure, figures), id=f"link-{link}", class_="link"))
        total = tag("span", cell_text(chain.footer[0][-1]) if chain else "–", class_="result")
        return [
            *rows,
            tag(
                "tr",
                tag("th", "Collapses a year, in all", scope="row"),
                table.across(total),
                id="link-all",
                class_="link",
            ),
            _row(
                "Importance, which sets the limit", table.across(importance(self.store, table.form)), id="chain-limit"
            ),
        ]

    def leading_result(self, method: str) -> Markup:
        return self.result_view.method(method, without=["collapse-chain"])


def _label(name: str) -> str:
    return "Column size" if name == "size" else (Direction.fields.get(name) or Pier.fields[name]).var.label


def _figure(cell: str | Marked) -> Markup:
    tone = f"tone-{cell.tone}" if isinstance(cell, Marked) else None
    return tag("td", tag("span", cell_text(cell), class_="result"), class_=tone)
