"""A result as every view shows it: the cards, the sections, Compare, the package and the command line.

The verdict and its tone are the method's. This adds only what must be said beside them, or in their place.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from piercalc.core.exhibits import Tone
from piercalc.core.formatting import in_sentence, listed
from piercalc.core.paths import path_keys
from piercalc.core.record import Record
from piercalc.core.result import Result
from piercalc.methods.registry import METHODS_BY_ID
from piercalc.model import Pier
from piercalc.model.direction import name_in
from piercalc.model.road import WAYS
from piercalc.project.schema import field_at

NOT_EVALUATED = "Not evaluated"
RESEARCH, EXTRAPOLATED = "research", "extrapolated"
MOST_NAMED = 3


@dataclass(frozen=True)
class Verdict:
    """With no result, `words` and `figures` say briefly what to do next, and `field` is the path to see to.

    `reason` is then the whole cause, which a document prints after `NOT_EVALUATED`.
    """

    title: str
    words: str
    figures: str
    tone: Tone
    advice: str = ""
    source: str = ""
    evaluated: bool = False
    research: bool = False
    extrapolated: bool = False
    warnings: int = 0
    reason: str = ""
    field: str = ""

    @property
    def labels(self) -> list[str]:
        """What kind of result it is, to go beside the title."""
        return [word for word, applies in ((RESEARCH, self.research), (EXTRAPOLATED, self.extrapolated)) if applies]

    @property
    def remarks(self) -> list[str]:
        """To go after the figures, wherever the notices themselves are not in view."""
        remarks = [EXTRAPOLATED] if self._hides_extrapolation else []
        if self.warnings:
            remarks.append("1 warning" if self.warnings == 1 else f"{self.warnings} warnings")
        return remarks

    @property
    def qualified_words(self) -> str:
        """The words, where neither the labels nor the remarks go with them."""
        return f"{self.words} ({EXTRAPOLATED})" if self._hides_extrapolation else self.words

    @property
    def _hides_extrapolation(self) -> bool:
        return self.extrapolated and EXTRAPOLATED not in self.words


def present(result: Result, *, unasked: bool = False, pier: Pier | None = None) -> Verdict:
    """`unasked` is `Case.is_unasked`: the method has inputs of its own, and none is entered.

    With the `pier`, a field to correct is told from its like by the name of its road or direction.
    """
    method = METHODS_BY_ID[result.method]
    verdict = Verdict(method.title, NOT_EVALUATED, result.reason, result.tone, research=method.standing == RESEARCH)
    if result.findings:
        headline = result.findings.headline
        return replace(
            verdict,
            words=headline.words,
            figures=headline.figures,
            advice=headline.advice,
            source=str(headline.source or ""),
            evaluated=True,
            extrapolated=result.extrapolated,
            warnings=sum(notice.severity == "warning" for notice in result.notices),
        )
    verdict = replace(verdict, reason=result.reason, advice=result.reason)
    if result.faults:
        correct = f"Correct the {_first_few([field_words(fault.field, pier) for fault in result.faults])}."
        return replace(verdict, words="No verdict", figures=correct, advice=correct, field=result.faults[0].field)
    if result.missing:
        enter = f"Enter the {_first_few([_label(path) for path in result.missing])}."
        return replace(verdict, words="Input needed", figures=enter, field=result.missing[0])
    if unasked:
        return replace(verdict, words="Not run", figures=f"See {method.section.capitalize()}.")
    return verdict


def field_words(path: str, pier: Pier | None = None) -> str:
    """`piers[0].directions[1].aadt` as "AADT (direction 2)"."""
    keys, label = path_keys(path), _label(path)
    for record, name in _named_places(pier) if pier else ():
        if name and path.startswith(f"{record.path}."):
            return f"{label} ({name})"
    in_direction = keys[2:3] == ["directions"] and len(keys) > 4
    return f"{label} (direction {int(keys[3]) + 1})" if in_direction else label


def _named_places(pier: Pier) -> Iterator[tuple[Record, str]]:
    """The innermost first. A pier's only road goes without saying."""
    if "directions" in pier.raw and pier.sound("directions"):
        yield from ((each, name_in(each.raw, "name")) for each in pier.directions)
    places = pier.beside if pier.sound("beside") else ()
    for beside in places:
        if road := pier.road_of(beside):
            yield from ((each.way(way), road.name_of(way)) for each in (road, beside) for way in WAYS)
            yield from ((each, road.place) for each in (road, beside) if places[1:])


def _label(path: str) -> str:
    with suppress(KeyError, ValueError):
        return in_sentence(field_at(path).var.label)
    keys = [key for key in path_keys(path) if isinstance(key, str)] or ["project"]
    return keys[0] if keys[0] in ("profile", "project") else f'entry "{keys[-1]}"'


def _first_few(names: list[str]) -> str:
    names = list(dict.fromkeys(names))
    rest = len(names) - MOST_NAMED
    return listed([*names[:MOST_NAMED], f"{rest} more"] if rest > 0 else names)
