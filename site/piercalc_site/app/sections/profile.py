"""The owner's profile, and the project's overrides of it."""

from __future__ import annotations

import json

from markupsafe import Markup

from piercalc.core.documents import refusal
from piercalc.core.errors import InputError
from piercalc.core.exhibits import Marked, Sheet
from piercalc.profile import BUILT_IN, DEFAULT_PROFILE, Settings, read_profile
from piercalc.profile.writing import profile_in, whole_profile
from piercalc.project.links import LARGEST_PROJECT
from piercalc.report.fragments import sheet_html
from piercalc.report.html import join, tag
from piercalc_site.app.forms import Form, checkbox, options, row
from piercalc_site.app.kept.profiles import keep_profile, kept_profiles, name_of, profile_for_new, use_for_new
from piercalc_site.app.markup import alert, button, buttons, card, file_button, hint
from piercalc_site.app.messages import Message, detail_of
from piercalc_site.app.page import Page
from piercalc_site.app.profile_editor import ProfileEditor
from piercalc_site.app.sections.base import PROJECT, Section
from piercalc_site.app.store import Store
from piercalc_site.app.toolbar import detail_html
from piercalc_site.app.view import Action, take_upload

OWN, SITES = "own", "site"


class ProfileSection(Section):
    key, tab, title = "profile", PROJECT, "Agency profile"
    reads = (*Section.reads, "items")
    slow = False

    def __init__(self, store: Store, page: Page) -> None:
        super().__init__(store, page)
        self.editor = ProfileEditor(store, page)

    def inputs(self) -> Markup:
        store = self.store
        if store.policy.locked:
            text = "This site locks its profile. It is used in place of any other, and cannot be overridden."
            return card("Profile", alert("info", tag("p", text)), id="card-profile")
        if draft := self.editor.draft:
            return self.editor.html(draft)
        offered, current = self._offered(), store.document.get("profile", DEFAULT_PROFILE)
        titles = {key: _title(raw) for key, raw in offered.items()}
        if OWN in titles and name_of(current) in offered:
            titles[OWN] += ", as this project has it"
        chosen = next(key for key, raw in offered.items() if raw == current)
        chooser = tag(
            "select", options(titles, chosen), id="profile", data_action="choose_profile", data_path="profile"
        )
        overrides = Settings(store.document.get("overrides", {}), "overrides")
        form = Form(store.units, store.typed, [*overrides.faults, *store.blocked])
        clear = button("Clear every override", "clear", kind="quiet", target="overrides", said="Cleared the overrides.")
        return join(
            card(
                "Profile",
                row("Owner's rules", chooser, id="profile", class_="wide"),
                self._keeping(current),
                buttons(
                    button(
                        "Edit this profile" if isinstance(current, dict) else "Make your own from it", "write_profile"
                    ),
                    file_button(
                        "Load a profile", "load_profile", id="profile-file", accept=".json", limit=LARGEST_PROJECT
                    ),
                    button("Download this one", "save_profile"),
                ),
                id="card-profile",
            ),
            card(
                "Overrides",
                hint("For this project only. Each is marked in the results and the package."),
                form.whole(overrides),
                buttons(clear) if overrides.raw else None,
                id="card-overrides",
            ),
        )

    def results(self) -> Markup:
        if self.store.blocked:
            return card(
                "No profile is in force",
                tag(
                    "ul",
                    (detail_html(detail_of(each, self.store.document, linked=True)) for each in self.store.blocked),
                ),
                id="card-rules",
            )
        profile = self.store.project.profile
        rows = [
            [label, Marked(f"{text} (override)", "caution") if overridden else text, citation]
            for _, label, text, citation, overridden in profile.rows(self.store.units)
        ]
        return card(
            profile.title,
            hint(profile.edition),
            alert("warning", tag("p", profile.caveat)) if profile.caveat else None,
            sheet_html(Sheet("profile", "The rules in force", ["Setting", "Value", "Citation"], rows)),
            id="card-rules",
        )

    def on_choose_profile(self, action: Action) -> None:
        self.store.change({**self.store.document, "profile": self._offered()[action["value"]]})

    def on_load_profile(self, action: Action) -> None:
        store = self.store
        try:
            data = take_upload(action)
            if store.policy.locked:
                raise refusal("It is a profile, and this site locks its own.")
            if data is None:
                raise refusal("The file is too large to be a profile.")
            profile = profile_in(data)
        except InputError as error:
            store.refuse(f"Could not load {action['name']}. The profile is unchanged.", error.faults, found_in={})
            return
        store.change({**store.document, "profile": profile})
        if isinstance(profile, dict):
            keep_profile(store, profile)
        store.message = Message("info", f"The project now carries the profile in {action['name']}.", extra="undo")

    def on_save_profile(self, action: Action) -> None:
        """The rules in force, overrides and all."""
        store = self.store
        try:
            profile = whole_profile(store.document.get("profile", DEFAULT_PROFILE), store.document.get("overrides"))
            data = json.dumps(profile, indent=2, ensure_ascii=False).encode()
            profile_in(data)
        except InputError as error:
            store.refuse("The profile cannot be downloaded until these are fixed.", error.faults)
        else:
            self.page.download(f"profile-{profile['name']}.json", "application/json", data)

    def on_keep_profile(self, action: Action) -> None:
        profile = self.store.document["profile"]
        if action["value"]:
            keep_profile(self.store, profile)
        else:
            self.store.keep_item(name_of(profile), None)

    def on_profile_for_new(self, action: Action) -> None:
        use_for_new(self.store, name_of(self.store.document["profile"]) if action["value"] else None)

    def _keeping(self, current: object) -> Markup | None:
        store = self.store
        if not (store.keeps and isinstance(current, dict)):
            return None
        is_kept = current in kept_profiles(store).values()
        ticks = [("Keep it on this device", "keep_profile", is_kept)]
        if is_kept:
            ticks += [("Start new projects with it", "profile_for_new", profile_for_new(store) == {"profile": current})]
        return join(checkbox(label, id=name, checked=on, data_action=name, data_path=name) for label, name, on in ticks)

    def _offered(self) -> dict[str, object]:
        """The built-in profiles, then the site's, the device's and the project's if they are an agency's own."""
        offered: dict[str, object] = {name: name for name in BUILT_IN}
        for key, raw in (
            (SITES, self.store.policy.profile),
            *kept_profiles(self.store).items(),
            (OWN, self.store.document.get("profile", DEFAULT_PROFILE)),
        ):
            if raw not in offered.values():
                offered[key] = raw
        return offered


def _title(raw: object) -> str:
    try:
        return read_profile(raw).title
    except InputError:
        return "The project's own, which is broken"
