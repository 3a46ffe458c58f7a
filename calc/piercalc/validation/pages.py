"""Writes docs/validation.md and docs/errata.md: `python -m piercalc.validation.pages docs`."""

from __future__ import annotations

import re
from argparse import ArgumentParser
from collections.abc import Iterable, Sequence
from pathlib import Path

from piercalc.core.errors import InputError
from piercalc.core.exhibits import Marked
from piercalc.methods.registry import METHODS, METHODS_BY_ID
from piercalc.project.writing import replacing
from piercalc.validation.counting import KINDS, tally
from piercalc.validation.outcomes import Outcome, errata_of, validate
from piercalc.validation.tables import ERRATUM_KINDS, tables_of

_GENERATED = (
    "This page is made from each method's `published.py` by `python -m piercalc.validation.pages docs`, "
    "and a test fails when it is out of date."
)
_VALIDATION = """# Validation

Each value below was printed in a source and is computed again by the program. Agreement shows that the program follows
its sources. It does not show that the sources are right, and no licensed engineer has reviewed it.

    piercalc validate                     # a line for each method, and every value that is missed
    piercalc validate --method collapse   # one method
    piercalc validate --json              # every value, unrounded

The command exits 1 if a value is outside its tolerance. The page's Validation view runs the same list in your browser.
A tolerance is absolute, in the published value's unit. A published word, such as a damage level, must match exactly.
A source's table of like values has one row here, for the value that uses the most of its tolerance. The JSON and the
page list them all. Values that we know we do not reproduce are listed apart, with the reason and the tolerance that
they miss, and do not change the exit status.

| Key in the JSON | Entries hold `method`, `source`, `quantity`, `unit`, `published`, `computed`, `reason`, and |
|---|---|
| `cases` | `kind`, `tolerance` and `holds`; the values are all numbers |
| `words` | `kind` and `holds` |
| `unreproduced` | `tolerance` |

If a calculation fails, `computed` is `null` and `error` says why. `counts` holds the totals below, and `unchecked` what
has no published value."""
_ERRATA = """# Errata

The errors that we found in the sources, the readings that we chose where they are unclear, and our estimates. The
sources' authors have not confirmed them. A notice that rests on an entry links to it, and a calculation package prints
the entries that its notices link to."""


def validation_page(outcomes: Sequence[Outcome]) -> str:
    totals = [[METHODS_BY_ID[outcome.method].title, outcome.summary] for outcome in outcomes]
    blocks = [_VALIDATION, _GENERATED, "## What the evidence is", str(tally(outcomes))]
    blocks += [_table(["Kind", "Means"], KINDS.items()), _table(["Method", "Published values"], totals)]
    blocks += [outcome.unchecked for outcome in outcomes if outcome.unchecked]
    for outcome in outcomes:
        if outcome.cases or outcome.unreproduced:
            blocks.append(f"## {METHODS_BY_ID[outcome.method].title}")
        for sheet, reasons in tables_of(outcome, fold_grids=True):
            numbered = "\n".join(f"{i}. {_escaped(reason)}" for i, reason in enumerate(reasons.points, 1))
            blocks += [f"### {sheet.title}", _table(sheet.header, sheet.rows), f"{reasons.title}:", numbered]
    return "\n\n".join(blocks) + "\n"


def errata_page() -> str:
    blocks = [_ERRATA, _GENERATED]
    for method in METHODS:
        if errata := errata_of(method.id):
            blocks.append(f"## {method.title}")
        for each in errata:
            heading = f'### <a id="erratum-{each.id}"></a>{_escaped(each.title)}'
            blocks += [heading, f"*{ERRATUM_KINDS[each.kind]}. {_escaped(each.source)}.*", _escaped(each.text)]
    return "\n\n".join(blocks) + "\n"


def _escaped(text: str) -> str:
    return re.sub(r"[\\|*$~]|<(?=[a-zA-Z/])", r"\\\g<0>", text).replace("\n", " ")


def _table(header: Sequence[str], rows: Iterable[Sequence[str | Marked]]) -> str:
    def line(cells: Sequence[str | Marked]) -> str:
        return f"| {' | '.join(_escaped(cell.text if isinstance(cell, Marked) else cell) for cell in cells)} |"

    return "\n".join([line(header), "|---" * len(header) + "|", *map(line, rows)])


if __name__ == "__main__":
    parser = ArgumentParser(description="Write validation.md and errata.md.")
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    pages = {"validation.md": validation_page(validate()), "errata.md": errata_page()}
    try:
        with replacing({name: folder / name for name in pages}) as outputs:
            for name, page in pages.items():
                outputs[name].write(page.encode())
    except InputError as error:
        parser.exit(2, f"{error}\n")
