"""No misread table lowers a risk: contradictory codes, shifted records, workbooks, names and blanks."""

import codecs
import io
from pathlib import Path

import openpyxl
import pytest

import piercalc
from inventory_files import AGENCY_HEADER, SAMPLE, delimited, exported, fixed_width, on, under
from piercalc.cli import main
from piercalc.inventory import screen
from piercalc.inventory.output.xlsx_file import basis
from piercalc.profile import read_profile

TABLES = Path(__file__).parents[1] / "cases" / "tables"
SHIFTED = SAMPLE.parents[2] / "cases" / "tables" / "shifted-record.csv"
needs_sample = pytest.mark.skipif(not SAMPLE.exists(), reason="FHWA's West Virginia sample is not beside the checkout")
# One direction gives 0.00075 a year, under the limit; two give 0.0015.
MEDIAN = "typical,3,36,600,divided,rural_interstate_primary,50000,25,65,10"


def found(source, **options):
    """Each site's outcome and collapse frequency, to three figures."""
    rows = exported(screen(source, **options))
    return {row["name"]: (row["outcome"], float(f"{float(row['collapse_frequency'] or 0):.3g}")) for row in rows}


def only(*records, **options):
    (row,) = exported(screen(delimited(*records), **options))
    return row


def piers(*names, header=AGENCY_HEADER):
    return "\n".join([header, *(f"{name},{MEDIAN}" for name in names)]).encode()


def workbook(rows, merges=(), hidden=False):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Name", "of the district"])
    sheet = book.create_sheet("Piers")
    sheet.sheet_state = "hidden" if hidden else "visible"
    for row in rows:
        sheet.append(row.split(","))
    for cells in merges:
        sheet.merge_cells(cells)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize(
    ("name", "site", "right"),
    [
        ("split-roadways.csv", "WHOLE", ("depends", 0.00392)),
        ("split-roadways.csv", "SPLIT", ("depends", 0.00392)),
        ("merged-cells.xlsx", "P1", ("above", 0.00152)),
        ("hidden-sheet.xlsx", "P1", ("above", 0.0015)),
        ("blank-sheet-first.xlsx", "P1", ("above", 0.0015)),
        ("look-alike-names.csv", "I-79 - Pier 2", ("above", 0.0015)),
        ("saved-by-r.csv", "TEST1", ("depends", 0.00216)),
        ("fixed-width-trimmed.txt", "TEST3", ("depends", 0.00224)),
    ],
)
def test_a_table_that_was_once_misread_gives_its_right_value(name, site, right):
    assert found(TABLES / name)[site] == right
    assert screen(TABLES / name).summary()["rejected"] == 0


def test_no_left_clearance_on_a_divided_road_is_read_as_blank():
    rows = found(TABLES / "two-span-median.csv", join=TABLES / "two-span-median.join.csv")
    assert rows["ZERO"] == rows["BLANK"] == ("depends", 0.00268)


def test_no_left_clearance_is_doubted_on_a_ramp_but_not_on_a_two_way_road():
    ramp = only(on(left=0), under(direction=1, service=7))
    assert (ramp["pier_line"], ramp["offset (ft)"], "item 56 is 0" in ramp["warnings"]) == ("left", "2", True)
    road = only(on(left=0, lanes=2), under(road_class=7, lanes=2, adt=100))
    assert (road["pier_line"], road["outcome"], "item 56" in road["warnings"]) == ("roadside", "below", False)


def test_a_pier_between_two_roadways_opens_with_both():
    result = screen(TABLES / "split-roadways.csv")
    directions = result.pier(result.find("SPLIT"))["directions"]
    assert [(each["highway"], each["aadt"]) for each in directions] == [("one_way", 42000)] * 2


@pytest.mark.parametrize(
    ("bridge", "road", "highway"),
    [
        ({"left": 30, "lanes": 2}, {"lanes": 2, "road_class": 7}, "undivided"),  # a median, but only two lanes
        ({"left": 99.9, "lanes": 1}, {"lanes": 1, "adt": 80_000}, "one_way"),  # two-way in one lane
    ],
)
def test_codes_that_contradict_each_other_are_run_both_ways(bridge, road, highway):
    row = only(on(**bridge), under(**{"adt": 3000, **road}))
    assert "highway" in row["assumed"].split()
    entered = only(on(**bridge), under(**{"adt": 3000, **road}), join=f"name,highway\nA1,{highway}".encode())
    assert float(row["collapse_frequency"]) >= float(entered["collapse_frequency"])


