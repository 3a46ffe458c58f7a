"""Step 4: the prices and the budget, and the programme that they give."""

from __future__ import annotations

from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from markupsafe import Markup

from piercalc.core.errors import InputError
from piercalc.inventory import Screening
from piercalc.inventory.fields import LABEL_KEYS
from piercalc.inventory.output.overview import plotted
from piercalc.mechanics.money import dollars, ratio_text
from piercalc.model.prices import Prices, example_prices
from piercalc.project.prices import prices_file, read_budget, read_prices
from piercalc.report.html import Content, tag
from piercalc_site.app import prices as price_form
from piercalc_site.app.editing import entry_for
from piercalc_site.app.forms import Form
from piercalc_site.app.inventory.controls import ACTION, command, control
from piercalc_site.app.inventory.filters import filters
from piercalc_site.app.inventory.marks import CHOICES, mark
from piercalc_site.app.inventory.step import Step, remarks
from piercalc_site.app.markup import alert, buttons, card, disclosure, file_button, hint
from piercalc_site.app.view import Action, take_upload

if TYPE_CHECKING:  # These need the single pier's options, and load only when a programme is first asked for.
    from piercalc.inventory.programme import Programme
    from piercalc_site.app.inventory.planner import Planner
    from piercalc_site.app.inventory.site_map import SiteMap

BUDGET_ITEM = "inventory-budget"


