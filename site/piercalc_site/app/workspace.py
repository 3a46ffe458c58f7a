"""The tabs, and the section on show."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from markupsafe import Markup

from piercalc.core.paths import path_keys
from piercalc.methods.registry import METHODS_BY_ID
from piercalc.model import Pier
from piercalc.report.html import join, tag
from piercalc_site.app.markup import button, buttons, element_id, slot
from piercalc_site.app.needs import still_needed
from piercalc_site.app.page import Page
from piercalc_site.app.roads import piers_beside
from piercalc_site.app.sections.base import Section
from piercalc_site.app.sections.order import all_sections
from piercalc_site.app.store import Store
from piercalc_site.app.view import Action, View

_WITH_PIER_FIELDS = ("site", "column", "decision", "barrier", "load_path")


class Workspace(View):
    reads = ("section", "alone")

    def __init__(self, store: Store, page: Page) -> None:
        super().__init__(store, page)
        self.sections = {section.key: section for section in all_sections(store, page)}

    @property
    def current(self) -> Section:
        return self.sections[self.store.section]

    def find(self, key: str) -> str | None:
        """The section that a key, a tab's name or a method's id stands for."""
        key = METHODS_BY_ID[key].section if key in METHODS_BY_ID and key not in self.sections else key
        in_tab = (section.key for section in self.sections.values() if key and section.tab.lower() == key)
        return key if key in self.sections else next(in_tab, None)

    def draw(self) -> None:
        self.fragment.param.update(html=str(self._panel()), children={"columns": self.current})

    def on_section(self, action: Action) -> None:
        # The browser's history may outlast a section.
        self.store.section = self.find(action["key"]) or self.store.section
        if action.get("focus"):
            self.page.emit("focus", selector="#panel", top=True)

    def on_go_to(self, action: Action) -> None:
        """Put the caret in a field: on its pier, and in this section if it has it."""
        path = action["target"]
        self._show_owner_of(path)
        homes = [self.store.section, self.find(_home_of(path)) or "site", *_WITH_PIER_FIELDS]
        found = next((key for key in dict.fromkeys(homes) if self.sections[key].has_field(path)), None)
        self.store.section = found or homes[1]
        if found:
            self.page.focus_field(path)
        else:
            adding = "#add-road, #add-direction" if path.endswith(("directions", "beside")) else "#panel"
            self.page.emit("focus", selector=adding)

    def on_go_to_needed(self, action: Action) -> None:
        """To the first field in a pier's form that its verdicts lack."""
        self.store.select(int(action["pier"]))
        needed = still_needed(self.store.case)
        in_order = [path for path in self.sections["site"].field_paths() if path in needed]
        for path in (in_order or needed)[:1]:
            self.on_go_to({"target": path})

    def _show_owner_of(self, path: str) -> None:
        store, (top, index, *_) = self.store, [*path_keys(path), None]
        if not isinstance(index, int):
            return
        piers = [index] if top == "piers" else []
        for road in store.project.top.listed[index : index + 1] if top == "roads" else ():
            piers = piers_beside(store.document, road.place)
        if piers and store.pier not in piers:
            store.select(piers[0])

    def on_toggle(self, action: Action) -> None:
        opened, key = self.store.opened, action["key"]
        self.store.opened = opened | {key} if action["open"] else opened - {key}

    def on_download_csv(self, action: Action) -> None:
        if self.current.is_up_to_date:
            self.current.result_view.download(action["exhibit"])

    def _panel(self) -> Markup:
        section, body, alone = self.current, slot("columns"), self.store.alone
        if alone and alone != section.key:
            back = button(f"Back to {self.sections[alone].title}", "section", key=alone, focus="yes")
            return tag("div", buttons(back), body, id="panel", class_="stack")
        if alone or not section.tab:
            return tag("div", body, id="panel")
        siblings = [each for each in self.sections.values() if each.tab == section.tab]
        if siblings[1:]:
            tabs = [_Tab(each.title or each.tab, each.key, f"subtab-{each.key}") for each in siblings]
            inner = tag("div", body, id="subpanel", role="tabpanel", aria_labelledby=f"subtab-{section.key}")
            body = join(_tab_list(section.tab, tabs, section.key, "subpanel", "subtabs"), inner)
        return tag("div", body, id="panel", role="tabpanel", aria_labelledby=_tab_id(section.tab))


class Tabs(View):
    """A tab that holds several sections goes back to the one that was last on show."""

    reads = ("section", "alone")

    def __init__(self, store: Store, page: Page, sections: Mapping[str, Section]) -> None:
        super().__init__(store, page)
        self._sections = sections
        self._opens: dict[str, str] = {}
        self._holds: dict[str, list[str]] = {}
        for key, section in sections.items():
            if section.tab:
                self._opens.setdefault(section.tab, key)
                self._holds.setdefault(section.tab, []).append(section.title or section.tab)

    def draw(self) -> None:
        current = self.store.section
        if shown := self._sections[current].tab:
            self._opens[shown] = current
        tabs = [_Tab(tab, key, _tab_id(tab), ", ".join(self._holds[tab])) for tab, key in self._opens.items()]
        self.fragment.html = "" if self.store.alone else str(_tab_list("Sections", tabs, current, "panel", "tabs"))


class _Tab(NamedTuple):
    words: str
    section: str
    id: str
    holds: str | None = None


def _tab_id(tab: str) -> str:
    return f"tab-{element_id(tab.lower())}"


def _tab_list(label: str, tabs: Sequence[_Tab], current: str, panel: str, name: str) -> Markup:
    tab_stop = current if any(tab.section == current for tab in tabs) else tabs[0].section
    each = (
        tag(
            "button",
            tab.words,
            type="button",
            role="tab",
            id=tab.id,
            title=tab.holds,
            aria_selected="true" if tab.section == current else "false",
            aria_controls=panel if tab.section == current else None,
            tabindex=0 if tab.section == tab_stop else -1,
            data_action="section",
            data_key=tab.section,
        )
        for tab in tabs
    )
    return tag("div", each, role="tablist", aria_label=label, id=name, class_=name)


def _home_of(path: str) -> str:
    """The section, or the method, whose form is likeliest to hold a field."""
    top, *keys = (key for key in path_keys(path) if isinstance(key, str))
    if top != "piers":
        return {"info": "project", "profile": "profile", "overrides": "profile"}.get(top, "site")
    if "visit" in keys:
        return "visit"
    if "barrier" in keys:
        return "barrier"
    return keys[0] if keys and keys[0] not in Pier.fields else "site"