@pytest.mark.parametrize(
    ("records", "outcome"),
    [
        ([on(), under(adt=10)], "below"),
        ([on(), under(adt=10, record="A"), under(adt=10, record="B")], "below"),
        ([on(), under(adt=10, record="A")], "depends"),
        ([on(), under(adt=10, record="B")], "depends"),
        ([on(), under(adt=10, record="A"), under(adt=10, record="C")], "depends"),
        ([on(lanes=8), under(adt=10)], "depends"),
        ([on(beneath=5, lanes=0, reference="N")], "out_of_scope"),
        ([on(beneath=5, lanes=0)], "cannot_screen"),
        ([on(beneath=5, reference="N")], "cannot_screen"),
        ([on(main=1, span=20.0, length=21.5), under()], "out_of_scope"),
        ([on(main=1, span=20.0, length=61.5), under()], "depends"),
        ([on(main=0, approach=1), under()], "depends"),
    ],
)
@pytest.mark.parametrize("layout", [delimited, fixed_width])
def test_items_can_reveal_a_road_or_a_pier_that_has_no_record(layout, records, outcome):
    (row,) = exported(screen(layout(*records)))
    assert row["outcome"] == outcome


@pytest.mark.parametrize(
    "slipped",
    [
        under(road_class="", lanes=2, adt=4, year=53700),
        under(road_class="", lanes=2, adt=4, year=900),
        under(road_class=1966, lanes=40, adt=2006),
        under(beneath=16, direction="N"),
        on(reference=3.4, right=6, left=5),
        on(main=0, approach=7.3),
    ],
)
def test_a_shifted_record_of_the_right_width_is_rejected(slipped):
    row = only(on() if slipped["record"] == 2 else under(), slipped)
    assert (row["outcome"], "wrong headings" in row["reason"]) == ("cannot_screen", True)


def test_one_bad_code_is_only_unknown():
    assert only(on(), under(direction="N"))["outcome"] == "depends"


@needs_sample
def test_shifted_records_of_the_sample_are_rejected_even_when_padded():
    assert [row.line for row in screen(SHIFTED).sites.account.rejected] == [3]
    padded = "\n".join(line + "," * (132 - line.count(",")) for line in SAMPLE.read_text().splitlines())
    assert found(padded.encode()) == found(SAMPLE)
    assert screen(padded.encode()).summary()["rejected"] == 173


def test_a_split_number_in_a_padded_table_is_rejected():
    rows = [AGENCY_HEADER + ",", f"A,{MEDIAN},see photo", "B," + MEDIAN.replace("50000", "50,020")]
    for data in ("\n".join(rows).encode(), workbook(rows), workbook([AGENCY_HEADER, *rows[1:]])):
        assert {name: row[0] for name, row in found(data).items()} == {"A": "below", "B": "cannot_screen"}


def test_a_trimmed_fixed_width_record_that_ends_inside_a_number_is_rejected():
    lines = [line.rstrip() for line in fixed_width(on(), under(), on("B"), under("B")).decode().splitlines()]
    lines[3] = lines[3][:-1]
    assert [row.line for row in screen("\n".join(lines).encode()).sites.account.rejected] == [4]


def test_merged_cells_serve_every_row_but_leave_the_header_alone():
    header, units = AGENCY_HEADER.replace(" (ft)", ""), "," * 10 + "ft"
    data = workbook([header, units, f"P,{MEDIAN}", f",{MEDIAN}"], ["A1:A2", "A3:A4", "H3:H4"])
    assert found(data) == {"P": ("above", 0.0015)}


def test_the_user_can_choose_a_sheet(capsys):
    result = screen(TABLES / "hidden-sheet.xlsx")
    assert result.notes == ['Only the sheet "Piers" was read, not "Old counts" (hidden).']
    assert exported(screen(TABLES / "hidden-sheet.xlsx", sheet="old counts"))[0]["aadt"] == "5000"
    assert main(["screen", str(TABLES / "hidden-sheet.xlsx"), "--sheet", "New"]) == 2
    assert '"Old counts" or "Piers"' in capsys.readouterr().err
    with pytest.raises(piercalc.InputError, match="hidden sheet"):
        screen(workbook([AGENCY_HEADER, f"P,{MEDIAN}"], hidden=True))
    with pytest.raises(piercalc.InputError, match="applies to a workbook"):
        screen(piers("P"), sheet="Piers")


