"""The tabs, and the section on show."""

from __future__ import annotations

from collections.abc import Sequence

import panel as pn
from markupsafe import Markup

from piercalc.core.documents import path_keys
from piercalc.methods.registry import METHODS, METHODS_BY_ID
from piercalc.model import Pier
from piercalc_site.app.inventory import InventorySection
from piercalc_site.app.markup import element_id, join, slot, tag
from piercalc_site.app.results import Board
from piercalc_site.app.sections import design
from piercalc_site.app.sections.base import Section
from piercalc_site.app.sections.compare import CompareSection
from piercalc_site.app.sections.help import ErrataSection, GuideSection, ValidationSection
from piercalc_site.app.sections.profile import ProfileSection
from piercalc_site.app.sections.project import ProjectSection
from piercalc_site.app.sections.research import ResearchSection
from piercalc_site.app.stage import Stage
from piercalc_site.app.store import Store
from piercalc_site.app.view import Action, Controller

BEFORE_RESEARCH = (
    design.SiteSection,
    design.ColumnSection,
    design.DecisionSection,
    design.OccupantSection,
    design.CollapseSection,
    design.PerformanceSection,
    design.BarrierSection,
)
AFTER_RESEARCH = (
    InventorySection,
    ProjectSection,
    ProfileSection,
    CompareSection,
    GuideSection,
    ValidationSection,
    ErrataSection,
)


class Workspace(Controller):
    def __init__(self, store: Store, stage: Stage) -> None:
        super().__init__(store, stage)
        self.board = Board(store, stage)
        parts = store, stage, self.board
        sections = [
            *(kind(*parts) for kind in BEFORE_RESEARCH),
            *(ResearchSection(*parts, method) for method in METHODS if method.section == "research"),
            *(kind(*parts) for kind in AFTER_RESEARCH),
        ]
        self.sections = {section.key: section for section in sections}
        self._last_in_tab: dict[str, str] = {}
        self._panes = {name: pn.pane.HTML("") for name in ("tabs", "section", "inputs", "results")}
        self._drawn = ""
        self._waiting = False
        for name, pane in self._panes.items():
            stage.show(name, pane)
        self._refresh()
        store.param.watch(lambda _event: self._refresh(), "revision")

    @property
    def current(self) -> Section:
        return self.sections[self.store.section]

    def find(self, key: str) -> str | None:
        """The section that a key, a tab's name or a method's id stands for."""
        key = METHODS_BY_ID[key].section if key in METHODS_BY_ID and key not in self.sections else key
        in_tab = (section.key for section in self.sections.values() if section.tab.lower() == key)
        return key if key in self.sections else next(in_tab, None)

    def on_section(self, action: Action) -> None:
        self.store.section = action["key"]
        if action.get("focus"):
            self.stage.emit("focus", selector=f"#tab-{element_id(self.current.tab.lower())}")

    def on_go_to(self, action: Action) -> None:
        """Put the caret in a field, in this section if it has it."""
        path = action["target"]
        if not any(f"{before}{path}{after}" in self._panes["inputs"].object for before in '" ' for after in '" '):
            self.store.section = self.find(_home_of(path)) or "site"
        self.stage.emit(
            "focus", selector=f'[data-path~="{path}"]' if not path.endswith("directions") else "#add-direction"
        )

    def _refresh(self) -> None:
        section = self.current
        self._last_in_tab[section.tab] = section.key
        self._panes["tabs"].object = "" if self.store.alone else str(self._tabs())
        self._panes["inputs"].object = str(section.inputs())
        if not section.slow or self.board.is_current or self.store.revision <= 1:
            self._draw_results()
            return
        self._frame(pending=True)
        if self._drawn != section.key:
            self._panes["results"].object = ""
        if not self._waiting:
            self._waiting = True
            self.stage.later(self._draw_results)

    def _draw_results(self) -> None:
        self._waiting = False
        self._panes["results"].object = ""  # If drawing fails, nothing stale is left behind.
        self._frame(pending=False)
        self.board.begin()
        self._panes["results"].object = str(self.current.results())
        self.board.finish()
        self._drawn = self.current.key

    def _frame(self, *, pending: bool) -> None:
        section = self.current
        inputs = slot("inputs", class_="inputs") if self._panes["inputs"].object else None
        results = slot("results", class_="results", aria_busy="true" if pending else None)
        body = tag(
            "div",
            (results, inputs) if section.results_first else (inputs, results),
            class_=f"columns columns-{section.key}" if inputs else "",
        )
        siblings = [each for each in self.sections.values() if each.tab == section.tab]
        if self.store.alone:
            self._panes["section"].object = str(tag("div", body, id="panel"))
            return
        if siblings[1:]:
            tabs = [(each.title, each.key, f"subtab-{each.key}") for each in siblings]
            inner = tag("div", body, id="subpanel", role="tabpanel", aria_labelledby=f"subtab-{section.key}")
            body = join(_tab_list(section.tab, tabs, section.key, "subpanel", "subtabs"), inner)
        tab_id = f"tab-{element_id(section.tab.lower())}"
        self._panes["section"].object = str(tag("div", body, id="panel", role="tabpanel", aria_labelledby=tab_id))

    def _tabs(self) -> Markup:
        first = {section.tab: section.key for section in reversed(self.sections.values())}
        order = dict.fromkeys(section.tab for section in self.sections.values())
        tabs = [(tab, self._last_in_tab.get(tab, first[tab]), f"tab-{element_id(tab.lower())}") for tab in order]
        return _tab_list("Sections", tabs, self.store.section, "panel", "tabs")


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
