"""`piercalc screen`."""

from __future__ import annotations

import json
import sys
import textwrap
from argparse import ArgumentParser, Namespace, _SubParsersAction
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from piercalc.core.errors import Fault, InputError, quoted
from piercalc.core.work import PROGRESS_STEPS, Progress, Work, finish, part
from piercalc.inventory import Assumptions, Screening, screening
from piercalc.inventory.agency.templates import TEMPLATES
from piercalc.inventory.output.export import WRITERS, set_aside_csv, set_aside_rows
from piercalc.inventory.output.result import CAVEAT
from piercalc.inventory.rating.assumptions import assumptions_for
from piercalc.inventory.rating.outcomes import OUTCOMES
from piercalc.profile import BUILT_IN, DEFAULT_PROFILE, Profile, profile_document, read_profile
from piercalc.profile.reading import LARGEST_PROFILE
from piercalc.project.files import read_limited
from piercalc.project.writing import Output, replacing
from piercalc.report.text import WIDTH

MOST_LISTED = 200


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def add_to(commands: _SubParsersAction[ArgumentParser]) -> None:
    parser = commands.add_parser("screen", help="rank an inventory's bridges, or a table of piers, by risk")
    given = parser.add_mutually_exclusive_group(required=True)
    given.add_argument("file", nargs="?", metavar="FILE", help="an inventory file, InfoBridge export or agency table")
    given.add_argument("--template", nargs="?", const="piers", choices=TEMPLATES, help="print a table to fill in")
    parser.add_argument("--out", metavar="FILE", help="write the ranking to a .csv or .xlsx file")
    parser.add_argument("--json", action="store_true", help="print the summary as JSON")
    parser.add_argument("--rejected", metavar="FILE", help="write every row that was set aside to a CSV file")
    parser.add_argument("--join", metavar="FILE", help="your own traffic, speeds or capacities, by structure number")
    parser.add_argument("--state", default="", help="screen one state of the national file: WV, West Virginia or 54")
    parser.add_argument("--sheet", default="", metavar="NAME", help="the workbook's sheet to read")
    parser.add_argument("--profile", default=DEFAULT_PROFILE, help=f"{', '.join(BUILT_IN)}, or an agency's file")
    parser.add_argument("--units", choices=("us", "si"), default="us", help="of the output")
    group = parser.add_argument_group("assumptions", "Each applies only where the file gives no value.")
    for name, field in Assumptions.fields.items():
        group.add_argument(_flag(name), metavar="VALUE", help=f"default {field.default}".replace("%", "%%"))
    parser.set_defaults(command=command)


def command(options: Namespace) -> int:
    if options.template:
        print(TEMPLATES[options.template], end="")
        return 0
    if options.out is not None and _kind(options.out) not in WRITERS:
        raise InputError(
            Fault("--out", f"{quoted(options.out)} is not accepted; give a name that ends in .csv or .xlsx")
        )
    names = {"--out": options.out, "--rejected": options.rejected or None}
    with replacing(names, inputs=[options.file, options.join, _profile_file(options.profile)]) as outputs:
        profile = _profile(options.profile)
        assumptions = _assumptions(options, profile)
        with _progress_bar() as progress:
            result = finish(_work(options, assumptions, profile, outputs.get("--out")), progress)
        if options.rejected:
            outputs["--rejected"].write(set_aside_csv(result.sites.account))
    for line in _remarks(result):
        print(line, file=sys.stderr)
    print(json.dumps(result.summary()) if options.json else "\n".join(_summary(result, options.out)))
    return 0


def _work(options: Namespace, assumptions: Assumptions, profile: Profile, out: Output | None) -> Work[Screening]:
    work = screening(options.file, options.join, options.state, assumptions, profile, options.sheet)
    if not out:
        return (yield from work)
    result = yield from part(work, 0, 0.7)
    with out.writing() as file:
        yield from part(WRITERS[_kind(options.out)](result, file, options.units), 0.7, 1)
    return result


def _kind(path: str) -> str:
    return Path(path).suffix.lower().removeprefix(".")


def _profile_file(name: str) -> Path | None:
    return None if name in BUILT_IN or not (Path(name).suffix or Path(name).exists()) else Path(name)


def _profile(name: str) -> Profile:
    file = _profile_file(name)
    return read_profile(profile_document(read_limited(file, LARGEST_PROFILE)) if file else name)


def _assumptions(options: Namespace, profile: Profile) -> Assumptions:
    changes = {name: value for name in Assumptions.fields if (value := getattr(options, name)) is not None}
    try:
        return assumptions_for(profile, changes)
    except InputError as error:
        faults = []
        for fault in error.faults:
            first, *others = (_flag(name) if name in Assumptions.fields else name for name in fault.fields)
            faults.append(Fault(first, fault.message, tuple(others)))
        raise InputError(*faults) from None


@contextmanager
def _progress_bar() -> Iterator[Progress | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from tqdm import tqdm

    layout = "Screening {percentage:3.0f}% {bar} {elapsed}"
    with tqdm(total=PROGRESS_STEPS, bar_format=layout, leave=False, ncols=70, nrows=2) as bar:
        yield lambda done, _: bar.update(done - bar.n)


def _remarks(result: Screening) -> Iterator[str]:
    yield from (f"Note: {note}" for note in result.notes)
    account = result.sites.account
    for (file, line, name, kind, reason), _ in zip(set_aside_rows(account), range(MOST_LISTED), strict=False):
        yield f"{'joined file, ' * (file == 'joined')}line {line}, {quoted(name)}, {kind}: {reason}"
    if (more := len(account.rejected) + len(account.unjoined) + len(account.duplicates) - MOST_LISTED) > 0:
        yield f"… and {more:,} more. --rejected FILE lists them all."


def _summary(result: Screening, out: str | None) -> Iterator[str]:
    sites, account = result.sites, result.sites.account
    yield f"{sites.kind}: {account.totals}"
    counts = {"Rows of other states, not read": account.other_states} if account.other_states else {}
    for label, count in (counts | account.counts).items():
        yield f"{count:>10,}  {label}"
    yield f"\n{sites.noun.capitalize()}s against {result.limits} ({result.profile.title}):"
    for outcome, count in result.outcomes.items():
        yield f"{count:>10,}  {OUTCOMES[outcome]}"
    yield "\n" + textwrap.fill(CAVEAT, WIDTH)
    yield f"Wrote {out}." if out else "Give --out FILE.csv or FILE.xlsx for the ranking."
