"""The cards say what the library says, and are green only for a pier that has earned it."""

import random
import re

import pytest

import piercalc
from app.driver import Visitor
from piercalc.methods.registry import METHODS
from piercalc.report.fragments import symbols_html

CARDED = [method for method in METHODS if method.card]
TL5 = re.compile("^Apply: A TL-5")
SPOILERS = ("", "abc", "-4", "1e999", "45 kg m", "3,5,1", "<b>")


def green(visitor):
    return {title for title, card in visitor.cards.items() if card.tone == "good"}


def plain(text):
    return " ".join(symbols_html(text).striptags().split())


@pytest.mark.parametrize("units", ["US", "SI"])
@pytest.mark.parametrize("name", piercalc.example_names())
def test_every_example_has_the_librarys_words_and_tone_on_its_cards_and_in_its_sections(visitor, name, units):
    visitor.open(name)
    visitor.press(units)
    for pier in piercalc.run(visitor.saved(), [method.id for method in CARDED]).piers:
        visitor.choose("Pier on show", pier.name)
        for method in CARDED:
            card, result = visitor.card(method.card), pier.methods[method.id]
            assert card.tone == result.tone
            if result.findings:
                headline = result.findings.headline
                assert (card.words, card.figures) == (headline.words, plain(headline.figures))
            else:
                assert card.words in ("Input needed", "Not run", "Not evaluated")
            if units == "US" and result.findings:  # Sections take much longer, and get their words by the same call.
                visitor.press(re.compile(f"^{method.card}"))
                assert visitor.text(f"#result-{method.id} .answer.tone-{result.tone} strong") == card.words


@pytest.mark.parametrize("tab", ["Site", "Column", "Decision", "Performance", "Barrier"])
def test_spoiling_any_one_field_of_a_failing_pier_never_turns_a_card_green(visitor, tab):
    """Each is blanked, made unreadable, and made a thousand times too large or small, as by a wrong unit."""
    chance = random.Random(tab)
    visitor.open("interstate-median")
    assert [card.tone for card in visitor.cards.values()] == ["bad"] * 3
    visitor.patient = False  # The cards come first, and the section's own results are not needed.
    visitor.go(tab)
    boxes = [dict(box.attributes) for box in visitor.find(".inputs :is(input[type=text], select)[data-action=edit]")]
    assert len(boxes) > 5
    for box in boxes:
        spoilt = ["", chance.choice(SPOILERS[1:])]
        if re.fullmatch(r"[\d,.]+", box.get("value") or ""):
            spoilt.append(f"{float(box['value'].replace(',', '')) * chance.choice((1000, 0.001)):f}")
        for text in spoilt:
            edit = {"action": "edit", "path": box["data-path"], "unit": box.get("data-unit") or "", "value": text}
            visitor.send(edit)
            assert not green(visitor), edit
            visitor.send({"action": "undo"})


@pytest.mark.parametrize(("label", "text"), [("Barrier width", "abc"), ("Barrier width", "24"), ("Pier length", "-4")])
def test_an_error_in_an_applied_barrier_takes_both_verdicts_away(visitor, label, text):
    visitor.open("interstate-median")
    visitor.go("Decision")
    visitor.press(TL5)
    assert green(visitor) == {"Structure", "Occupants"}
    visitor.go("Barrier")
    visitor.enter(label, text)
    assert visitor.field(label).state == "invalid"
    for title in ("Structure", "Occupants"):
        assert (visitor.card(title).words, visitor.card(title).tone) == ("No verdict", "neutral")


def test_a_diameter_in_the_wrong_unit_is_doubted_at_its_field_and_is_not_green(visitor):
    visitor.enter("Diameter", "914")
    field = visitor.field("Diameter")
    assert field.state == "doubted"
    assert "aria-invalid" not in field.attributes
    assert re.search("Check: .*914 in", field.description)
    assert not green(visitor)
    visitor.enter("Diameter", "914 mm")
    assert visitor.field("Diameter").state == ""
    assert not visitor.find(".doubt")


def test_a_folded_group_says_that_it_holds_a_doubt(visitor):
    visitor.enter("Lane width", "3.6")  # metres, typed as feet
    assert visitor.field("Lane width").state == "doubted"
    assert [summary for summary in visitor.texts("summary") if "check an entry" in summary] == [
        "Accesses, curve and grade, Road 1check an entry"
    ]


def test_a_missing_direction_is_doubted_at_a_field(visitor):
    visitor.open("published")
    visitor.press("Remove Direction 2")
    assert "direction" in visitor.text(".doubt")
    assert not green(visitor)


def test_a_typed_capacity_beside_the_bars_is_doubted_and_no_option_only_retypes_it():
    column = piercalc.example("interstate-median").document["piers"][0]
    visitor = Visitor()
    visitor.open(piercalc.example("interstate-median").document | {"piers": [column | {"capacity": "275 kip"}]})
    assert visitor.field("Capacity").state == "doubted"
    visitor.go("Decision")
    before = visitor.saved()["piers"][0]
    offers = visitor.buttons(re.compile("^Apply"))
    assert offers
    for offer in offers:
        visitor.press(offer)
        assert visitor.saved()["piers"][0] | {"capacity": None} != before | {"capacity": None}, offer
        visitor.press("Undo")


@pytest.mark.parametrize("units", ["US", "SI"])
@pytest.mark.parametrize("offset", ["9 ft", "9.3 ft", "10 ft"])
def test_the_length_of_barrier_shown_as_needed_passes_when_typed(visitor, offset, units):
    visitor.open("shielded-median")
    visitor.press(units)
    visitor.go("Barrier")
    for direction in range(2):
        visitor.enter("Barrier offset", offset, direction)
        visitor.enter("Length provided", "20", direction)
    assert not green(visitor)
    needed = re.search(r"[Nn]eeds ([\d.]+) (ft|m)\b", visitor.text("#result-barrier"))
    for direction in range(2):
        visitor.enter("Length provided", needed[1], direction)
    assert "Structure" in green(visitor)


def test_the_ties_in_the_si_lookup_reach_their_level_when_typed(visitor):
    visitor.open("truck-impact")
    visitor.press("SI")
    visitor.go("Performance")
    sizes, *rows = visitor.rows("Lookup: ties for damage control")
    cell = next(row for row in rows if row[0] == "97 km/h")[sizes.index("990.6 mm")]
    for label, text in {"Impact speed": "97", "Diameter": "990.6", "Tie spacing": cell.split()[0]}.items():
        visitor.enter(label, text)
    assert "target met" in visitor.card("Truck impact").figures
