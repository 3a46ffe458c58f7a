"""Entering a pier, well and badly."""

import re

from playwright.sync_api import expect

import piercalc
from browser.driving import choose, enter, field, go, open_file, press, saved, unfold
from browser.harness import settled, verdicts


def card(page, method):
    return page.locator(f"#verdict-{method}")


def type_in(page, label, text, index=0):
    field(page, label, index).press_sequentially(text, delay=15)
    settled(page)
    expect(field(page, label, index)).to_have_value(text)


def test_the_published_example_typed_key_by_key_into_blank_fields(page):
    press(page, "New")
    expect(verdicts(page)).not_to_contain_text("0.000")
    place = field(page, "Columns").bounding_box()
    type_in(page, "Columns", "3")
    assert field(page, "Columns").bounding_box() == place
    expect(page.get_by_role("button", name="Undo this")).to_have_count(0)  # It would undo the typing instead.
    choose(page, "Shape", "Circular")
    type_in(page, "Diameter", "2'-0\"")
    choose(page, "Highway type", "Undivided")
    type_in(page, "Speed limit", "45 MPH")
    type_in(page, "Offset", "10")
    unfold(page, "Lanes, curve and grade")
    type_in(page, "Accesses", "2")
    choose(page, "Road class", "Rural collector")
    type_in(page, "AADT", "10,000")
    type_in(page, "Trucks", "5")
    expect(card(page, "occupant")).to_contain_text("0.00041")  # Worksheet C, direction 1
    press(page, "Add a direction")
    expect(field(page, "Offset", 1)).to_have_value("22")
    expect(card(page, "occupant")).to_contain_text("Shield: TL-3 guardrail")
    expect(card(page, "occupant")).to_contain_text("0.00070 ≥ 0.0001 a year")
    choose(page, "Importance", "Typical")
    page.evaluate("scrollTo(0, document.body.scrollHeight)")
    place = field(page, "Capacity").bounding_box()
    type_in(page, "Capacity", "275 kips")
    assert field(page, "Capacity").bounding_box() == place
    expect(field(page, "Computed by")).to_be_disabled()
    expect(card(page, "decision")).to_contain_text("0.00049 < 0.001 a year")
    go(page, "Occupants")
    row = page.get_by_role("table", name="Worksheet C").get_by_role("row").nth(2)
    expect(row.get_by_role("cell")).to_have_text(["3", "3.12", "0.0358", "0.0722", "0.0218", "0.00029", "0.00070"])


def test_a_bad_field_blanks_only_the_verdicts_that_depend_on_it(page):
    for text, cause in (("-5", "out of range"), ("1e999", "not a finite"), ("45 mph", "speed"), ("3,5", "comma")):
        enter(page, "Capacity", text)
        expect(field(page, "Capacity")).to_have_value(text)
        expect(field(page, "Capacity")).to_have_attribute("aria-invalid", "true")
        expect(field(page, "Capacity")).to_have_accessible_description(re.compile(cause))
        expect(card(page, "decision")).to_contain_text("No verdict")
        expect(card(page, "decision")).not_to_contain_text("0.000")
        expect(card(page, "occupant")).to_contain_text("0.00070")
    press(page, "Save")
    expect(page.locator("[data-slot=message]")).to_contain_text("piers[0].capacity")
    enter(page, "Capacity", "275")
    enter(page, "AADT", "")
    expect(card(page, "occupant")).to_contain_text("Enter the AADT")
    expect(verdicts(page)).not_to_contain_text("0.000")
    go(page, "Performance")
    enter(page, "Diameter", "wide")
    go(page, "Barrier")
    press(page, "Go to the field")
    expect(page.locator("input:focus")).to_have_count(1)


def test_units_change_what_is_shown_and_never_what_was_typed(page):
    before = saved(page)
    press(page, "SI")
    expect(field(page, "Offset")).to_have_value("10 ft")
    expect(card(page, "occupant")).to_contain_text("0.00070")
    assert saved(page) == before | {"units": "si"}
    enter(page, "Offset", "3.048")
    expect(card(page, "occupant")).to_contain_text("0.00070")
    assert saved(page)["piers"][0]["directions"][0]["offset"] == "3.048 m"
    go(page, "Collapse")
    expect(page.locator("#result-collapse")).to_contain_text("1,223 kN")  # 275 kip × 4.448


def test_a_choice_sets_aside_the_fields_it_rules_out_and_brings_them_back(page):
    choose(page, "Shape", "Rectangular")
    expect(card(page, "occupant")).to_contain_text("Enter the depth and width")
    enter(page, "Depth", "48")
    enter(page, "Width", "24")
    expect(card(page, "occupant")).to_contain_text("0.00070")  # the least side is the example's diameter
    assert "diameter" not in saved(page)["piers"][0]["column"]
    choose(page, "Shape", "Circular")
    expect(field(page, "Diameter")).to_have_value("24")
    enter(page, "Capacity", "")
    expect(field(page, "Computed by")).to_have_value("lrfd")
    choose(page, "Kind of support", "Wall pier")  # No method computes a wall's capacity.
    expect(field(page, "Computed by")).to_have_count(0)
    expect(field(page, "Capacity")).not_to_have_attribute("placeholder", "computed")


def test_directions_share_a_road_until_they_are_told_apart(page):
    enter(page, "AADT", "4000")
    assert [each["aadt"] for each in saved(page)["piers"][0]["directions"]] == [4000, 4000]
    page.get_by_label("Directions differ in road or traffic").check()
    settled(page)
    enter(page, "AADT", "2000", 1)
    assert [each["aadt"] for each in saved(page)["piers"][0]["directions"]] == [4000, 2000]
    press(page, "Give all direction 1's road")
    assert [each["aadt"] for each in saved(page)["piers"][0]["directions"]] == [4000, 4000]
    press(page, "Remove Direction 2")
    expect(card(page, "occupant")).to_contain_text("1 warning")
    press(page, "Undo this")
    assert len(saved(page)["piers"][0]["directions"]) == 2


def test_a_failing_median_pier_is_taken_to_a_passing_design_by_an_offered_option(page):
    open_file(page, piercalc.example("interstate-median").document)
    assert piercalc.run(saved(page)).piers[0].methods["decision"]["structure"] == "protect"
    expect(card(page, "decision")).to_have_class(re.compile("tone-bad"))
    before = card(page, "decision").inner_text()
    go(page, "Decision")
    for index in range(page.get_by_role("button", name=re.compile("^Apply")).count()):
        offer = page.locator(".options li", has=page.get_by_role("button")).nth(index)
        for_structure = "performance" not in offer.get_attribute("id")
        press(page, re.compile("^Apply"), index)
        methods = piercalc.run(saved(page)).piers[0].methods
        if for_structure:
            assert methods["decision"]["structure"] in ("resists", "exempt", "shielded", "out_of_scope", "adequate")
            expect(card(page, "decision")).not_to_have_class(re.compile("tone-bad"))
        else:
            assert methods["performance"]["meets_target"]
        press(page, "Undo")
        assert card(page, "decision").inner_text() == before
    assert index >= 2
