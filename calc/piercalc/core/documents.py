"""JSON files as people save them."""

from __future__ import annotations

import codecs
import json
import re
from typing import Any

from piercalc.core.errors import Fault, InputError, quoted

DEEPEST = 12
_STRING = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"?', re.DOTALL)
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def refusal(message: str) -> InputError:
    """An error about a whole file, not one of its fields."""
    return InputError(Fault("", message))


def unicode_encoding(head: bytes) -> str | None:
    """The encoding that a file's first bytes announce, or that their zero bytes betray."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    zeros = "".join("0" if byte == 0 else "x" for byte in head[:4])
    return {"x0x0": "utf-16-le", "0x0x": "utf-16-be"}.get(zeros)


def decode_text(data: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, else Windows-1252."""
    announced = unicode_encoding(data)
    for encoding in (announced,) if announced else ("utf-8", "cp1252"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if "\x00" not in text:
            return text
    raise refusal("The file is not text: it is binary, or was cut off in the middle of a character.")


def parse_json(text: str) -> Any:
    """Strict about what could change an answer unseen: a repeated key is refused."""
    text = text.lstrip("\ufeff")
    if not text.strip():
        raise refusal("The file is empty.")
    _refuse_deep_nesting(text)
    try:
        return json.loads(text, object_pairs_hook=_without_repeats, parse_constant=str)
    except json.JSONDecodeError as error:
        cut_off = error.pos >= len(text.rstrip()) or error.msg.startswith("Unterminated")
        cause = "it ends too soon, as if cut off" if cut_off else error.msg[:1].lower() + error.msg[1:]
        raise refusal(f"The file is not valid JSON: {cause} (line {error.lineno}, column {error.colno}).") from None
    except InputError:
        raise
    except ValueError:
        raise refusal("The file holds a number with too many digits.") from None


def _refuse_deep_nesting(text: str) -> None:
    """Checked before parsing, because deep recursion can kill the browser's Python outright."""
    depth = 0
    for bracket in re.finditer(r"[][{}]", _STRING.sub("", text)):
        depth += 1 if bracket[0] in "[{" else -1
        if depth > DEEPEST:
            raise refusal(f"The file is nested more than {DEEPEST} levels deep.")


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    entries: dict[str, Any] = {}
    for key, value in pairs:
        if key in entries:
            raise refusal(f"The key {quoted(key)} is given twice in one object; keep one.")
        entries[key] = value
    return entries
