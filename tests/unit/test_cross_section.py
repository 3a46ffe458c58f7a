"""The cross-section under the bridge: what it shows, to what scale, and where its dimensions lead."""

import json
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import pytest

import piercalc
from drawing_cases import PIERS
from piercalc import Project
from piercalc.project.schema import field_at
from piercalc.report.drawings import cross_sections, site_plan
from road_cases import I81, MEDIAN, PIER, changed

SVG = "{http://www.w3.org/2000/svg}"
OVERPASS = piercalc.example("overpass").document
FIVE_ROADS = json.loads((Path(__file__).parents[1] / "cases/piers/five-roads.json").read_text(encoding="utf-8"))


def drawn(document, changes=None, **choices):
    return cross_sections(Project(changed(document, changes or {})), **choices)


def labels(drawing):
    return [text.text.replace("\u00a0", " ") for text in ElementTree.fromstring(drawing.svg).iter(SVG + "text")]


def targets(drawing):
    areas = (each for each in ElementTree.fromstring(drawing.svg).iter() if each.get("data-target"))
    return [
        (each.get("data-target"), *(float(each.get(key)) for key in ("x", "y", "width", "height"))) for each in areas
    ]


def spans(drawing, path):
    return sorted((x, x + width) for target, x, _, width, _ in targets(drawing) if target == path)


def test_an_overpass_is_one_section_to_scale():
    (section,) = drawn(OVERPASS)
    (west,), (east,), (median,) = (
        spans(section, path) for path in ("piers[0].beside[0].offset", "piers[2].beside[0].offset", "roads[0].median")
    )
    scale = (median[1] - median[0]) / 40
    feet = [(x - west[0]) / scale for x in (*west, *median, *east)]
    assert feet == pytest.approx([0, 20, 44, 84, 108, 126], abs=0.1)
    assert {"northbound", "southbound", "2 × 12 ft", "14 ft", "23 ft", "Median 40 ft"} <= set(labels(section))
    assert "Median pier: structure, strengthen or shield" in section.description
    assert "Structure: Strengthen or shield" in " ".join(labels(section))


def test_barriers_and_clear_zones_are_dimensioned():
    barrier = {"level": "tl5", "offset": "8 ft", "height": "42 in", "length": "250 ft"}
    (section,) = drawn(MEDIAN, {"piers[0].beside[0].barrier": barrier, "roads[0].clear_zone": "30 ft"})
    assert labels(section).count("TL-5 barrier 8 ft") == labels(section).count("Clear zone 30 ft") == 2
    assert len(spans(section, "piers[0].beside[0].barrier.offset")) == 2


def test_an_alternative_appears_only_when_selected():
    copy = OVERPASS["piers"][1] | {"name": "Wider", "alternative": True}
    document = OVERPASS | {"piers": [*OVERPASS["piers"], copy]}
    assert "Wider" not in drawn(document, selected=1)[0].description
    (section,) = drawn(document, selected=3)
    assert "Wider" in labels(section)
    assert "Median pier" not in labels(section)
    assert "Not drawn, for want of room. Median pier:" in section.description


@pytest.mark.parametrize(("side", "sections"), [("right", 1), ("left", 1), ("median", 2)])
def test_roads_share_a_section_only_with_the_pier_between_them(side, sections):
    beside = [{"road": "I-81", "side": side, "offset": "14 ft"}, {"road": "Ramp", "side": "left", "offset": "9 ft"}]
    document = {
        "format": 2,
        "roads": [I81, {"name": "Ramp", "highway": "one_way"}],
        "piers": [PIER | {"beside": beside}],
    }
    found = drawn(document, touch=False)
    assert len(found) == sections
    if sections == 1:
        (main,), (ramp,) = (spans(found[0], f"piers[0].beside[{place}].offset") for place in (0, 1))
        assert (sum(ramp) > sum(main)) == (side == "right")


def test_what_is_missing_is_marked_and_leads_to_its_field():
    (section,) = drawn(MEDIAN, {"roads[0].median": None, "piers[0].beside[0].offset": "far", "piers[0].column": None})
    assert {"Offset ?", "Size ?", "Median ?"} <= set(labels(section))
    assert labels(section)[-1].endswith("marked ?.")
    paths = {target[0] for target in targets(section)}
    assert {"roads[0].median", "piers[0].beside[0].offset", "piers[0].column.shape"} <= paths


SPOILED = [
    changed(OVERPASS, {path: value})
    for path in (
        *("profile", "info", "roads", "roads[0]", "piers[1]", "piers[1].column", "piers[1].beside"),
        *(f"roads[0].{key}" for key in ("name", "highway", "lanes", "lane_width", "median", "forward", "clear_zone")),
        *(f"piers[1].beside[0].{key}" for key in ("road", "side", "offset", "barrier", "reverse")),
    )
    for value in (None, [[]], "1000000 ft")
    if not (path.endswith("]") and value is None)
]


def test_any_input_gives_targets_that_are_fields_a_finger_wide_and_apart():
    for document in [FIVE_ROADS, *SPOILED, *({"format": 1, "piers": [pier]} for pier in PIERS.values())]:
        for section in drawn(document, selected=0):
            found = targets(section)
            for path, _, _, width, height in found:
                assert field_at(path)
                assert min(width, height) >= 43.9
            for (_, x1, y1, w1, h1), (_, x2, y2, w2, h2) in combinations(found, 2):
                assert min(x1 + w1, x2 + w2) - max(x1, x2) < 0.3 or min(y1 + h1, y2 + h2) - max(y1, y2) < 0.3


def test_typed_directions_lead_to_their_own_fields():
    median, others = drawn(FIVE_ROADS)
    assert "Median 31.5 ft" in labels(median)  # 14 + 3.5 + 14
    assert spans(others, "piers[0].directions[3].offset")


def test_cases_that_are_already_worked_out_are_used():
    stronger = Project(changed(MEDIAN, {"piers[0].capacity": "700 kip", "piers[0].column.diameter": "60 in"}))
    assert "60 in" in labels(drawn(MEDIAN, case_at=stronger.case)[0])


@pytest.mark.parametrize(("curve", "rises"), [("left", True), ("right", False)])
def test_a_plans_arrows_bend_as_the_road_curves(curve, rises):
    """Forward traffic runs to the right, so its left is up the sheet, and both ends of the road bend the same way."""
    plan = site_plan(Project(changed(MEDIAN, {"roads[0].curve": curve})).case(0))
    shafts = [
        each for each in ElementTree.fromstring(plan.svg).iter(SVG + "polyline") if each.get("stroke-width") == "3"
    ]
    heights = [[float(point.split(",")[1]) for point in each.get("points").split()] for each in shafts]
    assert [ys[-1] < ys[0] for ys in heights] == [rises] * 4
