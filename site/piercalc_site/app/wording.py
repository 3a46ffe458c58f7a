"""The few words that the verdict strip and the result cards share."""

from __future__ import annotations

from contextlib import suppress

from markupsafe import Markup

from piercalc.core.documents import path_keys
from piercalc.core.formatting import in_sentence, listed
from piercalc.core.result import Result
from piercalc.methods.registry import METHODS_BY_ID, Method
from piercalc.project.schema import field_at
from piercalc_site.app.markup import join, tag
from piercalc_site.app.store import Store

MOST_NAMED = 3


def field_words(path: str) -> str:
    """`piers[0].directions[1].aadt` as "AADT (direction 2)"."""
    keys = path_keys(path)
    where = f" (direction {int(keys[3]) + 1})" if keys[2:3] == ["directions"] and len(keys) > 4 else ""
    with suppress(KeyError, ValueError):
        return in_sentence(field_at(path).var.label) + where
    return path


def why_none(result: Result, store: Store) -> tuple[str, str, str]:
    """For a result that was not evaluated: a heading, a short reason, and the path of the field to see to."""
    if store.policy.faults:
        return "No verdict", "This site's settings are broken.", ""
    if result.faults:
        paths = [fault.field for fault in result.faults]
        return "No verdict", f"Correct the {_named(paths)}.", paths[0]
    if result.missing:
        labels = dict.fromkeys(field_words(path).partition(" (direction")[0] for path in result.missing)
        return "Input needed", f"Enter the {_shortened(list(labels))}.", result.missing[0]
    if store.case.is_unasked(result.method):
        return "Not run", f"See {METHODS_BY_ID[result.method].section.capitalize()}.", ""
    return "Not evaluated", result.reason, ""


def _named(paths: list[str]) -> str:
    return _shortened(list(dict.fromkeys(map(field_words, paths))))


def _shortened(words: list[str]) -> str:
    rest = len(words) - MOST_NAMED
    return listed([*words[:MOST_NAMED], f"{rest} more"] if rest > 0 else words)


def badges(result: Result, method: Method) -> Markup:
    words = ["Research"] * (method.standing == "research") + ["Extrapolated"] * result.extrapolated
    return join([tag("span", word, class_=f"badge badge-{word.lower()}"), " "] for word in words)
