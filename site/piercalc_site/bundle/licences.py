"""Gathers the licences of everything that the site carries."""

import re
from html import escape
from pathlib import Path

from piercalc_site.bundle.cache import cached, digest
from piercalc_site.bundle.pins import PYTHON_VERSION, SHIPPED, Pin
from piercalc_site.bundle.sources import library_folder

# Pyodide's npm package holds neither its own licence nor Python's.
TEXTS = Path(__file__).with_name("licence_texts")
LICENCE_FILE = re.compile(r"^LICENSE$|\.dist-info/(licenses/|LICEN[CS]E)")


def licences_html() -> str:
    key = digest(repr(SHIPPED).encode(), Path(__file__).read_bytes())
    folder = cached("licences", key, lambda out: (out / "html").write_text("".join(map(_package, SHIPPED)), "utf-8"))
    python = _entry(f"Python {PYTHON_VERSION} (PSF-2.0)", (TEXTS / "python.txt").read_text("utf-8"))
    fonts = [
        _entry("The font of the equations", file.read_text("utf-8"))
        for file in sorted((library_folder() / "report/assets").glob("*"))
        if re.search("licen[cs]e|ofl", file.name, re.IGNORECASE)
    ]
    return "".join([python, (folder / "html").read_text("utf-8"), *fonts])


def _package(pin: Pin) -> str:
    texts = [data.decode("utf-8", "replace") for _, data in sorted(pin.read(LICENCE_FILE.search).items())]
    text = "\n\n".join(texts) or (TEXTS / f"{pin.name}.txt").read_text("utf-8")
    return _entry(f"{pin.name} {pin.version} ({pin.licence})", text)


def _entry(title: str, text: str) -> str:
    return f"<details><summary>{escape(title)}</summary><pre>{escape(text)}</pre></details>\n"
