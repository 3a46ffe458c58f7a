"""The roadway designer's sheet, as HTML and read back from DXF."""

import io
import subprocess
import sys

import ezdxf
import pytest

import piercalc
from pencil import having, parsed, text_of
from piercalc import InputError, Project
from piercalc.cli import main
from road_cases import changed

# NCHRP 892, Example Problem 1: a rail 6 ft from the lane, 80 ft and 40 ft upstream. The length and station are ours.
ROAD = {
    "name": "SR 7", "highway": "undivided", "road_class": "rural_collector", "aadt": 10000, "trucks": "5 %",
    "speed": "45 mph", "lanes": 1, "accesses": 2,
}  # fmt: skip
PIER = {
    "name": "Pier 1", "importance": "typical", "columns": 3, "length": "26 ft", "capacity": "275 kip",
    "column": {"shape": "circular", "diameter": "24 in"},
    "beside": [{"road": "SR 7", "side": "right", "offset": "10 ft", "station": "124+50"}],
}  # fmt: skip
EXAMPLE = {"format": 2, "roads": [ROAD], "piers": [PIER]}
BESIDE = "piers[0].beside[0]"


def rows(document):
    table = having(parsed(piercalc.roadway_html(Project(document))), "schedule")[0]
    header, *body = ([" ".join(text_of(cell).split()) for cell in row] for row in table.iter("tr"))
    return [dict(zip(header, row, strict=True)) for row in body]


def drawn(document):
    drawing = ezdxf.read(io.StringIO(piercalc.roadway_dxf(Project(document)).decode()))
    assert not drawing.audit().has_errors
    return drawing


def lines(drawing, layer):
    """With y measured from the first lane edge."""
    space = drawing.modelspace()
    edge = space.query("LWPOLYLINE[layer=='LANES']")[0].get_points("xy")[0][1]
    found = space.query(f"LWPOLYLINE[layer=='{layer}']")
    return [[(round(x, 3), round(y - edge, 3)) for x, y in line.get_points("xy")] for line in found]


def test_the_published_example_is_scheduled_by_station():
    (row,) = rows(EXAMPLE)
    assert row["Barrier"].startswith("TL-3 guardrail")
    assert [row[key] for key in ("Height", "Offset", "Begins", "Ends", "Quantity", "Standing")] == [
        "30 in to 32 in", "6 ft", "123+70.00", "125+16.00", "146 ft, and 2 terminals of 12.5 ft", "To build",
    ]  # fmt: skip


@pytest.mark.parametrize(
    ("changes", "begins", "ends"),
    [
        ({f"{BESIDE}.side": "left"}, "124+10.00", "125+56.00"),  # The longer end is now the reverse direction's.
        ({f"{BESIDE}.station": "3+800"}, "3+775.61", "3+820.12"),  # 24.384 m before, and 20.1168 m after
        ({f"{BESIDE}.station": "0+30"}, "−0+50.00", "0+96.00"),
        ({f"{BESIDE}.station": None}, "80 ft before the pier", "40 ft past the pier"),
        ({"piers[0].length": None}, "123+70.00", "40 ft past the pier"),
    ],
)
def test_where_a_run_begins_and_ends(changes, begins, ends):
    (row,) = rows(changed(EXAMPLE, changes))
    assert (row["Begins"], row["Ends"]) == (begins, ends)


def test_the_dxf_has_the_barrier_where_the_example_puts_it():
    drawing = drawn(EXAMPLE)
    assert drawing.units == ezdxf.units.FT
    assert lines(drawing, "BARRIER") == [[(-80, -6), (0, -6), (26, -6), (66, -6)]]
    assert lines(drawing, "TERMINAL") == [[(-80, -6), (-92.5, -6)], [(66, -6), (78.5, -6)]]
    assert lines(drawing, "PIER") == [[(0, -10), (26, -10), (26, -12), (0, -12)]]
    assert {y for line in lines(drawing, "LANES") for _, y in line} == {0, 12, 24}
    space = drawing.modelspace()
    assert [round(each.get_measurement(), 6) for each in space.query("DIMENSION")] == [80, 26, 40]
    assert {"Begins 123+70.00", "Ends 125+16.00"} <= {each.dxf.text for each in space.query("TEXT")}


