"""What the load path does to the verdicts, and how it is shown."""

import pytest

import piercalc
from column_cases import RECTANGLE, ROUND, codes, kips, stored_piers
from load_path_cases import (
    ALL_CHECKED,
    AMPLE,
    FOOTING,
    HINGING,
    STEEL,
    STRONG,
    WEAK_CAP,
    path_of,
    row_of,
    struck,
    sunk,
    without,
)
from piercalc.cli import main
from piercalc.core.units import KIP
from piercalc.methods.case import Case
from piercalc.report.drawings import drawings_for
from piercalc.report.sheets import cell_text


def words(result):
    return result.findings.headline.words


def ratios_shown(result):
    return {row[0]: cell_text(row[3]) for row in result.exhibits[0].rows}


def test_green_needs_every_part_checked():
    assert (words(whole := path_of(STRONG, **ALL_CHECKED)), whole.tone) == ("Every part resists", "good")
    for part in ALL_CHECKED:
        result = path_of(STRONG, **without(ALL_CHECKED, part))
        assert (result.tone, list(result["not_checked"])) == ("caution", [part.replace("_", " ")])


def test_what_is_left_out_shows_its_demand_and_never_passes():
    result = path_of(STRONG, cap=without(AMPLE, "moment"))
    shown = ratios_shown(result)
    assert [shown[name] for name in ("Foundation shear", "Foundation moment", "Cap moment")] == ["not checked"] * 3
    assert shown["Cap shear"].endswith("passes")
    assert shown["Base joint shear"].endswith("assumed")
    assert row_of(result, "cap_moment").demand.value == result["top_moment"]


def test_the_decision_names_only_what_is_not_checked():
    decision = struck(STRONG, capacity="700 kip", load_path=without(ALL_CHECKED, "cap")).result("decision")
    assert "Design its cap for the same force" in decision.findings.headline.advice
    whole = struck(STRONG, load_path=ALL_CHECKED).result("decision")
    assert (whole.tone, "connections_not_checked" in codes(whole)) == ("good", False)


def test_a_pass_by_hinges_is_never_plain():
    case = Case(stored_piers("passes-by-hinges")[0])
    for result in (case.result("decision"), case.varied({"load_path": ALL_CHECKED}).result("load_path")):
        assert (words(result).startswith("Resists only by forming hinges"), result.tone) == (True, "caution")
        assert any("first forms at 468 kip; the elastic moment is 1.28 times" in each.text for each in result.notices)
    typed = case.varied({"capacity": "610 kip"}).result("decision")
    assert (words(typed), "passes_by_hinges" in codes(typed)) == ("Resists only by forming hinges", True)


@pytest.mark.parametrize("capacity", ["lrfd", "nchrp", "700 kip"])
def test_a_weak_cap_fails_the_pier_however_the_column_is_rated(capacity):
    assert struck(STRONG, capacity=capacity).result("decision")["resists"]
    decision = struck(STRONG, capacity=capacity, load_path=WEAK_CAP).result("decision")
    assert (decision["structure"], decision.tone) == ("protect", "bad")
    assert decision.findings.headline.advice.startswith("The cap moment governs")


def test_a_capacity_of_nothing_governs():
    assert kips(path_of(STRONG, foundation=AMPLE | {"shear": "0 kip"}), "capacity") == 0


def test_a_capacity_across_the_traffic_takes_its_share_of_the_load():
    along = path_of(RECTANGLE | {"ends": "fixed-free"}, foundation={"shear_across": "100 kip", "reference": "A"})
    assert row_of(along, "foundation_shear_across").load.to(KIP) == pytest.approx(100 / 0.258819, rel=1e-4)


def test_a_typed_capacity_carries_its_reference():
    result = path_of(STRONG, cap=AMPLE)
    assert row_of(result, "cap_shear").basis == "Typed: Sheet 4"
    assert next(each.citation for each in result.inputs if each.path.endswith("cap.shear")) == "Sheet 4"
    bare = struck(STRONG, load_path={"cap": without(AMPLE, "reference")}).result("decision")
    assert (bare.tone, "reference_missing" in codes(bare)) == ("caution", True)
    assert path_of(STRONG, **ALL_CHECKED | {"cap": without(AMPLE, "reference")}).tone == "caution"


def test_a_joint_counts_only_once_described_and_warns_until_then():
    light = sunk(12, "footing") | {"diameter": "72 in", "bars": 12, "bar_size": "#6", "axial_load": "0 kip"}
    light |= {"height": "90 in", "tie_size": "#7"}
    assumed, described = (
        struck(light, load_path=parts).result("decision") for parts in ({}, {"top_joint": {"surface": "smooth"}})
    )
    assert (assumed["resists"], assumed.tone, "joint_would_govern" in codes(assumed)) == (True, "caution", True)
    assert any(notice.doubt for notice in assumed.notices if notice.code == "joint_would_govern")
    assert described["structure"] == "protect"


