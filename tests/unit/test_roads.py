"""A road is entered once, and each pier's directions follow from where it stands."""

import json
from pathlib import Path

import pytest

import piercalc
from piercalc.core.steps import Calculation
from piercalc.project.as_roads import with_roads
from piercalc.project.links import document_in, fragment_of
from piercalc.project.naming import path_in_words
from road_cases import I81, MEDIAN, PIER, answers, changed, first_case

CASES = Path(__file__).parents[1] / "cases" / "piers"
FIVE_ROADS = json.loads((CASES / "five-roads.json").read_text())
AT = "piers[0].beside[0]"
UNDIVIDED = {"roads[0].highway": "undivided", "roads[0].median": None}


def seen(case):
    return [(d.place, d.offset.to("ft"), d.grade.to("%"), d.curve, d.pier_side) for d in case.pier.directions]


@pytest.mark.parametrize(
    ("changes", "directions"),
    [
        ({}, [("I-81 forward", 14, -3, "toward", "left"), ("I-81 reverse", 23, 3, "away", "left")]),
        ({f"{AT}.side": "right"}, [("I-81 forward", 14, -3, "away", "right")]),
        ({f"{AT}.side": "left"}, [("I-81 reverse", 14, 3, "toward", "right")]),
        (
            {f"{AT}.side": "right", f"{AT}.reverse.offset": "78 ft", "roads[0].reverse.name": "southbound"},
            [("I-81 forward", 14, -3, "away", "right"), ("I-81 southbound", 78, 3, "away", "left")],
        ),
        (
            UNDIVIDED | {f"{AT}.side": "right", "roads[0].reverse.lanes": 1},
            [("I-81 forward", 14, -3, "away", "right"), ("I-81 reverse", 38, 3, "away", "left")],
        ),
        (
            UNDIVIDED | {f"{AT}.side": "left", "roads[0].reverse.lanes": 1},
            [("I-81 reverse", 14, 3, "toward", "right"), ("I-81 forward", 26, -3, "toward", "left")],
        ),
        (UNDIVIDED | {"roads[0].highway": "one_way", f"{AT}.side": "left"}, [("I-81", 14, -3, "toward", "left")]),
    ],
)
def test_the_directions_follow(changes, directions):
    assert seen(first_case(MEDIAN, changes)) == directions


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({f"{AT}.offset": "37.5 ft"}, f"{AT}.offset", "does not fit a median"),
        ({f"{AT}.road": "I-18"}, f"{AT}.road", "no road named"),
        (UNDIVIDED, f"{AT}.side", "only a divided road"),
        ({f"{AT}.reverse.offset": "14 ft"}, f"{AT}.reverse.offset", "leaves 23 ft"),
        ({f"{AT}.forward.offset": "14 ft"}, f"{AT}.forward.offset", "own offset"),
        ({f"{AT}.side": "right", f"{AT}.reverse.offset": "9 ft"}, f"{AT}.reverse.offset", "must be the greater"),
        ({f"{AT}.reverse.barrier.offset": "23 ft"}, f"{AT}.reverse.barrier.offset", "behind the pier's face"),
        ({"piers[0].beside[1]": {"road": "i-81 ", "side": "left"}}, "piers[0].beside[1].road", "already stands"),
        ({"piers[0].directions": [{}]}, "piers[0].directions", "never both"),
        ({"roads[1]": I81}, "roads[1].name", "another road"),
        ({"roads[1]": {"highway": "one_way"}}, "roads[1].name", "needs a name"),
        ({"roads[0].aadt": "many"}, "roads[0].aadt", "not a number"),
        ({"roads[0].curve": "away"}, "roads[0].curve", "not one of the choices"),
        ({"roads[0].reverse": 3}, "roads[0].reverse", "give an object"),
        ({"design_year": 2020, "roads[0].aadt_year": 2026}, "roads[0].aadt_year", "later than the design year"),
        ({"design_year": 46}, "design_year", "1950 to 2200"),
        ({"piers[0].assumed": ["column.barz"]}, "piers[0].assumed", "not an input"),
    ],
)
def test_what_does_not_fit_is_refused_at_its_field(changes, field, words):
    with pytest.raises(piercalc.InputError) as refused:
        piercalc.run(changed(MEDIAN, changes))
    assert [fault for fault in refused.value.faults if fault.field == field and words in fault.message]
    if not field.startswith("roads[1]"):
        assert first_case(MEDIAN, changes).result("decision").status == "not_evaluated"


