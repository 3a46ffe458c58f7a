"""`piercalc example`."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace, _SubParsersAction

from piercalc.project.files import dumps, example, example_names


def add_to(commands: _SubParsersAction[ArgumentParser]) -> None:
    parser = commands.add_parser("example", help="list the example projects, or print one")
    parser.add_argument("name", nargs="?", metavar="NAME")
    parser.set_defaults(command=command)


def command(options: Namespace) -> int:
    if options.name is not None:
        print(dumps(example(options.name)), end="")
        return 0
    width = max(map(len, example_names()))
    for name in example_names():
        print(f"{name:{width}}  {example(name).info.text('project')}")
    return 0
