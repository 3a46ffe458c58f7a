"""A damaged table gets a message: never a crash, and never a milder outcome. Set PIERCALC_FUZZ=2000 for a long run."""

import io
import json
import math
import os
import random
import zipfile
from contextlib import suppress

import pytest
import xlsxwriter

import piercalc
from inventory_files import (
    AGENCY_HEADER,
    LAYOUT,
    OFFICE,
    delimited,
    exported,
    fixed_width,
    geojson,
    on,
    snbi_bridge,
    under,
    visit,
)
from piercalc.inventory import screen
from piercalc.methods.site_trucks.method import Inputs
from piercalc.model.prices import example_prices
from piercalc.tabular.blanks import is_blank

ROUNDS = int(os.environ.get("PIERCALC_FUZZ", "20"))
RECORDS = on("A1"), under("A1"), on("B2", right=9.1), under("B2", adt=900), on("C3", beneath=5), on("D4")
INVENTORY, FIXED = delimited(*RECORDS), fixed_width(*RECORDS)
AGENCY = f"""{AGENCY_HEADER},accesses,curve,radius (ft)
P1,typical,3,36,300,divided,rural_interstate_primary,50000,25,65,10,2,away,2000
P1,typical,3,36,300,divided,rural_interstate_primary,50000,25,65,14,2,toward,2000
P2,critical,2,30,500,one_way,urban_collector,900,5,35,20,1,tangent,
""".encode()
JOINED = (
    b"structure_number,aadt,speed (mph),capacity (kip),importance\nA1,90000,75,150,critical\nB2,9000,70,150,critical\n"
)
SNBI = [snbi_bridge("A1"), snbi_bridge("B2", BH09=900, BH10=90)]
MATCHING = {"format": 1, "columns": {"ADT": "aadt", "Pier ID": "name"}, "values": {"highway": {"Divided": "divided"}}}
VISIT = visit("A1")
VEHICLES = b"class,speed (mph),count\n9,60,30\n9,45.5,10\n5,70,20\n2,65,400\n"
# No column can take these for a value.
GARBAGE = [
    "?",
    "#REF!",
    "1x",
    "5x",
    "19x",
    "2..",
    "1e999",
    "nan",
    "inf",
    "-1e9",
    "9" * 400,
    "1,2,3",
    "²",
    "\ufffd",
    "0x10",
]
ODDITIES = [*GARBAGE, "", " ", "0", "-0", "7", "99", "1e-320", "999999", "٣", "=1+1", '"', "'", "\n", "3 kg", "1/2"]


def rows_of(data):
    return [line.split(",") for line in data.decode().splitlines()]


def with_cell(data, row, column, text):
    rows = rows_of(data)
    rows[row][column] = f'"{text}"' if "," in text else text
    return "".join(",".join(cells) + "\n" for cells in rows).encode()


def zipped(members, method=zipfile.ZIP_DEFLATED):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return file.getvalue()


def workbook_parts(data):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, "strings_to_numbers": True}) as book:
        sheet = book.add_worksheet()
        for number, cells in enumerate(rows_of(data)):
            sheet.write_row(number, 0, cells)
    with zipfile.ZipFile(file) as archive:
        return {name: archive.read(name) for name in archive.namelist() if name != "docProps/core.xml"}  # it is dated


def damaged(data, rng):
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(data) + 1)
        new = rng.choice([rng.randbytes(1), rng.randbytes(rng.randrange(4)), rng.choice(ODDITIES).encode()])
        data = data[:start] + new + data[start + rng.choice([len(new)] * 5 + [0, 1, 9, 10**6]) :]
    return data


def screened(data, join=None, **options):
    """Each site's outcome and collapse frequency, or `None` if the file is refused."""
    try:
        result = screen(data, join=join, **options)
    except piercalc.InputError as error:
        assert len(str(error).splitlines()) == len(error.faults) > 0  # noqa: PT017
        return None
    found = {row["name"]: (row["outcome"], float(row["collapse_frequency"] or 0)) for row in exported(result)}
    assert all(0 <= frequency < math.inf for _, frequency in found.values())
    for site in range(len(result.sites.names)):
        result.project(site)
        result.visit(site)
    return found


def planned(data, prices):
    """The summary as JSON, or `None` if the prices are refused."""
    with suppress(piercalc.InputError):
        programme = piercalc.plan(screen(data), prices=prices, budget=1e6)
        assert 0 <= programme.cost <= min(1e6, programme.benefit)
        programme.chart()
        return json.dumps(programme.summary(), allow_nan=False)
    return None


def assert_no_milder(clean, found, what):
    for name, (outcome, frequency) in clean.items():
        now, then = (found or {}).get(name, ("cannot_screen", 0))
        if now != "cannot_screen" and outcome != "out_of_scope":
            assert now != "out_of_scope", what
            assert then >= frequency, what


READERS = {
    "delimited": (INVENTORY, screened),
    "fixed width": (FIXED, screened),
    "agency table": (AGENCY, screened),
    "join": (JOINED, lambda data: screened(INVENTORY, data)),
    "office table": (OFFICE, screened),
    "snbi": (json.dumps(SNBI).encode(), screened),
    "geojson": (geojson(*RECORDS), screened),
    "matching": (json.dumps(MATCHING).encode(), lambda data: screened(OFFICE, map=data)),
    "prices": (json.dumps(example_prices()).encode(), lambda data: planned(INVENTORY, data)),
    "visit": (json.dumps(VISIT).encode(), lambda data: screened(INVENTORY, visits=[data])),
}


