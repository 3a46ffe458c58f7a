"""Whatever the pier, an option that is offered passes its goal once applied: green, and in no doubt."""

import os
import random
from functools import cache

import pytest

from piercalc.model.as_built import taken_off
from piercalc.project.document import Project
from piercalc.report.drawings import drawings_for
from risk_cases import REINFORCED

SEEDS = range(int(os.environ.get("PIERCALC_FUZZ", "16")))
SHAPES = (
    {"shape": "circular", "bars": 12},
    {"shape": "rectangular", "bars_along_depth": 4, "bars_along_width": 4},
    {"shape": "oblong", "bars": 18},
)


def drawn_column(draw, size):
    shape = draw.choice(SHAPES)
    column = {name: value for name, value in REINFORCED["column"].items() if name not in ("diameter", "bars")} | shape
    if shape["shape"] == "circular":
        column["diameter"] = f"{size} in"
    else:
        column |= {"depth": f"{size + 12} in", "width": f"{size} in", "tie_type": "ties"}
        column |= {"legs_parallel_to_depth": 2, "legs_parallel_to_width": 3}
    column |= {"tie_size": draw.choice(["#3", "#4", "#5"]), "tie_spacing": f"{draw.choice([3, 4, 6, 12])} in"}
    return column | draw.choice([{}, {}, {}, {"foundation": "shaft", "embedment": "6 ft", "height": "20 ft"}])


def drawn_barrier(draw, offset):
    kind = draw.choice(
        [{"level": "tl3"}, {"level": "tl5"}, *({"kind": kind} for kind in ("w_beam", "concrete", "cable"))]
    )
    barrier = kind | {"offset": f"{draw.uniform(1, offset - 2):.1f} ft", "length": f"{draw.choice([40, 120, 400])} ft"}
    extras = {
        "height": f"{draw.choice([27, 32, 42])} in",
        "flare": draw.choice(["10:1", "30:1"]),
        "condition": "damaged",
    }
    return barrier | {name: value for name, value in extras.items() if draw.random() < 0.4}


@cache
def drawn_case(seed):
    draw = random.Random(seed)
    highway, offset = draw.choice(["divided", "undivided", "one_way"]), draw.uniform(4, 24)
    road = {
        "name": "Road", "highway": highway, "road_class": "rural_interstate_primary", "lanes": 2,
        "aadt": draw.choice([8000, 40000, 70000]), "trucks": "25 %", "speed": f"{draw.choice([55, 65, 70])} mph",
    }  # fmt: skip
    beside = {"road": "Road", "side": "right", "offset": f"{offset:.1f} ft"}
    if highway == "divided" and draw.random() < 0.7:
        road["median"], beside["side"] = f"{2 * offset + 8:.1f} ft", "median"
    if draw.random() < 0.6:
        barrier = drawn_barrier(draw, offset - 0.1)
        beside |= draw.choice([{"barrier": barrier}, {"forward": {"barrier": barrier}}])
    pier = {
        "existing": seed % 2 == 0, "importance": draw.choice(["typical", "critical"]), "columns": 3, "length": "36 ft",
        "column": drawn_column(draw, [24, 30, 36, 42][seed // 2 % 4]), "beside": [beside],
    }  # fmt: skip
    joint, foundation = {"base_joint": {"surface": "roughened"}}, {"foundation": {"shear": "450 kip", "reference": "C"}}
    pier |= draw.choice(
        [{}, {}, {"load_path": joint}, {"load_path": foundation}, {"performance": REINFORCED["performance"]}]
    )
    profile, units = draw.choice(["nchrp-892", "nchrp-892", "texas", "lrfd-2012"]), draw.choice(["us", "si"])
    return Project({"format": 2, "units": units, "profile": profile, "roads": [road], "piers": [pier]}).case(0)


@pytest.mark.parametrize("seed", SEEDS)
def test_every_option_is_green_once_applied(seed):
    case = drawn_case(seed)
    assert not case.faults
    assert case.result("remedies").findings
    # A doubt about what was typed is the user's to settle, and no option can.
    typed = {doubt.code for doubt in case.pier.all_doubts} | {"slower_than_road"}
    for option in (each for each in case.result("remedies").details if each.changes):
        after, goal = case.varied(option.changes), option.id.partition("-")[0]
        verdict = after.result({"performance": "performance", "occupants": "occupant"}.get(goal, "decision"))
        doubts = {doubt.code for doubt in verdict.doubts}
        assert not after.faults
        assert doubts <= typed, option.id
        assert verdict.tone == ("caution" if doubts else "good"), option.id
        assert all(amount.value > 0 for amount in option.quantities.values())
        if case.pier.is_existing:
            assert after.pier.raw["column"] == case.pier.raw["column"]
            assert after.varied(taken_off(after.pier)).pier.raw == case.pier.raw
            assert drawings_for("retrofit", after)
            assert after.result("retrofit").details.quantities == option.quantities
        elif "column.tie_spacing" in option.changes:
            column = after.pier.column
            assert (column.tie_spacing - column.tie_size.diameter).to("in") >= 2


def test_the_seeds_reach_every_kind_of_option():
    found = {each.lever for seed in SEEDS for each in drawn_case(seed).result("remedies").details if each.changes}
    assert found >= {"ties", "size", "both", "barrier", "infill-wall", "infill-wall-flush", "collars"}
