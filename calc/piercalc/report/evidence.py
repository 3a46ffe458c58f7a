"""Validation and errata as HTML."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from markupsafe import Markup

from piercalc.core.published import Erratum
from piercalc.methods.registry import METHODS_BY_ID
from piercalc.project.running import chosen_methods
from piercalc.report.html import join, tag
from piercalc.report.sheets import sheet_html
from piercalc.report.symbols import symbols_html
from piercalc.validation import KINDS, Outcome, errata_of, tally
from piercalc.validation.tables import ERRATUM_KINDS, tables_of


def evidence_html(outcomes: Sequence[Outcome]) -> Markup:
    """The counts, what each kind is worth, and what could not be checked."""
    kinds = (tag("li", tag("strong", f"{kind.capitalize()}. "), meaning) for kind, meaning in KINDS.items())
    unchecked = [tag("li", outcome.unchecked) for outcome in outcomes if outcome.unchecked]
    return join(
        tag("p", tag("strong", str(tally(outcomes))), id="validation-tally"),
        tag("ul", kinds),
        [tag("p", tag("strong", "What could not be checked")), tag("ul", unchecked)] if unchecked else None,
    )


def validation_html(outcome: Outcome) -> Markup:
    """One method's tables. Its title and `outcome.summary` are for the caller's heading."""
    return join(
        [
            tag("div", sheet_html(sheet), class_="pc-evidence"),
            tag("p", tag("strong", reasons.title)),
            tag("ol", (tag("li", symbols_html(point)) for point in reasons.points), class_="pc-prose"),
        ]
        for sheet, reasons in tables_of(outcome)
    )


def errata_html(methods: Iterable[str] | None = None, level: int = 3) -> Markup:
    """Those methods' errata, or all, which imports every method. `level` is that of each method's heading."""
    return join(
        [tag(f"h{level}", METHODS_BY_ID[method].title), (erratum_html(each, level + 1) for each in errata)]
        for method in chosen_methods(methods)
        if (errata := errata_of(method))
    )


def erratum_html(erratum: Erratum, level: int, name: str = "") -> Markup:
    return tag(
        "div",
        tag(f"h{level}", symbols_html(f"{name} {erratum.title}".lstrip())),
        tag("p", f"{ERRATUM_KINDS[erratum.kind]}. {erratum.source}.", class_="pc-aside"),
        tag("p", symbols_html(erratum.text)),
        class_="pc-erratum",
        id=f"erratum-{erratum.id}",
        tabindex=-1,
    )
