"""Directions that share a road, that differ, and that are added."""

import pytest

import piercalc
from piercalc.core.paths import with_entry


@pytest.fixture
def visitor(visitor):
    visitor.open("published")
    return visitor


def entries(visitor, name):
    return [each.get(name) for each in visitor.saved()["piers"][0]["directions"]]


def add_to(visitor, **changes):
    """Open the published example with its first direction alone, so changed, and add a second."""
    document = piercalc.example("published").document
    visitor.open(with_entry(document, "piers[0].directions", [document["piers"][0]["directions"][0] | changes]))
    visitor.press("Add a direction")
    return visitor.saved()["piers"][0]["directions"][1]


def test_directions_share_a_road_until_they_are_told_apart(visitor):
    visitor.enter("AADT", "4000")
    assert entries(visitor, "aadt") == [4000, 4000]
    visitor.tick("Directions differ in road or traffic")
    visitor.enter("AADT", "2000", 1)
    assert entries(visitor, "aadt") == [4000, 2000]
    visitor.press("Give all direction 1's road")
    assert entries(visitor, "aadt") == [4000, 4000]
    visitor.press("Remove Direction 2")
    assert "1 warning" in visitor.card("Occupants").remarks
    visitor.press("Undo this")
    assert len(entries(visitor, "aadt")) == 2


def test_directions_stay_apart_after_a_reload_though_typing_makes_them_equal_for_a_moment(visitor):
    visitor.tick("Directions differ in road or traffic")
    visitor.enter("Trucks", "12")
    visitor.enter("Trucks", "15", 1)
    visitor = visitor.reloaded()
    visitor.type("Trucks", "15.5")
    assert entries(visitor, "trucks") == ["15.5 %", "15 %"]


def test_a_shared_field_drawn_before_the_directions_differed_overwrites_neither(visitor):
    shared = visitor.field("Trucks").attributes["data-path"]
    assert len(shared.split()) == 2
    visitor.open(with_entry(visitor.saved(), "piers[0].directions[1].trucks", "15 %"))
    visitor.send({"action": "edit", "path": shared, "unit": "%", "value": "6"})
    assert entries(visitor, "trucks") == ["6 %", "15 %"]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ({"offset": "22 ft", "pier_side": "left"}, {"offset": "10 ft", "pier_side": "right"}),
        ({"offset": "10 ft", "pier_side": "right"}, {"offset": "22 ft", "pier_side": "left"}),
        ({"offset": "30 ft", "pier_side": "left", "lanes": 2, "lane_width": "11 ft"}, {"offset": "8 ft"}),
        ({"offset": "8 ft", "pier_side": "left"}, {"offset": None}),  # It would stand in the opposing lane.
        ({"nearest_offset": "4 ft", "nearest_size": "3 ft"}, {"nearest_offset": "16 ft", "nearest_size": "3 ft"}),
        ({"offset": "22 ft", "nearest_offset": "16 ft", "pier_side": "left"}, {"nearest_offset": "4 ft"}),
    ],
)
def test_an_undivided_roads_other_direction_is_its_lanes_width_farther_or_nearer(visitor, first, second):
    added = add_to(visitor, **first)
    assert {name: added.get(name) for name in second} == second


@pytest.mark.parametrize("side", [{}, {"pier_side": "left"}, {"pier_side": "right"}])
def test_a_divided_roads_other_offset_and_accesses_are_asked_for_and_never_guessed(visitor, side):
    added = add_to(visitor, highway="divided", accesses=2, nearest_offset="4 ft", **side)
    assert not added.keys() & {"offset", "accesses", "nearest_offset"}
    assert [visitor.field(label, 1).state for label in ("Offset", "Accesses", "Nearest face")] == ["needed"] * 3
    assert visitor.card("Occupants").words == "Input needed"
    assert all(card.tone != "good" for card in visitor.cards.values())
    assert "input needed" in visitor.text("#set-direction-2 summary")
