"""What a built pier is offered, what counts, and how a retrofit is recorded."""

import pytest

import piercalc
from column_cases import stored_piers
from piercalc.methods.remedies.table import TableColumn, options_sheet
from piercalc.model.as_built import taken_off
from piercalc.project.schema import in_oldest_format
from piercalc.report.drawings import drawings_for
from risk_cases import case_of, codes

BENTS = stored_piers("bent-1965")
BENT = BENTS[0]
WALL = {"kind": "infill_wall", "thickness": "3.5 ft", "length": "31 ft", "height": "5 ft"}
COLLARS = {"kind": "collars", "diameter": "6.5 ft", "height": "5 ft"}
STRUT = {"kind": "strut", "thickness": "2.5 ft", "length": "30 ft", "height": "54 in"}
CONCRETE = {"kind": "concrete", "offset": "8 ft", "height": "32 in", "length": "200 ft"}


def options(case):
    return {option.id: option for option in case.result("remedies").details}


def offered(case):
    return {name for name, option in options(case).items() if option.changes}


def verdict(changes, **more):
    decision = case_of(BENT, changes, **more).result("decision")
    return decision["structure"], decision.tone


@pytest.mark.parametrize(
    "built", [{}, {"retrofit": None, "existing": True}, {"retrofit": None, "column.year_built": 1965}]
)
def test_a_built_pier_is_never_told_to_grow_or_to_move(built):
    case = case_of(BENT, built)
    assert list(options(case)) == ["infill-wall", "collars", "shield-barrier"]
    assert "Give the column" not in case.result("decision").findings.headline.advice


@pytest.mark.parametrize("pier", BENTS, ids=lambda pier: pier["name"])
def test_each_retrofit_is_green_drawn_and_can_be_taken_off(pier):
    case = case_of(pier)
    for option in options(case).values():
        after = case.varied(option.changes)
        assert after.result("decision").tone == "good"
        assert "before the retrofit" in after.result("collapse").findings.headline.figures or not after.pier.surround
        assert option.not_checked
        assert drawings_for("retrofit", after)
        assert in_oldest_format({"piers": [after.pier.raw]})["format"] == 2
        assert after.varied(taken_off(after.pier)).pier.raw == case.pier.raw


def test_the_one_that_solves_most_with_least_leads():
    assert options(case_of(BENT))["shield-barrier"].rank == 1  # It alone serves occupants too.
    assert options(case_of(BENT, each={"barrier": CONCRETE}))["collars"].rank == 1


def test_a_concrete_barrier_is_lengthened_and_never_given_more_posts():
    short = case_of(BENT, {"strengthening": WALL}, each={"barrier": CONCRETE | {"length": "100 ft"}})
    (option,) = options(short).values()
    assert "post" not in option.change
    assert "rigid barrier" in option.change
    # 360 (16 - 8) / 16 = 180 ft ahead of a wall that reaches 0.5 ft past the column, so 185 ft for each direction
    assert option.quantities["concrete_barrier"].to("ft") == 2 * (185 - 100)
    assert "barrier_removed" not in option.quantities


def test_a_barriers_length_runs_from_the_column_as_built():
    def occupants(length):
        barrier = CONCRETE | {"length": length}
        return case_of(BENT, {"strengthening": WALL}, each={"barrier": barrier}).result("occupant")["occupants"]

    assert (occupants("180.4 ft"), occupants("180.5 ft")) == ("shield", "shielded")


def test_a_barrier_in_the_way_is_doubted_or_removed():
    case = case_of(BENT, each={"barrier": CONCRETE | {"offset": "11 ft"}})
    assert "retrofit_hits_barrier" in codes(case.varied({"strengthening": WALL}).result("decision"))
    wall = options(case)["infill-wall"]
    assert (wall.quantities["barrier_removed"].to("ft"), wall.effects["Occupants"].tone) == (460, "bad")
    after = case.varied(wall.changes)
    assert after.result("decision").tone == "good"
    assert after.varied(taken_off(after.pier)).pier.raw == case.pier.raw


def test_a_guardrail_needed_before_a_wall_is_needed_after_it():
    quiet = {"aadt": 1500, "speed": "50 mph", "road_class": "rural_collector"}
    cases = (case_of(BENT, {"columns": count, "length": "60 ft"}, each=quiet) for count in range(2, 20))
    built = next(case for case in cases if case.result("occupant")["verdict"] == "shield")
    after = built.varied({"strengthening": WALL | {"length": "61 ft"}})
    assert after.result("occupant")["frequency"] < 0.0001
    assert (after.result("occupant").tone, after.result("decision")["barrier"]) == ("bad", "tl3")


@pytest.mark.parametrize(
    "changes",
    [
        {"strengthening": WALL | {"thickness": "2.9 ft"}},
        {"strengthening": WALL | {"thickness": "3.25 ft"}},
        {"strengthening": WALL | {"length": "30 ft"}},
        {"strengthening": WALL | {"height": "4.9 ft"}},
        {"strengthening": WALL | {"depth": "2 ft"}},
        {"strengthening": COLLARS | {"diameter": "6 ft"}},
        {"strengthening": STRUT},
        {"strengthening": COLLARS, "column": {"shape": "rectangular", "depth": "5 ft", "width": "3 ft"}},
        {"strengthening": WALL, "column": {"shape": "circular", "diameter": "30 in", "material": "hollow_concrete"}},
    ],
)
def test_concrete_that_misses_the_size_rule_does_not_count(changes):
    assert verdict({"capacity": "100 kip", "capacity_reference": "Plans", **changes}) == ("protect", "bad")


