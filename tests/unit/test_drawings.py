"""What the drawings say and where they put things. A browser test checks that their labels stay clear."""

import math
from xml.etree import ElementTree

import pytest

from drawing_cases import COLUMN, PIERS, pier
from piercalc.methods.case import Case
from piercalc.methods.registry import METHODS
from piercalc.report.drawings import drawings_for, site_plan

SVG = "{http://www.w3.org/2000/svg}"


def marks(drawing, kind):
    return list(ElementTree.fromstring(drawing.svg).iter(SVG + kind))


def labels(drawing):
    return [text.text.replace("\u00a0", " ") for text in marks(drawing, "text")]


def height_of(drawing, start):
    return next(float(text.get("y")) for text in marks(drawing, "text") if text.text.startswith(start))


@pytest.mark.parametrize("name", PIERS)
def test_any_pier_is_drawn_as_labelled_svg_that_stands_alone(name):
    case = Case(PIERS[name])
    for drawing in [site_plan(case), *(each for method in METHODS for each in drawings_for(method.id, case))]:
        root = ElementTree.fromstring(drawing.svg)
        assert (root.get("role"), root.get("aria-label")) == ("img", f"{drawing.title}. {drawing.description}")
        assert not [mark for mark in root.iter() if {"id", "style", "class", "href"} & set(mark.attrib)]
        assert min(float(text.get("font-size")) for text in marks(drawing, "text")) >= 13


@pytest.mark.parametrize(
    ("system", "expected"),
    [
        ("us", {"Direction 2 offset 22 ft", "Diameter 24 in", "Lane width 12 ft", "2 accesses", "from the centreline"}),
        ("si", {"Direction 1 offset 3.048 m", "Diameter 609.6 mm", "in the last 91 m"}),
    ],
)
def test_the_site_plan_shows_each_input_in_the_units_chosen(system, expected):
    assert expected <= set(labels(site_plan(Case(PIERS["published"], system=system))))


def test_a_median_pier_is_between_the_directions_and_a_roadside_one_beyond_both():
    def order(name):
        plan = site_plan(Case(PIERS[name]))
        return sorted(["Direction 1,", "Direction 2,", "3 columns"], key=lambda label: height_of(plan, label))

    assert order("median") == ["Direction 2,", "3 columns", "Direction 1,"]
    assert order("published") == order("divided roadside") == ["Direction 2,", "Direction 1,", "3 columns"]


def test_a_bad_input_is_named_on_the_plan_without_a_value():
    shown = labels(site_plan(Case(PIERS["all wrong"])))
    assert {"Direction 1 offset", "Diameter", "Lane width", "Grade"} <= set(shown)
    assert shown[-1].startswith("A schematic")


def test_the_plan_says_what_it_could_not_draw_truly():
    assert any("Check them" in label for label in labels(site_plan(Case(PIERS["offsets at odds"]))))
    assert any(label.startswith("Not to scale") for label in labels(site_plan(Case(PIERS["largest"]))))
    assert labels(site_plan(Case(PIERS["fifty directions"])))[-1] == "Nothing is drawn from Direction 7 onward."


def test_the_published_barrier_ends_half_and_a_quarter_of_the_way_along_the_runout_lines():
    (plan,) = drawings_for("barrier", Case(PIERS["published"]))
    assert {"Length of need 80 ft", "Length of need 40 ft", "Barrier offset 18 ft"} <= set(labels(plan))
    dashed = [line.get("points").split() for line in marks(plan, "polyline") if line.get("stroke-dasharray") == "6 4"]
    for points, share in zip(dashed[:2], (80 / 160, 40 / 160), strict=True):
        pier_corner, barrier_end, lane_edge = (tuple(map(float, point.split(","))) for point in points)
        expected = [start + share * (end - start) for start, end in zip(pier_corner, lane_edge, strict=True)]
        assert barrier_end == pytest.approx(expected, abs=0.2)


def test_there_is_a_barrier_plan_for_each_road():
    titles = [plan.title for plan in drawings_for("barrier", Case(PIERS["three directions"]))]
    assert titles == ["Barrier plan: Direction 1 and Direction 2", "Barrier plan: Direction 3"]


def test_the_section_has_its_bars_to_scale():
    section, _ = drawings_for("capacity", Case(pier()))
    x, y, radius = (float(marks(section, "circle")[0].get(name)) for name in ("cx", "cy", "r"))
    bars = [tuple(map(float, move.split("h")[0].split())) for move in marks(section, "path")[0].get("d").split("M")[1:]]
    assert [math.dist(bar, (x, y)) / radius for bar in bars] == pytest.approx(
        [(18 - 3 - 0.5 - 1.27 / 2) / 18] * 9, rel=0.01
    )


def test_a_column_that_was_not_rated_is_drawn_without_a_load():
    bare = {name: COLUMN[name] for name in ("shape", "diameter", "height")}
    section, elevation = drawings_for("capacity", Case(pier(column=bare)))
    assert "Diameter 36 in" in labels(section)
    assert "Height 16 ft" in labels(elevation)
    assert "Governing impact" not in labels(elevation)
    assert "Governing impact" in labels(drawings_for("capacity", Case(pier()))[1])


def test_the_impact_zones_are_drawn_only_for_a_rated_column():
    (zones,) = drawings_for("performance", Case(PIERS["median"]))
    assert height_of(zones, "Engine") < height_of(zones, "Trailer") < height_of(zones, "Bumper")
    assert drawings_for("performance", Case(PIERS["empty"])) == []
