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

    left = css_string(entries(project=72, route=72, structure=68))
    right = css_string(entries(designer=30, checker=30, date=22) + "  ·  Page ")
    foot = css_string(f"piercalc {VERSION}  ·  Inputs {contents.project.fingerprint}")
    rules, font = _assets()
    lines = [
        rules,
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
def _assets() -> tuple[str, str]:
    rules = "".join((_ASSETS / name).read_text(encoding="utf-8") for name in ("shared.css", "package.css"))
    return rules, base64.b64encode((_ASSETS / "math.woff2").read_bytes()).decode()


def css_string(text: str) -> Markup:
    """A quoted CSS string that can close neither itself nor the `<style>` around it."""
    return Markup('"' + re.sub(r"[^\w .,:-]", lambda found: f"\\{ord(found[0]):06x} ", text) + '"')


def _shortened(text: str, length: int) -> str:
    """For the page margins, which cannot grow. The title block has the whole text."""
    text = " ".join(text.split())
    return text if len(text) <= length else text[: length - 1] + "…"
