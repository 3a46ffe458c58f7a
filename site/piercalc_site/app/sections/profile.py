"""The owner's profile, and the project's overrides of it."""

from __future__ import annotations

import json

from markupsafe import Markup

from piercalc.core.documents import refusal
from piercalc.core.errors import InputError
from piercalc.core.exhibits import Marked, Sheet
from piercalc.profile import BUILT_IN, DEFAULT_PROFILE, Settings, built_in_document, profile_document, read_profile
from piercalc.project.links import LARGEST_PROJECT
from piercalc.report.fragments import sheet_html
from piercalc.report.html import join, tag
from piercalc_site.app.forms import Form, options, row
from piercalc_site.app.markup import alert, button, buttons, card, file_button, hint
from piercalc_site.app.messages import Message, detail_of
from piercalc_site.app.sections.base import PROJECT, Section
from piercalc_site.app.toolbar import detail_html
from piercalc_site.app.view import Action, take_upload

OWN, SITES = "own", "site"


class ProfileSection(Section):
    key, tab, title = "profile", PROJECT, "Agency profile"
    slow = False

    def inputs(self) -> Markup:
        store = self.store
        if store.policy.locked:
            text = "This site locks its profile. It is used in place of any other, and cannot be overridden."
            return card("Profile", alert("info", tag("p", text)), id="card-profile")
        offered, current = self._offered(), store.document.get("profile", DEFAULT_PROFILE)
        titles = {key: _title(raw) for key, raw in offered.items()}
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
                buttons(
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
        try:
            data = take_upload(action)
            if data is None:
                raise refusal("The file is too large to be a profile.")
            self.store.change({**self.store.document, "profile": profile_document(data)})
        except InputError as error:
            self.store.refuse(f"Could not load {action['name']}. The profile is unchanged.", error.faults, found_in={})
        else:
            self.store.message = Message(
                "info", f"The project now carries the profile in {action['name']}.", extra="undo"
            )

    def on_save_profile(self, action: Action) -> None:
        current = self.store.document.get("profile", DEFAULT_PROFILE)
        document = built_in_document(current) if isinstance(current, str) else current
        self.page.download(
            "profile.json", "application/json", json.dumps(document, indent=2, ensure_ascii=False).encode()
        )

    def _offered(self) -> dict[str, object]:
        """The built-in profiles, then the site's and the project's if they are an agency's own."""
        offered: dict[str, object] = {name: name for name in BUILT_IN}
        for key, raw in (
            (SITES, self.store.policy.profile),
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
