"""A method's result on the page: its verdict, notices, numbers, drawings, exhibits and working."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from markupsafe import Markup

from piercalc.core.exhibits import Chart, Download, Exhibit, Prose, Sheet
from piercalc.core.result import Result
from piercalc.methods.case import Case
from piercalc.methods.registry import METHODS_BY_ID
from piercalc.report import fragments
from piercalc.report.drawings import Drawing, drawings_for
from piercalc_site.app.chart_layers import legend
from piercalc_site.app.markup import Content, button, buttons, card, disclosure, hint, join, slot, tag, unseen
from piercalc_site.app.stage import Stage
from piercalc_site.app.store import Store
from piercalc_site.app.view import Action, Controller
from piercalc_site.app.wording import badges, why_none

if TYPE_CHECKING:
    from piercalc_site.app.charts import Plot

LEADING_OUTPUTS = 10


class Board(Controller):
    """Draws results, and keeps the plots and the downloads that are on show."""

    def __init__(self, store: Store, stage: Stage) -> None:
        super().__init__(store, stage)
        self._plots: dict[str, Plot] = {}
        self._offered: dict[str, Chart | Download] = {}
        self._drawn_for: tuple[str, Case] | None = None

    @property
    def is_current(self) -> bool:
        """Whether what was last drawn is the open section's, for the pier as it now stands."""
        return self._drawn_for == (self.store.section, self.store.case)

    def begin(self) -> None:
        """Start a new drawing. `finish` then takes down the plots that it did not use."""
        self._offered = {}

    def finish(self) -> None:
        self._drawn_for = self.store.section, self.store.case
        for name in self._plots.keys() - self._offered.keys():
            self.stage.drop(f"plot-{name}")

    def on_toggle(self, action: Action) -> None:
        (self.store.opened.add if action["open"] else self.store.opened.discard)(action["key"])

    def on_download_csv(self, action: Action) -> None:
        if self.is_current and (exhibit := self._offered.get(action["exhibit"])):
            self.stage.download(f"{exhibit.id}.csv", "text/csv", fragments.csv_text(exhibit).encode("utf-8-sig"))

    def method(self, name: str, *, after_verdict: Content = None) -> Markup:
        result, method = self.store.result(name), METHODS_BY_ID[name]
        title = [method.title, " ", badges(result, method)]
        drawings = None if self.store.blocked else self.drawings(drawings_for(name, self.store.case))
        if not result.findings:
            return card(title, self._without_result(result), drawings, id=f"result-{name}", class_="result")
        exhibits = list(result.exhibits)
        # How far to trust a number belongs beside it.
        caveats = [exhibits.pop(0)] if exhibits and isinstance(exhibits[0], Prose) else []
        downloads = [self._download(each, each.title) for each in exhibits if isinstance(each, Download)]
        return card(
            title,
            self._headline(result),
            map(self.exhibit, caveats),
            fragments.notices_html(result, _erratum_link),
            after_verdict,
            self._outputs(result),
            drawings,
            map(self.exhibit, exhibits),
            buttons(downloads) if downloads else None,
            self._working(result),
            id=f"result-{name}",
            class_="result",
        )

    def drawings(self, drawings: Iterable[Drawing]) -> Markup:
        return join(
            tag(
                "figure",
                tag("figcaption", each.title),
                Markup(each.svg),
                hint(each.description),
                id=f"drawing-{each.id}",
                class_="drawing",
            )
            for each in drawings
        )

    def exhibit(self, exhibit: Exhibit) -> Markup:
        key = f"exhibit-{exhibit.id}"
        match exhibit:
            case Chart():
                return self._chart(exhibit)
            case Sheet(folded=True):
                return disclosure(exhibit.title, fragments.sheet_html(exhibit, caption=False), id=key)
            case Sheet():
                return fragments.sheet_html(exhibit)
            case Prose(folded=True):
                return disclosure(exhibit.title, fragments.prose_html(exhibit), id=key)
            case Prose():
                return join(tag("h3", exhibit.title), fragments.prose_html(exhibit))
        return Markup()

    def _headline(self, result: Result) -> Markup:
        assert result.findings
        headline = result.findings.headline
        return tag(
            "div",
            tag("p", tag("strong", headline.words), " ", tag("span", fragments.symbols_html(headline.figures))),
            tag("p", fragments.symbols_html(headline.advice), class_="advice") if headline.advice else None,
            hint(str(headline.source)) if headline.source else None,
            class_=f"answer tone-{result.tone}",
        )

    def _outputs(self, result: Result) -> Markup:
        first, rest = (
            fragments.outputs_html(result, self.store.units, part)
            for part in (slice(LEADING_OUTPUTS), slice(LEADING_OUTPUTS, None))
        )
        return join(first, disclosure("More figures", rest, id=f"outputs-{result.method}") if rest else None)

    def _without_result(self, result: Result) -> Markup:
        words, why, path = why_none(result, self.store)
        go = button("Go to the field", "go_to", target=path) if path else None
        unasked = self.store.case.is_unasked(result.method)
        example = button("Open an example", "example", name="every-method", stay="yes") if unasked else None
        invitation = "Enter its inputs to run it, or open an example in place of your project."
        advice = invitation if unasked else why if result.faults else result.reason
        return tag(
            "div",
            tag("p", tag("strong", words)),
            tag("p", advice, class_="advice"),
            buttons(go, example) if go or example else None,
            class_="answer tone-neutral",
        )

    def lazy_disclosure(self, key: str, title: Content, draw: Callable[[], Content], **attributes: object) -> Markup:
        """A disclosure whose content is made only while it is open."""
        is_open = key in self.store.opened
        content = draw() if is_open else None
        return disclosure(title, content, id=key, is_open=is_open, data_action="toggle", data_key=key, **attributes)

    def _working(self, result: Result) -> Markup:
        system = self.store.units
        if not result.steps:
            return Markup()
        return self.lazy_disclosure(
            f"working-{result.method}",
            tag("span", "Working: each equation, its numbers and its clause"),
            lambda: [fragments.inputs_html(result, system), fragments.working_html(result, system)],
            class_="working-fold",
        )

    def _chart(self, chart: Chart) -> Markup:
        # Imported here, so that the opening section, which has no chart, does not wait for it.
        from piercalc_site.app.charts import Plot

        if chart.id not in self._plots or not self._plots[chart.id].suits(chart):
            self._plots[chart.id] = Plot(chart)
        self._plots[chart.id].draw(chart)
        self.stage.show(f"plot-{chart.id}", self._plots[chart.id])
        download = buttons(self._download(chart, "Download"))
        return tag(
            "figure",
            tag("figcaption", fragments.symbols_html(chart.title)),
            slot(f"plot-{chart.id}", class_="plot", role="img", aria_label=f"{chart.title}. Its numbers follow."),
            legend(chart),
            hint(fragments.symbols_html(chart.note)) if chart.note else None,
            self.lazy_disclosure(
                f"numbers-{chart.id}",
                tag("span", "The chart's numbers", unseen(f": {chart.title}")),
                lambda: [download, fragments.sheet_html(fragments.chart_sheet(chart), caption=False)],
            ),
            id=f"chart-{chart.id}",
        )

    def _download(self, exhibit: Chart | Download, label: str) -> Markup:
        self._offered[exhibit.id] = exhibit
        return button(f"{label} (CSV)", "download_csv", exhibit=exhibit.id)


def _erratum_link(erratum: str) -> dict[str, str]:
    return {"href": f"#erratum-{erratum}", "data-action": "erratum", "data-erratum": erratum}
