"""`piercalc plan`."""

from __future__ import annotations

import json
import textwrap
from argparse import ArgumentParser, Namespace, _SubParsersAction
from collections.abc import Iterator, Mapping

from piercalc.cli import screening_flags as flags
from piercalc.core.errors import Fault, InputError
from piercalc.core.work import Work, finish, part
from piercalc.inventory.output.export import set_aside_csv
from piercalc.inventory.programme import Programme, planning
from piercalc.inventory.programme.workbook import WRITERS
from piercalc.inventory.programme.works import OPTIONS
from piercalc.mechanics.money import dollars, ratio_text
from piercalc.model.prices import example_prices
from piercalc.project.prices import prices_file, read_budget, read_prices
from piercalc.project.writing import Output, replacing

_MOST_PRINTED = 15


def add_to(commands: _SubParsersAction[ArgumentParser]) -> None:
    parser = commands.add_parser("plan", help="choose the piers to protect for a budget")
    given = parser.add_mutually_exclusive_group(required=True)
    given.add_argument("file", nargs="?", metavar="FILE", help=flags.FILE_HELP)
    given.add_argument("--template", action="store_true", help="print a prices file, with example figures")
    parser.add_argument("--prices", metavar="FILE", help="the owner's prices")
    parser.add_argument("--budget", metavar="DOLLARS", help="such as 5000000 or 5M")
    parser.add_argument("--out", metavar="FILE", help="write the programme to a .csv or .xlsx file")
    flags.add_flags(parser)
    parser.set_defaults(command=command)


def command(options: Namespace) -> int:
    if options.template:
        print(prices_file(example_prices()), end="")
        return 0
    advice = {"prices": "piercalc plan --template prints a file to fill in", "budget": "give it in dollars"}
    if absent := [name for name in advice if getattr(options, name) is None]:
        raise InputError(*(Fault(f"--{name}", f"is missing; {advice[name]}") for name in absent))
    flags.kind_of(options.out, WRITERS)
    names = {"--out": options.out, "--rejected": options.rejected or None}
    with replacing(names, inputs=[*flags.inputs_of(options), options.prices]) as outputs, flags.progress_bar() as bar:
        programme = finish(_work(options, outputs), bar)
    flags.print_remarks(programme.appraisal.screening)
    print(json.dumps(programme.summary()) if options.json else "\n".join(_summary(programme, options.out)))
    return 0


def _work(options: Namespace, outputs: Mapping[str, Output]) -> Work[Programme]:
    prices, budget, keep = read_prices(options.prices), read_budget(options.budget), flags.kept(options)
    screening = yield from part(flags.screening_of(options), 0, 0.6)
    programme = yield from part(planning(screening, prices, budget, keep), 0.6, 0.8)
    if options.out:
        with outputs["--out"].writing() as file:
            yield from part(WRITERS[flags.kind_of(options.out, WRITERS)](programme, file, options.units), 0.8, 1)
    if options.rejected:
        outputs["--rejected"].write(set_aside_csv(screening.sites.account))
    return programme


def _summary(programme: Programme, out: str | None) -> Iterator[str]:
    appraisal = programme.appraisal
    options, sites = appraisal.options, appraisal.screening.sites
    yield f"{programme.headline}, of a budget of {dollars(programme.budget)}."
    if len(programme.chosen):
        yield f"That removes {programme.share_removed:.0f} % of the expected loss. {programme.gap}\n"
        yield f"{sites.noun.capitalize():24}{'Option':19}{'Cost':>15}{'Benefit':>15}{'Ratio':>7}"
    for row in programme.chosen[:_MOST_PRINTED].tolist():
        site, cost, benefit = (options[key][row] for key in ("site", "cost", "benefit"))
        name, option = "".join(filter(str.isprintable, sites.names[site])), [*OPTIONS.values()][options["option"][row]]
        figures = f"{dollars(cost):>15}{dollars(benefit):>15}{ratio_text(benefit / cost):>7}"
        yield f"{name:23} {option:19}{figures}{'' if appraisal.is_measured[site] else '  visit first'}"
    if (more := len(programme.chosen) - _MOST_PRINTED) > 0:
        yield f"… and {more:,} more."
    yield ""
    yield from (textwrap.fill(note, flags.WIDTH) for note in programme.notes)
    yield f"Wrote {out}." if out else "Give --out FILE.csv or FILE.xlsx for the whole programme."
