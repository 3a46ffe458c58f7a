"""Values that were worked out apart from this program. No source prints any."""

import math
from functools import partial

import pytest

from column_cases import capacity_of, codes, kips, stored_piers
from load_path_cases import BENT_1965, FOOTING, HINGING, OBLONG, ON_SAND, path_of, row_of, struck, sunk, without
from piercalc.core.units import FOOT, KIP, KIP_FOOT, KSF, KSI, SQUARE_FOOT
from piercalc.mechanics.member import Post
from piercalc.methods.case import Case

near = partial(pytest.approx, rel=0.003)
SHEARS, MOMENTS = ("base_shear", "top_shear"), ("base_moment", "load_moment", "top_moment")


def number(cell):
    return float(cell.split()[0].replace(",", ""))


def test_a_column_that_passes_by_hinges():
    result = path_of(HINGING)
    assert capacity_of(HINGING)["moment"].to(KIP_FOOT) == near(1524.6)
    assert (kips(result, "first_hinge_load"), kips(result, "capacity")) == near((467.8, 620.9))
    assert result["ratios"]["column_shear"] == near(0.859)


def test_its_forces_before_and_after_hinging():
    result = path_of(HINGING)
    rows = {row[0].split()[-1]: row for row in result.exhibits[1].rows}
    elastic, hinged = ([number(rows[name][i]) for name in ("V_b", "V_t", "M_b", "M_l", "M_t")] for i in (1, 2))
    assert elastic == near([537.6, 158.0, 1955.5, 1315.5, 991.1])
    assert hinged == near([526.4, 187.9, 1524.6, 1524.6, 1219.2])
    assert [kips(result, name) for name in SHEARS] == near([537.6, 187.9])
    assert [result[name].to(KIP_FOOT) for name in MOMENTS] == near([1955.5, 1524.6, 1219.2])


def test_a_joint_has_cohesion_only_at_the_end_that_does_not_hinge():
    strengths = [row_of(path_of(HINGING), f"{end}_joint").capacity.value.to(KIP) for end in ("base", "top")]
    assert strengths == near([728.6, 832.6])


@pytest.mark.parametrize(
    ("joint", "expected"),
    [
        ({"surface": "roughened", "dowel_area": "5 in2"}, 0.24 * 1385.4 + 5 * 60 + 300),
        ({"surface": "monolithic", "dowel_area": "2 in2"}, 0.4 * 1385.4 + 1.4 * (2 * 60 + 300)),
        ({"surface": "monolithic"}, 0.25 * 4 * 1385.4),
        ({"surface": "smooth", "concrete_strength": "2.5 ksi"}, 0.2 * 2.5 * 1385.4),
        ({"area": "500 in2", "dowel_area": "2 in2"}, 0.075 * 500 + 0.6 * (2 * 60 + 300)),
    ],
)
def test_each_surface_and_limit_of_a_joint_with_dowels_counted_as_grade_60(joint, expected):
    result = path_of(HINGING | {"steel_strength": "75 ksi"}, top_joint=joint)
    assert row_of(result, "top_joint").capacity.value.to(KIP) == near(expected)


def test_a_typed_cap_sets_the_capacity_of_every_verdict():
    case = struck(HINGING, load_path={"cap": {"moment": "1100 kip-ft", "reference": "Sheet 4"}})
    assert [kips(case.result(each), "capacity") for each in ("load_path", "collapse", "decision")] == near([567.5] * 3)
    assert case.result("load_path")["governed_by"] == "cap_moment"


def test_a_spread_footing_on_sand():
    result = path_of(HINGING, footing=FOOTING)
    assert row_of(result, "overturning").demand.value.to(FOOT) == near(6.32)
    assert row_of(result, "bearing").demand.value.to(KSF) == near(4.41)
    assert (result["ratios"]["overturning"], result["ratios"]["sliding"]) == near((0.948, 1.226))


def test_a_spread_footing_on_clay_slides_on_the_area_that_bears():
    clay = {"clay_strength": "2 ksf", "passive_resistance": "100 kip", "bearing_resistance": "9 ksf"}
    ratios = path_of(HINGING, footing=without(FOOTING, "friction_angle") | clay)["ratios"]
    assert (ratios["sliding"], ratios["bearing"]) == near((537.6 / (2 * (20 - 2 * 6.317) * 20 + 100), 4.41 / 9))


@pytest.mark.parametrize(("feet", "expected"), [(0, 518.8), (2, 545.4), (6, 606.7), (8, 556.1)])
def test_a_base_held_at_one_depth_alone(feet, expected, monkeypatch):
    every_depth = Post.base_depths
    monkeypatch.setattr(Post, "base_depths", lambda post: every_depth(post)[-1:])
    assert kips(capacity_of(sunk(12 * feet, "footing")), "lrfd") == near(expected)


