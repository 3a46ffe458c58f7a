"""Validation and errata as HTML."""

from __future__ import annotations

from collections.abc import Iterable

from markupsafe import Markup

from piercalc.core.published import Erratum
from piercalc.methods.registry import METHODS_BY_ID
from piercalc.project.running import chosen_methods
from piercalc.report.markup import element, joined, sheet_html, symbols_html
from piercalc.validation import Outcome, errata_of
from piercalc.validation.tables import ERRATUM_KINDS, tables_of


def validation_html(outcome: Outcome) -> Markup:
    """One method's tables. Its title and `outcome.summary` are for the caller's heading."""
    return joined(
        element("div", sheet_html(sheet), "pc-evidence")
        + element("p", element("strong", reasons.title))
        + element("ol", joined(element("li", symbols_html(point)) for point in reasons.points), "pc-prose")
        for sheet, reasons in tables_of(outcome)
    )


def errata_html(methods: Iterable[str] | None = None, level: int = 3) -> Markup:
    """Those methods' errata, or all, which imports every method. `level` is that of each method's heading."""
    return joined(
        element(f"h{level}", METHODS_BY_ID[method].title) + joined(erratum_html(each, level + 1) for each in errata)
        for method in chosen_methods(methods)
        if (errata := errata_of(method))
    )


def erratum_html(erratum: Erratum, level: int, name: str = "") -> Markup:
    return Markup('<div class="pc-erratum" id="erratum-{}" tabindex="-1">{}{}{}</div>').format(
        erratum.id,
        element(f"h{level}", symbols_html(f"{name} {erratum.title}".lstrip())),
        element("p", f"{ERRATUM_KINDS[erratum.kind]}. {erratum.source}.", "pc-aside"),
        element("p", symbols_html(erratum.text)),
    )
