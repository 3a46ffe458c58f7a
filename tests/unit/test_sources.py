"""Where each input came from, and the edition that an owner has compared the method with."""

import json

import pytest

import piercalc
from piercalc import InputError, Project
from piercalc.project.as_roads import with_roads
from piercalc.project.naming import path_in_words
from piercalc.project.sources import inputs_of_pier
from road_cases import MEDIAN, changed

PUBLISHED = piercalc.example("published").document
AGENCY = piercalc.example("agency-profile").document


def sources(document):
    methods = piercalc.run(document).to_json()["piers"][0]["methods"].values()
    return {given["field"]: given.get("source") for each in methods for given in each.get("inputs", ())}


@pytest.mark.parametrize(
    ("document", "path"),
    [
        (PUBLISHED, "piers[0].columns"),
        (PUBLISHED, "piers[0].column.diameter"),
        (PUBLISHED, "piers[0].directions[1].aadt"),
        (MEDIAN, "roads[0].median"),
        (MEDIAN, "piers[0].beside[0].offset"),
        (piercalc.example("overpass").document, "design_year"),
        (piercalc.example("interstate-median").document, "piers[0].performance.speed"),
    ],
)
def test_any_input_carries_its_source_and_then_needs_format_2(document, path):
    holder, _, name = path.rpartition(".")
    sourced = changed(document, {f"{holder}.sources.{name}".lstrip("."): "As-built sheet 12"})
    assert sources(sourced) == sources(document) | {path: "As-built sheet 12"}
    assert json.loads(piercalc.dumps(Project(sourced)))["format"] == 2


@pytest.mark.parametrize(
    ("entry", "field", "words"),
    [
        ("measured", "sources", "give an object"),
        ({"diametre": "measured"}, "sources.diametre", 'did you mean "diameter"'),
        ({"diameter": 12}, "sources.diameter", "is not text"),
        ({"diameter": "x" * 201}, "sources.diameter", "is too long"),
    ],
)
def test_a_bad_source_is_refused_by_name(entry, field, words):
    with pytest.raises(InputError) as refusal:
        piercalc.run(changed(PUBLISHED, {"piers[0].column.sources": entry}))
    (fault,) = refusal.value.faults
    assert (fault.field, words in fault.message) == (f"piers[0].column.{field}", True)


def test_a_message_names_a_source_by_its_input():
    assert path_in_words(PUBLISHED, "piers[0].column.sources.diameter") == "Pier 1, column: source of the diameter"


def test_sources_survive_turning_directions_into_roads():
    given = {"[0].sources.aadt": "2026 count", "[1].sources.aadt": "2026 count", "[0].sources.offset": "Measured"}
    found = sources(
        with_roads(changed(PUBLISHED, {f"piers[0].directions{key}": text for key, text in given.items()}), 0)
    )
    assert (found["roads[0].aadt"], found["piers[0].beside[0].offset"]) == ("2026 count", "Measured")


def test_a_profile_that_names_the_edition_compared_needs_format_2():
    project = Project(changed(AGENCY, {"profile.compared_with": "AASHTO LRFD, 10th edition"}))
    assert project.profile.compared_with == "AASHTO LRFD, 10th edition"
    assert [json.loads(piercalc.dumps(each))["format"] for each in (Project(AGENCY), project)] == [1, 2]


@pytest.mark.parametrize("name", piercalc.example_names())
def test_every_input_on_offer_takes_a_source(name):
    project = piercalc.example(name)
    offered = inputs_of_pier(project.case(0))
    assert not [each.value_text for each in offered if "{" in each.value_text]
    sourced = Project(changed(project.document, {each.source_path: "Measured" for each in offered}))
    sourced.check()
    assert {each.source for each in inputs_of_pier(sourced.case(0))} == {"Measured"}
