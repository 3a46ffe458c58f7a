"""The package's stylesheet: the shared rules, the running heads and the font for equations."""

from __future__ import annotations

import base64
import re
from functools import cache
from pathlib import Path

from markupsafe import Markup

from piercalc.report.package.contents import Contents
from piercalc.version import VERSION

_ASSETS = Path(__file__).parents[1] / "assets"


def stylesheet(contents: Contents) -> Markup:
    def entries(**lengths: int) -> str:
        return "\n".join(f"{key.title()}: {_shortened(contents.info[key], most)}" for key, most in lengths.items())

    left = css_string(entries(project=58, route=58, structure=54))
    right = css_string(entries(designer=28, checker=28, date=16) + "  ·  Page ")
    foot = css_string(f"piercalc {VERSION}  ·  Inputs {contents.project.fingerprint}")
    font = base64.b64encode(_asset("math.woff2")).decode()
    sheets = ("shared.css", "package.css", *["brief.css"] * contents.is_brief)
    lines = [
        *(_asset(name).decode() for name in sheets),
        "@page {",
        f"  @top-left {{ content: {left}; }}",
        f'  @top-right {{ content: {right} counter(page) " of " counter(pages); }}',
        f"  @bottom-left {{ content: {foot}; }}",
        "}",
        *(
            f"@page part{part.number} {{ @bottom-center {{ content: {css_string(_shortened(part.name, 28))}; }} }}"
            for part in contents.parts
        ),
        f'@font-face {{ font-family: "STIX Two Math"; src: url("data:font/woff2;base64,{font}") format("woff2"); }}',
    ]
    return Markup("\n".join(lines))


@cache
def _asset(name: str) -> bytes:
    return (_ASSETS / name).read_bytes()


def css_string(text: str) -> Markup:
    """A quoted CSS string that can close neither itself nor the `<style>` around it."""
    return Markup('"' + re.sub(r"[^\w .,:-]", lambda found: f"\\{ord(found[0]):06x} ", text) + '"')


def _shortened(text: str, length: int) -> str:
    """For the page margins, which cannot grow. The title block has the whole text."""
    text = " ".join(text.split())
    return text if len(text) <= length else text[: length - 1] + "…"