@pytest.mark.parametrize("kind", READERS)
def test_damaged_bytes_are_screened_or_refused(kind):
    rng, (data, read) = random.Random(1), READERS[kind]
    assert read(data)
    for _ in range(ROUNDS):
        read(damaged(data, rng))


@pytest.mark.parametrize("kind", ["delimited", "agency table", "join"])
def test_garbage_in_a_cell_never_lowers_a_risk(kind):
    rng, (data, read) = random.Random(1), READERS[kind]
    clean, rows = read(data), rows_of(data)
    first = 2 if kind == "delimited" else 1  # any text is a name, and makes another site
    for _ in range(ROUNDS):
        row, column, text = rng.randrange(1, len(rows)), rng.randrange(first, len(rows[0])), rng.choice(GARBAGE)
        assert_no_milder(clean, read(with_cell(data, row, column, text)), (row, rows[0][column], text))
        read(with_cell(data, rng.randrange(len(rows)), rng.randrange(len(rows[0])), rng.choice(ODDITIES)))


def with_any_entry(document, rng):
    """The document with one entry, at any depth, of another kind."""
    if not isinstance(document, dict | list) or not document or rng.random() < 0.05:
        return rng.choice([None, True, -1, 1e308, 10**400, [], {}, [[]], {"a": 1}, "\ud800", *ODDITIES])
    copy, key = document.copy(), rng.choice(list(document) if isinstance(document, dict) else range(len(document)))
    copy[key] = with_any_entry(document[key], rng)
    return copy


@pytest.mark.parametrize("kind", ["snbi", "geojson", "matching", "prices", "visit"])
def test_json_with_any_entry_is_read_or_refused(kind):
    rng, (data, read) = random.Random(1), READERS[kind]
    for _ in range(ROUNDS):
        read(json.dumps(with_any_entry(json.loads(data), rng)).encode())


@pytest.mark.parametrize("item", ["beneath", "design"])
def test_garbage_that_opens_like_a_code_is_not_that_code(item):
    texts = ["5x", "19x", "5.5", "19?", "5-19", "0x10"]
    found = screened(delimited(*(on(f"A{number}", **{item: text}) for number, text in enumerate(texts))))
    assert [outcome for outcome, _ in found.values()] == ["cannot_screen"] * len(texts)
    coded = [
        on(f"A{number}", beneath=text, lanes=0, reference="N")
        for number, text in enumerate(["5", "05", "5.0", "5 - Waterway"])
    ]
    assert [outcome for outcome, _ in screened(delimited(*coded)).values()] == ["out_of_scope"] * len(coded)


@pytest.mark.parametrize("state", ["", "5x", "99"])
def test_a_record_with_no_readable_state_does_not_leave_its_bridge_the_quieter_road(state):
    data = delimited(on(), under(record="A", state=state), under(record="B", adt=10), on("B2"), under("B2"))
    assert [row["outcome"] for row in exported(screen(data))] == ["depends", "cannot_screen", "cannot_screen"]


def test_fixed_width_records_may_all_run_on_past_the_guides_length():
    lines = FIXED.splitlines()
    for kinds in (b"12", b"1"):
        assert screened(b"\n".join(line + b"0 85.5" * (line[18] in kinds) for line in lines)) == screened(FIXED)


def test_a_fixed_width_record_that_has_slipped_is_not_read():
    rng, clean, lines = random.Random(1), screened(FIXED), FIXED.splitlines(keepends=True)
    for _ in range(ROUNDS):
        row, place = rng.randrange(4), rng.randrange(LAYOUT["record"][2], LAYOUT["trucks"][1])
        line = lines[row][:place] + rng.choice([b"", b"00", b"  ", b"1234"]) + lines[row][place + 1 :]
        found = screened(b"".join([*lines[:row], line, *lines[row + 1 :]]))
        assert found["A1" if row < 2 else "B2"][0] == "cannot_screen", (row, place)
        assert_no_milder(clean, found, (row, place))


@pytest.mark.parametrize("kind", ["stored", "deflated", "bzip2", "lzma", "workbook", "zipped workbook"])
def test_a_damaged_archive_is_refused_or_unchanged(kind):
    rng, clean, book = random.Random(1), screened(AGENCY), zipped(workbook_parts(AGENCY))
    data = {"workbook": book, "zipped workbook": zipped({"piers.xlsx": book})}.get(kind) or zipped(
        {"piérs.csv": AGENCY, "notes.txt": b"Notes"}, getattr(zipfile, f"ZIP_{kind.upper()}")
    )
    assert screened(data) == clean
    for _ in range(ROUNDS):
        assert screened(damaged(data, rng)) in (None, clean)


def test_a_workbook_damaged_inside_is_screened_or_refused():
    rng, parts = random.Random(1), workbook_parts(AGENCY)
    for _ in range(ROUNDS):
        name = rng.choice(["xl/worksheets/sheet1.xml", "xl/sharedStrings.xml", rng.choice(list(parts))])
        screened(zipped(parts | {name: damaged(parts[name], rng)}))


def test_damaged_vehicle_records_are_refused_or_make_an_entry_that_opens():
    rng, field = random.Random(1), Inputs.fields["records"]
    for _ in range(10 * ROUNDS):
        row, column = rng.randrange(1, 4), rng.randrange(3)
        for data in (damaged(VEHICLES, rng), with_cell(VEHICLES, row, column, rng.choice(ODDITIES))):
            with suppress(piercalc.InputError):
                field.parse(field.from_file(data))
        with pytest.raises(piercalc.InputError):
            field.from_file(
                with_cell(VEHICLES, row, column, rng.choice([each for each in GARBAGE if not is_blank(each)]))
            )
