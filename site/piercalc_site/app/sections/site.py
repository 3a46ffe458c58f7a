"""The site: the roads, the pier on show, and a drawing of them."""

from __future__ import annotations

from contextlib import suppress

import param
from markupsafe import Markup

from piercalc.core.errors import InputError
from piercalc.core.paths import with_entry
from piercalc.project.directions import ROAD_FIELDS
from piercalc.report.drawings import site_plan
from piercalc.report.fragments import symbols_html
from piercalc.report.html import join, tag
from piercalc_site.app.fragment import Fragment
from piercalc_site.app.markup import alert, button, card, hint, slot
from piercalc_site.app.needs import site_needs, still_needed
from piercalc_site.app.page import Page
from piercalc_site.app.sections.base import DESCRIBE, Section
from piercalc_site.app.sections.direction_form import directions_card
from piercalc_site.app.sections.pier_form import pier_actions, pier_card
from piercalc_site.app.sections.road_form import more_roads, place_sets, road_cards
from piercalc_site.app.store import Store
from piercalc_site.app.view import Action
from piercalc_site.app.whole_bridge import follows_each_edit, sections_under, total_card

RISK_METHODS = ("occupant", "collapse", "decision")  # those that the site's form serves


class SiteSection(Section):
    key, tab, title = "site", DESCRIBE, "Site"
    results_first = True

    in_plan = param.Boolean(False, doc="The plan is on show, and not the cross-section.")

    def __init__(self, store: Store, page: Page) -> None:
        super().__init__(store, page)
        # Slow to work out, so they are drawn with the results, though they stand in the form.
        self._offer, self._onward = Fragment(), Fragment()

    def inputs(self) -> Markup:
        store, form = self.store, self.form(*RISK_METHODS)
        typed = bool(store.case.pier.raw.get("directions"))
        self.in_form = {"onward": self._onward} | ({"offer": self._offer} if typed else {})
        if typed:
            cards = [pier_card(store, form, None, None), directions_card(store, form, slot("offer"))]
        else:
            cards = [pier_card(store, form, place_sets(store, form), more_roads(store))]
        # The pier comes first, so that on a tablet its measurements and the drawing are in view together.
        return join(cards, road_cards(store, form), tag("div", slot("onward"), pier_actions(store), class_="onward"))

    def results(self) -> Markup:
        store = self.store
        self._offer.html, self._onward.html = str(self._offer_of_roads()), str(self._next_step())
        # While the form still marks what is needed, the advice would only list it again.
        can_advise = store.started and not (store.alone or store.blocked or site_needs(store.case))
        decision = store.result("decision").findings if can_advise else None
        advice = tag("p", symbols_html(decision.headline.advice)) if decision else None
        return join(
            self._sketch(),
            card("What to do", advice, id="site-advice", class_="result after-form") if advice else None,
            total_card(store, self.result_view),
        )

    def _sketch(self) -> Markup:
        """One drawing at a time, so that the form stays in view. The cross-section waits for its verdicts."""
        store = self.store
        sections = sections_under(store) if store.started and not self.in_plan else []
        plan = None if sections else site_plan(store.case)
        views = (
            tag(
                "button",
                words,
                type="button",
                aria_pressed=str(pressed).lower(),
                data_action="view",
                data_plan=words == "Plan" and "yes",
            )
            for words, pressed in (("Section", bool(sections)), ("Plan", not sections))
        )
        switch = tag("div", views, class_="segmented", role="group", aria_label="Drawing shown")
        drawn = tag("div", self.result_view.drawings([plan] if plan else sections), class_="result")
        touch = hint("Touch a dimension to change it." if sections else "\N{NO-BREAK SPACE}")
        kind = "card several" if store.bridge_piers[1:] else "card"
        return tag("div", switch if follows_each_edit(store) else None, drawn, touch, id="site-plan", class_=kind)

    def _next_step(self) -> Markup:
        store = self.store
        if not store.started or store.blocked:
            return Markup()
        for index in dict.fromkeys([store.pier, *(store.bridge_piers if follows_each_edit(store) else ())]):
            if needed := still_needed(store.case_at(index)):
                count = "1 entry" if len(needed) == 1 else f"{len(needed)} entries"
                words = f"Next: {count} for {store.project.names[index]}"
                return button(words, "go_to_needed", kind="primary", id="next-step", pier=index)
        return (
            Markup()
            if store.alone
            else button("See the decision", "section", kind="primary", key="decision", focus="yes")
        )

    def _offer_of_roads(self) -> Markup:
        if self.store.case.pier.raw.get("directions") and self.store.started:
            from piercalc.project.as_roads import with_roads

            with suppress(InputError):
                with_roads(self.store.document, self.store.pier)
                words = (
                    "These directions can become roads, each entered once for all the piers. The results stay the same."
                )
                return alert("info", tag("p", words), button("Turn into roads", "as_roads"))
        return Markup()

    def on_view(self, action: Action) -> None:
        self.in_plan = "plan" in action

    def on_separate_roads(self, action: Action) -> None:
        self.store.tell_apart(action["value"])

    def on_same_road(self, action: Action) -> None:
        document, (first, *others) = self.store.document, self.store.case.pier.directions
        for direction in others:
            for name in ROAD_FIELDS:
                document = with_entry(document, direction.path_of(name), first.raw.get(name))
        self.store.change(document)
        self.store.tell_apart(False)
