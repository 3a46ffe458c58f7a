"""The form in which an owner writes a profile, and the profiles that the device keeps."""

from __future__ import annotations

import json
from contextlib import suppress
from typing import Any

from markupsafe import Markup

from piercalc.core.errors import Fault, InputError
from piercalc.profile import DEFAULT_PROFILE, Settings
from piercalc.profile.drafting import HEADING, SETTINGS, Heading, ProfileDraft
from piercalc.report.html import join, tag
from piercalc_site.app.editing import entry_for
from piercalc_site.app.forms import Form, row
from piercalc_site.app.kept.profiles import keep_profile
from piercalc_site.app.markup import button, buttons, card, element_id, hint, unseen
from piercalc_site.app.messages import MOST_DETAILS, Detail, Message
from piercalc_site.app.view import Action, Controller

DRAFT = "profile-draft"  # its name among the store's items
_TABLES = {"force_table": "force table", "barrier_tables": "barrier tables", "screening": "screening assumptions"}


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
            form.fold(
                title, join(self._cited(draft, settings, key, form) for key in keys), settings, [(settings, keys)]
            )
            for title, keys in settings.groups().items()
            if keys
        )
        tables = ", ".join(words for key, words in _TABLES.items() if key in draft.base)
        return card(
            "Your profile",
            hint(f"It starts from {draft.base['title']}. The results do not change until you use it."),
            form.whole(heading),
            groups,
            hint(f"It also carries over: {tables}.") if tables else None,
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
        elif owner == HEADING:
            draft = draft.with_entry("heading", key, entry_for(Heading.fields[key], action))
        else:
            draft = draft.with_entry("values", key, entry_for(Settings.fields[key], action))
        if "unit" in action:
            store.typed = {**store.typed, path: action["value"]}
        self._keep(draft)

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

    def _cited(self, draft: ProfileDraft, settings: Settings, key: str, form: Form) -> Markup:
        control, path = form.fields(settings, [key]), f"{SETTINGS}.{key}.citation"
        if key not in draft.values:
            return control
        id, error = element_id(path), form.errors.get(path)
        attributes: dict[str, Any] = {"data_path": path, "data_action": "edit_profile", "autocomplete": "off"}
        usual = draft.usual_citation(key) or "This profile"
        box = tag("input", type="text", id=id, value=draft.citations.get(key, ""), placeholder=usual, **attributes)
        label = ["Citation", unseen(f" for {Settings.fields[key].var.label}")]
        return tag(
            "div", control, row(label, box, tag("p", error, class_="error") if error else None, id=id), class_="cited"
        )


def _faults(draft: ProfileDraft) -> list[Fault]:
    try:
        draft.document()
    except InputError as error:
        return list(error.faults)
    return []


def _detail(fault: Fault) -> Detail:
    key = fault.field.removesuffix(".citation").rpartition(".")[2]
    field = Heading.fields.get(key) or Settings.fields.get(key)
    return Detail(field.var.label, fault.message, fault.field) if field else Detail(fault.field, fault.message)
