"""The form in which an owner writes a profile, and the profiles that the device keeps."""

from __future__ import annotations

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from markupsafe import Markup

from piercalc.core.documents import refusal
from piercalc.core.errors import Fault, InputError
from piercalc.core.record import Record
from piercalc.profile import DEFAULT_PROFILE, Settings
from piercalc.profile.drafting import CITED_TABLES, HEADING, SETTINGS, Heading, ProfileDraft
from piercalc.profile.reading import LARGEST_PROFILE
from piercalc.profile.sheets import FORCES, TITLES, sheet_of, table_in
from piercalc.report.html import join, tag
from piercalc_site.app.editing import entry_for
from piercalc_site.app.forms import Form, row
from piercalc_site.app.kept.profiles import keep_profile
from piercalc_site.app.markup import button, buttons, card, disclosure, element_id, file_button, hint, unseen
from piercalc_site.app.messages import MOST_DETAILS, Detail, Message
from piercalc_site.app.view import Action, Controller, take_upload

DRAFT = "profile-draft"  # its name among the store's items
SCREENING = "profile.screening"


class ProfileEditor(Controller):
    """The draft stands apart from the project, which gets it only once it is a sound profile."""

    _was_refused = False

    @property
    def draft(self) -> ProfileDraft | None:
        with suppress(KeyError, TypeError, ValueError):
            return ProfileDraft(**json.loads(self.store.items[DRAFT]))
        return None

    def html(self, draft: ProfileDraft) -> Markup:
        store, heading, settings = self.store, Heading(draft.heading, HEADING), Settings(draft.values, SETTINGS)
        needed = {heading.path_of(key) for key in ("called", "edition") if key not in draft.heading}
        faults = [fault for fault in _faults(draft) if self._was_refused or fault.field not in needed]
        form = Form(store.units, store.typed, faults, needed, action="edit_profile")
        groups = (
            form.fold(title, join(_cited(draft, settings, key, form) for key in keys), settings, [(settings, keys)])
            for title, keys in settings.groups().items()
            if keys
        )
        screening = _screening(draft.screening)
        assumed = form.fields(screening, screening.fields)
        return card(
            "Your profile",
            hint(f"It starts from {draft.base['title']}. The results do not change until you use it."),
            form.whole(heading),
            groups,
            form.fold("Screening assumptions", assumed, screening, [(screening, [*screening.fields])]),
            _tables(draft, form),
            buttons(
                button("Use and keep it" if store.keeps else "Use it", "use_profile", kind="primary"),
                button("Discard the changes", "discard_profile", kind="quiet"),
            ),
            id="card-profile-editor",
        )

    def on_write_profile(self, action: Action) -> None:
        document = self.store.document
        try:
            draft = ProfileDraft.starting_from(document.get("profile", DEFAULT_PROFILE), document.get("overrides", {}))
        except InputError as error:
            self.store.refuse("This profile is broken. Choose another to start from.", error.faults, found_in={})
        else:
            self._was_refused = False
            self._keep(draft)
            self.page.focus_field(f"{HEADING}.called")

    def on_edit_profile(self, action: Action) -> None:
        if not (draft := self.draft):
            return
        path, store = action["path"], self.store
        owner, _, key = path.removesuffix(".citation").rpartition(".")
        if path.endswith(".citation"):
            draft = draft.with_entry("citations", key, action["value"] if action["value"].strip() else None)
        elif owner == SCREENING:
            draft = draft.with_entry("screening", key, entry_for(_screening({}).fields[key], action))
        elif owner == HEADING:
            draft = draft.with_entry("heading", key, entry_for(Heading.fields[key], action))
        else:
            draft = draft.with_entry("values", key, entry_for(Settings.fields[key], action))
        if "unit" in action:
            store.typed = {**store.typed, path: action["value"]}
        self._keep(draft)

    def on_profile_sheet(self, action: Action) -> None:
        if draft := self.draft:
            name = action["table"]
            self.page.download(f"{name}.csv", "text/csv", sheet_of(name, draft.tables.get(name)))

    def on_profile_table(self, action: Action) -> None:
        """With no file, the table is removed."""
        try:
            if action.get("too_large"):
                raise refusal("The file is too large for a profile's table.")
            table = table_in(action["table"], take_upload(action) or b"") if "file" in action else None
        except InputError as error:
            self.store.refuse(f"{action['name']} was not loaded.", error.faults, found_in={})
        else:
            if draft := self.draft:
                self._keep(draft.with_entry("tables", action["table"], table))

    def on_use_profile(self, action: Action) -> None:
        store = self.store
        if not (draft := self.draft):
            return
        if faults := _faults(draft):
            self._was_refused = True
            details, more = tuple(map(_detail, faults[:MOST_DETAILS])), max(len(faults) - MOST_DETAILS, 0)
            store.message = Message(
                "error", "The profile cannot be used until these are fixed.", details, unlisted=more
            )
            store.param.trigger("typed")
            return
        profile = draft.document()
        taken_in = ("overrides",) if store.document.get("overrides") == draft.overrides else ()
        store.change(
            {key: entry for key, entry in store.document.items() if key not in taken_in} | {"profile": profile}
        )
        keep_profile(store, profile)
        store.keep_item(DRAFT, None)
        kept = "It is kept on this device for other projects." if store.keeps else "Download it to use it again."
        store.message = Message("info", f"The project now follows {profile['title']}. {kept}")
        self.page.focus_field("profile")

    def on_discard_profile(self, action: Action) -> None:
        self.store.keep_item(DRAFT, None)
        self.store.typed = {}
        self.page.focus_field("profile")

    def _keep(self, draft: ProfileDraft) -> None:
        self.store.keep_item(DRAFT, json.dumps(vars(draft)))


