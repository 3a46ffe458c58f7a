"""New: the user picks the picture of where the pier stands."""

from __future__ import annotations

from markupsafe import Markup

from piercalc.project.starts import LAYOUTS, Layout
from piercalc.report.html import join, tag
from piercalc_site.app.markup import button, buttons, card, hint
from piercalc_site.app.sections.base import Section

_WIDTH, _HEIGHT, _LANE = 240, 150, 24


class StartSection(Section):
    key, tab = "new", ""
    slow = False

    def results(self) -> Markup:
        choices = (
            button([_picture(key, layout), layout.title], "start_from", kind="picture", layout=key)
            for key, layout in LAYOUTS.items()
        )
        return card(
            "Where does the pier stand?",
            hint("Pick the nearest. You can add roads and piers afterwards."),
            tag("div", choices, class_="pictures"),
            buttons(
                button("Keep the project I have", "section", key=self.store.alone or "site", focus="yes"),
                button("See the examples", "section", kind="quiet", key="guide", focus="yes"),
            ),
            id="card-new",
        )


def _picture(key: str, layout: Layout) -> Markup:
    """A plan, with forward traffic running to the right."""
    if key == "two-way":
        parts = [_roadway(36, (-1, 1)), _columns(108)]
    elif key == "divided":
        parts = [_roadway(6, (-1, -1)), _roadway(66, (1, 1)), _columns(132)]
    elif key == "gore":
        ramp = tag("g", _roadway(70, (1,), left=-40, length=340), transform="rotate(14 0 70)")
        parts = [ramp, _roadway(22, (1, 1)), _columns(92, middle=186)]
    else:
        parts = [_roadway(16, (-1, -1)), _roadway(86, (1, 1)), _columns(75)]
    if len(layout.piers) > 1:
        parts.append(tag("rect", x=84, y=0, width=72, height=_HEIGHT, class_="deck"))
        parts += [tag("rect", x=80, y=y, width=80, height=9, class_="pier") for y in (1, _HEIGHT - 10)]
    return tag("svg", parts, viewBox=f"0 0 {_WIDTH} {_HEIGHT}", aria_hidden="true")


def _roadway(top: int, ways: tuple[int, ...], left: int = 0, length: int = _WIDTH) -> Markup:
    """`ways` is each lane's direction, 1 or -1."""
    parts = [tag("rect", x=left, y=top, width=length, height=_LANE * len(ways), class_="road")]
    for lane, way in enumerate(ways):
        y = top + _LANE * lane
        if lane:
            parts.append(tag("path", d=f"M0 {y}h{_WIDTH}", class_="lane" if way == ways[lane - 1] else "centre"))
        arrow = f"M{45 - 13 * way} {y + _LANE // 2}h{26 * way}m{-7 * way} -5l{7 * way} 5l{-7 * way} 5"
        parts.append(tag("path", d=arrow, class_="arrow"))
    return join(parts)


def _columns(y: int, middle: int = _WIDTH // 2) -> Markup:
    return join(tag("circle", cx=middle + step, cy=y, r=7, class_="pier") for step in (-22, 0, 22))
