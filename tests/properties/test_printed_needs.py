"""Whatever the column methods print as enough is enough when it is typed back, in either system."""

import math
import random
import re

import pytest

from column_cases import RECTANGLE, ROUND, pier_with
from performance_cases import P3C, rated, square
from piercalc.methods.case import Case
from research_cases import C3, cells, exhibit, hooped, multi_hazard, reliability

SYSTEMS = pytest.mark.parametrize("system", ["us", "si"])
SEEDS = pytest.mark.parametrize("seed", range(6))
FIGURE = r"([\d,.]+ (?:in|mm|kip|kN))"


def notice_text(result, code):
    return next((notice.text for notice in result.notices if notice.code == code), "")


def truck_and_column(seed):
    draw = random.Random(seed)
    truck = {
        "weight": f"{draw.uniform(40, 80):.1f} kip",
        "target": draw.choice(["immediate_use", "damage_control", "near_collapse"]),
    }
    column = {"tie_size": draw.choice(["#5", "#6", "20 mm"]), "concrete_strength": f"{draw.uniform(4, 7):.1f} ksi"}
    return truck, column, draw


@SYSTEMS
@SEEDS
def test_every_cell_of_the_lookup(seed, system):
    truck, column, _ = truck_and_column(seed)
    result = rated(column, system=system, **truck)
    levels, ties = (exhibit(result, f"performance-{name}-grid") for name in ("levels", "ties"))
    spacings = 0
    for (speed, *by_level), (_, *by_ties) in zip(cells(levels), cells(ties), strict=True):
        for size, level, needed in zip(levels.header[1:], by_level, by_ties, strict=True):
            typed = rated(column | square(size), speed=speed, **truck)
            assert (typed.outputs["level"].text(system), typed.extrapolated) == (level.partition("\n")[0], False)
            spacing, capacity = needed.split("\n")
            assert float(capacity.split()[0].replace(",", "")) >= typed.outputs["required_tie_capacity"].number(system)
            if spacing[0].isdigit():
                spacings += 1
                assert rated(column | square(size) | {"tie_spacing": spacing}, speed=speed, **truck)["meets_target"]
    assert spacings


@SYSTEMS
@SEEDS
def test_the_tie_spacing_advised_and_the_one_output(seed, system):
    truck, column, draw = truck_and_column(seed)
    truck["speed"] = f"{draw.uniform(35, 55):.1f} mph"
    result = rated(column, system=system, **truck)
    (advised,) = re.findall(f"spacing of {FIGURE}", result.findings.headline.advice)
    assert rated(column | {"tie_spacing": advised}, **truck).tone == "good"
    widest = rated(column | {"tie_spacing": result.outputs["required_tie_spacing"].text(system)}, **truck)
    assert (widest["meets_target"], widest.extrapolated) == (True, False)


@SYSTEMS
@SEEDS
def test_the_limits_of_detailing_and_axial_load(seed, system):
    draw = random.Random(seed)

    def capacity(column):
        return Case({"column": column}, system=system).result("capacity")

    spiral = ROUND | {"diameter": f"{draw.uniform(30, 48):.2f} in", "cover": f"{draw.uniform(2, 3):.2f} in"}
    (pitch,) = re.findall(f"needs a pitch of {FIGURE}", notice_text(capacity(spiral), "spiral_detailing"))
    assert "confining" not in notice_text(capacity(spiral | {"tie_spacing": pitch}), "spiral_detailing")
    (spacing,) = re.findall(FIGURE, notice_text(capacity(RECTANGLE | {"tie_spacing": "14 in"}), "tie_detailing"))
    assert not notice_text(capacity(RECTANGLE | {"tie_spacing": spacing}), "tie_detailing")
    weak = P3C | {"concrete_strength": f"{draw.uniform(4, 4.5):.3f} ksi", "axial_load": "5200 kip"}
    (most,) = re.findall(f"is over {FIGURE}", capacity(weak).reason)
    assert capacity(weak | {"axial_load": most}).findings


@SYSTEMS
@SEEDS
def test_the_capacity_for_a_target_probability(seed, system):
    target = round(random.Random(seed).uniform(0.02, 0.6), 3)
    pier = pier_with(ROUND, capacity="800 kip", site_trucks={"target_probability": target})
    result = Case(pier, system=system).result("site_trucks")
    (in_words,) = re.findall(f"A capacity of {FIGURE}", result.findings.headline.advice)
    for capacity in (in_words, result.outputs["target_capacity"].text(system)):
        assert Case(pier | {"capacity": capacity}).result("site_trucks")["probability"] <= target


@SEEDS
def test_the_load_factor_for_a_target_index(seed):
    given = {"resistance_cov": round(random.Random(seed).uniform(0.1, 0.8), 3), "target_index": 3}
    result = reliability(C3, calibration=given)
    sheet = exhibit(result, "reliability-factors")
    in_table = cells(sheet)[-1][sheet.header.index("γ for the target")]
    for factor in (in_table, result.outputs["calibrated_load_factor"].text("si")):
        assert reliability(C3, calibration=given | {"load_factor": factor})["achieved_index"] >= 3


@SYSTEMS
@SEEDS
def test_the_new_columns_for_a_blast_scenario(seed, system):
    draw = random.Random(seed)
    scenario = {"kg": draw.randint(600, 1900), "target": "P2"}
    column = hooped() | {"axial_load": "300 kN"}
    rows = cells(exhibit(multi_hazard(column, system=system, **scenario), "multi-hazard-designs"))
    assert rows
    unit = {"us": "in", "si": "mm"}[system]
    for diameter, percent, spacing, *_ in rows:
        bar = float(diameter.replace(",", "")) * math.sqrt(float(percent) / 100 / 16)
        typed = {"diameter": f"{diameter} {unit}", "tie_spacing": f"{spacing} {unit}", "bar_size": f"{bar} {unit}"}
        assert multi_hazard(column | typed, **scenario)["meets_target"]
