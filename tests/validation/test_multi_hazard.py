"""MATC-UNL 004-33: values recomputed apart from this program. Those that the report prints are in `published.py`."""

import pytest

from piercalc.core.table import read_rows
from piercalc.core.units import KILOGRAM, KILONEWTON, KILONEWTON_METRE, MILLIMETRE
from piercalc.methods.multi_hazard.agreement import agreements
from piercalc.methods.multi_hazard.simulations import DAMAGE_RUNS, INDEX_RUNS
from piercalc.methods.multi_hazard.sizing import WRAP_RUNS
from research_cases import codes, hooped, multi_hazard


@pytest.mark.parametrize(
    ("column", "scenario", "energy", "indices", "level", "capacities"),
    [
        ((1050, 1, 300), (120, 1000), 4_004_444, (0.627, 0.599, 0.757), "P2", (19_231, 4676)),
        ((750, 1, 300), (95, 578.704), 2_317_600, (0.779, 0.769, 0.909), "P3", (9812, 894)),
        ((900, 1, 300), (120, 1000), 4_004_444, (0.733, 0.717, 0.863), "P3", (14_129, 1942)),
        ((1350, 1, 100), (120, 1000), 4_004_444, (-0.129, 0.571, 0.295), "P1", (31_791, 22_423)),
    ],
)
def test_the_four_recomputed_columns(column, scenario, energy, indices, level, capacities):
    result = multi_hazard(hooped(*column), *scenario)
    damage = result.details.damage
    assert result["energy"].to(KILONEWTON_METRE) == pytest.approx(energy, rel=1e-6)
    assert (damage.report, damage.fuller, result["damage_index"]) == pytest.approx(indices, abs=0.001)
    assert result["level"] == level
    found = [result[name].to(KILONEWTON) for name in ("nominal_capacity", "residual_capacity")]
    assert found == pytest.approx(capacities, rel=0.001)


def test_the_thickest_column_raises_four_flags_and_shows_no_negative_index():
    result = multi_hazard(hooped(1350, 1, 100))
    assert result["flags"] == ["diameter_capped", "fit_saturated", "equations_disagree", "p1_unconfirmed"]
    assert codes(result) >= set(result["flags"])
    assert result["report_index"] == 0


@pytest.mark.parametrize("row", read_rows(__file__, "multi_hazard_indices.csv"))
def test_the_equations_at_each_printed_case(row):
    column = hooped(*(float(row[key]) for key in ("diameter_mm", "steel_pct", "spacing_mm", "axial_ratio")))
    result = multi_hazard(column, row["speed_kmh"], row["charge_kg"])
    found = [result[name] for name in ("report_index", "fuller_index", "damage_index")]
    assert found == pytest.approx([float(row[key]) for key in ("eq_4_4", "eq_4_2", "design")], abs=0.0001)
    assert result["level"] == row["level"]


@pytest.mark.parametrize(
    ("name", "rms", "errors", "levels"),
    [
        ("Eq. 4.4", {"5.2": 0.086, "5.3": 0.179}, (-0.22, 0.27), (18, 2)),
        ("Eq. 4.2", {"5.2": 0.117, "5.3": 0.113}, (-0.30, 0.22), (19, 3)),
        ("Design index", {}, (-0.09, 0.40), (19, 0)),
    ],
)
def test_agreement_with_the_printed_indices(name, rms, errors, levels):
    found = agreements()[name]
    assert {table: found.rms[table] for table in rms} == pytest.approx(rms, abs=0.0005)
    assert (found.least_error, found.most_error) == pytest.approx(errors, abs=0.005)
    assert (found.same_level, found.too_favourable) == levels


def test_designs_that_meet_each_target():
    designs = multi_hazard(hooped())["designs"]
    first = designs[0]
    assert len(designs) == 34
    assert first["steel_ratio"] == 0.01
    assert [first[key].value.to(MILLIMETRE) for key in ("diameter", "tie_spacing")] == [900, 100]
    assert len(multi_hazard(hooped(), target="P1")["designs"]) == 12


@pytest.mark.parametrize(("target", "expected"), [("P2", [3, 12]), ("P1", [12, None])])
def test_wraps_for_the_thinnest_column(target, expected):
    result = multi_hazard(hooped(750), target=target)
    assert [result[name] and result[name].value for name in ("cfrp_thickness", "polyurea_thickness")] == expected


def test_the_worse_index_is_kept_where_tables_conflict():
    found = {(run.system, run.diameter.value, run.thickness.value): run.index for run in WRAP_RUNS}
    cfrp = {(750, 2): 0.87, (750, 3): 0.71, (750, 6): 0.55, (750, 9): 0.31, (750, 12): 0.27, (900, 3): 0.47}
    polyurea = {(750, 6): 0.93, (750, 9): 0.86, (750, 12): 0.70, (750, 15): 0.64, (900, 9): 0.65, (1050, 9): 0.38}
    tables = {"cfrp": cfrp | {(1050, 3): 0.34}, "polyurea": polyurea}
    assert found == {(system, *key): index for system, runs in tables.items() for key, index in runs.items()}


def test_the_cfrp_bond():
    bond = {"system": "cfrp", "normal_stress": "16 MPa", "shear_stress": "20 MPa"}
    assert multi_hazard(hooped(), bond=bond)["bond_ratio"] == pytest.approx(0.713, abs=0.001)


def test_the_simulations_are_all_there():
    assert (len(DAMAGE_RUNS), len(INDEX_RUNS)) == (57, 23)
    assert sorted({run.charge.to(KILOGRAM) for run in INDEX_RUNS}) == pytest.approx([578.704, 1000, 1953.125])
