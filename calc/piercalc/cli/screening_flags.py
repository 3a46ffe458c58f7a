"""What `piercalc screen` and `piercalc plan` share: the flags that say what to screen, and what is said about it."""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from pathlib import Path

from piercalc.core.errors import Fault, InputError, quoted
from piercalc.core.work import PROGRESS_STEPS, Progress, Work
from piercalc.inventory import Assumptions, Screening, read_sites, screening
from piercalc.inventory.agency.matching import NO_MATCHING, read_matching
from piercalc.inventory.output.export import set_aside_rows
from piercalc.inventory.output.selection import FILTER_KEYS
from piercalc.inventory.rating.assumptions import assumptions_for
from piercalc.profile import BUILT_IN, DEFAULT_PROFILE, Profile, profile_document, read_profile
from piercalc.profile.reading import LARGEST_PROFILE

MOST_LISTED = 200
WIDTH = 100  # characters; `report.text` has it too, but is slow to load
FILE_HELP = "an inventory file, InfoBridge export or agency table"


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def add_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the summary as JSON")
    parser.add_argument("--rejected", metavar="FILE", help="write every row that was set aside to a CSV file")
    parser.add_argument("--join", metavar="FILE", help="your own traffic, speeds or capacities, by structure number")
    parser.add_argument("--state", default="", help="screen one state of the national file: WV, West Virginia or 54")
    parser.add_argument("--sheet", default="", metavar="NAME", help="the workbook's sheet to read")
    parser.add_argument("--map", metavar="FILE", help="a saved matching of your table's headings and values")
    parser.add_argument(
        "--visits", nargs="+", action="extend", metavar="PROJECT", help="saved visits, which replace what is assumed"
    )
    parser.add_argument(
        "--keep", action="append", metavar="KEY=VALUE", help=f"keep only these rows, by {', '.join(FILTER_KEYS)}"
    )
    parser.add_argument("--profile", default=DEFAULT_PROFILE, help=f"{', '.join(BUILT_IN)}, or an agency's file")
    parser.add_argument("--units", choices=("us", "si"), default="us", help="of the output")
    group = parser.add_argument_group("assumptions", "Each applies only where the file gives no value.")
    for name, field in Assumptions.fields.items():
        group.add_argument(_flag(name), metavar="VALUE", help=f"default {field.default}".replace("%", "%%"))


def inputs_of(options: Namespace) -> list[str | Path | None]:
    return [options.file, options.join, options.map, *(options.visits or ()), profile_file(options.profile)]


def kind_of(path: str | None, kinds: Collection[str]) -> str:
    """The kind of file that `--out` names."""
    kind = Path(path or "").suffix.lower().removeprefix(".")
    if path is not None and kind not in kinds:
        raise InputError(Fault("--out", f"{quoted(path)} is not accepted; give a name that ends in .csv or .xlsx"))
    return kind


def kept(options: Namespace) -> dict[str, list[str]]:
    keep: dict[str, list[str]] = {}
    for entry in options.keep or ():
        key, equals, value = entry.partition("=")
        if not equals:
            raise InputError(Fault("--keep", f"{quoted(entry)} is not accepted; give a key and a value, as district=4"))
        keep.setdefault(key.strip(), []).append(value)
    return keep


def screening_of(options: Namespace) -> Work[Screening]:
    profile = read_profile(profile_entry(options.profile))
    assumptions, visits = _assumptions(options, profile), []
    if options.visits:
        from piercalc.inventory.visits.returning import read_visits

        visits = read_visits(options.visits)
    matching = NO_MATCHING if options.map is None else read_matching(options.map)
    reading = read_sites(options.file, options.join, options.state, options.sheet, matching)
    return screening(reading, assumptions, profile, visits)


def profile_file(name: str) -> Path | None:
    return None if name in BUILT_IN or not (Path(name).suffix or Path(name).exists()) else Path(name)


def profile_entry(name: str) -> object:
    """As a project holds it."""
    if not (file := profile_file(name)):
        return name
    from piercalc.project.files import read_limited

    return profile_document(read_limited(file, LARGEST_PROFILE))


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
def progress_bar() -> Iterator[Progress | None]:
    if not sys.stderr.isatty():
        yield None
        return
    from tqdm import tqdm

    layout = "Screening {percentage:3.0f}% {bar} {elapsed}"
    with tqdm(total=PROGRESS_STEPS, bar_format=layout, leave=False, ncols=70, nrows=2) as bar:
        yield lambda done, _: bar.update(done - bar.n)


def print_remarks(result: Screening) -> None:
    for line in _remarks(result):
        print(line, file=sys.stderr)


def _remarks(result: Screening) -> Iterator[str]:
    yield from (f"Note: {note}" for note in result.notes)
    account = result.sites.account
    for (file, line, name, kind, reason), _ in zip(set_aside_rows(account), range(MOST_LISTED), strict=False):
        yield f"{'joined file, ' * (file == 'joined')}line {line}, {quoted(name)}, {kind}: {reason}"
    if (more := len(account.rejected) + len(account.unjoined) + len(account.duplicates) - MOST_LISTED) > 0:
        yield f"… and {more:,} more. --rejected FILE lists them all."
