"""Reading a prices file and a budget."""

from __future__ import annotations

import json
import re
from collections.abc import Mapping
from typing import Any

from piercalc.core.errors import Fault, InputError, quoted
from piercalc.model.prices import Prices
from piercalc.tabular.json_files import JsonSource, small_json

FORMAT = 1
LARGEST_BUDGET = 1e12
_BUDGET = re.compile(r"\$? ?((?:\d{1,3}(?:[, _]\d{3})+|\d+)(?:\.\d+)?(?:e\+?\d\d?)?) ?([a-z]*)")
_MULTIPLES = {"": 1, "k": 1e3, "thousand": 1e3, "m": 1e6, "million": 1e6, "b": 1e9, "bn": 1e9, "billion": 1e9}
_GROUPED_BY_A_POINT = re.compile(r"\d{1,3}\.\d{3}")


def read_prices(source: JsonSource) -> Prices:
    """From a prices file, or a project that holds prices. Raises `InputError`."""
    document = small_json(source, "prices")
    if "piers" in document:
        if not isinstance(document.get("prices"), dict):
            raise InputError(Fault("prices", "this is a project, and it holds no prices"))
        document = document["prices"]
    elif (version := document.pop("format", FORMAT)) != FORMAT:
        raise InputError(Fault("prices.format", f"{quoted(version)} is not a known format; accepted: {FORMAT}"))
    prices = Prices(document, "prices")
    if prices.faults:
        raise InputError(*prices.faults[:25])
    return prices


def prices_file(entries: Mapping[str, Any]) -> str:
    return json.dumps({"format": FORMAT, **entries}, indent=2, ensure_ascii=False) + "\n"


def read_budget(entry: object) -> float:
    """Dollars, from a number or from text such as `$5,000,000` or `5 million`. Raises `InputError`."""
    found = _BUDGET.fullmatch(" ".join(str(entry)[:100].lower().split()))
    if found and found[2] in _MULTIPLES and (found[2] or not _GROUPED_BY_A_POINT.fullmatch(found[1])):
        budget = round(float(re.sub("[, _]", "", found[1])) * _MULTIPLES[found[2]], 2)
        if budget <= LARGEST_BUDGET:
            return budget
    accepted = "dollars from 0 to 1,000 billion, such as 5,000,000 or 5 million"
    raise InputError(Fault("budget", f"{quoted(entry)} is not accepted; accepted: {accepted}"))
