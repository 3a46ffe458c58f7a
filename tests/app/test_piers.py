"""The list of piers, and comparing them."""

import re

import pytest

import piercalc


def names(visitor):
    return [pier["name"] for pier in visitor.saved()["piers"]]


def to_compare_with(visitor):
    visitor.go("Compare")
    return visitor.texts("#compare-with option")


def two_piers(*names):
    document = piercalc.example("published").document
    return document | {"piers": [document["piers"][0] | {"name": name} for name in names]}


def test_piers_are_copied_renamed_compared_removed_and_brought_back(visitor):
    visitor.press("Copy this pier")
    visitor.enter("Offset", "12")
    visitor.enter("Pier name", "Moved_2 ft")
    visitor.go("Compare")
    assert "Moved_2 ft" in visitor.text("#card-differences")
    assert re.search("10 ft.*12 ft", next(row for row in visitor.texts("#card-differences tr") if "offset" in row))
    assert "lane width" not in visitor.text("#card-differences")
    visitor.choose("With", "Itself, before the last change")
    assert "12 ft" not in visitor.text("#card-differences")
    visitor.choose("With", "Itself, before the last 2 changes")
    assert "12 ft" in visitor.text("#card-differences")
    visitor.go("Site")
    visitor.press("Add a pier")
    visitor.choose("Pier on show", "Pier 1")
    visitor.press("Remove this pier")
    assert names(visitor) == ["Moved_2 ft", "Pier 3"]
    visitor.press("Undo")
    assert names(visitor) == ["Pier 1", "Moved_2 ft", "Pier 3"]
    visitor.press("Redo")
    assert len(names(visitor)) == 2


def remove(visitor):
    visitor.go("Site")
    visitor.press("Remove this pier")


REPLACEMENTS = {
    "remove": remove,
    "remove both": lambda visitor: (remove(visitor), remove(visitor)),
    "open": lambda visitor: visitor.open(two_piers("North", "South")),
    "new": lambda visitor: visitor.new(),
    "example": lambda visitor: visitor.send({"action": "example", "name": "interstate-median"}),
}


@pytest.mark.parametrize("way", REPLACEMENTS)
def test_a_pier_that_takes_anothers_place_does_not_take_its_past(visitor, way):
    visitor.open(two_piers("North", "South"))
    visitor.enter("Offset", "12")
    own_past = ["South", "Itself, before the last change"]
    assert to_compare_with(visitor) == own_past
    REPLACEMENTS[way](visitor)
    assert not [choice for choice in to_compare_with(visitor) if "Itself" in choice]
    for _ in range(1 + (way == "remove both")):
        visitor.press("Undo")
    assert to_compare_with(visitor) == own_past
    visitor.press("Redo")
    assert not [choice for choice in to_compare_with(visitor) if "Itself" in choice]


def test_a_pier_left_out_of_the_package_stays_out_and_takes_no_other_with_it(visitor):
    visitor.open(two_piers("North", "Middle", "South"))
    visitor.go("Project")
    visitor.tick("Middle", False)
    remove(visitor)
    visitor.go("Project")
    assert [visitor.field(name).value for name in ("Middle", "South")] == [False, True]
    visitor.open(two_piers("East", "West"))
    assert [visitor.field(name).value for name in ("East", "West")] == [True, True]


def test_a_screened_pier_opens_as_a_project_of_its_own(visitor):
    visitor.go("Inventory")
    assert "Your pier · Structure" in visitor.cards
    visitor.give("Choose a file", visitor.download("Template for your own piers"))
    for name in ("Example median pier", "Example ramp pier"):
        visitor.go("Inventory")
        visitor.press(f"Add {name} to the visits")
        visitor.press(f"Open the visit to {name}")
        assert [pier["name"] for pier in visitor.saved()["piers"]] == [name]
