"""Serves a built site on loopback, with the headers that docs/hosting.md recommends."""

from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from piercalc_site.bundle.errors import BuildError

CONTENT_SECURITY_POLICY = (
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data:"
)
LOOPBACK = "127.0.0.1"
USUAL_PORT = 8000


class SiteHandler(SimpleHTTPRequestHandler):
    """Static files under the site's content security policy."""

    def guess_type(self, path: Any) -> str:
        # Windows takes types from its registry, where scripts are often down as plain text.
        return "text/javascript" if str(path).endswith(".js") else super().guess_type(path)

    def end_headers(self) -> None:
        self.send_header("Content-Security-Policy", CONTENT_SECURITY_POLICY)
        self.send_header("Cache-Control", "max-age=31536000, immutable" if "/assets-" in self.path else "no-cache")
        super().end_headers()

    def log_message(self, format: str, *args: Any) -> None:
        """Keep the address on the screen, not a line for every request."""


class SiteServer(ThreadingHTTPServer):
    """A server for one browser, which opens many connections at once."""

    request_queue_size = 64


def open_server(site: Path, port: int | None) -> SiteServer:
    """Listen on the given port. With none given, take the usual one, or any free one if that is busy."""
    handler = partial(SiteHandler, directory=str(site))
    try:
        return SiteServer((LOOPBACK, USUAL_PORT if port is None else port), handler)
    except (OSError, OverflowError) as error:
        if port is not None:
            raise BuildError(f"Could not listen on port {port}: {error}. Choose another with --port.") from error
        return SiteServer((LOOPBACK, 0), handler)
