"""The tables and formats that offices have: their own headings, SNBI, GeoJSON, and exports of several years."""

import json

import pytest

import piercalc
from inventory_files import OFFICE, SAMPLE, delimited, exported, geojson, on, snbi_bridge, under
from piercalc.core.work import finish
from piercalc.inventory import screen
from piercalc.inventory.agency.matching import NO_MATCHING, read_matching
from piercalc.inventory.agency.preview import preview
from piercalc.inventory.agency.templates import TEMPLATES
from piercalc.inventory.output.selection import selected
from piercalc.inventory.output.visit_files import join_sheet

OURS = b"""name,highway,road_class,aadt,trucks (%),offset (ft)
P-101,divided,rural_interstate_primary,50000,25,10
P-102,one_way,urban_collector,2500,6,8
"""
STRANGE = b"Asset,Kind,Cat,Vol,HGV,Gap\nP-101,D,RI,50000,25,10\nP-102,1W,UC,2500,6,8\n"
MATCHING = {
    "columns": {
        "Asset": "name", "Kind": "highway", "Cat": "road_class", "Vol": "aadt", "HGV": "trucks (%)",
        "Gap": "offset (ft)",
    },
    "values": {
        "highway": {"D": "divided", "1W": "one_way"},
        "road_class": {"RI": "rural_interstate_primary", "UC": "urban_collector"},
    },
}  # fmt: skip
QUIET = "name,importance,capacity (kip),highway,road_class,aadt,trucks (%),offset (ft),speed (mph),accesses\n"
QUIET_ROW = "P,typical,900,divided,rural_collector,2000,6,20,45"


def rows(data, **options):
    return exported(screen(data, **options))


@pytest.mark.parametrize(
    ("old", "new"),
    [(b"", b""), (b"Truck Pct", b"% Trucks"), (b"ADT", b"AADT 2023"), (b"Rural Interstate", b"01")],
)
def test_the_usual_headings_and_values_read_as_our_own(old, new):
    assert rows(OFFICE.replace(old, new)) == rows(OURS)


def test_it_says_what_was_matched():
    notes = " ".join(screen(OFFICE).notes)
    assert '"Clearance (ft)" as offset (ft)' in notes
    assert '"Rural Interstate" as rural_interstate_primary' in notes


def test_a_unit_is_never_guessed():
    with pytest.raises(piercalc.InputError, match="offset: has no unit"):
        screen(OFFICE.replace(b" (ft)", b""))
    result = screen(b"name,highway,road_class,aadt,trucks (%),offset (ft),Speed Limit\nP,divided,01,900,5,9,25\n")
    assert "speed" in exported(result)[0]["assumed"]
    assert '"Speed Limit" has no unit, so it was not used' in " ".join(result.notes)


def test_the_newer_functional_classes_are_not_taken_for_the_older():
    data = OFFICE.replace(b"Rural Interstate", b"1").replace(b",17,", b",4,")
    assert screen(data).summary()["rejected"] == 2


def test_of_two_counts_the_later_is_used():
    data = b"Pier,Road Type,FC,AADT 2023,AADT 2019,% Trucks,Offset (ft)\nP,Divided,01,900,700,5,9\n"
    assert rows(data)[0]["aadt"] == "900"


def test_a_saved_matching_reads_any_table():
    with pytest.raises(piercalc.InputError, match="--map"):
        screen(STRANGE)
    assert rows(STRANGE, map=read_matching(MATCHING).dumps().encode()) == rows(OURS)
    shown = finish(preview(STRANGE, NO_MATCHING.with_column("Kind", "highway")))
    assert (shown.header[0], shown.rows[1][0], shown.values) == ("Asset", "P-102", {"highway": {"1W": "", "D": ""}})


@pytest.mark.parametrize(
    ("matching", "message"),
    [
        ({"columns": {"Gap": "ofset"}}, "is not a key"),
        ({"values": {"highway": {"D": "dual"}}}, "is not a choice"),
        ({"format": 2, "columns": {}}, "map.format"),
        (b" " * 1_000_001, "too large"),
    ],
    ids=["key", "choice", "format", "size"],
)
def test_a_bad_matching_is_refused(matching, message):
    with pytest.raises(piercalc.InputError, match=message):
        screen(STRANGE, map=matching)


def test_totals_and_footnotes_are_skipped_and_short_rows_are_filled():
    result = screen(OFFICE + b"Total,,,52500,,\n* Counts are from 2023\n")
    assert exported(result) == rows(OURS)
    assert "Skipped as totals or notes: lines 4 and 5." in result.notes
    assert rows((QUIET + "P,typical,900,divided,rural_collector,2000,6,20").encode())[0]["aadt"] == "2000"


