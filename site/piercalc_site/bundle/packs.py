"""The pack: many files as one, in a form that JavaScript can lay out without copying or parsing them.

It is the length of the index (four bytes, little-endian), the index (JSON, path to size), then each file in turn.
web/worker/packs.js reads the same form.
"""

import gzip
import json
from collections.abc import Mapping
from pathlib import Path

from piercalc_site.bundle.cache import cached, digest

GZIP_LEVEL = 6  # The highest saves one part in a hundred, and takes three times as long.
Files = dict[str, bytes]


def pack(files: Mapping[str, bytes]) -> bytes:
    paths = sorted(files)
    index = json.dumps({path: len(files[path]) for path in paths}).encode()
    return b"".join([len(index).to_bytes(4, "little"), index, *(files[path] for path in paths)])


def unpack(data: bytes) -> Files:
    start = 4 + int.from_bytes(data[:4], "little")
    files = {}
    for path, size in json.loads(data[4:start]).items():
        files[path] = data[start : start + size]
        start += size
    return files


def compress(data: bytes) -> bytes:
    """Gzip, which the page undoes itself, so that the download is small on a server that compresses nothing."""

    def make(folder: Path) -> None:
        (folder / "data").write_bytes(gzip.compress(data, GZIP_LEVEL, mtime=0))

    folder = cached("compressed", digest(data, bytes([GZIP_LEVEL])), make)
    return (folder / "data").read_bytes()
