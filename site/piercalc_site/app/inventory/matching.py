"""The card in which the user says what a table's headings and values mean."""

from __future__ import annotations

from markupsafe import Markup

from piercalc.core.fields import Measure
from piercalc.core.formatting import in_sentence, listed
from piercalc.core.parsing import unit_named
from piercalc.core.units import FOOT
from piercalc.inventory.agency.matching import NO_MATCHING, Matching
from piercalc.inventory.agency.piers import PIER_TABLE_KEYS, REQUIRED
from piercalc.inventory.fields import FIELDS
from piercalc.report.html import Content, tag
from piercalc.tabular.json_files import LARGEST_SETTINGS
from piercalc_site.app.forms import options
from piercalc_site.app.inventory.controls import ACTION, command, control, inline_select
from piercalc_site.app.inventory.session import Draft
from piercalc_site.app.inventory.step import problem, remarks
from piercalc_site.app.markup import buttons, card, file_button, hint

BLANK = "blank"
_LABELS = {"name": "Pier name", "structure": "Structure number"} | {
    key: FIELDS[key].var.label if key in FIELDS else key.capitalize() for key in PIER_TABLE_KEYS[2:]
}
_MEANINGS = {"": "Ignore", **{key: _LABELS[key] for key in (*REQUIRED, *PIER_TABLE_KEYS)}}
_LONGEST_SHOWN = 24


def with_meaning(draft: Draft, place: int, *, key: str | None = None, unit: str = "") -> Matching:
    """Another column that had the key is ignored from now on."""
    header, meanings = draft.preview.header, draft.preview.meanings
    matching, key = draft.choice.matching, meanings[place][0] if key is None else key
    for other in (at for at, (taken, _) in enumerate(meanings) if key and taken == key and at != place):
        matching = matching.with_column(header[other], None)
    return matching.with_column(header[place], _target(key, unit))


def in_full(draft: Draft) -> Matching:
    """With what was matched for the user too, so that the file says all that it does."""
    matching, shown = draft.choice.matching, draft.preview
    for heading, (key, unit) in zip(shown.header, shown.meanings, strict=True):
        if heading.strip():
            matching = matching.with_column(heading, _target(key, unit) if key in _MEANINGS else None)
    for key, cells in shown.values.items():
        for cell, choice in cells.items():
            matching = matching if choice == "" else matching.with_value(key, cell, choice)
    return matching


def _target(key: str, unit: str) -> str | None:
    return key + f" ({unit})" * bool(unit) if key else None


def sheet_choice(titles: list[str], chosen: str) -> Content:
    if len(titles) < 2:
        return None
    return inline_select("Sheet", "sheet", options({title: title for title in sorted(titles)}, chosen or titles[0]))


def matching_card(draft: Draft) -> Markup:
    shown, choice = draft.preview, draft.choice
    assert choice.file
    wanted = _still_wanted(draft)
    header = [tag("th", words, scope="col") for words in ("Your column", "Its first rows", "Holds", "Unit")]
    columns = tag(
        "table",
        tag("caption", "What each column holds", class_="unseen"),
        tag("thead", tag("tr", header)),
        tag("tbody", (_column(draft, place) for place, heading in enumerate(shown.header) if heading.strip())),
        class_="pc-table matching",
    )
    opener = file_button(
        "Open a matching", ACTION, id="open-matching", accept=".json", limit=LARGEST_SETTINGS, kind="quiet",
        do="open_matching",
    )  # fmt: skip
    actions = buttons(
        command("Read the table", "read_matched", kind="primary", id="read-matched"),
        command("Save the matching", "save_matching"),
        opener,
        command("Forget the matching", "forget_matching", kind="quiet") if choice.matching != NO_MATCHING else None,
        command("Cancel", "leave_matching", kind="quiet"),
    )
    return card(
        f"Match the columns of {choice.file.name}",
        hint("Each row is one direction of traffic that passes one pier. No unit is ever guessed."),
        sheet_choice(shown.sheets, choice.sheet),
        tag("div", columns, class_="pc-scroll"),
        (_values(key, cells) for key, cells in shown.values.items()),
        problem(f"{choice.file.name} was not read.", draft.faults) if draft.faults and not wanted else None,
        tag("div", remarks("warning", wanted), aria_live="polite"),
        actions,
        hint("The matching is remembered for the next table. Saved, it also serves the command line."),
        id="card-matching",
    )


def _still_wanted(draft: Draft) -> list[str]:
    shown = draft.preview
    keys = {key for key, _ in shown.meanings}
    wanted = {
        "Choose the column for": [key for key in REQUIRED if key not in keys],
        "Choose the unit of": [key for place, (key, _) in enumerate(shown.meanings) if _lacks_unit(draft, place)],
        "A row is rejected until its value is matched, for": [
            key for key, cells in shown.values.items() if "" in cells.values()
        ],
    }
    return [f"{what}: {listed(in_sentence(_LABELS[key]) for key in some)}." for what, some in wanted.items() if some]


def _lacks_unit(draft: Draft, place: int) -> bool:
    key, unit = draft.preview.meanings[place]
    cells = [row[place] for row in draft.preview.rows if row[place].strip()]
    is_bare = bool(cells) and not any(cell.strip("0123456789.,+- ") for cell in cells)
    return isinstance(FIELDS.get(key), Measure) and not unit and is_bare


def _column(draft: Draft, place: int) -> Markup:
    heading, (key, unit) = draft.preview.header[place].strip(), draft.preview.meanings[place]
    cells = " · ".join(row[place].strip()[:_LONGEST_SHOWN] or "–" for row in draft.preview.rows)
    meaning = control(
        "select", "match_column", options(_MEANINGS, key), id=f"match-{place}", data_place=place,
        aria_label=f"{heading} holds",
    )  # fmt: skip
    units = None
    if isinstance(field := FIELDS.get(key), Measure):
        named = unit_named(unit)
        usual = [field.var.shown(system).symbol for system in ("us", "si")]
        usual += ["ft", "in", "m", "mm"] * (field.var.unit.dimension == FOOT.dimension)
        chosen = named.symbol if named else unit
        choices = {"": "Needed" if _lacks_unit(draft, place) else "In each cell"}
        choices |= {each: each for each in (*usual, chosen) if each}
        units = control(
            "select", "match_unit", options(choices, chosen), id=f"unit-{place}", data_place=place,
            aria_label=f"Unit of {heading}",
        )  # fmt: skip
    return tag("tr", tag("th", heading[:200], scope="row"), tag("td", cells), tag("td", meaning), tag("td", units))


def _values(key: str, cells: dict[str, str | None]) -> Markup:
    choices = {"": "Needed: select", **FIELDS[key].var.choices, BLANK: "Take it as blank"}
    rows = (
        tag(
            "div",
            tag("label", f"“{cell[:60]}” means", for_=f"value-{key}-{number}"),
            control(
                "select", "match_value", options(choices, BLANK if choice is None else choice),
                id=f"value-{key}-{number}", data_key=key, data_cell=cell,
            ),
        )
        for number, (cell, choice) in enumerate(cells.items())
    )  # fmt: skip
    return tag("fieldset", tag("legend", _LABELS[key]), tag("div", rows, class_="filters"))
