"""The project's own prices, beside the options that they price."""

from __future__ import annotations

from typing import Any

from markupsafe import Markup

from piercalc.core.errors import InputError
from piercalc.core.exhibits import Sheet
from piercalc.core.paths import with_entry
from piercalc.model.prices import UNMEASURED, Deck, Prices, example_prices
from piercalc.report.html import tag
from piercalc_site.app import prices as price_form
from piercalc_site.app.forms import fieldset
from piercalc_site.app.markup import button, buttons, card, file_button, hint
from piercalc_site.app.sections.base import DESIGN, Section
from piercalc_site.app.view import Action, take_upload


class PricesSection(Section):
    key, tab, title = "prices", DESIGN, "Prices"

    def _entries(self, key: str) -> dict[str, Any]:
        entries = self.store.document.get(key)
        return entries if isinstance(entries, dict) else {}

    def inputs(self) -> Markup:
        prices, deck, form = Prices(self._entries("prices"), "prices"), Deck(self._entries("deck"), "deck"), self.form()
        owners, pier = price_form.owners_prices(self.store), self.store.case.pier
        tools = buttons(
            button("Use the programme's prices", "owners_prices") if owners and owners != prices.raw else None,
            file_button("Open a prices file", "open_prices", id="open-prices", **price_form.PICKER),
            button("Fill the blanks with examples", "example_prices") if price_form.has_blanks(prices) else None,
        )
        return card(
            "Prices",
            hint("They give each option a cost and a benefit, and change no verdict. None has a default."),
            tools,
            fieldset(
                "This pier", form.fields(pier, ["length"]), form.fields(pier.column, ["embedment"]), id="set-sizes"
            ),
            fieldset(deck.title, form.whole(deck), id="set-deck"),
            price_form.fieldsets(prices, form, without=UNMEASURED),
            id="card-prices",
        )

    def results(self) -> Markup:
        remedies = self.store.result("remedies")
        sheets = [each for each in remedies.exhibits if isinstance(each, Sheet)] if remedies.findings else []
        verdict = self.store.verdict("remedies")
        shown = [*map(_priced_part, sheets[:1]), *sheets[1:]]
        body = map(self.result_view.exhibit, shown) if shown else tag("p", f"{verdict.words}.")
        return card("Cost and benefit", body, id="result-prices", class_="result")

    def _set(self, prices: object) -> None:
        self.store.change(with_entry(self.store.document, "prices", prices))
        self.store.typed = {}

    def on_owners_prices(self, action: Action) -> None:
        self._set(price_form.owners_prices(self.store))

    def on_example_prices(self, action: Action) -> None:
        self._set(price_form.filled_from(example_prices(), Prices(self._entries("prices"))))
        self.page.emit("focus", selector="#open-prices")

    def on_open_prices(self, action: Action) -> None:
        from piercalc.project.prices import read_prices

        try:
            self._set(dict(read_prices(price_form.within_limit(take_upload(action))).raw))
        except InputError as error:
            self.store.refuse(f"Could not open {action['name']}. Your prices are unchanged.", error.faults, found_in={})


def _priced_part(sheet: Sheet) -> Sheet:
    """The options' table without their verdicts, which the Decision section shows."""
    start = sheet.header.index("Quantities")
    header, *rows = ([row[0], *row[start:]] for row in (sheet.header, *sheet.rows))
    return Sheet("priced-options", "The options", list(map(str, header)), rows, note=sheet.note)
