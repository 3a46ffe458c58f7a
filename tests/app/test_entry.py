"""Entering a pier, well and badly."""

import re

import pytest

import piercalc

APPLY = re.compile("^Apply")


def test_the_published_example_typed_key_by_key_into_blank_fields(visitor):
    visitor.new()
    assert "0.000" not in visitor.verdicts
    visitor.type("Columns", "3")
    assert not visitor.buttons("Undo this")  # It would undo the typing instead.
    visitor.choose("Shape", "Circular")
    visitor.type("Diameter", "2'-0\"")
    visitor.type("Speed limit", "45 MPH")
    visitor.type("Offset", "10")
    visitor.type("Accesses", "2")
    visitor.choose("Road class", "Rural collector")
    visitor.type("AADT", "10,000")
    visitor.type("Trucks", "5")
    typed = {"Columns": "3", "Diameter": "2'-0\"", "Speed limit": "45 MPH", "AADT": "10,000", "Trucks": "5"}
    assert {label: visitor.field(label).value for label in typed} == typed
    assert "Road 1 reverse: 22 ft from the pier" in visitor.text(".derived")
    assert visitor.card("Occupants").words == "Shield: TL-3 guardrail"
    assert "0.00070 ≥ 0.0001 a year" in visitor.card("Occupants").figures
    visitor.choose("Importance", "Typical")
    visitor.type("Capacity", "275 kips")
    assert "disabled" in visitor.field("Computed by").attributes
    assert "0.00049 < 0.001 a year" in visitor.card("Structure").figures
    visitor.go("Occupants")
    assert visitor.rows("Worksheet C")[2][1:] == ["3", "3.12", "0.0358", "0.0722", "0.0218", "0.00029", "0.00070"]


@pytest.mark.parametrize(
    ("text", "cause"), [("-5", "out of range"), ("1e999", "not a finite"), ("45 mph", "speed"), ("3,5", "comma")]
)
def test_a_bad_field_is_kept_and_explained_and_gets_no_verdict(visitor, text, cause):
    visitor.enter("Capacity", text)
    field = visitor.field("Capacity")
    assert (field.value, field.attributes["aria-invalid"]) == (text, "true")
    assert cause in field.description
    assert [visitor.card(title).words for title in ("Structure", "Occupants")] == ["No verdict"] * 2
    assert "0.000" not in visitor.verdicts
    visitor.press("Save")
    assert "Pier 1: capacity" in visitor.message


def test_a_missing_or_bad_field_is_named_and_can_be_gone_to(visitor):
    visitor.enter("AADT", "")
    assert "Enter the AADT" in visitor.card("Occupants").figures
    assert "0.000" not in visitor.verdicts
    visitor.go("Performance")
    visitor.enter("Diameter", "wide")
    visitor.go("Barrier")
    visitor.press("Go to the field")
    assert visitor.focus.attributes["value"] == "wide"


def test_units_change_what_is_shown_and_never_what_was_typed(visitor):
    before = visitor.saved()
    visitor.press("SI")
    assert visitor.field("Offset").value == "10 ft"
    assert "0.00070" in visitor.card("Occupants").figures
    assert visitor.saved() == before | {"units": "si"}
    visitor.enter("Offset", "3.048")
    assert "0.00070" in visitor.card("Occupants").figures
    assert visitor.saved()["piers"][0]["beside"][0]["offset"] == "3.048 m"
    visitor.go("Collapse")
    assert "1,223 kN" in visitor.text("#result-collapse")  # 275 kip × 4.448


def test_a_choice_sets_aside_the_fields_it_rules_out_and_brings_them_back(visitor):
    visitor.choose("Shape", "Rectangular")
    assert "Enter the depth and width" in visitor.card("Occupants").figures
    visitor.enter("Depth", "48")
    visitor.enter("Width", "24")
    assert "0.00070" in visitor.card("Occupants").figures  # the least side is the example's diameter
    assert "diameter" not in visitor.saved()["piers"][0]["column"]
    visitor.choose("Shape", "Circular")
    assert visitor.field("Diameter").value == "24"
    visitor.enter("Capacity", "")
    assert visitor.find("#capacity-method [selected]")[0].attributes["value"] == "lrfd"
    visitor.choose("Kind of support", "Wall pier")  # No method computes a wall's capacity.
    assert not visitor.has_field("Computed by")
    assert visitor.field("Capacity").attributes.get("placeholder") != "computed"


def test_a_failing_median_pier_is_taken_to_a_passing_design_by_an_offered_option(visitor):
    visitor.open("interstate-median")
    assert piercalc.run(visitor.saved()).piers[0].methods["decision"]["structure"] == "protect"
    before = visitor.card("Structure")
    assert before.tone == "bad"
    visitor.go("Decision")
    offers = [each.id for each in visitor.find(".options tbody tr")]
    assert len(offers) > 2
    for index, offer in enumerate(offers):
        visitor.press(APPLY, index)
        methods = piercalc.run(visitor.saved()).piers[0].methods
        if "performance" in offer:
            assert methods["performance"]["meets_target"]
        else:
            assert methods["decision"]["structure"] in ("resists", "exempt", "shielded", "out_of_scope", "adequate")
            assert visitor.card("Structure").tone != "bad"
        visitor.press("Undo")
        assert visitor.card("Structure") == before
