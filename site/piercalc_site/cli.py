"""The `piercalc-site` command: builds the static site, and serves it on this computer."""

import argparse
import sys
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from piercalc_site.bundle.assemble import build_site
from piercalc_site.bundle.errors import BuildError
from piercalc_site.bundle.server import LOOPBACK, USUAL_PORT, open_server


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    try:
        if options.command == "build":
            build_site(options.out)
            print(f"Built the site in {options.out}")
        elif options.out:
            _serve(options.out, options.port)
        else:
            with tempfile.TemporaryDirectory(prefix="piercalc-") as folder:
                _serve(Path(folder), options.port)
    except (BuildError, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Interrupted. No file was left half written; build again to finish the site.", file=sys.stderr)
        return 130
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="piercalc-site", description="Build or serve the piercalc site.")
    commands = parser.add_subparsers(dest="command", required=True)
    build = commands.add_parser("build", help="build the static site")
    build.add_argument("--out", type=Path, default=Path("dist"), metavar="DIR", help="where to put it (default: dist)")
    serve = commands.add_parser("serve", help="build the site and serve it on this computer")
    serve.add_argument("--out", type=Path, metavar="DIR", help="where to keep it (default: a temporary folder)")
    serve.add_argument("--port", type=int, help=f"the port (default: {USUAL_PORT}, or any free one)")
    return parser


def _serve(site: Path, port: int | None) -> None:
    with open_server(site, port) as server:
        build_site(site)
        print(f"Serving piercalc at http://{LOOPBACK}:{server.server_port}/ (Ctrl+C stops it)", flush=True)
        with suppress(KeyboardInterrupt):
            server.serve_forever()
