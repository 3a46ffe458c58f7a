"""A project packed into URL-safe text, for a link's fragment and for the calculation package."""

from __future__ import annotations

import base64
import json
import zlib
from collections.abc import Mapping
from typing import Any

from piercalc.core.documents import decode_text, parse_json, refusal
from piercalc.project.images import without_images
from piercalc.project.schema import in_oldest_format

LARGEST_PROJECT = 5_000_000  # bytes of JSON
LONGEST_LINK = 16_000  # characters; mail programs and proxies cut longer ones
_LINK_KEY = "project="
_PACKING = "1."


def pack(document: Mapping[str, Any]) -> str:
    """The images are left out. Raises `InputError` rather than make a text that `unpack` would refuse."""
    document = in_oldest_format(without_images(document))
    compact = json.dumps(document, separators=(",", ":")).encode()
    if len(compact) > LARGEST_PROJECT:  # An escaped letter takes six bytes.
        compact = json.dumps(document, separators=(",", ":"), ensure_ascii=False).encode()
    if len(compact) > LARGEST_PROJECT:
        raise refusal(f"The project is over {LARGEST_PROJECT // 10**6} MB, so it could not be opened again. Split it.")
    return _PACKING + base64.urlsafe_b64encode(zlib.compress(compact, 9)).decode().rstrip("=")


def unpack(text: str, carrier: str) -> Any:
    """`carrier` names where the text came from, for messages."""
    if not text.startswith(_PACKING):
        raise refusal(f"The {carrier} is damaged, or was made by a newer version of piercalc.")
    damaged = refusal(f"The {carrier} is damaged or cut short.")
    body, inflater = text.removeprefix(_PACKING), zlib.decompressobj()
    try:
        packed = base64.b64decode(body + "=" * (-len(body) % 4), b"-_", validate=True)
        data = inflater.decompress(packed, LARGEST_PROJECT + 1)
    except (ValueError, zlib.error):
        raise damaged from None
    if len(data) > LARGEST_PROJECT:
        raise refusal(f"The {carrier} holds more than {LARGEST_PROJECT // 10**6} MB, the limit for a project.")
    if not inflater.eof or inflater.unused_data:
        raise damaged
    return parse_json(decode_text(data))


def fragment_of(document: Mapping[str, Any]) -> str:
    """What follows the `#` in a link to this project."""
    fragment = _LINK_KEY + pack(document)
    if len(fragment) > LONGEST_LINK:
        raise refusal(f"This project is too large for a link of {LONGEST_LINK:,} characters. Send the saved file.")
    return fragment


def document_in(fragment: str) -> Any:
    if len(fragment) > LONGEST_LINK:
        raise refusal(f"The link is longer than {LONGEST_LINK:,} characters, the limit.")
    return unpack(fragment.removeprefix(_LINK_KEY), "link")