def test_cohesion_is_not_counted_past_the_load_that_hinges_the_end():
    result = path_of(STRONG, base_joint={"surface": "smooth", "area": "2200 in2", "dowel_area": "24 in2"})
    row, share = row_of(result, "base_joint"), 537.6 / 600
    cracked = 0.6 * (24 * 60 + 300)
    assert row.capacity.value.to(KIP) == pytest.approx(cracked + 0.075 * 2200)
    assert row.load.to(KIP) == pytest.approx(max(cracked / share, kips(result, "first_hinge_load")), rel=1e-3)
    assert row.load.to(KIP) < 0.99 * row.capacity.value.to(KIP) / share


def test_a_pin_is_not_checked_without_its_area_and_dowels():
    pinned = STRONG | {"ends": "fixed-pinned"}
    assert ratios_shown(path_of(pinned))["Top joint shear"] == "not checked"
    assert "joint_not_checked" in codes(path_of(pinned, top_joint={"surface": "roughened"}))
    assert "top_joint" in path_of(pinned, top_joint={"area": "300 in2", "dowel_area": "3 in2"})["ratios"]


def test_a_footing_is_advice():
    small = FOOTING | {"length": "8 ft"}
    plain, tipping = (struck(STRONG, load_path=parts).result("decision") for parts in ({}, {"footing": small}))
    assert (tipping["capacity"], tipping.tone) == (plain["capacity"], "good")
    assert {"footing_overturns", "footing_advice"} <= codes(tipping)


def test_a_footing_that_passes_only_at_its_depth_says_so():
    at_grade, deeper = (path_of(sunk(depth, "footing") | {"tie_spacing": "3 in", "bars": 15}) for depth in (0, 36))
    assert kips(at_grade, "capacity") < 600 < kips(deeper, "capacity")
    assert "held_above_footing" in codes(deeper)
    assert "held_above_footing" not in codes(path_of(STRONG))


@pytest.mark.parametrize(
    ("column", "entries", "code"),
    [
        (sunk(72, "shaft") | {"soil": "loose_sand"}, {}, "input_unused"),
        (STRONG | {"clay_strength": "2 ksf"}, {}, "input_unused"),
        (STRONG | {"material": "steel"}, {"capacity": "700 kip"}, "input_unused"),
        (STRONG, {"capacity_reference": "Sheet 9"}, "input_unused"),
        (STRONG, {"load_path": {"cap": {"reference": "Sheet 4"}}}, "input_unused"),
        (STRONG | {"ends": "fixed-free"}, {"load_path": {"top_joint": {"surface": "smooth"}}}, "input_unused"),
        (sunk(72, "shaft"), {"load_path": {"footing": FOOTING}}, "input_unused"),
        (STRONG | {"ends": "fixed-pinned"}, {"load_path": WEAK_CAP}, "capacity_unused"),
        (STEEL, {"capacity": "700 kip", "load_path": {"base_joint": {"surface": "smooth"}}}, "joint_not_checked"),
        (STEEL | {"bar_loss": "20 %"}, {"capacity": "700 kip"}, "loss_not_counted"),
        (without(STEEL, "ends"), {"capacity": "700 kip", "load_path": WEAK_CAP}, "load_path_not_counted"),
        (
            {"shape": "rectangular", "depth": "30 ft", "width": "2 ft"},
            {"kind": "wall", "columns": 1, "capacity": "700 kip", "load_path": WEAK_CAP},
            "load_path_not_counted",
        ),
    ],
)
def test_an_entry_that_is_not_used_is_said_to_be_so(column, entries, code):
    case = struck(column, **entries)
    assert code in codes(case.result("decision")) | codes(case.result("load_path"))


def test_the_verdicts_do_not_run_the_load_path_for_an_ordinary_column(monkeypatch):
    monkeypatch.setattr("piercalc.methods.load_path.method.evaluate", None)
    assert [struck(column).result("decision").tone for column in (ROUND, HINGING, STRONG)] == ["bad", "caution", "good"]


def test_the_diagrams_give_the_forces_before_and_after_hinging():
    low, *_, high = drawings_for("load_path", struck(HINGING))
    assert ("537.6" in low.svg, "158 (187.9)" in high.svg, "991.1 (1,219)" in high.svg) == (True, True, True)


def test_the_terminal_and_the_package_have_the_table(tmp_path, capsys):
    file, package = tmp_path / "pier.json", tmp_path / "package.html"
    file.write_text(piercalc.dumps(piercalc.example("load-path")), encoding="utf-8")
    assert main(["run", str(file), "--method", "load_path"]) == 0
    assert "Cap moment 1,219 kip-ft 1,100 kip-ft 1.11, fails" in " ".join(capsys.readouterr().out.split())
    assert main(["report", str(file), "--out", str(package)]) == 0
    wanted = ("1.11, fails", "Cap calculation, sheet 4", "Forces with the load", "second-hand", "from memory")
    assert [each for each in wanted if each not in package.read_text(encoding="utf-8")] == []
