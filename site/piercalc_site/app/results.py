"""A method's result on the page: its verdict, notices, numbers, drawings, exhibits and working."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from markupsafe import Markup

from piercalc.core.exhibits import Chart, Download, Exhibit, Prose, Sheet
from piercalc.core.result import Result
from piercalc.methods.registry import METHODS_BY_ID
from piercalc.report import fragments
from piercalc.report.charts.numbers import chart_sheet, csv_text
from piercalc.report.drawings import Drawing, drawings_for
from piercalc.report.html import Content, join, tag
from piercalc.report.presenter import Verdict
from piercalc.tabular.delimited import CSV_ENCODING
from piercalc_site.app.chart_layers import legend
from piercalc_site.app.markup import button, buttons, card, disclosure, hint, slot, unseen
from piercalc_site.app.page import Page
from piercalc_site.app.store import Store

if TYPE_CHECKING:
    from piercalc_site.app.charts import Plot

LEADING_OUTPUTS = 10


class ResultView:
    """Draws one section's results, and keeps the charts and the downloads that they hold."""

    def __init__(self, store: Store, page: Page) -> None:
        self.store, self.page = store, page
        self.placed: dict[str, object] = {}
        self._plots: dict[str, Plot] = {}
        self._offered: dict[str, Chart | Download] = {}

    def begin(self) -> None:
        """Start a new drawing."""
        self.placed, self._offered = {}, {}

    def place(self, name: str, child: object, **attributes: object) -> Markup:
        """A slot in this drawing, for a chart or for a fragment that changes by itself."""
        self.placed[name] = child
        return slot(name, **attributes)

    def download(self, exhibit_id: str) -> None:
        if exhibit := self._offered.get(exhibit_id):
            self.page.download(f"{exhibit.id}.csv", "text/csv", csv_text(exhibit).encode(CSV_ENCODING))

    def method(
        self, name: str, *, sketch: Sequence[Drawing] = (), what_to_do: Content = None, without: Collection[str] = ()
    ) -> Markup:
        """The answer, the drawing, what to do, then the figures. `without` names the exhibits that a form shows."""
        result, verdict = self.store.result(name), self.store.verdict(name)
        badges = ([" ", tag("span", label.capitalize(), class_=f"badge badge-{label}")] for label in verdict.labels)
        title = join(verdict.title, badges)
        drawings = None if self.store.blocked else self.drawings([*sketch, *drawings_for(name, self.store.case)])
        if not result.findings:
            return card(title, self._without_result(name, verdict), drawings, id=f"result-{name}", class_="result")
        exhibits = [each for each in result.exhibits if each.id not in without]
        # How far to trust a number belongs beside it.
        caveats = [exhibits.pop(0)] if exhibits and isinstance(exhibits[0], Prose) else []
        leading = [each for each in exhibits if each.id in METHODS_BY_ID[name].tables]
        exhibits = [each for each in exhibits if each.id not in METHODS_BY_ID[name].tables]
        downloads = [self._download(each, each.title) for each in exhibits if isinstance(each, Download)]
        return card(
            title,
            self._headline(verdict),
            map(self.exhibit, caveats),
            _notices(result, warnings=True),
            map(self.exhibit, leading),
            drawings,
            what_to_do,
            _notes(result),
            self._outputs(result),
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

    def _headline(self, verdict: Verdict) -> Markup:
        return tag(
            "div",
            tag("p", tag("strong", verdict.words), " ", tag("span", fragments.symbols_html(verdict.figures))),
            tag("p", fragments.symbols_html(verdict.advice), class_="advice") if verdict.advice else None,
            hint(verdict.source) if verdict.source else None,
            class_=f"answer tone-{verdict.tone}",
        )

    def _outputs(self, result: Result) -> Markup:
        first, rest = (
            fragments.outputs_html(result, self.store.units, part)
            for part in (slice(LEADING_OUTPUTS), slice(LEADING_OUTPUTS, None))
        )
        return join(first, disclosure("More figures", rest, id=f"outputs-{result.method}") if rest else None)

    def _without_result(self, method: str, verdict: Verdict) -> Markup:
        go = button("Go to the field", "go_to", target=verdict.field) if verdict.field else None
        unasked = self.store.case.is_unasked(method)
        example = button("Open an example", "example", name="every-method", stay="yes") if unasked else None
        invitation = "Enter its inputs to run it, or open an example in place of your project."
        advice = invitation if unasked else verdict.advice
        return tag(
            "div",
            tag("p", tag("strong", verdict.words)),
            tag("p", advice, class_="advice"),
            buttons(go, example) if go or example else None,
            class_=f"answer tone-{verdict.tone}",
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
        label = f"{chart.title}. Its numbers follow."
        download = buttons(self._download(chart, "Download"))
        return tag(
            "figure",
            tag("figcaption", fragments.symbols_html(chart.title)),
            self.place(f"plot-{chart.id}", self._plots[chart.id], class_="plot", role="img", aria_label=label),
            legend(chart),
            hint(fragments.symbols_html(chart.note)) if chart.note else None,
            self.lazy_disclosure(
                f"numbers-{chart.id}",
                tag("span", "The chart's numbers", unseen(f": {chart.title}")),
                lambda: [download, fragments.sheet_html(chart_sheet(chart), caption=False)],
            ),
            id=f"chart-{chart.id}",
        )

    def _download(self, exhibit: Chart | Download, label: str) -> Markup:
        self._offered[exhibit.id] = exhibit
        return button(f"{label} (CSV)", "download_csv", exhibit=exhibit.id)


def _notices(result: Result, *, warnings: bool) -> Markup:
    notices = tuple(each for each in result.notices if (each.severity == "warning") == warnings)
    return fragments.notices_html(replace(result, notices=notices), erratum_link)


def _notes(result: Result) -> Markup:
    count = sum(each.severity != "warning" for each in result.notices)
    title = "1 note on this result" if count == 1 else f"{count} notes on this result"
    return disclosure(title, _notices(result, warnings=False), id=f"notes-{result.method}") if count else Markup()


def erratum_link(erratum: str) -> dict[str, str]:
    return {"href": f"#erratum-{erratum}", "data-action": "erratum", "data-erratum": erratum}