@pytest.mark.parametrize(
    ("left_out", "missing"),
    [
        ("roads[0].median", [f"{AT}.reverse.offset"]),
        ("roads[0].aadt", ["roads[0].aadt"]),
        ("roads[0].radius", ["roads[0].radius"]),
        (f"{AT}.side", [f"{AT}.side"]),
        (f"{AT}.road", [f"{AT}.road"]),
        (f"{AT}.offset", [f"{AT}.offset"]),
        ("piers[0].column.diameter", ["piers[0].column.diameter"]),
        ("piers[0].beside", ["piers[0].beside"]),
    ],
)
def test_what_is_missing_is_asked_for_once_and_never_guessed(left_out, missing):
    case = first_case(MEDIAN, {left_out: None})
    assert list(case.result("collapse").missing) == missing
    assert case.result("decision")["structure"] == "undetermined"


def test_a_second_road_that_is_half_entered_keeps_a_passing_pier_from_being_green():
    exempt = {f"{AT}.side": "right", "piers[0].capacity": "550 kip", "roads[0].aadt": 9_000}
    assert first_case(MEDIAN, exempt).result("decision").tone == "good"
    ramp = {"roads[1]": {"name": "Ramp"}, "piers[0].beside[1]": {"road": "Ramp"}}
    assert first_case(MEDIAN, exempt | ramp).result("decision")["structure"] == "undetermined"


def test_the_working_opens_with_how_each_direction_was_derived():
    collapse = first_case(MEDIAN).result("collapse")
    groups = list(dict.fromkeys(step.group for step in collapse.steps))
    assert groups[:2] == ["I-81 forward, from its road", "I-81 reverse, from its road"]
    (offset,) = (step for step in collapse.steps if isinstance(step, Calculation) and step.group == groups[1])
    assert (offset.numbers, offset.result.value.value) == ({"M": 40, "P": 14, "D": 3}, 23)
    assert {"roads[0].median": "40 ft", "roads[0].grade": "-3 %"}.items() <= {
        i.path: i.text for i in collapse.inputs
    }.items()


def test_names_reach_the_tables_and_the_messages():
    names = {"roads[0].forward.name": "northbound", "roads[0].reverse.name": "{southbound}", "roads[0].trucks": "45 %"}
    case = first_case(MEDIAN, names)
    for method in ("occupant", "collapse", "barrier"):
        text = repr(case.result(method).exhibits)
        assert ("I-81 {southbound}" in text, "Direction 2" in text) == (True, False), method
    assert case.result("collapse").notices[0].places == ("I-81 northbound", "I-81 {southbound}")


def test_one_barrier_serves_both_directions_of_an_undivided_road():
    barrier = {"level": "tl5", "offset": "8 ft", "height": "42 in", "length": "200 ft"}
    case = first_case(
        MEDIAN, UNDIVIDED | {f"{AT}.side": "right", f"{AT}.barrier": barrier, "piers[0].importance": "critical"}
    )
    assert [each.to("ft") for each in case.result("barrier")["offset"]] == [8, 32]
    assert (case.result("decision")["structure"], case.result("decision").tone) == ("shielded", "good")


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {f"{AT}.barrier": {"level": "tl3", "offset": "12 ft", "post_spacing": "half"}},
        UNDIVIDED | {f"{AT}.side": "left", "piers[0].importance": "critical", f"{AT}.nearest_offset": "13.9 ft"},
        {
            "piers[0].capacity": None,
            "piers[0].column": piercalc.example("interstate-median").document["piers"][0]["column"],
        },
    ],
)
def test_every_option_clears_a_pier_beside_roads(changes):
    case = first_case(MEDIAN, changes)
    options = [option for option in case.result("remedies").details if option.changes]
    assert len(options) >= 2
    for option in options:
        applied = changed(
            changed(MEDIAN, changes), {f"piers[0].{path}": value for path, value in option.changes.items()}
        )
        assert "directions" not in applied["piers"][0]
        assert answers(applied)["decision"][1]["structure"] not in ("protect", "undetermined"), option.id


