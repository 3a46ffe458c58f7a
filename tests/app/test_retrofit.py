"""Options where the failure is seen, and a built pier from its measurements to a drawn retrofit."""

import re

import pytest

import piercalc
from piercalc.core.paths import with_entry
from risk_cases import REINFORCED

APPLY = re.compile("^Apply")
WALL, TL5 = re.compile("^Apply: Cast a wall"), re.compile("^Apply: A TL-5")


def alone(**entries):
    return {"format": 1, "piers": [{"column": REINFORCED["column"], **entries}]}


def options(visitor):
    return visitor.texts(".options tbody strong")


def test_the_bent_goes_from_its_measurements_to_a_drawn_retrofit_and_back(visitor):
    visitor.open("bent-1965")
    built = visitor.saved()
    visitor.go("Retrofit")
    assert options(visitor) == ["TL-5 barrier", "Collars", "Infill wall"]
    visitor.unfold("Each one drawn")
    assert len(visitor.find(".options .drawing")) == 5
    visitor.press(WALL)
    assert visitor.card("Structure").tone == "good"
    assert visitor.card("Occupants").tone == "bad"
    assert ["Offset to the nearest face", "13 ft", "12.5 ft"] in visitor.rows("Before and after")
    assert ["Concrete", "26.05 yd³"] in visitor.rows("Quantities")
    assert "3.5 ft" in visitor.text("#drawing-retrofit-plan").replace("\u00a0", " ")
    assert options(visitor) == ["Guardrail"]
    visitor.press(APPLY)
    assert visitor.find("#result-retrofit .answer.tone-good")
    assert visitor.find("#drawing-barrier-plan-1")
    assert visitor.saved()["piers"][0]["column"] == built["piers"][0]["column"]
    visitor.press("Take the retrofit off")
    assert visitor.saved() == built


def test_a_retrofit_barrier_is_taken_off_and_never_merely_cleared(visitor):
    visitor.open("bent-1965")
    visitor.go("Barrier")
    visitor.choose("Kind of barrier", "Rigid concrete")
    for label, text in (("Barrier offset", "8"), ("Barrier height", "32"), ("Length provided", "200")):
        visitor.enter(label, text)
    built = visitor.saved()
    assert visitor.card("Occupants").tone == "good"
    visitor.go("Decision")
    visitor.press(TL5)
    assert visitor.card("Structure").tone == "good"
    visitor.go("Barrier")
    assert not visitor.buttons(re.compile("^Clear"))
    visitor.press("Take the retrofit off")
    assert visitor.saved() == built


def test_a_strut_of_the_users_own_design_waits_for_its_reference(visitor):
    visitor.open("bent-1965")
    visitor.go("Decision")
    visitor.press("Enter your own retrofit")
    visitor.choose("Kind of retrofit", "Crash strut")
    assert visitor.field("Thickness").state == "needed"
    assert visitor.card("Structure").tone == "caution"
    for label, text in (("Thickness", "2.5"), ("Length", "28"), ("Height above grade", "4.5")):
        visitor.enter(label, text)
    assert visitor.field("Length").state == "invalid"
    visitor.enter("Length", "30")
    visitor.tick("Designed as a TL-5 barrier")
    assert visitor.card("Structure").words == "Undetermined"
    visitor.enter("Design reference", "Sheet S-4")
    assert visitor.card("Structure").tone == "good"
    assert "crash cushion" in visitor.text("#result-retrofit")


def test_a_weak_column_is_fixed_on_its_own_page_with_no_site(visitor):
    column = REINFORCED["column"] | {"diameter": "42 in", "bars": 14, "tie_spacing": "6 in"}
    visitor.open(alone(column=column))
    visitor.go("Column")
    assert "395 kip < 600 kip" in visitor.text("#result-capacity .answer")
    assert options(visitor)[0] == "More ties"
    assert visitor.texts(".options details:not([open]) summary")[-1].startswith("None in range")
    visitor.press(APPLY)
    assert visitor.card("Structure").tone == "good"
    assert not options(visitor)


def test_a_missed_target_is_fixed_on_its_own_page_with_no_site(visitor):
    visitor.open(alone(performance=REINFORCED["performance"]))
    visitor.go("Performance")
    assert visitor.card("Truck impact").tone == "bad"
    visitor.press(APPLY)
    assert visitor.card("Truck impact").tone == "good"


def test_options_for_an_earlier_pier_are_never_on_show(visitor):
    visitor.open("bent-1965")
    visitor.go("Retrofit")
    visitor.patient = False
    visitor.enter("Pier length", "40")
    while visitor.find(".results[aria-busy]"):
        visitor.wait_a_turn()
    assert visitor.find(".options[aria-busy][inert]")
    visitor.wait()
    assert "41 ft long" in visitor.text(".options:not([aria-busy])")


@pytest.mark.parametrize(
    ("kind", "fields"),
    [
        ("W-beam, strong post", {"Post spacing", "Terminal length", "Design deflection", "Barrier height"}),
        ("Rigid concrete", {"Batter", "Barrier height"}),
        ("Cable, high tension", {"Ground at a cable", "Terminal length", "Design deflection"}),
    ],
)
def test_a_barriers_form_asks_only_for_what_its_kind_has(visitor, kind, fields):
    visitor.open("bent-1965")
    visitor.go("Barrier")
    visitor.choose("Kind of barrier", kind)
    visitor.unfold_all()
    some = ("Post spacing", "Terminal length", "Design deflection", "Barrier height", "Batter", "Ground at a cable")
    assert set(filter(visitor.has_field, some)) == fields


def test_both_collapse_frequencies_and_the_other_lengths_are_labelled(visitor):
    document = piercalc.example("bent-1965").document
    barrier = {"level": "tl5", "offset": "9 ft", "height": "42 in", "batter": "0 in", "length": "160 ft"}
    beside = document["piers"][0]["beside"][0] | {"clear_zone": "14 ft", "forward": {"barrier": barrier}}
    road = document["roads"][0] | {"curve": "left", "radius": "2000 ft"}
    visitor.open(document | {"roads": [road], "piers": [document["piers"][0] | {"beside": [beside]}]})
    visitor.go("Collapse")
    assert re.search("with no barrier.*still exposed", visitor.text("#result-collapse .answer"))
    visitor.go("Barrier")
    labels = " ".join(visitor.texts("#result-barrier tbody th"))
    assert re.search("on the curve.*clear zone", labels)


def test_a_wall_that_waits_for_the_piers_length_is_not_folded_away_as_out_of_range(visitor):
    document = piercalc.example("bent-1965").document
    visitor.open(with_entry(document, "piers[0].length", None))
    visitor.go("Retrofit")
    assert "An infill wall. Not entered: pier length" in visitor.text(".options")
    assert not any(each.startswith("None in range") for each in visitor.texts(".options summary"))
