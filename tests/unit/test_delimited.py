import csv
import io
import random

import numpy as np
import pytest

from piercalc.core.errors import InputError, UnreadableError
from piercalc.tabular.cells import Cells
from piercalc.tabular.decimal_marks import decimal_mark, with_point
from piercalc.tabular.delimited import heading_parts, read_delimited, text_lines
from piercalc.tabular.packed import surely_differ


def read(data):
    data = data.encode() if isinstance(data, str) else data
    grid = read_delimited(text_lines(io.BytesIO(data)), lambda cell: heading_parts(cell)[0] in ("name", "speed"))
    batches = list(grid.batches)
    rows = [(line, row) for batch in batches for line, row in zip(batch.lines, batch.rows, strict=True)]
    return grid.header, rows, [(each.line, each.reason) for batch in batches for each in batch.damaged]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_every_encoding_separator_and_line_end_reads_alike(encoding, separator, end):
    text = "Piers, by name\n\nspeed~name\n~\n55~Café".replace("~", separator).replace("\n", end)
    assert read(text.encode(encoding)) == (["speed", "name"], [(5, ["55", "Café"])], [])


def test_line_numbers_hold_across_blocks_and_tall_cells():
    _, rows, damaged = read("name,speed\r\n" + '"é\r\nb",55\r\n' * 60_000)
    assert rows == [(2 + 2 * index, ["é\nb", "55"]) for index in range(60_000)]
    assert not damaged


def test_windows_1252_is_noticed_late_in_a_file():
    assert read(("name,speed\n" + "a,1\n" * 100_000 + "é,2\n").encode("cp1252"))[1][-1] == (100_002, ["é", "2"])


def test_stray_quotation_marks_cost_only_their_own_rows():
    _, rows, damaged = read('name,speed,x\n"a,1,1\nb,2,2\n"c,3,3\nd,4,4\n')
    assert [row[0] for _, row in rows] == ["b", "d"]
    assert [line for line, _ in damaged] == [2, 4]


def test_a_row_of_the_wrong_width_is_damaged():
    _, rows, damaged = read("name,speed,x\na,1\nb,50,000,\nc,3,\nname,speed,x\n")
    assert rows == [(4, ["c", "3", ""])]
    assert damaged == [(2, "has 2 cells where the header has 3"), (3, "has 4 cells where the header has 3")]


def test_units_may_stand_in_a_second_row_or_a_wrapped_heading():
    assert read("name,speed\n,(mph)\na,1\n")[0] == ["name", "speed (mph)"]
    assert heading_parts(read('name,"Speed\n[km/h]"\na,1\n')[0][1]) == ("speed", "km/h")


def test_one_column_keeps_its_decimal_commas():
    assert read("speed\n12,5\n")[1] == [(2, ["12,5"])]


@pytest.mark.parametrize(
    ("data", "cause"), [(b"\x89PNG\r\n\x1a\n\x00\x00", "not text"), (b"x" * 200_000, "a line of more")]
)
def test_what_is_no_table_is_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


@pytest.mark.parametrize(
    ("cells", "separator", "mark"),
    [
        (["1.234"], ";", ""),
        (["1.234"], ",", "."),
        (["1.234", "2,5 m"], ";", ","),
        (["0,125"], ";", ","),
        (["1.234.567"], "\t", ","),
        (["1,234.5"], "\t", "."),
        (["2,5", "2.5"], ";", ""),
        (["2,5"], ",", ""),
    ],
)
def test_the_decimal_mark_needs_proof(cells, separator, mark):
    assert decimal_mark(cells, separator) == mark


@pytest.mark.parametrize(
    ("cell", "mark", "plain"),
    [
        ("1.234", ",", "1234"),
        ("1,234 kN", ",", "1.234 kN"),
        ("1,234", ".", "1234"),
        ("-2,5%", "", "-2.5%"),
        ("1.234,5", "", "1234.5"),
        ("50\u00a0000", "", "50000"),
        ("1'200,5", "", "1200.5"),
        ("10'-6\"", "", "10'-6\""),
        ("1,2,3", "", "1,2,3"),
    ],
)
def test_numbers_are_rewritten_with_a_point(cell, mark, plain):
    assert with_point(cell, mark) == plain


@pytest.mark.parametrize(("cell", "mark", "count"), [("1,234", "", False), ("50.000", ".", True), ("50,00", "", True)])
def test_an_ambiguous_number_gets_a_message(cell, mark, count):
    with pytest.raises(UnreadableError, match="ambiguous"):
        with_point(cell, mark, count=count)


@pytest.mark.parametrize("longest", [0, 7, 8, 9, 30, 90])
@pytest.mark.parametrize("odd", [None, "", " ,x,y", "\u00a0,x", "name,speed,x", "a,b\nc,d,e,f", '"a,b",c,d'])
def test_a_long_file_has_the_columns_that_csv_finds(longest, odd):
    """Long runs of sound rows are read as bytes, and any other run a row at a time."""
    draw = random.Random(longest)
    texts = ["".join(draw.choices("aab é東", k=draw.randint(0, longest))) for _ in range(700)]
    lines = [f"P{row},{draw.choice(texts)},{draw.choice(texts[:3])}" for row in range(2_000)]
    lines[900:900] = [] if odd is None else odd.split("\n")
    header = ["name", "speed", "x"]
    grid = read_delimited(text_lines(io.BytesIO("\n".join([",".join(header), *lines, ""]).encode())), header.count)
    plain, coded = [[], [], []], [Cells(may_repeat=True) for _ in header]
    for batch in grid.batches:
        for place in range(3):
            plain[place] += batch.column(place)
            coded[place].extend(*batch.distinct(place))
    expected = [row for row in csv.reader(lines) if len(row) == 3 and row != header]
    if odd and '"' in odd:  # Beside quotation marks, a space after a separator is dropped.
        expected, plain = ([[cell.lstrip() for cell in each] for each in table] for table in (expected, plain))
    assert list(map(list, zip(*plain, strict=True))) == expected
    for place, cells in enumerate(coded):
        assert [cells.at(row).lstrip() for row in range(len(cells.codes))] == [row[place].lstrip() for row in expected]


def test_cells_that_are_looked_up_and_cells_that_are_not_keep_their_rows():
    cells = Cells(may_repeat=True)
    cells.extend(["a", "b", "a"])
    cells.extend(["c", "a"], np.array([1, 0]))
    cells.extend(["d", "b"], np.array([0, 0, 1]))
    assert "".join(map(cells.at, range(8))) == "abaacddb"


def test_one_repeated_line_among_many_is_noticed():
    lines = [f"pier {number} of a bridge".encode() for number in range(5_000)]
    assert surely_differ(b"\n".join(lines))
    assert not any(surely_differ(b"\n".join([*lines, lines[place]])) for place in (0, 2_500, -1))
