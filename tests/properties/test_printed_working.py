"""Whatever is printed, worked again from the print, gives the result printed."""

import ast
import math
import operator
import random
import re
from importlib import import_module
from pkgutil import walk_packages

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import piercalc
import piercalc.mechanics
import piercalc.methods
from column_cases import stored_piers
from load_path_cases import ALL_CHECKED, OBLONG, ON_SAND, STEEL, struck
from pencil import from_mathml, from_text, having, parsed, parsed_working, printed_number, rounds_to, text_of
from piercalc.core.equation import Equation
from piercalc.core.formula import expression
from piercalc.core.result_json import result_json
from piercalc.core.steps import Calculation
from piercalc.methods.case import Case
from piercalc.methods.registry import METHODS_BY_ID
from piercalc.report.working import NARROW, WIDE, working_html
from piercalc.report.working.mathml import typeset

PIERS = [pier for name in piercalc.example_names() for pier in piercalc.example(name).document["piers"]]
PIERS += [
    stored_piers("bent-1965")[0] | {"strengthening": {"height": "5 ft", **sizes}}
    for sizes in (
        {"kind": "collars", "diameter": "6.5 ft"},
        {"kind": "infill_wall", "thickness": "3.5 ft", "length": "31 ft"},
        {"kind": "strut", "thickness": "2 ft", "length": "30 ft"},
    )
]
PIERS += [
    dict(struck(column, **entries).pier.raw)
    for column, entries in (
        (OBLONG | {"depth": "80 in", "bar_loss": "10 %", "spall_depth": "1 in"}, {"load_path": ALL_CHECKED}),
        (ON_SAND | {"soil": "clay", "clay_strength": "3 ksf", "ends": "fixed-pinned"}, {}),
        (STEEL, {"capacity": "700 kip"}),
    )
]
CASES = [Case(pier) for pier in PIERS]
VARIATIONS = 12
RELATIONS = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}


def varied(entry, chance):
    """Each measure scaled by up to a quarter, to awkward figures, and the road changed."""
    if isinstance(entry, list):
        return [varied(item, chance) for item in entry]
    if isinstance(entry, dict):
        changed = {key: varied(value, chance) for key, value in entry.items()}
        if "highway" in entry:
            changed |= {
                "highway": chance.choice(["divided", "undivided", "one_way"]),
                "aadt": round(10 ** chance.uniform(2.5, 5.2)),
                "grade": f"{chance.uniform(-8, 4):.2f} %",
                "curve": chance.choice(["away", "toward"]),
                "radius": f"{10 ** chance.uniform(2.5, 4.2):.1f} ft",
            }
        return changed
    if isinstance(entry, str) and (measure := re.fullmatch(r"([\d.]+) (\S+)", entry)):
        return f"{float(measure[1]) * chance.uniform(0.8, 1.25):.6g} {measure[2]}"
    return entry


def check_calculation(step, as_json):
    for line in having(step, "pc-equation"):
        numbers = having(line, "pc-numbers")
        printed = printed_number(having(line, "pc-result")[0])
        assert rounds_to(from_mathml(numbers[0]), printed), text_of(line)
        assert rounds_to(from_text(as_json["substitution"]), printed), as_json
        assert rounds_to(as_json["value"], printed), as_json


def check_lookup(step):
    rows = [[text_of(cell).replace(",", "") for cell in row] for row in step.findall(".//tbody/tr")]
    if rows:
        reading = sum(float(cell) * float(weight) for *_, cell, weight, _ in rows)
        assert rounds_to(reading, printed_number(having(step, "pc-result")[0])), text_of(step)


def check_comparison(step, as_json):
    left, right = (printed_number(having(step, side)[0].findall("math")[-1]) for side in ("pc-left", "pc-right"))
    sign = having(step, "pc-right")[0].find(".//mo").text
    assert RELATIONS[sign](left, right), text_of(step)
    assert (sign == as_json["relation"]) == as_json["holds"] == (text_of(having(step, "pc-answer")[0]) == "Yes")


