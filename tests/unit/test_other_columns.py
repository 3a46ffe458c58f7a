"""Shafts, oblongs, other materials, jackets, old materials and section loss, in the verdicts."""

import pytest

import piercalc
from column_cases import ROUND, codes, kips, stored_piers
from load_path_cases import BENT_1965, OBLONG, ON_SAND, STEEL, STRONG, WEAK_CAP, struck, without
from piercalc.core.paths import with_entry
from piercalc.report.drawings import drawings_for
from risk_cases import case_of

HUGE = {"shape": "circular", "diameter": "84 in"}
OTHER_BUILDS = [
    *({"material": each} for each in ("hollow_concrete", "steel", "filled_tube")),
    *({"jacket": each} for each in ("steel", "frp", "concrete")),
]


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"height": None, "embedment": None, "clear_height": "15 ft", "soil": "dense_sand"}, "fixity_estimated"),
        ({"shaft_length": "20 ft"}, "shaft_short"),
        ({"shaft_diameter": "48 in"}, "shaft_narrower"),
        ({"embedment": "8 in"}, "shaft_shallow"),
        ({"year_built": 1965, "steel_strength": None, "tie_strength": "60 ksi"}, "strength_from_year"),
        ({"bar_loss": "26 %"}, "heavy_section_loss"),
        ({"bar_loss": "0.2 %"}, "unusual_value"),
    ],
)
def test_a_doubt_about_the_column_reaches_the_decision(changes, code):
    shaft = STRONG | {"foundation": "shaft", "height": "23 ft", "embedment": "8 ft", "diameter": "60 in", "bars": 40}
    case = struck(shaft)
    assert case.result("decision").tone == "good"
    decision = case.varied({f"column.{name}": entry for name, entry in changes.items()}).result("decision")
    assert (decision.tone, code in codes(decision)) == ("caution", True)


def test_the_plans_govern_over_the_year_and_old_dowels_are_warned_of():
    dated, plain = (struck(BENT_1965 | year).result("capacity") for year in ({"year_built": 1950}, {}))
    pinned = struck(BENT_1965 | {"ends": "pinned-pinned"}).result("capacity")
    assert (dated["lrfd"], kips(dated, "lrfd_pinned")) == (plain["lrfd"], pytest.approx(kips(pinned, "lrfd")))
    assert codes(dated) - codes(plain) == {"old_dowels"}


def test_spalling_past_the_cover_is_not_rated():
    assert "deeper than the cover" in struck(BENT_1965 | {"spall_depth": "2.5 in"}).result("capacity").reason


@pytest.mark.parametrize("build", OTHER_BUILDS)
def test_another_build_is_neither_computed_nor_cleared_by_size(build):
    assert struck(HUGE).result("decision")["structure"] == "adequate"
    case = struck(STRONG | HUGE | build)
    assert (case.result("decision")["structure"], case.result("capacity").findings) == ("undetermined", None)
    typed = case.varied({"capacity": "900 kip"})
    assert (typed.result("decision")["structure"], typed.result("decision").tone) == ("resists", "caution")
    assert typed.varied({"capacity_reference": "Sheet 9"}).result("decision").tone == "good"


def test_the_size_rule_counts_only_sound_concrete():
    column = {"shape": "circular", "diameter": "76 in"}
    structures = [struck(column | loss).result("decision")["structure"] for loss in ({}, {"spall_depth": "1 in"})]
    assert structures == ["adequate", "undetermined"]


@pytest.mark.parametrize("heights", [{}, {"height": "20 ft", "embedment": "2 ft", "ends": "fixed-fixed"}])
def test_size_does_not_hide_a_weak_cap(heights):
    decision = struck(HUGE | heights, load_path=WEAK_CAP).result("decision")
    assert (decision["structure"], decision.tone) == ("adequate", "caution")


