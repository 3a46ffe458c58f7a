"""The tabs, and the section on show."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from markupsafe import Markup

from piercalc.core.documents import path_keys
from piercalc.methods.registry import METHODS_BY_ID
from piercalc.model import Pier
from piercalc.report.html import join, tag
from piercalc_site.app.markup import element_id, slot
from piercalc_site.app.page import Page
from piercalc_site.app.sections.base import Section
from piercalc_site.app.sections.order import all_sections
from piercalc_site.app.store import Store
from piercalc_site.app.view import Action, View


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
        in_tab = (section.key for section in self.sections.values() if section.tab.lower() == key)
        return key if key in self.sections else next(in_tab, None)

    def draw(self) -> None:
        self.fragment.param.update(html=str(self._panel()), children={"columns": self.current})

    def on_section(self, action: Action) -> None:
        self.store.section = self.sections[action["key"]].key
        if action.get("focus"):
            self.page.emit("focus", selector=f"#{_tab_id(self.current.tab)}")

    def on_go_to(self, action: Action) -> None:
        """Put the caret in a field, in this section if it has it."""
        path = action["target"]
        if not self.current.has_field(path):
            self.store.section = self.find(_home_of(path)) or "site"
        self.page.emit(
            "focus", selector=f'[data-path~="{path}"]' if not path.endswith("directions") else "#add-direction"
        )

    def on_toggle(self, action: Action) -> None:
        opened, key = self.store.opened, action["key"]
        self.store.opened = opened | {key} if action["open"] else opened - {key}

    def on_download_csv(self, action: Action) -> None:
        if self.current.is_up_to_date:
            self.current.result_view.download(action["exhibit"])

    def _panel(self) -> Markup:
        section, body = self.current, slot("columns")
        if self.store.alone:
            return tag("div", body, id="panel")
        siblings = [each for each in self.sections.values() if each.tab == section.tab]
        if siblings[1:]:
            tabs = [(each.title, each.key, f"subtab-{each.key}") for each in siblings]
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
        for key, section in sections.items():
            self._opens.setdefault(section.tab, key)

    def draw(self) -> None:
        current = self.store.section
        self._opens[self._sections[current].tab] = current
        tabs = [(tab, key, _tab_id(tab)) for tab, key in self._opens.items()]
        self.fragment.html = "" if self.store.alone else str(_tab_list("Sections", tabs, current, "panel", "tabs"))


def _tab_id(tab: str) -> str:
    return f"tab-{element_id(tab.lower())}"


def _tab_list(label: str, tabs: Sequence[tuple[str, str, str]], current: str, panel: str, class_: str) -> Markup:
    """`tabs` holds each tab's words, its section's key and its element's id."""
    buttons = (
        tag(
            "button",
            words,
            type="button",
            role="tab",
            id=tab_id,
            aria_selected="true" if key == current else "false",
            aria_controls=panel if key == current else None,
            tabindex=0 if key == current else -1,
            data_action="section",
            data_key=key,
        )
        for words, key, tab_id in tabs
    )
    return tag("div", buttons, role="tablist", aria_label=label, class_=class_)


def _home_of(path: str) -> str:
    """The section, or the method, whose form holds a field."""
    top, *keys = (key for key in path_keys(path) if isinstance(key, str))
    if top != "piers":
        return "project" if top == "info" else "profile"
    if "barrier" in keys:
        return "barrier"
    if keys[0] not in Pier.fields or keys[0] == "column":
        return keys[0]
    return "project" if keys[0] == "name" else "decision" if Pier.fields[keys[0]].group else "site"