@pytest.mark.parametrize(
    "second",
    [
        "O\u2019Hare-2",
        "O'Hare\u20112",
        "O'Hare-\uff12",
        "O'Hare-2\u200b",
        "O'HARE-2\u00a0",
        '""""',
        "〃",
        "Ditto",
        "do.",
    ],
)
def test_a_name_that_only_looks_different_is_the_same_pier(second):
    assert found(piers("O'Hare-2", second)) == {"O'Hare-2": ("above", 0.0015)}


@pytest.mark.parametrize("second", ["Cafe P2", "Café P-2", "Café P02", "CaféP2", "Café P#2", "Café \u04202"])
def test_names_that_are_almost_the_same_are_both_named_and_never_below(second):
    result = screen(piers("Café P2", second, "Café P20", "Café P2-0"))
    assert [row["outcome"] for row in exported(result) if row["name"] in ("Café P2", second)] == ["depends"] * 2
    assert result.outcomes["below"] == 2
    assert f'"Café P2" and "{second}"' in result.notes[0]


def test_a_ditto_mark_repeats_any_cell_but_not_one_of_a_damaged_row():
    assert found(piers("P") + b"\n" + ",".join(["''"] * 11).encode()) == {"P": ("above", 0.0015)}
    rows = found(piers("P") + f"\nQ,1\nditto,{MEDIAN}".encode())
    assert rows == {"P": ("below", 0.000751), "Q": ("cannot_screen", 0)}


@pytest.mark.parametrize("second", ["NA", "#N/A", "-", '"', "NULL"])
def test_a_pier_followed_by_a_row_with_no_true_name_is_never_below(second):
    assert found(piers("P", second)) == {"P": ("depends", 0.000751)}


def test_equal_names_on_different_bridges_are_different_piers():
    rows = exported(screen(TABLES / "same-pier-name.csv"))
    assert sorted((row["structure"], row["name"]) for row in rows) == [
        ("B-1", "Pier 2 (B-1)"), ("B-2", "Pier 2 (B-2)"), ("B-3", "Pier 2 (B-3)"), ("B-4", "Pier 3"),
    ]  # fmt: skip


def test_a_bridge_need_be_named_once_unless_that_leaves_a_doubt():
    header = "Bridge No.," + AGENCY_HEADER
    assert found(piers("1,P", ",P", header=header)) == {"P": ("above", 0.0015)}
    for third in (f",P,{MEDIAN}", "1,P,typical"):
        rows = found(piers("1,P", "2,P", header=header) + f"\n{third}".encode())
        assert rows == {"P (1)": ("depends", 0.000751), "P (2)": ("depends", 0.000751)}
    assert screen(piers("007,P", "7,P", header=header)).outcomes["depends"] == 2


def test_rows_of_one_name_that_are_far_apart_are_doubted():
    rows = exported(screen(piers("39.1,P", "39.1001,P", "39.1,Q", "38.2,Q", header="latitude," + AGENCY_HEADER)))
    assert ["far apart" in row["warnings"] for row in rows] == [False, True]


@pytest.mark.parametrize("blank", ["NA", "NULL", "NaN", "#N/A", "n.a.", "None", "\\N", ".", "--", "<Null>", "TBD"])
def test_every_usual_blank_is_a_blank(blank):
    gaps = ("main", "approach", "right", "left", "reference", "trucks", "lanes", "road_class", "direction", "year")
    assert only(on(left=blank), under(**dict.fromkeys(gaps, blank))) == only(
        on(left=""), under(**dict.fromkeys(gaps, ""))
    )
    table = piers("P").decode()
    assert found(table.replace("600", blank).encode()) == found(table.replace("600", "").encode())


def test_rejected_under_records_are_not_said_to_be_absent():
    assert screen(TABLES / "saved-by-r.csv").notes == []
    assert "was rejected" in screen(delimited(on(), under(adt="x"))).notes[0]


