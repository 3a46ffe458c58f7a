"""A bridge described once: its roads, where each pier stands, its growth and its total."""

import json
import re
from pathlib import Path

import pytest

import piercalc
from app.driver import Visitor
from piercalc.model import Direction
from piercalc.model.barrier import Barrier
from piercalc.model.beside import PierWay
from piercalc.model.road import RoadWay
from piercalc.project.starts import LAYOUTS
from road_cases import MEDIAN, answers, changed

CASES = Path(__file__).parents[1] / "cases" / "piers"
FIVE_ROADS = json.loads((CASES / "five-roads.json").read_text(encoding="utf-8"))
NEXT = re.compile("^Next: ")


def fill(visitor, entries, index=0):
    for label, text in entries.items():
        is_list = "value" not in visitor.field(label, index).attributes
        (visitor.choose if is_list else visitor.enter)(label, text, index)


def needed(visitor):
    return {re.split(r" \(|,", label)[0] for label in visitor.texts(".needed > label")}


def test_an_overpass_goes_from_new_to_its_verdicts_with_the_road_typed_once(visitor):
    visitor.new("A whole overpass")
    road = {
        "Median width": "40", "Speed limit": "65", "Road class": "Rural Interstate or primary", "AADT": "30,000",
        "Trucks": "20",
    }  # fmt: skip
    pier = {"Columns": "3", "Shape": "Circular", "Importance": "Typical", "Capacity": "300", "Offset": "14"}
    assert needed(visitor) == {*road, *pier}
    assert not visitor.find("#site-advice, #card-bridge")
    fill(visitor, {"Road name": "I-81", "Lanes": "2", **road, **pier, "Diameter": "36"})
    for name, offset in (("Left abutment", "28"), ("Right abutment", "20")):
        visitor.press(NEXT)
        assert (visitor.text("#card-pier h2"), needed(visitor)) == (name, {"Depth", "Width", "Offset"})
        fill(visitor, {"Depth": "40 ft", "Width": "36", "Offset": offset})
    assert not visitor.buttons(NEXT)

    traffic = {"highway": "divided", "road_class": "rural_interstate_primary", "aadt": 30_000, "trucks": "20 %"}
    saved = visitor.saved()
    assert [road["name"] for road in saved["roads"]] == ["I-81"]
    sides = {"Left abutment": ("right", [28]), "Median pier": ("left", [14, 23]), "Right abutment": ("right", [20])}
    for entered, (name, (side, offsets)) in zip(saved["piers"], sides.items(), strict=True):
        by_hand = [traffic | {"speed": "65 mph", "lanes": 2, "offset": f"{x} ft", "pier_side": side} for x in offsets]
        typed = changed({"format": 1, "piers": [entered]}, {"piers[0].beside": None, "piers[0].directions": by_hand})
        methods = piercalc.run(typed).piers[0].methods
        visitor.press(name)
        for card, method in (("Structure", "decision"), ("Occupants", "occupant")):
            headline = methods[method].findings.headline
            assert visitor.card(card)[:2] == (headline.words, headline.figures)
    assert visitor.card("Structure").words == "Deemed adequate"
    assert "Strengthen or shield Median pier" in visitor.text("#card-bridge")


def test_five_roads_entered_by_name_give_the_same_results(visitor):
    visitor.open(changed(FIVE_ROADS, {"piers[0].directions": None}))
    interstate = {"Road class": "Urban Interstate or primary"}
    roads = [
        interstate | {
            "Road name": "I-99", "Highway type": "Divided", "AADT": "78,000", "Trucks": "18", "Speed limit": "65",
            "Lanes": "3", "Design speed": "70", "Clear zone": "32", "Median width": "31.5", "Curve": "To the right",
            "Radius": "2865", "Grade": "-3",
        },
        interstate | {
            "Road name": "Ramp A", "Highway type": "One-way", "AADT": "9,000", "Trucks": "12", "Speed limit": "45",
            "Curve": "To the left", "Radius": "900", "Grade": "-4", "Clear zone": "24",
        },
        {
            "Road name": "Frontage road", "Highway type": "Undivided", "Road class": "Urban collector", "AADT": "6,000",
            "Trucks": "6", "Speed limit": "40", "Clear zone": "16",
        },
    ]  # fmt: skip
    places = [("In the median", "14"), ("On the right", "22"), ("On the right", "26")]
    for number, (road, (side, offset)) in enumerate(zip(roads, places, strict=True)):
        visitor.press("Add a road")
        with visitor.within(f"#card-roads-{number}"):
            fill(visitor, road)
        with visitor.within(f"#set-piers-0-beside-{number}"):
            fill(visitor, {"Side": side, "Offset": offset})
    for number in (0, 2):
        with visitor.within(f"#set-roads-{number}-forward"):
            visitor.enter("Accesses", "1")
    with visitor.within("#card-roads-1"):
        visitor.tick("Limit is posted", False)
    assert answers(visitor.saved()) == answers(FIVE_ROADS)
    visitor.go("Occupants")
    names = ["I-99 forward", "I-99 reverse", "Ramp A", "Frontage road forward", "Frontage road reverse"]
    assert [row[0] for row in visitor.rows("Worksheet C")[1:]] == names
    assert not re.search(r"[Dd]irection \d", visitor.text())


