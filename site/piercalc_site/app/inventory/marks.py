"""Each outcome's colour and shape, the same in the counts, the table and the map."""

from __future__ import annotations

from typing import NamedTuple

from markupsafe import Markup

from piercalc.report.html import tag


class Mark(NamedTuple):
    """`shape` and `size` are Bokeh's; `outline` draws the same shape in a 14-unit square."""

    word: str
    colour: str
    shape: str
    size: int
    outline: str


# "Below" is blue, not green: screening never clears a pier.
MARKS = {
    "above": Mark("Above", "#b50909", "triangle", 11, "M7 1l7 12H0z"),
    "depends": Mark("Depends", "#b36b00", "diamond", 11, "M7 0l5.5 7L7 14 1.5 7z"),
    "below": Mark("Below", "#005ea2", "circle", 7, "M2 7a5 5 0 1 0 10 0A5 5 0 1 0 2 7"),
    "cannot_screen": Mark("Not screened", "#565c65", "plus", 6, "M5.5 1h3v4.5H13v3H8.5V13h-3V8.5H1v-3h4.5z"),
    "out_of_scope": Mark("Out of scope", "#9aa0a6", "square", 3, "M4 4h6v6H4z"),
}
CHOICES = {
    "passed_over": Mark("Not in it", "#9aa0a6", "circle", 5, "M4 7a3 3 0 1 0 6 0A3 3 0 1 0 4 7"),
    "chosen": Mark("In the programme", "#005ea2", "diamond", 15, MARKS["depends"].outline),
}


def mark(key: str) -> Markup:
    style = (MARKS | CHOICES)[key]
    shape = tag("path", d=style.outline, fill=style.colour)
    return tag("svg", shape, width=14, height=14, aria_hidden="true", class_="mark")
