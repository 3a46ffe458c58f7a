"""The form for the owner's prices, and the copy of them that the device keeps."""

from __future__ import annotations

import json
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from markupsafe import Markup

from piercalc.core.documents import parse_json, refusal
from piercalc.model.prices import EXAMPLES, Prices
from piercalc.report.html import Content, join, tag
from piercalc_site.app.forms import Form, fieldset
from piercalc_site.app.markup import element_id, hint
from piercalc_site.app.store import Store

PRICES_ITEM = "prices"
PICKER: dict[str, Any] = {"accept": ".json", "limit": 1_000_000}


def owners_prices(store: Store) -> dict[str, Any]:
    """As typed, right or wrong."""
    with suppress(KeyError, ValueError):
        if isinstance(prices := parse_json(store.items[PRICES_ITEM]), dict):
            return prices
    return {}


def keep_prices(store: Store, prices: Mapping[str, Any]) -> None:
    store.keep_item(PRICES_ITEM, json.dumps(prices) if prices else None)


def within_limit(data: bytes | None) -> bytes:
    if data is None:
        raise refusal("The file is too large. The limit is 1 MB.")
    return data


def with_price(prices: Prices, name: str, entry: object) -> dict[str, Any]:
    """`None` removes it. A price that is typed is the owner's, even if it equals the example."""
    changed = {**prices.raw, name: entry, "examples": [each for each in prices.still_examples if each != name] or None}
    return {key: value for key, value in changed.items() if value is not None}


def has_blanks(prices: Prices) -> bool:
    return not EXAMPLES.keys() <= prices.raw.keys()


def filled_from(examples: Mapping[str, Any], prices: Prices) -> dict[str, Any]:
    marked = [name for name in EXAMPLES if name not in prices.raw or name in prices.still_examples]
    return {**examples, **prices.raw, "examples": marked}


def summary(prices: Prices, is_wanting: bool) -> Content:
    entered, examples = len(prices.raw.keys() & EXAMPLES.keys()), len(prices.still_examples)
    if prices.faults:
        state = tag("span", "has an error", class_="count count-error")
    elif is_wanting:
        state = tag("span", "input needed", class_="count count-needed")
    elif examples:
        state = tag("span", f"{examples} of {entered} are examples", class_="count count-doubt")
    else:
        state = tag("span", f"{entered or 'none'} entered", class_="count")
    return tag("span", "Prices"), state


def fieldsets(prices: Prices, form: Form, *, without: str = "") -> Markup:
    """Each example is marked at its field. `without` is a group to leave out."""
    form.doubts += tuple(prices.doubt("example", "an example, not your price.", name) for name in prices.still_examples)
    sets = (
        fieldset(title, form.fields(prices, names), id=element_id(f"set prices {names[0]}"))
        for title, names in prices.groups().items()
        if title and title != without
    )
    key = hint("The amber fields hold examples, which only show the scale. Type your own figure over each.")
    return join(key if prices.still_examples else None, tag("div", sets, class_="sets prices"))
