"""JSON files: a small one of settings, or a long list of records that is read a piece at a time."""

from __future__ import annotations

import codecs
import json
import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import IO, Any

import numpy as np

from piercalc.core.documents import DEEPEST, decode_text, parse_json, refusal, unicode_encoding
from piercalc.core.errors import Fault, InputError

LARGEST_SETTINGS = 1_000_000  # bytes
LONGEST_RECORD = 1_000_000  # characters
_BLOCK = 1 << 17  # bytes
_OPENING = re.compile(r'\s*(\[\s*\{\s*"|\{\s*"|\[\s*\]\s*$)')
_FEATURES = re.compile(r'"features"\s*:\s*\[')
_BETWEEN = re.compile(r"\s*(,?)\s*")
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))
_STEPS = np.array([(code in b"[{") - (code in b"]}") for code in range(256)], np.int8)

JsonSource = str | os.PathLike[str] | bytes | Mapping[str, Any]
JsonRecord = dict[str, Any]


def small_json(source: JsonSource, name: str) -> dict[str, Any]:
    """The object in a file, given by its path, its bytes or its parsed content. Faults go by `name`."""
    if isinstance(source, Mapping):
        return dict(source)
    try:
        if not isinstance(source, bytes):
            with Path(source).open("rb") as file:
                source = file.read(LARGEST_SETTINGS + 1)
        if len(source) > LARGEST_SETTINGS:
            raise refusal(f"The file is too large. The limit is {LARGEST_SETTINGS // 10**6} MB.")
        document = parse_json(decode_text(source))
    except OSError as error:
        raise InputError(Fault(name, f"Cannot read {source!s}: {error.strerror}.")) from None
    except InputError as error:
        raise InputError(*(Fault(name, fault.message) for fault in error.faults)) from None
    if not isinstance(document, dict):
        raise InputError(Fault(name, "The file does not hold an object with keys and values."))
    return document


def is_json(stream: IO[bytes]) -> bool:
    head = stream.read(2_000)
    stream.seek(0)
    return bool(_OPENING.match(head.decode(unicode_encoding(head) or "utf-8", "replace")))


def _texts(stream: IO[bytes]) -> Iterator[str]:
    block = stream.read(_BLOCK)
    decoder = codecs.getincrementaldecoder(unicode_encoding(block) or "utf-8")("replace")
    while block:
        yield decoder.decode(block)
        block = stream.read(_BLOCK)


def json_records(stream: IO[bytes]) -> Iterator[list[JsonRecord]]:
    """The objects of the list that the file is, or of its "features", some at a time. Nothing if it has neither."""
    texts, decode = _texts(stream), json.JSONDecoder(parse_constant=str).raw_decode
    text = next(texts, "").lstrip()
    opening = re.match(r"\[", text) or _FEATURES.search(text)
    if not opening:
        return
    text, count = text[opening.end() :], 0
    while True:
        _refuse_deep_nesting(text)
        records: list[JsonRecord] = []
        place, cause = 0, "the file ends too soon, as if cut off"
        while (between := _BETWEEN.match(text, place)) and between.end() < len(text):
            if text[between.end()] == "]":
                yield records
                return _refuse_a_second_list(text[between.end() + 1 :] + next(texts, ""), opening[0] == "[")
            try:
                if text[between.end()] != "{" or bool(between[1]) != bool(count):
                    raise ValueError
                record, place = decode(text, between.end())
            except ValueError:
                cause = "it is damaged or cut off"
                break
            records.append(record)
            count += 1
        yield records
        if len(text) - place > LONGEST_RECORD:
            raise refusal(f"Record {count + 1:,} is not valid JSON, or is over {LONGEST_RECORD:,} characters long.")
        if (more := next(texts, None)) is None:
            raise refusal(f"The file is not valid JSON at record {count + 1:,}: {cause}.")
        text = text[place:] + more


def _refuse_a_second_list(rest: str, is_whole_file: bool) -> None:
    """Two files run together, or a stray bracket, would otherwise lose the later bridges unseen."""
    if rest.strip(" \t\r\n\x00\x1a") if is_whole_file else not re.match(r'\s*(}\s*$|,\s*")', rest):
        raise refusal("The file is not valid JSON: it does not end properly after its list of records.")


def _refuse_deep_nesting(text: str) -> None:
    """Checked before parsing, because deep recursion can kill the browser's Python outright."""
    unescaped = text.encode("ascii", "ignore").replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = np.frombuffer(unescaped.translate(None, _NOT_STRUCTURE).replace(b'""', b""), np.uint8)
    outside = np.cumsum(marks == ord('"')) % 2 == 0
    if np.cumsum(_STEPS[marks] * outside).max(initial=0) > DEEPEST:
        raise refusal(f"The file is nested more than {DEEPEST} levels deep.")