def test_a_profile_with_no_size_rule_gets_only_the_barrier():
    assert offered(case_of(BENT, profile="lrfd-2012")) == {"shield-barrier"}
    assert verdict({"strengthening": WALL}, profile="lrfd-2012") == ("protect", "bad")


@pytest.mark.parametrize(
    ("changes", "each", "wanted"),
    [
        ({"column.diameter": "36 in"}, {}, {"infill-wall", "infill-wall-flush", "collars"}),
        ({"column.diameter": "36 in", "column.spall_depth": "1 in"}, {}, {"infill-wall", "collars"}),
        ({"length": "17 ft"}, {}, {"infill-wall"}),
        ({"length": "17.5 ft"}, {}, {"infill-wall", "collars"}),
        ({"columns": 1, "length": None}, {}, {"collars"}),
        ({}, {"offset": "2 ft"}, {"infill-wall"}),
        ({"length": None}, {}, set()),
        ({"column.foundation": "shaft"}, {}, set()),
        ({"load_path.foundation": {"shear": "250 kip", "reference": "Calc 7"}}, {}, {"infill-wall"}),
        ({"directions": None}, {}, {"infill-wall", "collars"}),
    ],
)
def test_what_is_offered_depends_on_what_fits_and_on_the_foundation(changes, each, wanted):
    assert offered(case_of(BENT, changes, each=each)) - {"shield-barrier"} == wanted


@pytest.mark.parametrize(
    ("strut", "expected"),
    [
        ({"tl5": True, "reference": "S-4"}, ("adequate", "good")),
        ({"tl5": True}, ("undetermined", "caution")),
        ({"tl5": True, "reference": "S-4", "height": "41 in"}, ("undetermined", "caution")),
        ({"reference": "S-4"}, ("protect", "bad")),
        ({"capacity": "600 kip", "reference": "S-4"}, ("resists", "good")),
        ({"capacity": "600 kip"}, ("resists", "caution")),
        ({"capacity": "599 kip", "reference": "S-4"}, ("protect", "bad")),
        ({"capacity": "900 kip", "reference": "S-4"}, ("exempt", "good")),
        ({"thickness": "3.5 ft", "length": "31 ft", "height": "5 ft"}, ("adequate", "good")),
    ],
)
def test_a_strut_counts_only_as_what_it_is_designed_for(strut, expected):
    assert verdict({"strengthening": STRUT | strut}) == expected


def test_a_low_strut_warns_that_the_load_can_land_on_the_column():
    case = case_of(BENT, {"strengthening": STRUT | {"capacity": "600 kip", "reference": "S-4"}})
    assert "strut_below_load" in codes(case.result("decision"))
    assert "before the retrofit" not in case.result("collapse").findings.headline.figures


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"strengthening": WALL | {"length": "29 ft"}}, "strengthening.length"),
        ({"strengthening": WALL | {"thickness": "30 ft"}}, "strengthening.thickness"),
        ({"strengthening": COLLARS | {"diameter": "2 ft"}}, "strengthening.diameter"),
        ({"strengthening": COLLARS | {"diameter": "14 ft"}}, "strengthening.diameter"),
        ({"strengthening": COLLARS | {"thickness": "4 ft"}}, "strengthening.thickness"),
        ({"directions[0].barrier.replaces": {"height": "tall"}}, "directions[0].barrier.replaces"),
    ],
)
def test_a_retrofit_that_cannot_be_built_is_refused_by_its_field(changes, field):
    with pytest.raises(piercalc.InputError) as refusal:
        piercalc.run({"format": 2, "piers": [case_of(BENT).varied(changes).pier.raw]})
    assert [fault.field for fault in refusal.value.faults] == [f"piers[0].{field}"]


def test_a_quantity_that_cannot_be_worked_out_names_what_it_needs():
    case = case_of(BENT, {"column.embedment": None, "capacity": "124 kip"})
    wall = options(case)["infill-wall"]
    assert (wall.quantities, wall.quantities_wanted) == ({}, "For quantities, enter the embedment.")
    assert "quantities_incomplete" in codes(case.varied(wall.changes).result("retrofit"))


def test_the_table_takes_more_columns():
    rank = TableColumn("Rank", lambda option: str(option.rank))
    sheet = options_sheet(case_of(BENT).result("remedies").details, "us", [rank])
    assert sheet.header == ["Change", "Structure", "Occupants", "Quantities", "Rank"]
    assert [row[-1] for row in sheet.rows] == ["1", "2", "3"]


def test_the_package_has_the_options_and_then_the_retrofit_drawn_with_its_quantities():
    project = piercalc.example("bent-1965")
    offered = piercalc.package_html(project)
    assert offered.index("370 ft of TL-5 barrier; 2 end") < offered.index("Collars: plan and elevation")
    walled = project.document | {"piers": [project.document["piers"][0] | {"strengthening": WALL}]}
    for brief in (False, True):
        printed = piercalc.package_html(piercalc.load(walled), brief=brief)
        assert all(words in printed for words in ("Infill wall: plan and elevation", "26.05 yd³", "Before and after"))
