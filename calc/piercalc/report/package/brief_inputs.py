"""The brief package's inputs: Worksheet A, and beside it whatever that does not say."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from markupsafe import Markup

from piercalc.core.exhibits import Sheet
from piercalc.core.formatting import in_sentence
from piercalc.core.paths import path_keys
from piercalc.core.steps import Input
from piercalc.core.units import System
from piercalc.methods.occupant.worksheets import INPUTS_OF_A
from piercalc.report.fragments import as_typed, labelled
from piercalc.report.html import Content, block, join, tag
from piercalc.report.package.alike import with_common_inputs_once, with_like_directions_once
from piercalc.report.package.contents import Contents, PierPart, is_of_profile
from piercalc.report.sheets import cell_text, sheet_html
from piercalc.report.symbols import Verbatim, symbols_html

_FIRST_DIRECTION = 2  # the worksheet's column
_ROOM_BESIDE = 16  # rows


def pier_inputs(part: PierPart, contents: Contents) -> Content:
    system = contents.project.units
    exhibits = (each for chapter in part.chapters for each in chapter.result.exhibits if each.id == "worksheet-a")
    worksheet = next((each for each in exhibits if isinstance(each, Sheet)), None)
    is_alone = len(contents.parts) == 1
    roads, profile = (_of_roads(contents), _profile(contents)) if is_alone else ([], None)
    if worksheet is None:
        return [_tables([*with_common_inputs_once(part.inputs, len(part.directions)), *roads], system), profile]
    others = [*(each for each in part.inputs if not _is_of_direction(each)), *roads]
    sheet = with_like_directions_once(_completed(worksheet, part, system), part.directions)
    title = tag("h4", symbols_html(sheet.title), class_="table-title")
    first = block("div", title, sheet_html(sheet, caption=False), class_="worksheet-a")
    if len(sheet.header) > _FIRST_DIRECTION + 2 or len(others) > _ROOM_BESIDE:
        return [first, _tables(others, system), profile]
    if len(others) > _ROOM_BESIDE / 2:
        return [tag("div", first, tag("div", _tables(others, system)), class_="side-by-side"), profile]
    return tag("div", first, tag("div", _tables(others, system), profile), class_="side-by-side")


def shared_inputs(contents: Contents) -> Content:
    """For several piers: their roads, and the profile's settings."""
    roads = _of_roads(contents)
    tables = [tag("h3", "Inputs that the piers share"), _tables(roads, contents.project.units)] if roads else None
    return [tables, _profile(contents)]


def _profile(contents: Contents) -> Markup | None:
    """Its figures, and whatever is overridden. The decision's path shows which rules it has."""
    settings = [
        join(
            symbols_html(in_sentence(each.value.var.label)), " ", _value(_without_clause(each), contents.project.units)
        )
        for each in contents.shared_inputs
        if is_of_profile(each) and (each.origin == "override" or not isinstance(each.value.value, bool | str))
    ]
    said = tag("strong", "From the profile: "), join(settings, between="; "), "."
    return tag("p", said, class_="notes") if settings else None


def _of_roads(contents: Contents) -> list[Input]:
    return [each for each in contents.shared_inputs if not is_of_profile(each)]


def _without_clause(given: Input) -> Input:
    """The working cites a setting where it is used."""
    return given if given.origin == "override" else replace(given, citation="")


def _is_of_direction(given: Input) -> bool:
    return path_keys(given.path)[2] == "directions"


def _completed(worksheet: Sheet, part: PierPart, system: System) -> Sheet:
    """With each entry's source or default beside it, and a further row for each that it has no place for."""
    rows = dict(zip(INPUTS_OF_A, ([cell_text(cell) for cell in row] for row in worksheet.rows), strict=True))
    for given in filter(_is_of_direction, part.inputs):
        _, _, _, index, *keys = path_keys(given.path)
        name, column, remark = ".".join(map(str, keys)), _FIRST_DIRECTION + int(index), _remark(given)
        if name == "offset" and (part.case.pier.surround or part.directions[int(index)].has("nearest_offset")):
            name = "own offset"  # The worksheet's is to the nearest component, or to the new concrete.
        if name in INPUTS_OF_A:
            as_entered = given.text if as_typed(given, system) != given.text else ""
            remark = "; ".join(filter(None, (as_entered, remark)))
            rows[name][column] = _remarked(rows[name][column], remark)
        elif name != "speed_posted" or given.citation:  # The speed's row says if it is not posted.
            label = given.value.var.label
            label = f"Barrier: {in_sentence(label)}" if keys[1:] and not label.startswith("Barrier") else label
            row = rows.setdefault(name, [label, "", *["–"] * len(part.directions)])
            row[column] = _remarked(as_typed(given, system), remark)
    return replace(worksheet, rows=list(rows.values()))


def _remarked(text: str, remark: str) -> str:
    return Verbatim(f"{text} ({remark})") if remark else text


def _tables(inputs: Sequence[Input], system: System) -> Markup:
    places: dict[str, list[Markup]] = {}
    for given in inputs:
        row = tag("tr", tag("th", labelled(given.value), scope="row"), tag("td", _value(given, system)))
        places.setdefault(given.place, []).append(row)
    tables = []
    for place, rows in places.items():
        head = tag("thead", tag("tr", tag("th", place, scope="colgroup", colspan=2)))
        tables.append(block("table", head, block("tbody", rows), class_="pc-table pc-inputs"))
    return tag("div", tables, class_="given")


def _remark(given: Input) -> str:
    origin = given.origin if given.origin in ("default", "override") else ""
    return ": ".join(filter(None, (origin, given.citation)))


def _value(given: Input, system: System) -> Markup:
    remark = _remark(given)
    return join(as_typed(given, system), tag("i", f"({remark})") if remark else None, between=" ")
