"""The pack: many files as one, in a form that JavaScript can lay out without copying or parsing them.

It is the length of the index (four bytes, little-endian), the index (JSON, path to size), then each file in turn.
web/worker/packs.js reads the same form.
"""

import gzip
import json
from collections.abc import Mapping

from piercalc_site.bundle.cache import cached, digest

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
    folder = cached("compressed", digest(data), lambda out: (out / "data").write_bytes(gzip.compress(data, mtime=0)))
    return (folder / "data").read_bytes()
