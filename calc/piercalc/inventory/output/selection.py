"""The part of a ranking that is asked for, such as one owner's bridges in one district."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np

from piercalc.core.errors import Fault, InputError, quoted, suggestion
from piercalc.core.maths import Num
from piercalc.inventory.fields import LABEL_KEYS
from piercalc.inventory.output.result import Screening
from piercalc.inventory.sites import Words

FILTER_KEYS = ("outcome", "depends_on", "status", *LABEL_KEYS)
Keep = Mapping[str, str | Iterable[str]]  # by key, the value or values to keep


def _folded(text: str) -> str:
    return " ".join(text.casefold().split()).lstrip("0")


def values_of(words: Words) -> list[str]:
    """Those that some site has. Numbers come in their own order."""
    texts = {words.texts[code] for code in np.unique(words.codes).tolist()} - {""}
    return sorted(texts, key=lambda text: (not text.isdigit(), len(text) * text.isdigit(), text.casefold()))


def selected(screening: Screening, keep: Keep | None) -> Num:
    """The sites that have one of the values given for every key, in the ranking's order. Raises `InputError`."""
    sites = screening.ranking
    for key, given in (keep or {}).items():
        if key not in FILTER_KEYS:
            raise InputError(Fault("keep", f"{quoted(key)} cannot be filtered by; {suggestion(key, FILTER_KEYS)}"))
        words = screening.words(key)
        texts = list(map(_folded, words.texts))
        wanted = [given] if isinstance(given, str) else list(given)
        for value in wanted:
            if _folded(value) not in texts:
                known = values_of(words)[:50]
                advice = suggestion(value, known) if known else "the file has no such column"
                raise InputError(Fault("keep", f"no {screening.sites.noun} has the {key} {quoted(value)}; {advice}"))
        sites = sites[np.isin(texts, list(map(_folded, wanted)))[words.codes[sites]]]
    return sites


def described(keep: Keep) -> str:
    return "; ".join(f"{key} {each if isinstance(each, str) else ' or '.join(each)}" for key, each in keep.items())
