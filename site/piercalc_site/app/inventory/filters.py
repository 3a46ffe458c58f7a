"""The lists that narrow the ranking, and with it the exports and the programme."""

from __future__ import annotations

from collections.abc import Iterable

from piercalc.inventory import Screening
from piercalc.inventory.output.result import STATUSES
from piercalc.inventory.output.selection import values_of
from piercalc.inventory.rating.outcomes import DECIDERS
from piercalc.report.html import Content, tag
from piercalc_site.app.forms import options
from piercalc_site.app.inventory.controls import control
from piercalc_site.app.inventory.listing import Query

_LABELS = {"depends_on": "What decides it", "status": "Visit"}
_SPELLED = {"depends_on": DECIDERS, "status": STATUSES}
_MOST_CHOICES = 400


def filters(screening: Screening, query: Query, keys: Iterable[str]) -> list[Content]:
    """A list with only one value is left out, unless it is in use."""
    lists: list[Content] = []
    for key in keys:
        values, chosen = values_of(screening.words(key))[:_MOST_CHOICES], query.keep.get(key, "")
        if values[1:] or chosen:
            choices = {value: _SPELLED.get(key, {}).get(value, value) for value in (*values, chosen)}
            choices = {"": "All"} | {value: words for value, words in choices.items() if value}
            select = control("select", "keep", options(choices, chosen), id=f"keep-{key}", data_key=key)
            lists.append(tag("div", tag("label", _LABELS.get(key, key.capitalize()), for_=f"keep-{key}"), select))
    return lists
