"""Where each input came from. The sources have a section of their own, so that the forms stay short."""

from __future__ import annotations

from collections.abc import Sequence

from markupsafe import Markup

from piercalc.core.paths import entry_at, with_entry
from piercalc.project.sources import Sourced, entered_in, inputs_of_pier
from piercalc.report.html import join, tag
from piercalc.report.symbols import symbols_html
from piercalc_site.app.forms import row
from piercalc_site.app.markup import alert, button, buttons, card, element_id, hint, unseen
from piercalc_site.app.messages import Message
from piercalc_site.app.sections.base import PROJECT, Section
from piercalc_site.app.view import Action

_ABOUT = (
    "Say where a value came from, such as “As-built sheet 12” or “Measured”. The package prints it beside the value."
)


class SourcesSection(Section):
    key, tab, title = "sources", PROJECT, "Sources"
    slow = False

    def results(self) -> Markup:
        store, groups = self.store, self._groups()
        wanted = [each for some in groups.values() for each in some if each.needs_reference and not each.source]
        flagged = tag("p", f"The package's cover will say that no reference is given: {'; '.join(map(str, wanted))}.")
        return card(
            f"Sources for {store.project.names[store.pier]}",
            hint(_ABOUT if groups else "Nothing is entered for this pier yet."),
            alert("warning", flagged) if wanted else None,
            tag("div", (self._group(path, some) for path, some in groups.items()), class_="sources"),
            id="card-sources",
        )

    def on_source(self, action: Action) -> None:
        path, text = action["path"], action["value"]
        self.store.change(with_entry(self.store.document, path, text.strip() or None), typing_in=path)
        self.store.typed = {**self.store.typed, path: text}

    def on_same_source(self, action: Action) -> None:
        """Give a group's first source to those of its inputs that have none."""
        members, document = self._groups().get(action["group"], []), self.store.document
        if source := _first_source(members):
            blank = _blank(members)
            for each in blank:
                document = with_entry(document, each.source_path, source)
            self.store.change(document)
            self.store.message = Message("info", f"“{source}” is now the source of {len(blank)} more.", extra="undo")
            self.page.focus_field(blank[0].source_path if blank else members[0].source_path)

    def _groups(self) -> dict[str, list[Sourced]]:
        """By the record that holds them. Inputs that share one reference share its row."""
        own = (each for each in entered_in(self.store.project.top) if each.name == "design_year")
        groups: dict[str, dict[str, Sourced]] = {}
        for each in (*inputs_of_pier(self.store.case), *own):
            groups.setdefault(each.record.path, {}).setdefault(each.source_path, each)
        return {path: list(members.values()) for path, members in groups.items()}

    def _group(self, path: str, members: Sequence[Sourced]) -> Markup:
        place = members[0].record.place or "Project"
        label = ["Use the first source for the rest", unseen(f", {place}")]
        fill = buttons(button(label, "same_source", kind="quiet", group=path))
        rows = (self._row(each, place) for each in members)
        offer = fill if _first_source(members) and _blank(members) else None
        return tag("fieldset", tag("legend", place), rows, offer, id=element_id(f"sources {path}"))

    def _row(self, given: Sourced, place: str) -> Markup:
        path, key = given.source_path, element_id(f"source {given.source_path}")
        error = next((fault.message for fault in given.record.faults if fault.field == path), "")
        kept = entry_at(self.store.document, path)
        box = tag(
            "input", type="text", id=key, value=self.store.typed.get(path, kept or ""), autocomplete="off",
            placeholder="Reference needed" if given.needs_reference else None,
            data_action="source", data_path=path, data_unit="",
            aria_invalid="true" if error else None, aria_describedby=f"{key}-error" if error else None,
        )  # fmt: skip
        value = tag("b", given.value_text)
        label = join(unseen("Source: "), symbols_html(given.label), ": ", value, unseen(f", {place}"))
        note = tag("p", f"{error}.", id=f"{key}-error", class_="error") if error else None
        return row(label, box, note, id=key, class_="source" + " invalid" * bool(error))


def _first_source(members: Sequence[Sourced]) -> str:
    return next((each.source for each in members if each.source), "")


def _blank(members: Sequence[Sourced]) -> list[Sourced]:
    """A reference that a verdict rests on is never filled in wholesale."""
    return [each for each in members if not each.source and not each.needs_reference]
