"""A record's fields as labelled controls, each with its unit, help and error."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

from markupsafe import Markup

from piercalc.core.errors import Doubt, Fault, UnreadableError
from piercalc.core.fields import Choice, Count, Flag, Imported, Measure, Number, Text
from piercalc.core.formatting import in_sentence
from piercalc.core.parsing import parse_number, parse_quantity
from piercalc.core.record import Field, Part, Record
from piercalc.core.units import ONE, System
from piercalc.model.assumed import ASSUMED
from piercalc.model.column_doubts import other_build
from piercalc.model.pier import Capacity, Pier
from piercalc.report.fragments import symbols_html
from piercalc.report.html import Content, join, tag
from piercalc_site.app.markup import button, buttons, disclosure, element_id, file_button, unseen

_YES_OR_NO = {"": "– Select –", "true": "Yes", "false": "No"}


def is_wall(pier: Pier) -> bool:
    """A form is drawn even for a pier whose kind cannot be read."""
    return pier.sound("kind") and pier.is_wall


def is_computable(pier: Pier) -> bool:
    """Whether its capacity can come from its column, and need not be typed."""
    return not is_wall(pier) and not other_build(pier.column)


def options(choices: Mapping[str, str], chosen: str) -> Markup:
    return join(tag("option", label, value=key, selected=key == chosen) for key, label in choices.items())


def fieldset(legend: Content, *content: Content, id: str, action: Content = None, class_: str | None = None) -> Markup:
    return tag("fieldset", tag("legend", legend), action, *content, id=id, class_=class_)


def row(label: Content, control: Content, *notes: Content, id: str, class_: str = "") -> Markup:
    """One line of a form, for the control whose id is given."""
    parts = tag("label", label, for_=id), tag("div", control, class_="control"), *notes
    return tag("div", *parts, id=f"row-{id}", class_=f"field {class_}".strip())


def checkbox(label: Content, *notes: Content, id: str, checked: bool, **attributes: object) -> Markup:
    box = tag("input", type="checkbox", id=id, checked=checked, **attributes)
    return tag("div", tag("label", box, tag("span", label)), *notes, id=f"row-{id}", class_="field tick")


class Form:
    """`typed` is the text now in a field, `missing` the paths that a method waits for, `action` who gets the edits."""

    def __init__(
        self,
        system: System,
        typed: Mapping[str, str],
        faults: Iterable[Fault] = (),
        missing: Collection[str] = (),
        action: str = "edit",
        doubts: Iterable[Doubt] = (),
    ) -> None:
        self.system, self.typed, self.missing, self.action = system, typed, missing, action
        self.errors: dict[str, str] = {}
        for fault in faults:
            for path in fault.fields:
                self.errors.setdefault(path, fault.message)
        self.doubts = tuple(doubts)
        self._drawn: set[str] = set()

    def whole(self, record: Record) -> Markup:
        """Every field: the ungrouped ones, then each group folded under its heading."""
        groups = record.groups()
        loose = self.fields(record, groups.pop(""))
        return join(loose, (self.folded(record, title, names) for title, names in groups.items()))

    def folded(self, record: Record, title: str, names: Sequence[str], *, blank: str = "") -> Markup:
        return self.fold(title, self.fields(record, names), record, [(record, names)], blank=blank)

    def fold(
        self,
        title: str,
        body: Content,
        owner: Record,
        holds: Sequence[tuple[Record, Sequence[str]]],
        *,
        blank: str = "",
        is_open: bool = False,
        key: str = "",
    ) -> Markup:
        """A closed group still says how many of the fields that it `holds` are entered, wrong, in doubt or needed.

        With none entered it says `blank`.
        """
        paths = {record.path_of(name) for record, names in holds for name in names}
        paths |= {record.path for record, _ in holds if record.path in self.errors}
        entered = sum(name in record.raw for record, names in holds for name in names)
        if _touches(self.errors, paths):
            status = tag("span", "has an error", class_="count count-error")
        elif _touches((path for doubt in self.doubts for path in doubt.fields), paths):
            status = tag("span", "check an entry", class_="count count-doubt")
        elif needed := any(path in self.missing for path in paths):
            status, is_open = tag("span", "input needed", class_="count count-needed"), needed
        else:
            status = tag("span", f"{entered} entered" if entered else blank, class_="count")
        place = unseen(f", {owner.place}") if owner.is_one_of_several else None
        key = element_id(f"group {key or f'{owner.path} {title}'}")
        return disclosure([tag("span", title, place), status], body, id=key, is_open=is_open) if body else Markup()

    def error_of(self, path: str) -> Markup:
        """For a fault in a whole record, which has no control of its own."""
        error = self.errors.get(path)
        return tag("p", _sentence(error), class_="error", data_path=path) if error else Markup()

    def fields(self, record: Record, names: Iterable[str]) -> Markup:
        fields = (record.fields[name] for name in names)
        return join(self.field(record, field) for field in fields if record.applies(field) or field.name in record.raw)

    def field(self, record: Record, field: Field[Any], *others: Record, in_cell: str = "", help: str = "") -> Markup:
        """One control. It also sets the same field of `others`, as a road's traffic does for all its directions.

        A field is drawn once: a second request gives nothing. In a table, whose headings say what it is, `in_cell` is
        its label for a screen reader. `help` is plain text in place of the field's own.
        """
        if isinstance(field, Part):
            return self.whole(field.kind(record.raw.get(field.name, {}), record.path_of(field.name)))
        paths = [each.path_of(field.name) for each in (record, *others)]
        if paths[0] in self._drawn:
            return Markup()
        self._drawn.add(paths[0])
        key, raw = element_id(paths[0]), record.raw.get(field.name)
        error = next((self.errors[path] for path in paths if path in self.errors), "")
        doubts = [] if error else [each for each in self.doubts if not set(each.fields).isdisjoint(paths)]
        doubt = " ".join(dict.fromkeys(each.message for each in doubts if each.code != ASSUMED))
        assumed = any(each.code == ASSUMED for each in doubts)
        needed = raw is None and any(path in self.missing for path in paths)
        notes = {
            "hint": help or (symbols_html(field.var.help) if field.var.help else ""),
            "assumed": join("Assumed", _confirm(field, paths)) if assumed else "",
            "error": _sentence(error) if error else "",
            "doubt": join(tag("strong", "Check: "), symbols_html(doubt)) if doubt else "",
        }
        below = [tag("p", text, id=f"{key}-{kind}", class_=kind) for kind, text in notes.items() if text]
        common: dict[str, Any] = {
            "data_path": " ".join(paths),
            "data_action": self.action,
            "aria_describedby": " ".join(f"{key}-{kind}" for kind, text in notes.items() if text) or None,
            "aria_invalid": "true" if error else None,
        }
        unit = field.var.shown(self.system).symbol if isinstance(field, Measure | Capacity) else ""
        where = in_cell or ("" if others or not record.is_one_of_several else record.place)
        label = [symbols_html(field.var.label), unseen(f"{f' ({unit})' if unit else ''}{f', {where}' * bool(where)}")]
        if isinstance(field, Flag) and field.default is None:  # Left out, it follows another: a tick cannot say so.
            chosen = str(field.parse(raw)).lower() if record.sound(field.name) else ""
            control = tag("select", options(_YES_OR_NO, chosen), id=key, **common)
            return row(label, control, below, id=key, class_="choice")
        if isinstance(field, Flag):
            ticked = field.parse(raw) if record.sound(field.name) else bool(field.default)
            return checkbox(label, below, id=key, checked=ticked, **common)
        if isinstance(field, Imported):
            return self._imported(record, field, key, below)
        if isinstance(field, Choice):
            control = tag("select", self._choices(field, raw, needed), id=key, **common)
        else:
            control = self._text_box(record, field, unit, needed, id=key, **common)
        state = "invalid" if error else "doubted" if doubt or assumed else "needed" if needed else ""
        is_wide = isinstance(field, Text) and field.name != "name"
        kind = (
            "wide" if is_wide else "choice" if isinstance(field, Choice) else "name" if isinstance(field, Text) else ""
        )
        return row(label, control, below, id=key, class_=f"{kind} {state}")

    def _choices(self, field: Choice, raw: object, needed: bool) -> Markup:
        chosen = ""
        with suppress(UnreadableError):
            chosen = field.parse(raw)
        blank = f"{field.var.choices[str(field.default)]} (default)" if field.default else ""
        blank = blank or ("Needed: select" if needed else "– Select –")
        return options({"": blank, **field.var.choices}, chosen)

    def _text_box(self, record: Record, field: Field[Any], unit: str, needed: bool, **attributes: Any) -> Markup:
        path, raw = record.path_of(field.name), record.raw.get(field.name)
        if isinstance(field, Capacity) and str(raw).lower() in field.var.choices:
            raw = None
        text = self.typed.get(path, _as_shown(raw, unit, field))
        box = tag(
            "input",
            type="text",
            value=text,
            placeholder="Needed" if needed else self._placeholder(record, field, unit),
            inputmode=_keyboard(field),
            autocomplete="off",
            autocapitalize=None if isinstance(field, Text) else "off",
            spellcheck="false",
            data_unit=unit,
            **attributes,
        )
        suffix = tag("span", "" if _has_own_unit(text) else unit, class_="unit", aria_hidden="true") if unit else None
        return join(box, suffix)

    def _placeholder(self, record: Record, field: Field[Any], unit: str) -> str | None:
        if isinstance(field, Capacity):
            return None if isinstance(record, Pier) and not is_computable(record) else "computed"
        if field.same_as:
            return f"= {in_sentence(record.fields[field.same_as].var.label)}"
        if field.default is None:
            return None
        shown = field.var.of(field.parse(field.default)).text(self.system)
        return f"{shown.removesuffix(f' {unit}')} (default)"

    def _imported(self, record: Record, field: Imported[Any], key: str, below: Content) -> Markup:
        path, label = record.path_of(field.name), field.var.label
        picker = file_button(
            ["Load a file", unseen(f": {label}")],
            "import_entry",
            id=key,
            accept=field.file_types,
            limit=field.largest_file,
            target=path,
        )
        loaded = tag("p", str(getattr(record, field.name))) if record.sound(field.name) else None
        clear = button("Remove", "clear", kind="quiet", target=path) if field.name in record.raw else None
        heading = tag("p", label, class_="label")
        return tag("div", heading, below, loaded, buttons(picker, clear), id=f"row-{key}", class_="field file")


def _sentence(error: str) -> str:
    return f"{error[0].upper()}{error[1:]}{'' if error.endswith(('.', '?')) else '.'}"


def _confirm(field: Field[Any], paths: Sequence[str]) -> Markup:
    label = ["Confirm", unseen(f" the {in_sentence(field.var.label)}")]
    return button(label, "confirm", kind="quiet", fields=" ".join(paths))


def _touches(paths: Iterable[str], fields: Collection[str]) -> bool:
    """Whether any of the paths is one of the fields, or lies inside one."""
    return any(path in fields or path.rpartition(".")[0] in fields for path in paths)


def _as_shown(raw: object, unit: str, field: Field[Any]) -> str:
    """An entry without the unit that stands beside its field."""
    if raw is None:
        return ""
    if isinstance(raw, int) and isinstance(field, Number):
        return f"{raw:,}"
    number = str(raw).removesuffix(unit).strip()
    with suppress(UnreadableError):
        if unit and number != str(raw).strip() and parse_quantity(number).unit == ONE:
            return number
    return str(raw)


def _has_own_unit(text: str) -> bool:
    try:
        parse_number(text)
    except UnreadableError:
        return any(letter.isalpha() or letter in "'\"%′″’”" for letter in text)
    return False


def _keyboard(field: Field[Any]) -> str:
    """The decimal keypad has no minus sign on a phone or a tablet, so a signed field gets the full keyboard."""
    limits = field.var.limits
    if limits is None or limits.low < 0:
        return "text"
    return "numeric" if isinstance(field, Count) else "decimal"