@pytest.mark.parametrize(
    ("table", "outcome"),
    [
        (f"{QUIET_ROW},0", "below"),
        (f"{QUIET_ROW.replace('900', '90000')},0", "depends"),  # pounds, perhaps
        (f"{QUIET_ROW},2\n{QUIET_ROW},", "depends"),  # a merged cell, saved as CSV
        (QUIET_ROW, "depends"),  # a lost cell would have moved the rest
    ],
)
def test_a_doubtful_row_is_never_below(table, outcome):
    assert rows((QUIET + table).encode())[0]["outcome"] == outcome


def test_snbi_and_geojson_give_the_delimited_files_figures():
    (expected,) = rows(delimited(on(), under()))
    assert rows(geojson(on(), under())) == [expected]
    result = screen(json.dumps([snbi_bridge()]).encode())
    (row,) = exported(result)
    for key in ("collapse_frequency", "occupant_frequency", "pier_line", "aadt_on_top", "latitude", "longitude"):
        assert row[key] == expected[key]
    assert "no real file has been tried" in result.notes[0]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (json.dumps([snbi_bridge(), snbi_bridge("B")]).encode()[:-20], "record 2"),
        (b'[{"BID01": ' + b"[" * 5_000, "nested more than"),
        (b'[{"BID01": "' + b"x" * 2_000_000, "over 1,000,000 characters"),
        (json.dumps([snbi_bridge()]).encode() * 2, "does not end properly"),
        (b'{"format": 1, "piers": []}', "not an inventory"),
        (b"[" + b'{"BID01":1},' * 2_001_000, "more than 2,000,000"),
    ],
    ids=["cut", "deep", "long", "twice", "project", "many"],
)
def test_json_past_its_limits_is_refused(data, message):
    with pytest.raises(piercalc.InputError, match=message):
        screen(data)


INFOBRIDGE = (
    "Year,8 - Structure Number,42B - Type Of Service Under Bridge Code,45 - Number of Spans in Main Unit,"
    "46 - Number of Approach Spans,55A - Minimum Lateral Underclearance Reference Feature,"
    "55B - Minimum Lateral Underclearance on Right (ft.),56 - Minimum Lateral Underclearance on Left (ft.)\n"
    "2021,A,1,2,0,H,30,0\n2023,A,1,2,0,H,12,0\n2022,A,1,2,0,H,20,0\n2021,GONE,1,2,0,H,15,0\n"
)


def test_an_export_of_several_years_gives_each_bridges_latest():
    result = screen(INFOBRIDGE.encode())
    assert [(row["name"], row["clearance (ft)"]) for row in exported(result)] == [("A", "12"), ("GONE", "15")]
    assert "which may have been replaced: 1." in " ".join(result.notes)
    with pytest.raises(piercalc.InputError, match="In InfoBridge, also select item 46 "):
        screen(INFOBRIDGE.replace("46 - Number of Approach Spans", "Other").encode())


def test_with_no_traffic_beneath_the_nearest_piers_come_first_and_can_be_filled_in():
    data = delimited(on("FAR", right=9, left=0), on("NEAR", right=1), on("WIDE", right=1, lanes=6), on("ONE", main=1))
    result = screen(data)
    listed = [(row["name"], row["rank"], row["collapse_frequency"]) for row in exported(result)]
    assert listed == [("WIDE", "1", ""), ("NEAR", "2", ""), ("FAR", "3", ""), ("ONE", "", "")]
    sheet = join_sheet(result, result.ranking).replace(b"NEAR,WV,CR 1,I-0,", b"NEAR,WV,CR 1,I-0,40000")
    assert [row["name"] for row in rows(data, join=sheet) if row["collapse_frequency"]] == ["NEAR"]


def test_rows_can_be_kept_by_district_and_owner():
    result = screen(TEMPLATES["inventory"].encode())
    everything = exported(result)
    kept = [result.sites.names[site] for site in selected(result, {"district": "02", "outcome": ["depends", "below"]})]
    assert kept == [row["name"] for row in everything if row["district"] == "2" and row["collapse_frequency"]] != []
    with pytest.raises(piercalc.InputError, match='no bridge has the district "77"'):
        selected(result, {"district": "77"})


def test_a_warning_that_is_true_of_every_row_is_said_once():
    result = screen(delimited(*(record(f"B{n}") for n in range(10) for record in (on, under))))
    assert "may be copied" in result.notes[0]
    assert {row["warnings"] for row in exported(result)} == {""}


@pytest.mark.skipif(not SAMPLE.exists(), reason="the federal sample is absent")
def test_the_bridges_that_matter_only_if_critical_are_below_once_they_are_typical():
    before = rows(SAMPLE)
    typical = "structure_number,importance\n" + "".join(f"{row['name']},typical\n" for row in before)
    after = {row["name"]: row["outcome"] for row in rows(SAMPLE, join=typical.encode())}
    cleared = {row["name"] for row in before if row["outcome"] == "depends" and after[row["name"]] == "below"}
    assert cleared == {row["name"] for row in before if row["depends_on"] == "importance"} != set()