@pytest.mark.parametrize(
    ("code", "latitude", "longitude", "state"),
    [
        ("069", "", "", "CA"), (69, "", "", "CA"), (69, 34100000, 118100000, "CA"), (69, 15100000, 145400000, "MP"),
        (20, 61100000, 149500000, "AK"), (20, 38100000, 98000000, "KS"), (20, "", "", "KS"),
        (49, 33300000, 112000000, "AZ"), (49, 40300000, 112000000, "UT"),
        (56, 34400000, 92200000, "AR"), (56, 42400000, 106200000, "WY"),
        (14, "", "", "AL"), (88, "", "", "CO"), (91, "", "", "CT"),
    ],
)  # fmt: skip
def test_a_state_code_that_lost_its_zero_is_not_another_state(code, latitude, longitude, state):
    place = {"state": code, "latitude": latitude, "longitude": longitude}
    row = only(on(**place), under(**place), state=state, join=f"state,name,aadt\n{code},A1,700".encode())
    assert (row["state"], row["aadt"]) == (state, "700")


def test_other_states_codes_show_that_a_zero_was_lost():
    data = delimited(on(state=49, latitude=""), on(state=543))
    assert [row["state"] for row in exported(screen(data))] == ["AZ", "WV"]


def test_an_overridden_limit_is_marked_wherever_it_decides():
    data = piers("P", "P") + f"\nQ,{MEDIAN.replace('typical', 'critical')}".encode()
    result = screen(data, profile=read_profile("nchrp-892", {"typical_limit": 0.01}))
    marks = [(row["outcome"], row["limit"], "overrides" in row["warnings"]) for row in exported(result)]
    assert marks == [("below", "0.01 (override)", True), ("above", "0.0001", False)]
    assert "0.01 (override)" in dict(basis(result, "us"))["Limits"]
    assert "The profile has 0.001." in result.notes[0]


def test_every_csv_file_opens_with_one_byte_order_mark(tmp_path):
    out, aside = tmp_path / "out.csv", tmp_path / "aside.csv"
    assert main(["screen", str(TABLES / "round-trip.csv"), "--out", str(out), "--rejected", str(aside)]) == 0
    for data in (out.read_bytes(), aside.read_bytes()):
        assert (data.startswith(codecs.BOM_UTF8), data.count(codecs.BOM_UTF8)) == (True, 1)


def test_a_value_in_the_wrong_unit_is_doubted_in_a_table_and_in_a_join():
    table = screen(piers("P").replace(b",65,", b",97,"))
    joined = screen(delimited(on(), under()), join=b"name,speed (mph)\nA1,97")
    for result in (table, joined):
        assert "usual range" in exported(result)[0]["warnings"]
        assert all(words in result.notes[0] for words in ("Line 2", "97 mph"))


def test_a_merged_cell_saved_as_csv_is_doubted():
    rows = exported(screen(piers("2,P", ",P", "0,Q", ",Q", header="accesses," + AGENCY_HEADER)))
    assert ["blank on others" in row["warnings"] for row in rows] == [True, False]


def test_an_inventorys_clearance_is_read_in_the_unit_that_its_heading_gives():
    data = delimited(on(left=10), under()).replace(b"MT_056", b"MT_056 (ft)").replace(b"_109", b"_109 (%)")
    assert exported(screen(data))[0]["offset (ft)"] == "10"


def test_full_width_letters_and_a_full_stop_change_nothing():
    assert only(on("\uff211", state="\uff15\uff14"), under("A1")) == only(on("A1"), under("A1"))
    assert found(piers("P").replace(b"typical", "\uff54ypical.".encode())) == found(piers("P"))


def test_an_offices_own_headings_and_unrelated_columns_are_read_as_ours():
    ours = b"name,highway,road_class,aadt,trucks (%),offset (ft)\nP-101,divided,rural_interstate_primary,50000,25,10\n"
    (expected,) = exported(screen(ours))
    for name in ("own-headings.csv", "unrelated-columns.csv"):  # The first one's columns are of the size assumed.
        assert exported(screen(TABLES / name))[0]["collapse_frequency"] == expected["collapse_frequency"]


@pytest.mark.parametrize(("name", "outcome"), [("snbi.json", "depends"), ("ntad.geojson", "cannot_screen")])
def test_the_federal_json_layouts_are_read(name, outcome):
    """The second has no traffic beneath the bridge."""
    assert [(row["name"], row["outcome"]) for row in exported(screen(TABLES / name))] == [("TEST1", outcome)]