def test_five_roads_entered_as_three_named_ones():
    shared = {"road_class": "urban_interstate_primary"}
    roads = [
        shared | {
            "name": "I-99", "highway": "divided", "aadt": 78_000, "trucks": "18 %", "speed": "65 mph", "lanes": 3,
            "design_speed": "70 mph", "clear_zone": "32 ft", "median": "31.5 ft", "curve": "right", "radius": "2865 ft",
            "grade": "-3 %", "forward": {"accesses": 1},
        },
        shared | {
            "name": "Ramp A", "highway": "one_way", "aadt": 9_000, "trucks": "12 %", "speed": "45 mph",
            "speed_posted": False, "curve": "left", "radius": "900 ft", "grade": "-4 %", "clear_zone": "24 ft",
        },
        {
            "name": "Frontage road", "highway": "undivided", "road_class": "urban_collector", "aadt": 6_000,
            "trucks": "6 %", "speed": "40 mph", "clear_zone": "16 ft", "forward": {"accesses": 1},
        },
    ]  # fmt: skip
    beside = [
        {"road": "I-99", "side": "median", "offset": "14 ft"},
        {"road": "Ramp A", "side": "right", "offset": "22 ft"},
        {"road": "Frontage road", "side": "right", "offset": "26 ft"},
    ]
    named = changed(FIVE_ROADS, {"roads": roads, "piers[0].directions": None, "piers[0].beside": beside})
    assert answers(named) == answers(FIVE_ROADS) == answers(with_roads(FIVE_ROADS, 0))


@pytest.mark.parametrize(
    "name", ["published", "every-method", "shielded-median", "wall-and-abutment", "agency-profile", "site-trucks"]
)
def test_directions_turn_into_roads_with_the_same_results(name):
    document = piercalc.example(name).document
    converted = document
    for index in range(len(document["piers"])):
        converted = with_roads(converted, index)
    assert answers(converted) == answers(document)
    assert len(converted["roads"]) == 1
    assert not any("directions" in pier for pier in converted["piers"])


def test_a_pier_that_lacks_a_direction_is_not_turned_into_roads():
    with pytest.raises(piercalc.InputError, match="opposing direction is not entered"):
        with_roads(json.loads((CASES / "median-one-direction.json").read_text()), 0)


@pytest.mark.parametrize(
    ("document", "saved"),
    [
        (MEDIAN | {"format": 1}, 2),
        (FIVE_ROADS | {"format": 2}, 1),
        (changed(FIVE_ROADS, {"piers[0].alternative": True}), 2),
        (changed(FIVE_ROADS, {"piers[0].directions[4].name": "Mill Road"}), 2),
    ],
)
def test_a_project_is_saved_in_the_oldest_format_that_holds_it(document, saved):
    project = piercalc.load(document)
    assert json.loads(piercalc.dumps(project)) == document_in(fragment_of(document)) == document | {"format": saved}


def test_the_fingerprint_follows_the_roads():
    varied = ({}, {"roads[0].aadt": 30_001}, {"design_year": 2046})
    assert len({piercalc.load(changed(MEDIAN, changes)).fingerprint for changes in varied}) == 3


def test_an_assumed_value_keeps_a_pier_from_being_green():
    strong = {"piers[0].capacity": "900 kip", f"{AT}.side": "right"}
    assert first_case(MEDIAN, strong).result("decision").tone == "good"
    for holder, path in (("piers[0]", "column.diameter"), ("roads[0]", "trucks")):
        case = first_case(MEDIAN, strong | {f"{holder}.assumed": [path]})
        assert (case.result("decision").tone, [doubt.field for doubt in case.doubts]) == (
            "caution",
            [f"{holder}.{path}"],
        )


@pytest.mark.parametrize(
    ("path", "words"),
    [
        (f"{AT}.offset", "Pier 2, beside I-81: offset"),
        (f"{AT}.reverse.barrier.width", "Pier 2, beside I-81, reverse direction, barrier: barrier width"),
        ("roads[0].aadt", "I-81: AADT"),
        ("piers[0].column.barz", 'Pier 2, column: "barz"'),
        ("piers[0].performance.speed", "Pier 2, truck impact: impact speed"),
        ("design_year", "Design year"),
    ],
)
def test_a_path_in_words(path, words):
    assert path_in_words(changed(MEDIAN, {"piers[0].name": "Pier 2"}), path) == words


def test_a_pier_needs_no_road_to_rate_its_column():
    assert piercalc.run({"format": 2, "roads": [I81], "piers": [PIER]}).piers[0].methods["collapse"].missing