def _cited(draft: ProfileDraft, settings: Settings, key: str, form: Form) -> Markup:
    control = form.fields(settings, [key])
    if key not in draft.values:
        return control
    citation = _citation(draft, settings.path_of(key), Settings.fields[key].var.label, form)
    return tag("div", control, citation, class_="cited")


def _citation(draft: ProfileDraft, owner: str, label: str, form: Form) -> Markup:
    path, key = f"{owner}.citation", owner.rpartition(".")[2]
    id, error = element_id(path), form.errors.get(path)
    box = tag(
        "input", type="text", id=id, value=draft.citations.get(key, ""), autocomplete="off", data_path=path,
        placeholder=draft.usual_citation(key) or "This profile", data_action="edit_profile",
    )  # fmt: skip
    return row(["Citation", unseen(f" for {label}")], box, tag("p", error, class_="error") if error else None, id=id)


def _tables(draft: ProfileDraft, form: Form) -> Markup:
    def controls(name: str) -> Markup:
        which, is_own = unseen(f": {TITLES[name]}"), name in draft.tables
        load = file_button(
            ["Load", which], "profile_table", id=f"table-{name}", accept=".csv,.txt", limit=LARGEST_PROFILE, table=name
        )
        sheet = button(["Download" if is_own else "Blank sheet", which], "profile_sheet", kind="quiet", table=name)
        remove = button(["Remove", which], "profile_table", kind="quiet", table=name) if is_own else None
        heading = tag("p", f"{TITLES[name]}: {'your own' if is_own else 'built in'}", class_="label")
        return tag("div", heading, buttons(load, sheet, remove), class_="field file")

    parts = [hint("Optional. Fill in a blank sheet with a spreadsheet, save it as CSV, and load it.")]
    for key, names in zip(CITED_TABLES, ([FORCES], [name for name in TITLES if name != FORCES]), strict=True):
        is_cited = any(name in draft.tables for name in names)
        citation = _citation(draft, f"{HEADING}.{key}", key.replace("_", " "), form) if is_cited else None
        parts += [*map(controls, names), tag("div", citation, class_="cited")]
    count = tag("span", f"{len(draft.tables)} of your own" if draft.tables else "", class_="count")
    return disclosure([tag("span", "Tables"), count], parts, id="profile-tables")


def _screening(raw: Mapping[str, Any]) -> Record:
    from piercalc.inventory import Assumptions  # The page does not need screening to start.

    return Assumptions(raw, SCREENING)


def _faults(draft: ProfileDraft) -> list[Fault]:
    faults = _screening(draft.screening).faults
    try:
        draft.document()
    except InputError as error:
        return [*error.faults, *faults]
    return faults


def _detail(fault: Fault) -> Detail:
    key = fault.field.removesuffix(".citation").rpartition(".")[2]
    field = Heading.fields.get(key) or Settings.fields.get(key) or _screening({}).fields.get(key)
    return Detail(field.var.label, fault.message, fault.field) if field else Detail(fault.field, fault.message)