@pytest.mark.parametrize(("foundation", "expected"), [("shaft", 518.8), ("footing", 549.7)])
def test_a_base_6_ft_down_is_tried_at_the_depths_above_it(foundation, expected):
    assert kips(capacity_of(sunk(72, foundation)), "lrfd") == near(expected)


def test_a_shaft_in_medium_sand():
    case = struck(ON_SAND)
    assert case.result("load_path")["depth_to_fixity"].to(FOOT) == near(13.52)
    assert (kips(case.result("capacity"), "lrfd"), case.result("capacity")["mode"]) == (near(451.9), "flexure")


@pytest.mark.parametrize(
    ("soil", "expected"),
    [
        ({"soil": "clay", "clay_strength": "2 ksf"}, 1.4 * (3640 * 7.366 / 0.93) ** 0.25),
        ({"shaft_diameter": "48 in"}, 1.8 * (3640 * 4 * math.pi / 1.11) ** 0.2),
        *(
            ({"soil": f"{wet}{kind}_sand"}, 1.8 * (3640 * 7.366 / modulus) ** 0.2)
            for wet, moduli in (("", (0.417, 1.11, 2.78)), ("submerged_", (0.208, 0.556, 1.39)))
            for kind, modulus in zip(("loose", "medium", "dense"), moduli, strict=True)
        ),
    ],
)
def test_the_depth_to_fixity_in_each_soil(soil, expected):
    assert path_of(ON_SAND | soil)["depth_to_fixity"].to(FOOT) == near(expected)


def test_an_oblong():
    result = capacity_of(OBLONG)
    assert [result[name].to(KIP_FOOT) for name in ("moment", "moment_across")] == near([12975, 5425])
    assert (result["nchrp"], "nchrp_withheld" in codes(result)) == (None, True)
    decision = struck(OBLONG).result("decision")
    check = next(step for step in decision.steps if getattr(step, "question", "") == "Is its area enough?")
    area = next(each for each in vars(check).values() if getattr(each, "var", None) and each.var.symbol == "A_g")
    assert (area.value.to(SQUARE_FOOT), decision["structure"] == "adequate") == (near(28.87), False)


def test_an_oblong_with_no_straight_sides_bends_as_a_circle():
    sides = {"depth": "42 in", "width": "42 in", "cover": "2.5 in", "bars": 12, "tie_size": "#6"}
    assert capacity_of(OBLONG | sides, axial_load="300 kip")["moment"].to(KIP_FOOT) == near(1524.6)


def test_an_oblong_set_across_the_road_swaps_its_strengths():
    result = capacity_of(OBLONG, depth="42 in", width="108 in")
    assert [result[name].to(KIP_FOOT) for name in ("moment", "moment_across")] == near([5425, 12975])


def test_the_1965_bent_as_built():
    result = Case(stored_piers("bent-1965")[0]).result("capacity")
    assert (kips(result, "lrfd_shear"), kips(result, "lrfd_flexure")) == near((123.8, 237.2))


@pytest.mark.parametrize(
    ("losses", "expected"), [({}, (458.1, 120.9)), ({"bar_loss": "10 %", "tie_loss": "50 %"}, (439.5, 111.8))]
)
def test_grade_33_bars_with_and_without_corrosion(losses, expected):
    result = capacity_of(BENT_1965 | losses, steel_strength="33 ksi")
    assert (result["moment"].to(KIP_FOOT), kips(result, "lrfd")) == near(expected)


@pytest.mark.parametrize(
    ("year", "steel", "concrete"), [(1953, 33, 2.5), (1954, 40, 2.5), (1958, 40, 2.5), (1959, 40, 3), (2020, 40, 3)]
)
def test_strengths_by_year(year, steel, concrete):
    column = struck(without(BENT_1965, "steel_strength", "concrete_strength") | {"year_built": year}).pier.column
    found = (column.steel_strength, column.tie_strength, column.concrete_strength)
    assert [each.to(KSI) for each in found] == [steel, steel, concrete]


def test_a_spalled_column_is_a_smaller_one_with_less_cover():
    spalled = capacity_of(BENT_1965, spall_depth="1 in")
    smaller = capacity_of(BENT_1965, diameter="28 in", cover="1 in")
    assert (kips(spalled, "lrfd"), spalled["moment"]) == (pytest.approx(kips(smaller, "lrfd")), smaller["moment"])
