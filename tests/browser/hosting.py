"""A web server on loopback that stands for an agency's: a sub-path, the content security policy, and few MIME types."""

import json
import mimetypes
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http import HTTPStatus
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from piercalc_site.bundle.server import LOOPBACK, SiteHandler, SiteServer

SUB_PATH = "/bridges/tools/piercalc/"
SNAPSHOT = "snapshot-for-tests"


class Snapshot(NamedTuple):
    file: Path
    note: str


class Hosting:
    """Serves a built site. A test may swap the `folder`, or put `overrides` in front of it (None for not found).

    Pages start from the `snapshot`, unless a test holds back or replaces a pack, which only a full start would fetch.
    """

    def __init__(self, folder: Path, policy: bool = True, snapshot: Snapshot | None = None) -> None:
        self.folder = folder
        self.snapshot = snapshot
        self.policy = policy
        self.overrides: dict[str, str | bytes | None] = {}
        self.requested: list[str] = []
        self.gates: dict[str, threading.Event] = {}
        self.port = 0
        self._server: SiteServer | None = None
        self.start()

    @property
    def origin(self) -> str:
        return f"http://{LOOPBACK}:{self.port}"

    @property
    def url(self) -> str:
        return self.origin + SUB_PATH

    @property
    def assets(self) -> str:
        return next(self.folder.glob("assets-*")).name

    def configure(self, **settings: object) -> None:
        """Serve a config.json with these settings changed."""
        self.overrides["config.json"] = json.dumps(json.loads((self.folder / "config.json").read_bytes()) | settings)

    @contextmanager
    def holding(self, name: str) -> Iterator[None]:
        """Leave requests for a file unanswered until the block ends."""
        gate = self.gates[name] = threading.Event()
        try:
            yield
        finally:
            gate.set()
            del self.gates[name]

    def start(self) -> None:
        self._server = SiteServer((LOOPBACK, self.port), partial(_Handler, self))
        self.port = self._server.server_port
        threading.Thread(target=self._server.serve_forever, args=(0.05,), daemon=True).start()

    def stop(self) -> None:
        if self._server:
            self._server.shutdown()
            self._server.server_close()
            self._server = None


class _Handler(SiteHandler):
    def __init__(self, hosting: Hosting, *arguments: Any) -> None:
        self.hosting = hosting
        super().__init__(*arguments, directory=str(hosting.folder))

    def handle(self) -> None:
        try:
            super().handle()
        except ConnectionError:  # A test closed its page during a download.
            self.close_connection = True

    def do_GET(self) -> None:
        path = urlsplit(self.path).path
        name = path.removeprefix(SUB_PATH) or "index.html"
        if name == SNAPSHOT:
            self._send_snapshot()
            return
        self.hosting.requested.append(name)
        if gate := self.hosting.gates.get(name):
            gate.wait()
        overrides = self.hosting.overrides
        if not path.startswith(SUB_PATH) or overrides.get(name, "") is None or name.endswith((".mjs", ".wasm")):
            self.send_error(HTTPStatus.NOT_FOUND)
        elif name in overrides:
            self._send(name, overrides[name] or b"")
        else:
            self.path = f"/{name}"
            super().do_GET()

    def send_header(self, keyword: str, value: str) -> None:
        if keyword == "Content-Security-Policy" and not self.hosting.policy:
            return
        # With the browser's own cache out of play, whatever works offline is the service worker's doing.
        super().send_header(keyword, "no-store" if keyword == "Cache-Control" else value)

    def _send_snapshot(self) -> None:
        hosting = self.hosting
        snapshot = None if any("/packs/" in name for name in (*hosting.gates, *hosting.overrides)) else hosting.snapshot
        self.send_response(HTTPStatus.OK if snapshot else HTTPStatus.NO_CONTENT)
        if not snapshot:
            self.end_headers()
            return
        self.send_header("Note", snapshot.note)
        self.send_header("Content-Length", str(snapshot.file.stat().st_size))
        self.end_headers()
        with snapshot.file.open("rb") as file:
            self.connection.sendfile(file)

    def _send(self, name: str, content: str | bytes) -> None:
        body = content.encode() if isinstance(content, str) else content
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", mimetypes.guess_type(name)[0] or "application/octet-stream")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)
