"""The `piercalc` command. Each subcommand is a module with `add_to(commands)`."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Sequence

from piercalc.cli import example, report, run, screen, validate
from piercalc.core.errors import InputError
from piercalc.version import VERSION

BAD_INPUT = 2
INTERRUPTED = 130


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would otherwise write a redirected stream in a code page that has no "≥".
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    parser = argparse.ArgumentParser(prog="piercalc", description="Vehicle collision checks for bridge piers.")
    parser.add_argument("--version", action="version", version=f"piercalc {VERSION}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for command in (run, report, screen, example, validate):
        command.add_to(commands)
    options = parser.parse_args(arguments)
    try:
        status: int = options.command(options)
        sys.stdout.flush()
    except InputError as error:
        print(error, file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        print(f"{error.filename or 'piercalc'}: {error.strerror or error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    return status
