"""The static site's scripts and styles, made into the texts that a Panel component takes. Nothing is fetched."""

from __future__ import annotations

import json
import posixpath
import re
from base64 import b64encode

from piercalc_site.bundle.sources import WEB, library_folder, stylesheet

_ENTRY = "panel/main.js"
_IMPORTED = re.compile(r'(?<=from ")\.[^"]+(?=";)')


def script() -> str:
    """The loader, after the modules that it joins together. Each one's imports are rewritten as paths in web/."""
    modules: dict[str, str] = {}

    def add(path: str) -> str:
        def resolved(found: re.Match[str]) -> str:
            return add(posixpath.normpath(posixpath.join(posixpath.dirname(path), found[0])))

        if path not in modules:
            modules[path] = _IMPORTED.sub(resolved, (WEB / path).read_text("utf-8"))
        return path

    add(_ENTRY)
    font = b64encode((library_folder() / "report/assets/math.woff2").read_bytes()).decode()
    bundle = {"modules": modules, "entry": _ENTRY, "mathFont": font}
    return f"const BUNDLE = {json.dumps(bundle)};\n{(WEB / 'panel/loader.js').read_text('utf-8')}"


def styles() -> str:
    return stylesheet(WEB).decode() + (WEB / "panel/host.css").read_text("utf-8")
