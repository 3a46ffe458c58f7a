"""Gathers the licences of everything that the site carries."""

import re
from html import escape
from pathlib import Path

from piercalc_site.bundle.cache import cached, digest
from piercalc_site.bundle.pins import PYTHON_VERSION, SHIPPED, Pin
from piercalc_site.bundle.sources import library_folder

# Pyodide's npm package holds neither its own licence nor those of what it is made from.
TEXTS = Path(__file__).with_name("licence_texts")
# What is compiled into Pyodide, by the name of its text. When Pyodide's pin moves, check this against the libraries
# that its Makefile.envs and cpython/Makefile link, and against Python's Doc/license.rst.
IN_PYODIDE = {
    "python": f"Python {PYTHON_VERSION} (PSF-2.0)",
    "python-incorporated": "Other code within Python (various licences)",
    "bzip2": "bzip2 (bzip2-1.0.6)",
    "emscripten": "Emscripten (MIT)",
    "error-stack-parser": "error-stack-parser and stackframe (MIT)",
    "expat": "Expat (MIT)",
    "hacl": "HACL* (MIT)",
    "hiwire": "hiwire (MPL-2.0)",
    "libffi": "libffi (MIT)",
    "xz": "liblzma, from XZ Utils (public domain)",
    "llvm": "LLVM's libc++, libc++abi, libunwind and compiler-rt (Apache-2.0 WITH LLVM-exception)",
    "mimalloc": "mimalloc (MIT)",
    "mini-lz4": "MiniLZ4 (MIT)",
    "mpdecimal": "mpdecimal (BSD-2-Clause)",
    "musl": "musl (MIT)",
    "sqlite": "SQLite (public domain)",
    "unicode": "Unicode Character Database (Unicode-3.0)",
    "zlib": "zlib (Zlib)",
    "zstd": "Zstandard (BSD-3-Clause)",
}
LICENCE_FILE = re.compile(r"^LICENSE$|\.dist-info/(licenses/|LICEN[CS]E)")


def licences_html() -> str:
    key = digest(repr(SHIPPED).encode(), Path(__file__).read_bytes())
    folder = cached("licences", key, lambda out: (out / "html").write_text("".join(map(_package, SHIPPED)), "utf-8"))
    compiled = [_entry(title, (TEXTS / f"{name}.txt").read_text("utf-8")) for name, title in IN_PYODIDE.items()]
    fonts = [
        _entry("The font of the equations", file.read_text("utf-8"))
        for file in sorted((library_folder() / "report/assets").glob("*"))
        if re.search("licen[cs]e|ofl", file.name, re.IGNORECASE)
    ]
    packages = (folder / "html").read_text("utf-8")
    return "".join(["<h2>Packages and fonts</h2>\n", packages, *fonts, "<h2>Compiled into Pyodide</h2>\n", *compiled])


def _package(pin: Pin) -> str:
    texts = [data.decode("utf-8", "replace") for _, data in sorted(pin.read(LICENCE_FILE.search).items())]
    text = "\n\n".join(texts) or (TEXTS / f"{pin.name}.txt").read_text("utf-8")
    return _entry(f"{pin.name} {pin.version} ({pin.licence})", text)


def _entry(title: str, text: str) -> str:
    return f"<details><summary>{escape(title)}</summary><pre>{escape(text)}</pre></details>\n"