def test_typed_directions_are_turned_into_roads_only_where_the_results_stay(visitor):
    visitor.open(FIVE_ROADS)
    before = visitor.cards
    visitor.press("Turn into roads")
    assert (visitor.cards, len(visitor.saved()["roads"])) == (before, 3)
    visitor.open(json.loads((CASES / "median-one-direction.json").read_text(encoding="utf-8")))
    assert not visitor.buttons("Turn into roads")


def test_all_that_a_typed_direction_can_say_has_a_field_for_each_direction_of_a_road(visitor):
    visitor.open(changed(MEDIAN, {"roads[0].forward.radius": "1990 ft"}))
    paths = set()
    for section in ("Site", "Barrier"):
        visitor.go(section)
        paths |= {
            path for each in visitor.find("input[data-path], select") for path in each.attributes["data-path"].split()
        }
    of_the_road = {"highway", "aadt", "curve"}
    assert {*RoadWay.fields, *PierWay.fields, *of_the_road, "pier_side"} >= set(Direction.fields)
    wanted = {f"roads[0].{name}" for name in of_the_road} | {"piers[0].beside[0].side", "piers[0].beside[0].offset"}
    barrier = [f"barrier.{name}" for name, field in Barrier.fields.items() if field.since == 1]
    for way in ("forward", "reverse"):
        wanted |= {f"roads[0].{way}.{name}" for name in RoadWay.fields}
        wanted |= {f"piers[0].beside[0].{way}.{name}" for name in {*PierWay.fields, *barrier} - {"barrier"}}
    assert wanted - paths == {"piers[0].beside[0].forward.offset"}  # That one is the pier's own offset.


@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_the_marked_fields_are_all_that_each_picture_needs(visitor, layout):
    typical = {
        "Median width": "40", "Speed limit": "55", "Road class": "Rural collector", "AADT": "9000", "Trucks": "10",
        "Columns": "3", "Shape": "Circular", "Diameter": "36", "Importance": "Typical", "Capacity": "300",
        "Offset": "14",
    }  # fmt: skip
    visitor.new(layout.title)
    visitor.press(re.compile("^Occupants"))
    assert visitor.focus.attributes["id"] in {
        each.attributes["id"] for each in visitor.find(".needed :is(input, select)")
    }
    for _ in range(20):
        for row in visitor.find(".needed")[:1]:
            with visitor.within(f"#{row.id}"):
                label = re.split(r" \(|,", row.css_first("label").text())[0]
                fill(visitor, {label: typical[label]})
    assert not needed(visitor)
    assert all(" a year" in visitor.card(title).figures for title in ("Structure", "Occupants"))
    assert layout.piers.keys() != {"Pier 1"} or "?" not in visitor.text("#site-plan svg")


def test_what_does_not_fit_is_refused_at_its_field(visitor):
    visitor.open(MEDIAN)
    visitor.enter("Offset", "39")
    assert [visitor.field(label).state for label in ("Offset", "Median width", "Diameter")] == ["invalid"] * 3
    assert "an offset up to 37 ft" in visitor.field("Median width").description
    visitor.enter("Offset", "14")
    visitor.choose("Highway type", "Undivided")
    assert (visitor.field("Side").state, visitor.card("Structure").words) == ("invalid", "No verdict")


def test_a_card_names_the_road_or_direction_of_a_field_to_correct(visitor):
    visitor.new("In a gore between two roads")
    with visitor.within("#card-roads-1"):
        visitor.enter("Speed limit", "fast")
    assert visitor.card("Occupants").figures == "Correct the speed limit (Ramp)."
    visitor.open(changed(MEDIAN, {"roads[0].reverse.name": "southbound"}))
    with visitor.within("#set-roads-0-reverse"):
        visitor.enter("Lanes", "many")
    assert visitor.card("Occupants").figures == "Correct the lanes (I-81 southbound)."