# The remedies have no working of their own: each is a rerun of the other methods.
@pytest.mark.parametrize("method", [method for method in METHODS_BY_ID if method != "remedies"])
def test_every_printed_step_gives_its_printed_result(method):
    chance, checked = random.Random(method), 0
    piers = [pier for pier, case in zip(PIERS, CASES, strict=True) if case.result(method).steps]
    others = [varied(chance.choice(piers), chance) for _ in range(VARIATIONS)] if piers else []
    for pier in piers + others:
        system = chance.choice(["us", "si"])
        result = Case(pier, system=system).result(method)
        printed = having(parsed_working(working_html(result, system)), "pc-step")
        for step, as_json in zip(printed, result_json(result, system).get("steps", ()), strict=True):
            checked += 1
            assert text_of(having(step, "pc-clause")[0]) == as_json["source"] != ""
            if as_json["kind"] == "equation":
                check_calculation(step, as_json)
            elif as_json["kind"] == "lookup":
                check_lookup(step)
            elif as_json["kind"] == "check":
                check_comparison(step, as_json)
    assert checked, "no example project reaches this method's working"


def every_equation():
    packages = piercalc.methods, piercalc.mechanics
    modules = [import_module(each.name) for one in packages for each in walk_packages(one.__path__, f"{one.__name__}.")]
    return list({value: None for module in modules for value in vars(module).values() if isinstance(value, Equation)})


def test_equations_that_no_example_reaches_print_truly_too():
    chance = random.Random(1)
    for equation in every_equation():
        listed = set(re.findall(r"total\((\w+)\)", ast.unparse(expression(equation))))
        for _ in range(200):
            numbers = {name: 10 ** chance.uniform(-1, 1.5) for name in equation.parameters}
            numbers = {name: [number, 2.5] if name in listed else number for name, number in numbers.items()}
            numbers = equation.numbers(
                {name: in_unit(number, equation.parameters[name].unit) for name, number in numbers.items()}
            )
            if math.isfinite((answer := equation.solve(numbers)).value):
                break
        step = Calculation("", equation.source, equation.result.of(answer), equation, numbers)
        result = piercalc.Result("", steps=(step,))
        for line in having(parsed_working(working_html(result, "us")), "pc-equation"):
            sides = having(line, "pc-numbers")
            assert rounds_to(from_mathml(sides[0]), printed_number(having(line, "pc-result")[0])), text_of(line)


def in_unit(number, unit):
    return [in_unit(each, unit) for each in number] if isinstance(number, list) else piercalc.Quantity(number, unit)


SHAPES = [
    "({}) + ({})", "({}) - ({})", "({}) * ({})", "({}) / ({})", "(abs({}) + 1) ** (({}) / 7)", "({}) ** 2 - ({}) ** 3",
    "-({}) * -({})", "sqrt(abs({})) / ({})", "minimum({}, minimum({}, 1200))", "clip({}, -3, 4.5) * ({})",
    "where(({}) > 2.01, {}, where(1 > 2, 5, 6))", "where((({}) < 3.01) & ((1 > 2) | (({}) > 0.01)), 1, 2)",
    "degrees(atan({})) / radians({})", "sin(radians({})) ** 2 * normal_cdf({})", "ln(2 + abs({})) - log10(1 + abs({}))",
]  # fmt: skip
EXPRESSIONS = st.recursive(
    st.sampled_from(["2", "-3", "0.7", "1250.5", "2.5e-09", "pi"]),
    lambda inner: st.builds(str.format, st.sampled_from(SHAPES), inner, inner),
    max_leaves=10,
)


@settings(max_examples=300)
@given(EXPRESSIONS, st.sampled_from([4, NARROW, WIDE]))
def test_brackets_keep_the_meaning_however_little_room_there_is(text, room):
    try:
        expected = from_text(text)
    except ArithmeticError:
        assume(False)
    pieces = typeset(ast.parse(text, mode="eval").body, room)
    assert from_mathml(parsed("".join(piece.markup for piece in pieces))) == pytest.approx(expected, rel=1e-6, abs=1e-9)


def test_the_pencil_notices_a_missing_bracket_and_a_wrong_last_figure():
    assert from_mathml(parsed("<msup><mrow><mo>−</mo><mn>3</mn></mrow><mn>2</mn></msup>")) == -9
    assert rounds_to(0.12344, 0.1234)
    assert not rounds_to(0.12346, 0.1234)
