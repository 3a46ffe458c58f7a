"""The `piercalc` command. Each subcommand is a module with `add_to(commands)`."""

from __future__ import annotations

import errno
import gc
import io
import os
import sys
from contextlib import suppress
from importlib import import_module

TYPE_CHECKING = False  # Whatever is slow to load, `typing` included, waits until `main` can answer Ctrl-C.
if TYPE_CHECKING:
    from argparse import ArgumentParser
    from collections.abc import Sequence

BAD_INPUT = 2
INTERRUPTED = 130
_COMMANDS = ("run", "report", "screen", "plan", "example", "validate")


def main(arguments: Sequence[str] | None = None) -> int:
    _prepare_streams()
    try:
        try:
            return _run(arguments)
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        return _stop("piercalc: the output was closed before all of it was printed.", 0)
    except OSError as error:
        return _stop(f"{error.filename or 'piercalc: cannot print'}: {error.strerror or error}.", BAD_INPUT)
    except KeyboardInterrupt:
        return _stop("piercalc: interrupted. No file was left half written.", INTERRUPTED)


def _run(arguments: Sequence[str] | None) -> int:
    from piercalc.core.errors import InputError

    try:
        parser = _parser_of_own_process() if arguments is None else _parser(arguments)
        options = parser.parse_args(arguments)
        status: int = options.command(options)
    except InputError as error:
        sys.stdout.flush()
        return _stop(str(error), BAD_INPUT)
    return status


def _parser_of_own_process() -> ArgumentParser:
    """With settings that are not ours to make when another program calls `main`."""
    # Our matrices are small, and each idle thread spins for a while as numpy loads.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # What imports make lives for ever. Collecting among it is wasted time, now and at the exit.
    gc.disable()
    try:
        return _parser(sys.argv[1:])
    finally:
        gc.freeze()
        gc.enable()


def _parser(arguments: Sequence[str] = ()) -> ArgumentParser:
    """Only the command that is asked for is loaded."""
    from argparse import ArgumentParser

    from piercalc.version import VERSION

    parser = ArgumentParser(prog="piercalc", description="Vehicle collision checks for bridge piers.")
    parser.add_argument("--version", action="version", version=f"piercalc {VERSION}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name in [name for name in arguments[:1] if name in _COMMANDS] or _COMMANDS:
        import_module(f"piercalc.cli.{name}").add_to(commands)
    return parser


class _ClosedOutput(io.StringIO):
    def write(self, text: str) -> int:
        raise OSError(errno.EBADF, "standard output is closed")


def _prepare_streams() -> None:
    # Python gives `None` for a stream that was closed when it started, and `print` then drops or misdirects the text.
    sys.stdout, sys.stderr = sys.stdout or _ClosedOutput(), sys.stderr or io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Windows would otherwise write a redirected stream in a code page that has no "≥".
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _stop(message: str, status: int) -> int:
    with suppress(OSError):
        print(message, file=sys.stderr)
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:  # Python would try again as it exits, and print a traceback.
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    return status
