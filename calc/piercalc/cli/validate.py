"""`piercalc validate`."""

from __future__ import annotations

import json
import textwrap
from argparse import ArgumentParser, Namespace, _SubParsersAction
from collections.abc import Iterator, Sequence

from piercalc.methods.registry import METHODS_BY_ID
from piercalc.report.text import WIDTH
from piercalc.validation import KINDS, Outcome, tally, validate, validation_json

MISSED = 1


def add_to(commands: _SubParsersAction[ArgumentParser]) -> None:
    parser = commands.add_parser("validate", help="rerun the values that the sources published")
    parser.add_argument("--json", action="store_true", help="print every value as JSON")
    parser.add_argument("--method", action="append", metavar="ID", help="only this method; may be repeated")
    parser.set_defaults(command=command)


def command(options: Namespace) -> int:
    outcomes = validate(options.method)
    print(json.dumps(validation_json(outcomes), allow_nan=False) if options.json else "\n".join(_lines(outcomes)))
    return MISSED if any(outcome.misses for outcome in outcomes) else 0


def _lines(outcomes: Sequence[Outcome]) -> Iterator[str]:
    for outcome in outcomes:
        yield f"{METHODS_BY_ID[outcome.method].title}: {outcome.summary}"
        if outcome.unchecked:
            yield _indented(outcome.unchecked)
        for heading, reruns in (("OUTSIDE TOLERANCE", outcome.misses), ("Not reproduced", outcome.unreproduced)):
            for each in reruns:
                published, computed, tolerance = each.texts()
                allowed = f" {tolerance}" if each.tolerance else ""
                line = (
                    f"{heading}: {each.value.source}, {each.quantity}: published {published}{allowed}, ours {computed}"
                )
                yield _indented(line)
    yield f"\n{textwrap.fill(str(tally(outcomes)), WIDTH)}"
    yield from (_indented(f"{kind.capitalize()}: {meaning}") for kind, meaning in KINDS.items())
    yield "--json gives each value, with reasons."


def _indented(text: str) -> str:
    return textwrap.fill(text, WIDTH, initial_indent="  ", subsequent_indent="    ")
