"""The verdicts that stay in view. Their words, figures and tone are the library's."""

from __future__ import annotations

from markupsafe import Markup

from piercalc.methods.registry import Method
from piercalc.report.fragments import symbols_html
from piercalc.report.html import join, tag
from piercalc.report.presenter import RESEARCH, Verdict
from piercalc_site.app.embedded import cards_on_show, example_notice
from piercalc_site.app.markup import button
from piercalc_site.app.store import PIER_ON_SHOW, Store
from piercalc_site.app.view import View

STARTING = Verdict("", "Starting…", "", "neutral")


class Verdicts(View):
    reads = (*PIER_ON_SHOW, "section", "embedded", "alone")

    def draw(self) -> None:
        cards = (_card(self.store, method) for method in cards_on_show(self.store))
        self.fragment.html = str(join(example_notice(self.store), tag("div", cards, class_="verdicts")))


def _card(store: Store, method: Method) -> Markup:
    verdict = store.verdict(method.id) if store.started else STARTING
    title = f"{method.card} ({RESEARCH})" if method.standing == RESEARCH else method.card
    remarks = tag("span", ", ".join(verdict.remarks), class_="remarks")
    if store.section == "inventory":  # or it reads as a verdict on the ranking below it
        title = f"Your pier · {title}"
    elif store.keys[1:] and method.standing != RESEARCH:
        title = f"{title} · {store.pier_name}"
    # With no result, what the card says is what to do, and it leads there.
    if verdict.field:
        opener = button(title, "go_to", kind="card", target=verdict.field)
    else:
        opener = button(title, "section", kind="card", key=method.section, focus="yes")
    return tag(
        "div",
        tag("p", title, class_="verdict-title") if store.alone and not verdict.field else opener,
        tag(
            "div",
            tag("p", verdict.words, class_="verdict-words"),
            tag("p", symbols_html(verdict.figures), " ", remarks, class_="figures"),
            class_="result",
        ),
        id=f"verdict-{method.id}",
        class_=f"verdict{' leads' * bool(verdict.field)} tone-{verdict.tone}",
    )
