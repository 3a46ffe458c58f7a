"""The HTML that the page and the package share, and the package's charts."""

import ast
import csv
import math

import pytest

from pencil import having, parsed, text_of
from piercalc import Quantity, Result
from piercalc import glossary as g
from piercalc.core.exhibits import Chart, Download, Marked, Scale, Series, Sheet
from piercalc.core.sources import GEOMETRY
from piercalc.core.trace import Trace
from piercalc.core.units import KIP
from piercalc.report.charts.axes import ticks
from piercalc.report.charts.style import styles
from piercalc.report.charts.svg import chart_svg
from piercalc.report.fragments import (
    Verbatim,
    chart_sheet,
    csv_text,
    notices_html,
    sheet_html,
    symbols_html,
    working_html,
)
from piercalc.report.working.mathml import typeset


@pytest.mark.parametrize(
    ("text", "html"),
    [
        ("(1)\nf_ACC", "(1)<br>f<sub>ACC</sub>"),
        ("AF_upper,i, then f′_c.", "AF<sub>upper,i</sub>, then f′<sub>c</sub>."),
        ("P(Q>R|PVE_i)", "P(Q&gt;R|PVE<sub>i</sub>)"),
        ("0.8beta_1", "0.8β<sub>1</sub>"),
        ("tie_spacing is near_collapse", "tie_spacing is near_collapse"),
        ("<b>&", "&lt;b&gt;&amp;"),
        (Verbatim("B_104 <i>"), "B_104 &lt;i&gt;"),
    ],
)
def test_symbols(text, html):
    assert symbols_html(text) == html


def test_a_sheet_is_an_accessible_table():
    tree = parsed(sheet_html(Sheet("s", 'A "title"', ["", "x"], [["a", Marked("<1", "bad", own=True)]], [["Sum"]])))
    assert (tree[0][0].get("tabindex"), tree[0][0].get("aria-label")) == ("0", 'A "title"')
    assert [(text_of(th), th.get("scope")) for th in tree.iter("th")] == [("x", "col"), ("a", "row"), ("Sum", "row")]
    assert [len(row) for row in tree.iter("tr")] == [2, 2, 2]
    assert text_of(having(tree, "pc-own")[0]) == "<1 (this case)"


def test_a_notice_links_to_its_erratum_as_the_caller_asks():
    trace = Trace()
    trace.warn("code", "Mind <this>.", erratum="force-table")
    item = parsed(notices_html(Result("", notices=trace.notices), lambda name: {"data-go": f'"{name}"'})).find(".//li")
    assert text_of(item).startswith("Warning. Mind <this>.")
    assert item.find("a").attrib == {"data-go": '"force-table"'}


def working(trace, system):
    line = having(parsed(working_html(Result("", steps=tuple(trace.steps)), system)), "pc-equation")[0]
    return [text_of(side).replace("\xa0", " ") for side in line]


def test_a_result_is_given_again_in_the_units_shown():
    trace = Trace()
    trace.finding(g.FORCE.named("F").of(Quantity(100, KIP)), GEOMETRY, "Assumed.")
    assert working(trace, "us") == ["F", "=100 kip", "Assumed."]
    assert working(trace, "si") == ["F", "=100 kip", "=444.8 kN", "Assumed."]


def test_a_close_check_prints_enough_figures_and_the_relation_that_is_true():
    trace = Trace()
    trace.check("Enough?", g.FORCE.of(Quantity(599.99, KIP)), "≥", g.FORCE.of(Quantity(600, KIP)), GEOMETRY)
    assert working(trace, "us") == ["599.99 kip", "<600 kip", "No"]


def test_a_fraction_is_built_up_only_if_it_fits():
    tree = ast.parse("(1000.5 + 2000.5 + 3000.5 + 4000.5) / 7", mode="eval").body
    assert [piece.markup[:7] for piece in typeset(tree, 30)] == ["<mfrac>"]
    assert [text_of(parsed(piece.markup)) for piece in typeset(tree, 10)][-2:] == ["+4,000.5)", "÷7"]


def test_what_cannot_be_printed_is_refused():
    with pytest.raises(TypeError, match="cannot print"):
        typeset(ast.parse("x[0]", mode="eval").body, 30)


def chart(*series):
    return Chart("c", "A <chart>", Scale("x", 0, 100), Scale("y", 1, 10_000, log=True), series)


def test_a_thinned_table_keeps_the_peak_and_the_csv_keeps_everything():
    heights = [1 / 3] * 100
    heights[37], heights[50] = 999.0, math.nan
    spike = chart(Series("a, b", range(100), heights))
    sheet = chart_sheet(spike)
    assert len(sheet.rows) < 20
    assert ["a, b", "37", "999"] in sheet.rows
    assert sheet.rows[-1][1] == "99"
    rows = list(csv.reader(csv_text(spike).splitlines()))
    assert (len(rows), float(rows[1][2])) == (100, 1 / 3)
    assert csv_text(Download("d", "", ["t", "F"], [[0, 1], [2.5, 3]])).split() == ["t,F", "0,2.5", "1,3"]


@pytest.mark.parametrize(
    ("scale", "expected"),
    [
        (Scale("", 0, 1365), [0, 200, 400, 600, 800, 1000, 1200]),
        (Scale("", -0.3, 0.3), [-0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3]),
        (Scale("", 1e-5, 0.01, log=True), [1e-5, 1e-4, 1e-3, 1e-2]),
        (Scale("", 3, 60, log=True), [5, 10, 20, 50]),
        (Scale("", 2, 2), [2]),
    ],
)
def test_ticks_are_round(scale, expected):
    assert ticks(scale) == pytest.approx(expected)


def test_a_point_is_drawn_where_its_axes_say():
    svg = parsed(chart_svg(chart(Series("Own", [50], [100], "point"), Series("Far", [500], [100], "markers"))))[0]
    frame = {name: float(svg.find("rect").get(name)) for name in ("x", "y", "width", "height")}
    x, y = map(float, svg.findall("path")[1].get("d")[1:].split("m")[0].split())
    assert (x, y) == pytest.approx((frame["x"] + frame["width"] / 2, frame["y"] + frame["height"] / 2), abs=0.1)
    assert "Far (off the chart)" in text_of(svg)


def test_lines_differ_without_colour_and_break_at_a_gap():
    lines = [Series(name, [0, 10, 20, 30, 40], [5, 6, math.nan, 8, 9]) for name in "abc"]
    paths = parsed(chart_svg(chart(*lines))).findall("svg/svg/path[@stroke-dasharray]")
    assert len({path.get("stroke-dasharray") for path in paths}) == 3
    assert paths[0].get("d").count("M") == 2


def test_no_two_series_in_a_legend_look_alike_in_grey():
    kinds = ["line"] * 5 + ["dashed"] * 4 + ["markers"] * 5 + ["point"] * 3
    looks = styles(chart(*(Series("s", [1], [1], kind) for kind in kinds)))
    assert len({(look.dash, look.shape, look.fill) for look in looks}) == len(kinds)