@pytest.mark.parametrize(
    "changes",
    [
        *OTHER_BUILDS,
        {"foundation": "shaft"},
        {"bar_loss": "5 %"},
        {"tie_loss": "5 %"},
        {"spall_depth": "0.5 in"},
        {"shape": "oblong", "diameter": None, "depth": "40 in", "width": "40 in", "tie_type": "ties"}
        | {"legs_parallel_to_depth": 2, "legs_parallel_to_width": 2},
    ],
)
def test_no_research_method_rates_a_column_that_it_does_not_cover(changes):
    case, rating = piercalc.example("every-method").case(0), ("performance", "reliability", "multi_hazard")
    assert all(case.result(method).findings for method in rating)
    varied = case.varied({f"column.{name}": entry for name, entry in changes.items()})
    assert varied.faults == []
    assert [(varied.result(method).findings, varied.result(method).missing) for method in rating] == [(None, ())] * 3


@pytest.mark.parametrize(
    ("column", "entries"),
    [
        (OBLONG | {"depth": "48 in", "width": "24 in", "bars": 12, "axial_load": "300 kip"}, {}),
        (ON_SAND, {}),
        (STEEL, {"capacity": "300 kip", "capacity_reference": "Sheet 9"}),
        (without(BENT_1965, "steel_strength") | {"year_built": 1950, "tie_loss": "20 %"}, {}),
        (STRONG, {"load_path": WEAK_CAP}),
        (ROUND, {"load_path": {"base_joint": {"surface": "smooth"}}}),
    ],
)
def test_a_failing_pier_of_each_kind_gets_options_that_work(column, entries):
    case = struck(column, **entries)
    options = [option for option in case.result("remedies").details if option.changes]
    assert options
    for option in (each for each in options if each.goal.startswith("Resist")):
        assert case.varied(option.changes).result("decision")["resists"], option.change


@pytest.mark.parametrize(
    ("key", "entry"),
    [("column.shape", "Oblong"), ("column.foundation", "shaft"), ("column.year_built", 1965), ("load_path", WEAK_CAP)],
)
def test_only_a_new_key_needs_format_2(key, entry):
    pier = {"column": {"shape": "rectangular", "depth": "4 ft", "width": "3 ft"}}
    saved = (
        piercalc.dumps(piercalc.Project({"format": 1, "piers": [each]}))
        for each in (pier, with_entry(pier, key, entry))
    )
    assert ['"format": 2' in text for text in saved] == [False, True]


def test_the_drawings_show_an_oblong_and_a_shaft():
    section, _ = drawings_for("capacity", struck(OBLONG))
    assert (section.svg.count(" rx="), "36 bars" in section.description) == (2, True)
    assert "Depth to fixity 13.55" in drawings_for("capacity", struck(ON_SAND))[1].description


@pytest.mark.parametrize("spall", ["0 in", "1.5 in", "2 in", "50.8 mm"])
def test_spalling_never_excuses_a_spiral_that_is_too_light(spall):
    # π 0.5² (38 - 0.5) 40 / (0.45 (42² - 38²) 3) = 2.73 in
    spiral = {"diameter": "42 in", "tie_type": "spiral", "tie_size": "#4", "tie_spacing": "4 in", "spall_depth": spall}
    case = case_of(stored_piers("bent-1965")[0], {f"column.{key}": value for key, value in spiral.items()})
    (breach,) = (each for each in case.result("capacity").notices if each.code == "spiral_detailing")
    assert "a pitch of 2.72 in or less" in breach.message


@pytest.mark.parametrize(("spall", "tone"), [("2 in", "good"), ("3 in", "caution")])
def test_a_column_spalled_past_its_ties_is_not_surely_adequate_by_size(spall, tone):
    column = {"shape": "circular", "diameter": "84 in", "cover": "2 in", "spall_depth": spall}
    decision = case_of(stored_piers("bent-1965")[0], {"column": column}).result("decision")
    assert (decision["structure"], decision.tone) == ("adequate", tone)


def test_spalling_never_brings_light_ties_up_to_the_minimum():
    # Two legs of 0.31 in² are under 0.0316 √5 × 60 × 6 / 40 = 0.636 in², but over the 0.615 in² of a 58 in width.
    light = {"diameter": "60 in", "bars": 20, "concrete_strength": "5 ksi", "tie_size": "#5", "tie_spacing": "6 in"}
    whole = case_of(stored_piers("bent-1965")[0], {f"column.{key}": value for key, value in light.items()})
    spalled = whole.varied({"column.spall_depth": "1 in"}).result("capacity")
    assert "below_minimum_ties" in codes(spalled)
    assert spalled["lrfd"] < whole.result("capacity")["lrfd"]
