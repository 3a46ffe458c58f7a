"""The load path against an independent analysis, and the ways in which it must never be generous."""

import random
from itertools import pairwise, product

import numpy as np
import pytest

import stiffness
from column_cases import RECTANGLE, codes, kips
from load_path_cases import HINGING, OBLONG, STEEL, path_of, row_of, struck
from piercalc.core.trace import Trace
from piercalc.core.units import INCH, KIP, KIP_INCH, Quantity
from piercalc.mechanics.member import Post
from piercalc.methods.load_path.joints import may_slide_first
from piercalc.methods.load_path.statics import FORCES, Loading

ENDS = ("fixed-fixed", "fixed-pinned", "pinned-pinned", "fixed-free")
HEIGHTS = range(24, 61)


def numbers(forces):
    return [forces[name].to(KIP if name.endswith("shear") else KIP_INCH) for name in FORCES]


def random_column(draw):
    size = draw.choice([30, 36, 42, 48, 60])
    return HINGING | {
        "diameter": f"{size} in", "bars": draw.randint(size // 4, size // 2), "ends": draw.choice(ENDS),
        "tie_size": draw.choice(["#4", "#5", "#6"]), "tie_spacing": f"{draw.randint(3, 6)} in",
        "axial_load": f"{draw.randint(0, 600)} kip",
    }  # fmt: skip


def standing(column, exposed, depth):
    return column | {"height": f"{exposed + depth} in", "embedment": f"{depth} in"}


@pytest.mark.parametrize("ends", ENDS)
def test_the_statics_agree_with_a_stiffness_analysis(ends):
    draw, hinged = random.Random(14), 0
    for _ in range(250):
        length, load = draw.uniform(70, 600), draw.uniform(100, 1500)
        below = length * draw.uniform(0.05, 0.95)
        elastic = stiffness.forces(below, length - below, ends, load)
        strength = elastic[[1, 2, 4]].max() * draw.uniform(0.3, 1.2)
        post, quiet = Post(length, 0, ends, False), Trace(keep=False)
        loading = Loading(post, Quantity(below, INCH), Quantity(load, KIP), Quantity(strength, KIP_INCH))
        after = stiffness.forces(below, length - below, ends, load, strength)
        assert numbers(loading.elastic(quiet)) == pytest.approx(elastic, rel=1e-6, abs=1e-4)
        assert numbers(loading.hinged(quiet)) == pytest.approx(after, rel=1e-6, abs=1e-4)
        hinged += not np.allclose(elastic, after)
    assert 150 < hinged < 240


def largest(column, exposed, depths, load, strength):
    """By the stiffness analysis, over every position, elastic and hinged."""
    positions = product(HEIGHTS, depths, (np.inf, strength))
    return np.max([stiffness.forces(y + e, exposed - y, column["ends"], load, m) for y, e, m in positions], axis=0)


@pytest.mark.parametrize("seed", range(8))
def test_what_is_passed_on_is_the_largest_at_any_position(seed):
    draw = random.Random(seed)
    exposed, on_shaft = draw.randint(90, 300), seed % 2
    depth, depths = (17, [0, 6, 12, 18]) if on_shaft else (40, [36, 42])
    column = standing(random_column(draw), exposed, depth)
    column |= {"foundation": "shaft" if on_shaft else "footing", "ends": ENDS[seed // 2]}
    case = struck(column)
    expected = largest(column, exposed, depths, 600, case.result("capacity")["moment"].to(KIP_INCH))
    expected[3:] *= 1.15 if on_shaft else 1
    assert numbers(case.result("load_path")) == pytest.approx(expected, rel=1e-6, abs=1e-4)


@pytest.mark.parametrize(("part", "effect", "index"), [("foundation", "shear", 0), ("cap", "moment", 4)])
def test_the_load_that_a_typed_capacity_allows_just_reaches_it(part, effect, index):
    draw, unit = random.Random(3), "kip" if effect == "shear" else "kip-in"
    for _ in range(3):
        column = standing(random_column(draw), 200, 24) | {"ends": "fixed-fixed"}
        strength = struck(column).result("capacity")["moment"].to(KIP_INCH)
        typed = round(largest(column, 200, [24], 600, strength)[index] * draw.uniform(0.5, 1.1))
        load = row_of(path_of(column, **{part: {effect: f"{typed} {unit}"}}), f"{part}_{effect}").load.to(KIP)
        assert largest(column, 200, [24], load, strength)[index] == pytest.approx(typed, rel=1e-4)


@pytest.mark.parametrize("ends", ENDS[:2])
def test_with_no_known_strength_no_strength_passes_on_more(ends):
    bound = np.array(numbers(path_of(STEEL | {"ends": ends})))
    for strength in np.geomspace(3000, 40000, 8):
        assert all(largest({"ends": ends}, 216, [24], 600, strength) <= bound * (1 + 1e-6) + 1e-4)


@pytest.mark.parametrize("seed", range(12))
def test_a_deeper_base_never_rates_higher(seed):
    """A shaft from the ground down, and a footing from 3 ft down. The joints and the cap are in it too."""
    draw = random.Random(seed)
    exposed, foundation = draw.randint(90, 300), "footing" if seed % 3 == 2 else "shaft"
    column = draw.choice([random_column(draw)] * 3 + [RECTANGLE, OBLONG])
    column = column | {"ends": ENDS[seed % 4], "foundation": foundation}
    joint = {"surface": "smooth", "area": "600 in2", "dowel_area": f"{draw.randint(2, 16)} in2"}
    cap = {"shear": f"{draw.randint(80, 500)} kip", "moment": f"{draw.randint(600, 3000)} kip-ft"}
    parts = draw.choice([{}, {"cap": cap}, {"base_joint": joint}, {"foundation": cap, "base_joint": joint}])
    shallowest = 36 * (foundation == "footing")
    depths = sorted([shallowest, *(round(draw.uniform(shallowest, 200), 1) for _ in range(4))])
    found = [kips(path_of(standing(column, exposed, depth), **parts), "capacity") for depth in depths]
    assert all(deeper <= shallower * (1 + 1e-6) for shallower, deeper in pairwise(found))


def test_the_quick_bound_misses_no_joint_that_would_govern():
    draw, governed = random.Random(5), 0
    for _ in range(25):
        light = {"bars": draw.randint(6, 24), "bar_size": "#8", "diameter": "66 in", "ends": "fixed-fixed"}
        light |= {"tie_size": "#7", "tie_spacing": "3 in"}
        case = struck(standing(random_column(draw) | light, draw.randint(70, 140), 12))
        if "joint_would_govern" in codes(case.result("load_path")):
            governed += 1
            assert may_slide_first(case.result("capacity").details.member, case.result("capacity")["lrfd"])
    assert 3 < governed < 25
