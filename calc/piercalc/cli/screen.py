"""`piercalc screen`."""

from __future__ import annotations

import json
import textwrap
from argparse import ArgumentParser, Namespace, _SubParsersAction
from collections.abc import Iterator, Mapping

from piercalc.cli import screening_flags as flags
from piercalc.core.errors import Fault, InputError
from piercalc.core.work import Work, finish, part
from piercalc.inventory import Screening
from piercalc.inventory.agency.templates import TEMPLATES
from piercalc.inventory.output.export import WRITERS, set_aside_csv
from piercalc.inventory.output.result import CAVEAT
from piercalc.inventory.output.selection import described, selected
from piercalc.inventory.rating.outcomes import DECIDERS, OUTCOMES
from piercalc.project.writing import Output, replacing


def add_to(commands: _SubParsersAction[ArgumentParser]) -> None:
    parser = commands.add_parser("screen", help="rank an inventory's bridges, or a table of piers, by risk")
    given = parser.add_mutually_exclusive_group(required=True)
    given.add_argument("file", nargs="?", metavar="FILE", help=flags.FILE_HELP)
    given.add_argument(
        "--template",
        nargs="?",
        const="piers",
        choices=TEMPLATES,
        help="print a table to fill in, or an inventory to try",
    )
    parser.add_argument("--out", metavar="FILE", help="write the ranking to a .csv or .xlsx file")
    parser.add_argument("--fill-in", metavar="FILE", help="write a CSV file to join, with the bridges' numbers in it")
    parser.add_argument(
        "--visit-files", metavar="FILE", help="write a zip file with a project for each bridge to visit"
    )
    parser.add_argument("--first", type=int, default=20, metavar="N", help="how many rows --visit-files takes: 20")
    flags.add_flags(parser)
    parser.set_defaults(command=command)


def command(options: Namespace) -> int:
    if options.template:
        print(TEMPLATES[options.template], end="")
        return 0
    flags.kind_of(options.out, WRITERS)
    if options.first < 1:
        raise InputError(Fault("--first", f"{options.first} is not accepted; give 1 or more"))
    names = {
        "--out": options.out,
        "--rejected": options.rejected or None,
        "--fill-in": options.fill_in,
        "--visit-files": options.visit_files,
    }
    with replacing(names, inputs=flags.inputs_of(options)) as outputs, flags.progress_bar() as progress:
        result = finish(_work(options, outputs), progress)
    flags.print_remarks(result)
    print(json.dumps(result.summary()) if options.json else "\n".join(_summary(result, options)))
    return 0


def _work(options: Namespace, outputs: Mapping[str, Output]) -> Work[Screening]:
    keep, share = flags.kept(options), 0.7 if options.out else 1
    result = yield from part(flags.screening_of(options), 0, share)
    sites = selected(result, keep)
    if options.out:
        with outputs["--out"].writing() as file:
            yield from part(WRITERS[flags.kind_of(options.out, WRITERS)](result, file, options.units, keep), share, 1)
    if options.rejected:
        outputs["--rejected"].write(set_aside_csv(result.sites.account))
    if options.fill_in:
        from piercalc.inventory.output.visit_files import join_sheet

        if result.sites.noun != "bridge":
            raise InputError(Fault("--fill-in", "applies to an inventory, not to an agency's table of piers"))
        outputs["--fill-in"].write(join_sheet(result, sites))
    if options.visit_files:
        from piercalc.inventory.output.visit_files import visit_projects, write_projects

        chosen, shared = result.to_visit(sites)[: options.first], {"profile": flags.profile_entry(options.profile)}
        projects = yield from part(visit_projects(result, chosen, options.units, shared), 1, 1)
        with outputs["--visit-files"].writing() as file:
            write_projects(projects, file)
    return result


def _summary(result: Screening, options: Namespace) -> Iterator[str]:
    sites, account = result.sites, result.sites.account
    yield f"{sites.kind}: {account.totals}"
    counts = {"Rows of other states, not read": account.other_states} if account.other_states else {}
    for label, count in (counts | account.counts).items():
        yield f"{count:>10,}  {label}"
    yield f"\n{sites.noun.capitalize()}s against {result.limits} ({result.profile.title}):"
    for outcome, count in result.outcomes.items():
        yield f"{count:>10,}  {OUTCOMES[outcome]}"
        for decider, some in result.deciders.items() if outcome == "depends" else ():
            yield f"{some:>10,}  … {DECIDERS[decider].lower()}"
    if result.visited:
        yield f"{result.visited:>10,}  With a visit"
    if keep := flags.kept(options):
        yield f"{len(selected(result, keep)):>10,}  Kept, with {described(keep)}"
    yield "\n" + textwrap.fill(CAVEAT, flags.WIDTH)
    yield f"Wrote {options.out}." if options.out else "Give --out FILE.csv or FILE.xlsx for the ranking."
    yield from (f"Wrote {name}." for name in (options.fill_in, options.visit_files) if name)