def test_renaming_a_road_keeps_its_piers_and_never_takes_anothers_name(visitor):
    visitor.new("In a gore between two roads")
    visitor.type("Road name", "Ramp")
    assert "another road has this name" in visitor.field("Road name").description.lower()
    visitor.type("Road name", "Ramp Road")
    assert [each["road"] for each in visitor.saved()["piers"][0]["beside"]] == ["Ramp Road", "Ramp"]


def test_a_dimension_leads_to_its_field_on_its_own_pier(visitor):
    visitor.open("overpass")
    (link,) = visitor.find('#site-plan [role=link][data-target="piers[2].beside[0].offset"]')
    visitor.send({"action": link.attributes["data-action"], "target": link.attributes["data-target"]})
    assert visitor.text("#card-pier h2") == "East abutment"
    assert visitor.focus.attributes["data-path"] == "piers[2].beside[0].offset"


def test_the_bridges_total_leaves_out_a_copy(visitor):
    visitor.open(json.loads((CASES / "three-piers-one-bridge.json").read_text(encoding="utf-8")))
    total = visitor.text("#card-bridge")
    assert "Exempt piers exceed the limit together" in total
    assert "0.0018" in total
    visitor.press("Copy this pier")
    assert visitor.text("#card-bridge") == total


def test_growth_is_asked_for_and_shows_todays_figure_and_when_the_exemption_ends(visitor):
    visitor.open(changed(MEDIAN, {"roads[0].aadt": 7_000, "roads[0].trucks": "15 %"}))
    today = visitor.card("Structure").figures.split()[0]
    assert "exemption ends at an AADT" in visitor.text("#site-advice")
    visitor.enter("Design year", "2046")
    assert needed(visitor) == {"Year of the count", "Growth a year"}
    fill(visitor, {"Year of the count": "2026", "Growth a year": "2"})
    assert visitor.card("Structure").tone == "bad"
    assert f"a year in 2046; {today} today" in visitor.card("Structure").figures
    assert "AADT 10,402 in 2046" in visitor.text(".derived")
    visitor.enter("Design year", "2027")
    assert re.search(r"that is in 20\d\d", visitor.text("#site-advice"))


def test_a_typical_column_is_never_green_until_it_is_confirmed(visitor):
    fill(visitor, {"Capacity": "", "Diameter": "36"})
    visitor.choose("Start from a typical column", visitor.texts("#typical-column optgroup option")[1])
    fill(visitor, {"Height": "18", "Embedment": "2", "Axial load": "200"})
    visitor.choose("Ends", visitor.texts("#piers-0-column-ends option")[1])
    assert "Assumed" in visitor.field("Bars").description
    assert visitor.card("Structure").tone == "caution"
    visitor.press("Confirm them all")
    assert visitor.card("Structure").tone == "good"


@pytest.mark.parametrize("section", ["Occupants", "Collapse"])
def test_the_worksheets_are_typed_into(visitor, section):
    visitor.open(MEDIAN)
    visitor.go(section)
    with visitor.within(".input-table"):
        fill(visitor, {"Offset": "10", "Grade": "-4", "Diameter": "48", "AADT": "20000"})
    changes = {
        "piers[0].beside[0].offset": "10 ft", "roads[0].grade": "-4 %", "piers[0].column.diameter": "48 in",
        "roads[0].aadt": 20_000,
    }  # fmt: skip
    assert answers(visitor.saved()) == answers(changed(MEDIAN, changes))
    assert "I-81 reverse: 26 ft" in visitor.text(".input-table")
    assert "Grade, going forward" in visitor.texts(".input-table th")
    assert not [title for title in visitor.texts(".input-table th") if "size (" in title]


@pytest.mark.parametrize(
    ("path", "where"),
    [
        ("piers[2].beside[0].offset", "East abutment, beside I-81: offset"),
        ("roads[0].reverse.lanes", "I-81, southbound: lanes"),
        ("piers[1].beside[0].reverse.accesses", "Median pier, beside I-81, southbound: accesses"),
        ("piers[1].column.diameter", "Median pier, column: diameter"),
        ("design_year", "Design year"),
    ],
)
def test_a_refusal_names_the_field_in_words_and_leads_to_it(path, where):
    spoilt = changed(piercalc.example("overpass").document, {path: "far"})
    visitor = Visitor()
    visitor.open(spoilt)
    for section in ("Decision", "Occupants", "Barrier", "Compare", "Details and package"):
        visitor.go(section)
        visitor.press("Package")
        assert not re.search(r"\w\[\d|\b[a-z]+_[a-z]+\b", visitor.text())
    visitor.press(where)
    assert (visitor.focus.attributes["data-path"], visitor.focus.attributes["value"]) == (path, "far")