def test_the_dxf_follows_the_side_the_units_and_a_flare():
    assert lines(drawn(changed(EXAMPLE, {f"{BESIDE}.side": "left"})), "BARRIER") == [
        [(-40, 6), (0, 6), (26, 6), (106, 6)]
    ]
    metric = drawn({**EXAMPLE, "units": "si"})
    assert (metric.units, lines(metric, "BARRIER")[0][0]) == (ezdxf.units.M, (-24.384, -1.829))
    flare = {"level": "tl3", "offset": "6 ft", "length": "70 ft", "flare": 15, "tangent": "10 ft"}
    flared = drawn(changed(EXAMPLE, {f"{BESIDE}.forward.barrier": flare}))
    assert lines(flared, "BARRIER")[0][:3] == [(-70, -10), (-10, -6), (0, -6)]


def test_a_median_pier_has_a_run_on_each_face_and_they_add_up_to_the_methods_total():
    overpass = piercalc.example("overpass").document
    document = {**overpass, "piers": overpass["piers"][1:2]}
    north, south = lines(drawn(document), "BARRIER")
    # The median is 40 ft wide, and each barrier is at the shy line of 8.5 ft.
    assert ({y for _, y in north}, {y for _, y in south}) == ({8.5}, {31.5})
    assert (north[-1][0], south[0][0]) == (36, 0)
    total = piercalc.run(document, ["barrier"]).piers[0].methods["barrier"]["total_run"].to("ft")
    assert sum(line[-1][0] - line[0][0] for line in (north, south)) == pytest.approx(total, abs=0.01)
    assert {row["Standing"] for row in rows(document)} == {"If not strengthened"}


def test_a_barrier_that_fails_is_never_scheduled_as_the_design():
    short = changed(EXAMPLE, {f"{BESIDE}.barrier": {"level": "tl3", "offset": "4 ft", "length": "20 ft"}})
    assert rows(short)[0]["Standing"] == "Fails on length"
    assert any("Fails on length" in each.dxf.text for each in drawn(short).modelspace().query("TEXT"))


def test_a_pier_that_needs_no_barrier_says_so_and_has_no_dxf():
    quiet = Project(changed(EXAMPLE, {"roads[0].aadt": 300, "roads[0].speed": "25 mph"}))
    assert "Pier 1. It needs no barrier." in text_of(parsed(piercalc.roadway_html(quiet)))
    with pytest.raises(InputError, match="nothing to draw"):
        piercalc.roadway_dxf(quiet)


def test_the_dxf_guesses_no_pier_length():
    with pytest.raises(InputError) as refusal:
        piercalc.roadway_dxf(piercalc.example("published"))
    assert [fault.field for fault in refusal.value.faults] == ["piers[0].length"]


def test_names_stay_text():
    document = changed(EXAMPLE, {"piers[0].name": "<b>Côte 100%%d \\U+0041", "info": {"project": "A_1"}})
    assert parsed(piercalc.roadway_html(Project(document))).find(".//body//b[.='Côte']") is None
    texts = [each.plain_text() for each in drawn(document).modelspace().query("TEXT")]
    assert "<b>Côte 100% %d \\ U+0041, beside SR 7" in texts


def test_the_command_writes_both_and_refuses_flags_that_do_not_apply(tmp_path, capsys):
    saved = tmp_path / "project.json"
    saved.write_text(piercalc.dumps(Project(EXAMPLE)), encoding="utf-8")

    def report(name, *flags):
        return main(["report", str(saved), "--out", str(tmp_path / name), *flags])

    assert (report("a.html", "--roadway"), report("a.DXF")) == (0, 0)
    assert "123+70.00" in (tmp_path / "a.html").read_text(encoding="utf-8")
    assert lines(ezdxf.readfile(tmp_path / "a.DXF"), "BARRIER")[0][0] == (-80, -6)
    for name, flags in (("b.dxf", ["--brief"]), ("b.html", ["--roadway", "--brief"]), ("b.xlsx", ["--roadway"])):
        assert report(name, *flags) == 2
        assert capsys.readouterr().err.startswith(flags[-1])
    assert not list(tmp_path.glob("b.*"))


def test_the_dxf_library_is_loaded_only_for_a_dxf():
    code = "import sys, piercalc as p; p.roadway_html(p.example('published')); sys.exit('ezdxf' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_a_barrier_runs_along_concrete_that_is_added_to_the_pier():
    wall = {"kind": "infill_wall", "thickness": "3 ft", "length": "28 ft", "height": "5 ft"}
    document = changed(EXAMPLE, {"piers[0].strengthening": wall})
    drawing = drawn(document)
    assert lines(drawing, "PIER") == [[(0, -9.5), (28, -9.5), (28, -12.5), (0, -12.5)]]
    # The wall starts 1 ft before the columns, at 124+49. The length of need is 160 × (12.5 − 5.5) / 12.5 = 89.6 ft.
    assert lines(drawing, "BARRIER")[0][0] == (-89.6, -5.5)
    assert rows(document)[0]["Begins"] == "123+59.40"
