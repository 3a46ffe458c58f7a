"""The licences page covers what is really in the interpreter that ships."""

import re
from html import unescape

from piercalc_site.bundle.licences import licences_html
from piercalc_site.bundle.pins import PINS

# A trace that each library leaves in Pyodide's files, its name on the page, and words from its licence.
TRACES = [
    (b"BZ2_bzCompress", "bzip2", "Julian R Seward"),
    (b"emscripten_version", "Emscripten", "Emscripten authors"),
    (b"ErrorStackParser", "error-stack-parser", "Eric Wendelin"),
    (b"PyInit_pyexpat", "Expat", "Expat maintainers"),
    (b"Hacl_", "HACL", "INRIA"),
    (b"hiwire_new", "hiwire", "Mozilla Public License"),
    (b"ffi_call", "libffi", "Anthony Green"),
    (b"lzma_code", "liblzma", "public domain"),
    (b"__cxa_throw", "LLVM", "LLVM Exceptions"),
    (b"mimalloc: error", "mimalloc", "Daan Leijen"),
    (b"MiniLZ4", "MiniLZ4", "Pierre Curto"),
    (b"libmpdec", "mpdecimal", "Stefan Krah"),
    (b"Symbolic link loop", "musl", "Rich Felker"),
    (b"PyInit__sqlite3", "SQLite", "disclaims copyright"),
    (b"PyInit_unicodedata", "Unicode", "Unicode, Inc."),
    (b"PyInit__random", "Other code within Python", "Makoto Matsumoto"),
    (b"deflate_copyright", "zlib", "Mark Adler"),
    (b"ZSTD_versionNumber", "Zstandard", "Meta Platforms"),
]
# Python's other bindings to outside libraries. One that appears in a new Pyodide needs its library's licence.
ABSENT = ("_ssl", "_hashlib", "_uuid", "_curses", "_dbm", "_gdbm", "_tkinter", "readline")


def test_each_library_in_pyodide_has_its_licence():
    shipped = b"".join(PINS["pyodide"].read(lambda name: name.startswith("pyodide.asm.")).values())
    entries = re.findall(r"(?s)<summary>(.*?)</summary><pre>(.*?)</pre>", unescape(licences_html()))
    for trace, name, words in TRACES:
        assert shipped.count(trace), name
        assert [words in text for title, text in entries if title.startswith(name)] == [True], name
    assert [module for module in ABSENT if f"PyInit_{module}".encode() in shipped] == []
