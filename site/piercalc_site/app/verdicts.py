"""The three verdicts that stay in view."""

from __future__ import annotations

from markupsafe import Markup

from piercalc.methods.registry import METHODS_BY_ID
from piercalc.report.fragments import symbols_html
from piercalc_site.app.markup import button, tag
from piercalc_site.app.store import Store
from piercalc_site.app.wording import why_none

CARDS = {"decision": "Structure", "occupant": "Occupants", "performance": "Truck impact (research)"}


def verdicts(store: Store) -> Markup:
    return tag("div", (_card(store, method, title) for method, title in CARDS.items()), class_="verdicts")


def _card(store: Store, method: str, title: str) -> Markup:
    words, figures, tone, remarks = "Starting…", "", "neutral", []
    if store.started:
        result = store.result(method)
        if result.findings:
            headline = result.findings.headline
            words, figures, tone = headline.words, headline.figures, result.tone
            warnings = result.warning_count
            remarks = ["extrapolated"] * result.unsaid_extrapolation
            remarks += [f"{warnings} warning{'s' * (warnings > 1)}"] * bool(warnings)
        else:
            words, figures, _ = why_none(result, store)
    section = METHODS_BY_ID[method].section
    if store.section == "inventory":  # or it reads as a verdict on the ranking below it
        title = f"Your pier · {title}"
    return tag(
        "div",
        tag("p", title, class_="verdict-title") if store.alone else button(title, "section", kind="card", key=section),
        tag(
            "div",
            tag("p", words, class_="verdict-words"),
            tag("p", symbols_html(figures), " ", tag("span", ", ".join(remarks), class_="remarks"), class_="figures"),
            class_="result",
        ),
        id=f"verdict-{method}",
        class_=f"verdict tone-{tone}",
    )
