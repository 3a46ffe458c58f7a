"""The capacity methods against separate calculations, and against NCHRP 892's tests and simulations.

The values that the report prints are in the method's `published.py`. Those here were recomputed, unless cited.
"""

import numpy as np
import pytest

from column_cases import RECTANGLE, ROUND, capacity_of, codes, kips
from piercalc.core.table import read_rows
from piercalc.core.trace import Trace
from piercalc.core.units import DEGREE, INCH, KIP, KIP_INCH, Quantity
from piercalc.mechanics.beam import Beam
from piercalc.mechanics.concrete.section import inches, moment_strength, section_of
from piercalc.mechanics.member import member_of
from piercalc.methods.capacity import lrfd, nchrp, published
from piercalc.model import Column


def design(size, bars, bar, tie, pitch, **others):
    steel = {"bars": bars, "bar_size": f"#{bar}", "tie_size": f"#{tie}", "tie_spacing": f"{pitch} in"}
    return ROUND | {"diameter": f"{size} in", "axial_load": "0 kip"} | steel | others


SPECIMEN = {"height": "60 in", "cover": "1.125 in", "concrete_strength": "7.88 ksi", "axial_load": "25 kip"}
# Tables D10 and D15.
DESIGNS = {
    "24a": design(24, 5, 9, 3, 4),
    "24b": design(24, 5, 9, 3, 2.25),
    "30a": design(30, 8, 9, 3, 4),
    "30b": design(30, 8, 9, 3, 2.25),
    "36a": design(36, 9, 10, 4, 6),
    "36b": design(36, 9, 10, 4, 4),
    "48b": design(48, 15, 10, 4, 4),
    "I": design(12, 6, 4, 3, 1.375, **SPECIMEN),
    "II": design(12, 11, 3, 3, 1.375, **SPECIMEN),
    "III": design(12, 11, 3, 3, 8.625, **SPECIMEN),
    "IV": RECTANGLE | SPECIMEN | {
        "depth": "12 in", "width": "12 in", "embedment": "0 in", "bar_size": "#4", "bars_along_depth": 3,
        "bars_along_width": 3, "tie_size": "#3", "tie_spacing": "8 in", "legs_parallel_to_width": 2,
    },
}  # fmt: skip


def near(value):
    return pytest.approx(value, rel=0.001)


def loaded_at(column, height):
    """Both methods with the load head-on at one height, as in the report's tests."""
    record, trace = Column(column), Trace()
    member, heights = member_of(record, trace), (inches(height),) * 2
    code = lrfd.rate(member, heights, (Quantity(0, DEGREE),) * 2, trace)
    return code, nchrp.rate(member, record, code, trace).worst


@pytest.mark.parametrize(
    ("column", "fc", "load", "turned", "moment"),
    [
        (DESIGNS["24b"], 4, 0, False, 2508.7),
        (DESIGNS["30b"], 5.5, 300, False, 8049.8),
        (DESIGNS["36b"], 4, 0, False, 9120.5),
        (DESIGNS["36b"], 4, 500, False, 13725.0),
        (DESIGNS["36b"], 4, 2000, False, 17030.4),
        (DESIGNS["48b"], 7.8, 1500, False, 45014.1),
        (RECTANGLE, 4, 600, False, 34185.5),
        (RECTANGLE, 4, 600, True, 21319.8),
        (DESIGNS["IV"], 7.88, 25, False, 619.8),
    ],
)
def test_moment_strength_agrees_with_concreteproperties(column, fc, load, turned, moment):
    """Expected values are from concreteproperties 0.7.0, which meshes the section as polygons."""
    section = section_of(Column(column | {"concrete_strength": f"{fc} ksi"}), Trace())
    found = moment_strength(section.turned() if turned else section, Quantity(load, KIP), Trace())
    assert found.to(KIP_INCH) == pytest.approx(moment, rel=0.0003)


def test_the_worked_round_column():
    result = capacity_of(ROUND)
    assert (result["mode"], result["height"].to(INCH), result.details.height.to(INCH)) == ("shear", 24, 24)
    forces = {"lrfd": 328.1, "shear_strength": 312.2, "lrfd_flexure": 686.3, "nchrp": 507.2, "nchrp_hinge": 923.5}
    assert {name: kips(result, name) for name in forces} == near(forces)
    assert kips(result, "nchrp_worst") == near(497.0)
    assert (result["strain"], result["theta"].value, result["ratio"]) == near((0.00226, 36.9, 328.1 / 600))
    assert result["moment"].to(KIP_INCH) == near(13726)
    assert result.details.lrfd.webs[0].tension_depth.to(INCH) == near(26.83)
    assert result.details.lrfd.flexure.height.to(INCH) == 60


@pytest.mark.parametrize(
    ("ends", "capacity", "mode"),
    [("fixed-pinned", 320.3, "shear"), ("pinned-pinned", 343.2, "flexure"), ("fixed-free", 228.8, "flexure")],
)
def test_other_ends(ends, capacity, mode):
    result = capacity_of(ROUND, ends=ends)
    assert (kips(result, "lrfd"), result["mode"]) == (near(capacity), mode)


