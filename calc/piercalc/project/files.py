"""Opening and saving projects."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from piercalc.core.documents import decode_text, parse_json, refusal, unicode_encoding
from piercalc.core.errors import Fault, InputError, quoted, suggestion
from piercalc.project.document import Project
from piercalc.project.images import DATA_URL, with_images
from piercalc.project.links import LARGEST_PROJECT, unpack
from piercalc.project.schema import in_oldest_format

LARGEST_FILE = 50_000_000  # bytes that are read. A package may be longer: its project is at its head.
PACKAGE_META = "piercalc-project"
_IN_PACKAGE = re.compile(rf'<meta name="{PACKAGE_META}" content="([^"]*)"')
_IMAGE_IN_PACKAGE = re.compile(rf'data-image="([0-9a-f]+)" (?:src|content)="{DATA_URL}([^"]*)"')
_IMAGE_IN_FILE = re.compile(r'"\\?/9j\\?/[^"]*"')  # how every JPEG file starts, in base 64
_EXAMPLES = Path(__file__).parent.parent / "examples"


def load(source: str | os.PathLike[str] | bytes | Mapping[str, Any]) -> Project:
    """Open a project file or calculation package, from its path, its bytes or its parsed JSON.

    Raises `InputError`, listing every fault.
    """
    if isinstance(source, Mapping):
        document = dict(source)
    else:
        document = document_of(source if isinstance(source, bytes) else read_limited(Path(source), LARGEST_FILE))
    project = Project(document)
    project.check()
    return project


def dumps(project: Project) -> str:
    """The project file's text. Every value stays as it was typed."""
    document = in_oldest_format(project.document)
    text = json.dumps(document, indent=2, ensure_ascii=False) + "\n"
    if is_too_large(text):  # Indentation alone must not make a file too large to open again.
        return json.dumps(document, separators=(",", ":"), ensure_ascii=False)
    return text


def read_limited(path: Path, limit: int) -> bytes:
    """A file's bytes, but no more of them than it takes to see that there are too many."""
    try:
        with path.open("rb") as file:
            return file.read(limit + 1)
    except OSError as error:
        raise refusal(f"Cannot read {path}: {error.strerror}.") from None


def too_large() -> InputError:
    return refusal(
        f"The file is too large. The limit is {LARGEST_PROJECT // 10**6} MB for a project, besides its photos."
    )


def document_of(data: bytes) -> Any:
    """From a file's bytes, of which any past `LARGEST_FILE + 1` may be left off."""
    if len(data) > LARGEST_FILE:  # It may stop in the middle of a character.
        text = data[:LARGEST_FILE].decode(unicode_encoding(data) or "latin-1", errors="replace")
    else:
        text = decode_text(data)
    if text.lstrip().startswith("<"):
        if embedded := _IN_PACKAGE.search(text):
            document = unpack(embedded[1], "package")
            images = dict(_IMAGE_IN_PACKAGE.findall(text))
            return with_images(Project(document).document, images) if images else document
        raise refusal("The file is HTML, but not a calculation package: it carries no project.")
    if len(data) > LARGEST_FILE or is_too_large(text):
        raise too_large()
    return parse_json(text)


def is_too_large(text: str) -> bool:
    """Whether a project file's text is past the limit. Its images have limits of their own."""
    if len(text) <= LARGEST_PROJECT:
        return False
    return len(text) - sum(found.end() - found.start() for found in _IMAGE_IN_FILE.finditer(text)) > LARGEST_PROJECT


def example_names() -> list[str]:
    return sorted(path.stem for path in _EXAMPLES.glob("*.json"))


def example(name: str) -> Project:
    """One of the example projects."""
    if name not in example_names():
        raise InputError(Fault("example", f"{quoted(name)} is not an example; {suggestion(name, example_names())}"))
    return Project(document_of((_EXAMPLES / f"{name}.json").read_bytes()))