class ProgrammeStep(Step):
    def __init__(self, *shared: Any) -> None:
        super().__init__(*shared)
        self._typed: dict[str, str] = {}
        self._typed_in = self.store.units
        self._view = "chosen"
        self._map: SiteMap | None = None

    @cached_property
    def _planner(self) -> Planner:
        from piercalc_site.app.inventory.planner import Planner

        return Planner(self.session)

    @property
    def _prices(self) -> Prices:
        return Prices(price_form.owners_prices(self.store), "prices")

    def _budget(self) -> tuple[float | None, str]:
        """Or else what is wrong with it."""
        typed = self.store.items.get(BUDGET_ITEM, "")
        try:
            return read_budget(typed) if typed.strip() else None, ""
        except InputError as error:
            return None, error.faults[0].message

    def _programme(self, screening: Screening) -> Programme | None:
        prices, budget = self._prices, self._budget()[0]
        if budget is None or prices.faults or not prices.raw:
            return None
        keep = {key: value for key, value in self.query.keep.items() if key in LABEL_KEYS}
        appraisal = self._planner.appraisal(screening, prices, keep)
        return self._planner.programme(appraisal, budget) if appraisal else None

    def inputs(self) -> Content:
        if self._typed_in != self.store.units:
            self._typed, self._typed_in = {}, self.store.units
        prices, screening, error = self._prices, self.session.screening, self._budget()[1]
        programme = self._programme(screening) if screening else None
        wanted = [f"prices.{name}" for name in programme.appraisal.wanted] if programme else []
        wanted += [fault.field for fault in self._planner.faults] if prices.raw else []
        box = control(
            "input", "budget", type="text", id="inventory-budget", value=self.store.items.get(BUDGET_ITEM, ""),
            placeholder="such as 5 million", autocomplete="off", aria_invalid="true" if error else None,
            aria_describedby="inventory-budget-error" if error else None,
        )  # fmt: skip
        budget = tag("div", tag("label", "Budget ($)", for_="inventory-budget"), box)
        form = Form(self.store.units, self._typed, prices.faults, wanted, action=ACTION)
        tools = buttons(
            file_button("Open a prices file", ACTION, id="open-prices", do="open_prices", **price_form.PICKER),
            command("Fill the blanks with examples", "example_prices") if price_form.has_blanks(prices) else None,
            command("Save the prices", "save_prices") if prices.raw else None,
        )
        return card(
            "Budget and prices",
            tag("div", budget, filters(screening, self.query, LABEL_KEYS) if screening else None, class_="filters"),
            tag("p", f"{error}.", id="inventory-budget-error", class_="error") if error else None,
            tools,
            disclosure(
                price_form.summary(prices, bool(wanted)), price_form.fieldsets(prices, form), id="inventory-prices"
            ),
            id="card-budget",
        )

    def results(self, screening: Screening) -> Content:
        if programme := self._programme(screening):
            return self._programme_card(programme), self._overview(programme)
        if self.session.runner.job:
            return tag("div", self.activity(), class_="card")
        prices, said = self._prices, []
        if self._budget()[0] is None:
            said.append("Enter a budget.")
        if not prices.raw:
            said.append("Enter your prices, open a prices file, or start from the examples. No price has a default.")
        elif prices.faults:
            said.append("Mend the prices that have an error.")
        elif not said:
            faults = self._planner.faults
            said += [fault.message for fault in faults if not fault.field]
            said += ["Enter the prices that are marked as needed."] * any(fault.field for fault in faults)
        stopped = alert("info", tag("p", "The planning was stopped."), command("Plan again", "plan"))
        return remarks("info", said) or stopped

    def _programme_card(self, programme: Programme) -> Markup:
        from piercalc_site.app.inventory.programme_tables import programme_table

        noun, count = programme.appraisal.screening.sites.noun, len(programme.chosen)
        figures = {
            f"{noun}{'s' * (count != 1)} treated": f"{count:,}",
            f"spent, of {dollars(programme.budget)}": dollars(programme.cost),
            f"returned: {ratio_text(programme.benefit / max(programme.cost, 1))} for each dollar": dollars(
                programme.benefit
            ),
            "of the expected loss removed": f"{programme.share_removed:.0f} %",
        }
        tiles = (tag("p", tag("strong", figure), " ", tag("span", words)) for words, figure in figures.items())
        exports = [
            command("Export the workbook", "export_programme", kind="primary", format="xlsx"),
            command("Export CSV", "export_programme", format="csv"),
        ]
        return card(
            "Programme",
            tag("div", tiles, class_="totals result", id="programme-totals")
            if count
            else tag("p", f"{programme.headline}."),
            remarks("warning", programme.notes),
            buttons(exports),
            self.activity(),
            programme_table(programme, self._view, self.query),
            hint(f"Money is in present dollars, and changes no code verdict. {programme.gap}"),
            id="card-programme",
        )

    def _overview(self, programme: Programme) -> Content:
        from piercalc_site.app.inventory.site_map import SiteMap

        screening, chart = programme.appraisal.screening, programme.chart()
        if not self._map or not self._map.shows(screening):
            self._map = SiteMap(screening, plotted(screening), for_choosing=True)
        self._map.choose(programme.sites)
        keys = [(mark(key), style.word) for key, style in reversed(CHOICES.items())]
        figures = (
            chart and self.result_view.exhibit(chart),
            self._map.figure(self.result_view, "Where the programme is", keys),
        )
        return tag("div", (tag("div", each, class_="card") for each in figures if each), class_="overview result")

    def on_budget(self, action: Action) -> None:
        self.store.keep_item(BUDGET_ITEM, action["value"][:100] or None)
        self.query.page = 0

    def on_price(self, action: Action) -> None:
        name = action["path"].partition(".")[2]
        self._typed[action["path"]] = action["value"]
        entry = entry_for(Prices.fields[name], action)
        price_form.keep_prices(self.store, price_form.with_price(self._prices, name, entry))

    def on_example_prices(self, action: Action) -> None:
        price_form.keep_prices(self.store, price_form.filled_from(example_prices(), self._prices))
        self._typed = {}
        self.page.emit("focus", selector="#open-prices")

    def on_open_prices(self, action: Action) -> None:
        try:
            price_form.keep_prices(self.store, read_prices(price_form.within_limit(take_upload(action))).raw)
        except InputError as error:
            self.session.runner.problem = f"{action['name']} was not read.", error.faults
        else:
            self._typed, self.session.runner.problem = {}, None

    def on_save_prices(self, action: Action) -> None:
        self.download("prices.json", prices_file(self._prices.raw).encode())

    def on_plan(self, action: Action) -> None:
        self._planner.start_again()

    def on_programme_view(self, action: Action) -> None:
        self._view, self.query.page = action["view"], 0

    def on_export_programme(self, action: Action) -> None:
        from piercalc.inventory.programme.workbook import WRITERS

        if (screening := self.session.current()) and (programme := self._programme(screening)):
            writer = partial(WRITERS[action["format"]], programme, system=self.store.units)
            self.write(f"programme.{action['format']}", writer)
