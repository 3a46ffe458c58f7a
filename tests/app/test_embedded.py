"""One worksheet alone, in another site's frame."""

import re
from collections import Counter

import pytest

import piercalc
from app.driver import Visitor
from piercalc.methods.registry import METHODS
from piercalc_site.app.embedded import methods_behind

WORKSHEETS = list(dict.fromkeys(each.id if each.section == "research" else each.section for each in METHODS))
NOTICE = "This is an example."
# The two published worksheets have no line for these. Their button "Roads, sides and special cases" leads to them.
OFF_THE_SHEET = (".side", ".road", ".speed_posted")


def paths(visitor):
    return {path for control in visitor.find("[data-path]") for path in control.attributes["data-path"].split()}


@pytest.mark.parametrize("project", [None, "every-method"])
@pytest.mark.parametrize("section", WORKSHEETS)
def test_a_worksheet_has_a_field_for_each_entry_that_its_results_rest_on(section, project):
    visitor = Visitor(embed=True, section=section)
    if project:
        visitor.send({"action": "example", "name": project})
    store = visitor.calculator.store
    read = {
        given.path for name in methods_behind(section) for given in store.result(name).inputs if given.origin == "typed"
    }
    lacking = {path for path in read - paths(visitor) if not path.endswith(OFF_THE_SHEET)}
    assert lacking == set()
    assert store.section == section
    assert NOTICE in visitor.verdicts
    assert [name for name, count in Counter(each.id for each in visitor.find("[id]")).items() if count > 1] == []


def test_a_visitor_leaves_the_example_for_a_pier_of_their_own_without_leaving_the_worksheet():
    visitor = Visitor(embed=True, section="barrier")
    before = visitor.card("Occupants")
    visitor.enter("AADT", "4,321")
    assert visitor.card("Occupants") != before
    assert NOTICE in visitor.verdicts

    visitor.press("Enter your own pier")
    visitor.press("Beside a two-way road")
    assert NOTICE not in visitor.verdicts
    assert visitor.find("#card-barrier")
    assert visitor.field("AADT")[:2] == ("", "needed")
    assert "good" not in [card.tone for card in visitor.cards.values()]
    visitor.press("Undo")
    assert NOTICE in visitor.verdicts


def test_only_a_frame_that_shows_an_example_says_so():
    assert NOTICE not in Visitor().verdicts
    visitor = Visitor(embed=True)
    assert NOTICE in visitor.verdicts
    visitor.open({**piercalc.example("published").document, "info": {"project": "Route 9"}})
    assert NOTICE not in visitor.verdicts


@pytest.mark.parametrize(
    ("section", "cards"),
    [
        ("occupant", ["Occupants"]),
        ("collapse", ["Structure"]),
        ("barrier", ["Structure", "Occupants"]),
        ("performance", ["Truck impact (research)"]),
        ("blast_load", []),
    ],
)
def test_a_worksheet_shows_no_verdict_that_it_has_no_inputs_for(section, cards):
    assert list(Visitor(embed=True, section=section).cards) == cards


def test_an_erratum_shows_by_itself_and_leads_back():
    visitor = Visitor(embed=True, section="performance")
    visitor.press("Open an example")
    visitor.press("See the errata")
    assert [each.id for each in visitor.find(".pc-erratum")] == [visitor.focus.id]
    assert not visitor.find("[role=tab]")
    visitor.press(re.compile("^Back to"))
    assert visitor.find("#result-performance")