def test_ties_below_the_minimum():
    result = capacity_of(design(30, 8, 9, 2, 6, cover="2.25 in", tie_strength="40 ksi", axial_load="300 kip"))
    assert (kips(result, "lrfd"), result["mode"]) == (near(130.5), "shear")
    assert result["beta"] == pytest.approx(2.47, abs=0.005)
    assert "below_minimum_ties" in codes(result)


def test_the_worked_rectangle():
    result = capacity_of(RECTANGLE)
    forces = {"lrfd": 491.9, "lrfd_flexure": 964.5, "nchrp_shear": 677.8, "nchrp_hinge": 1243.9}
    assert {name: kips(result, name) for name in forces} == near(forces)
    assert (result["mode"], result["angle"].value, result.details.lrfd.flexure.angle.value) == ("shear", 0, 15)
    assert [result[name].to(KIP_INCH) for name in ("moment", "moment_across")] == near([34186, 21321])


@pytest.mark.parametrize("height", [24, 60, 150])
@pytest.mark.parametrize(
    ("ends", "held"),
    [("fixed-fixed", [0, 1, 4, 5]), ("fixed-pinned", [0, 1, 4]), ("pinned-pinned", [0, 4]), ("fixed-free", [0, 1])],
)
def test_elastic_effects_agree_with_the_stiffness_method(ends, held, height):
    def element(n):
        rows = [[12, 6 * n, -12, 6 * n], [6 * n, 4 * n**2, -6 * n, 2 * n**2]]
        return np.array([*rows, [-12, -6 * n, 12, -6 * n], [6 * n, 2 * n**2, -6 * n, 4 * n**2]]) / n**3

    lower, upper, whole = element(height), element(180 - height), np.zeros((6, 6))
    whole[:4, :4] += lower
    whole[2:, 2:] += upper
    free, moved = [i for i in range(6) if i not in held], np.zeros(6)
    moved[free] = np.linalg.solve(whole[np.ix_(free, free)], np.eye(6)[2][free])
    forces = np.abs([*lower @ moved[:4], *upper @ moved[2:]])
    shear, moment = Beam(member_of(Column(ROUND | {"ends": ends}), Trace()), inches(height), Trace()).unit_effects()
    assert (shear.value, moment.value) == pytest.approx((forces[::2].max(), forces[1::2].max()))


@pytest.mark.parametrize(
    ("name", "peaks", "by_nchrp", "by_lrfd", "ruptured"),
    [
        ("I", (71.3, 87.9, 88.2), 47.1, 58.8, False),
        ("II", (88.0, 88.5, 94.1), 48.6, 59.6, False),
        ("III", (85.6, 73.3), 48.6, 54.3, True),
        ("IV", (76.3, 88.3, 75.5), 62.8, 58.7, True),
    ],
)
def test_pendulum_tests_are_on_the_safe_side(name, peaks, by_nchrp, by_lrfd, ruptured):
    """Peak forces from Table D11. The LRFD method says shear for exactly the designs that ruptured."""
    code, report = loaded_at(DESIGNS[name], 30)
    assert (code.capacity.value, report.capacity.value) == pytest.approx((by_lrfd, by_nchrp), abs=0.06)
    assert (code.mode, report.mode) == ("shear" if ruptured else "flexure", "flexure")
    assert all(1.2 < peak / code.capacity.value < 1.6 and 1.2 < peak / report.capacity.value < 1.95 for peak in peaks)


@pytest.mark.parametrize("row", read_rows(__file__, "capacity_pushovers.csv"), ids=lambda r: r["design"] + r["fc_ksi"])
def test_simulated_pushes_are_on_the_safe_side(row):
    """Peak forces from Table D16, pushed slowly at 5 ft."""
    code, report = loaded_at(DESIGNS[row["design"]] | {"concrete_strength": f"{row['fc_ksi']} ksi"}, 60)
    peak, *recomputed = map(float, list(row.values())[2:])
    assert [each.value for each in (report.shear, report.hinge, code.shear.load, code.flexure.load)] == near(recomputed)
    assert 1.6 < peak / report.capacity.value < 3.6
    assert 2.2 < peak / code.capacity.value < 4.8


@pytest.mark.parametrize(
    ("name", "peak", "by_lrfd", "nchrp_survives"),
    [("24b", 456, 131.7, False), ("30b", 534, 216.9, False), ("36b", 592, 290.1, False), ("48b", 623, 448.5, True)],
)
def test_simulated_truck_impacts(name, peak, by_lrfd, nchrp_survives):
    """Table D18, in which the 36 in column barely survived and the 48 in one did."""
    result = capacity_of(DESIGNS[name], concrete_strength="5.5 ksi")
    assert kips(result, "lrfd") == near(by_lrfd)
    assert (kips(result, "lrfd") > peak, kips(result, "nchrp") > peak) == (False, nchrp_survives)


def test_the_values_that_we_miss_are_missed_by_what_the_errata_say():
    computed = [each.compute() for each in published.UNREPRODUCED]
    assert computed == pytest.approx([58.4, 86.3, 249.1, 69.8, 47.1, 48.6], abs=0.06)
