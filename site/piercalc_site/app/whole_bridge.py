"""The bridge that the pier on show belongs to: its cross-section, and its total beside each pier's own figure."""

from __future__ import annotations

import re
from dataclasses import replace
from html import unescape
from itertools import count

from markupsafe import Markup

from piercalc.core.paths import path_keys
from piercalc.model.direction import name_in
from piercalc.project.bridges import bridge_of
from piercalc.project.naming import path_in_words
from piercalc.report.drawings import Drawing, cross_sections
from piercalc.report.html import tag
from piercalc_site.app.markup import card
from piercalc_site.app.needs import site_needs
from piercalc_site.app.results import ResultView, erratum_link
from piercalc_site.app.store import Store

# Past these, working out the other piers at each edit would make the page slow.
_MOST_IN_BRIDGE, _MOST_IN_PROJECT = 12, 100
_TARGET = re.compile(r'data-target="([^"]*)"')


def follows_each_edit(store: Store) -> bool:
    """Whether the bridge's other piers are few enough to be worked out after every edit."""
    return len(store.keys) <= _MOST_IN_PROJECT and len(store.bridge_piers) <= _MOST_IN_BRIDGE


def sections_under(store: Store) -> list[Drawing]:
    """The cross-sections that show the pier, with each dimension leading to its field."""
    if store.blocked or not follows_each_edit(store):
        return []
    drawings = cross_sections(store.project, selected=store.pier, piers=[store.pier], case_at=store.case_at)
    return [replace(each, svg=_with_links(each.svg, store)) for each in drawings]


def _with_links(svg: str, store: Store) -> str:
    """The drawing is one stop for the Tab key, and the arrow keys move within it: see web/page/keyboard.js."""
    places = count()

    def link(found: re.Match[str]) -> str:
        path = unescape(found[1])
        top, index, *keys = [*path_keys(path), None]
        if top == "piers" and keys == ["name", None] and isinstance(index, int):
            does = Markup('data-action="select_pier" data-value="{}" aria-label="Show {}"')
            attributes = does.format(index, store.project.names[index])
        else:
            does = Markup('data-action="go_to" data-target="{}" aria-label="{}"')
            attributes = does.format(path, path_in_words(store.document, path))
        return f'role="link" tabindex="{-1 if next(places) else 0}" {attributes}'

    return _TARGET.sub(link, svg).replace('role="img"', 'role="group"', 1)


def total_card(store: Store, view: ResultView) -> Markup:
    """Nothing for a bridge of one pier, whose total is its own figure, or while no pier is described."""
    members = store.bridge_piers
    if not members[1:] or store.blocked or not store.started:
        return Markup()
    if follows_each_edit(store) and all(site_needs(store.case_at(index)) for index in members):
        return Markup()
    from piercalc.report.bridge import bridge_html

    structure = name_in(store.case.pier.raw, "structure") or store.project.info.text("structure").strip()

    def total() -> Markup:
        return bridge_html(bridge_of(store.project, structure, members, store.case_at), erratum_link)

    title = f"The whole bridge, {structure}" if structure else "The whole bridge"
    on_request = tag("span", f"Add up its {len(members):,} piers")
    body = total() if follows_each_edit(store) else view.lazy_disclosure("bridge-total", on_request, total)
    return card(title, body, id="card-bridge", class_="result after-form")
