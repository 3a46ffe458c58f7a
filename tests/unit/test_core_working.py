"""Equations, tables and the trace."""

import ast
import math

import numpy as np
import pytest
from scipy.interpolate import RegularGridInterpolator
from scipy.stats import norm

from piercalc import glossary as g
from piercalc.core.equation import equation
from piercalc.core.errors import NotEvaluatedError
from piercalc.core.formula import substitution, symbolic_text
from piercalc.core.maths import normal_cdf, sqrt, total
from piercalc.core.numerics import bisect
from piercalc.core.sources import GEOMETRY
from piercalc.core.table import Axis, Table
from piercalc.core.trace import Trace
from piercalc.core.units import FOOT, INCH, METRE, MPH, Quantity

HIDDEN = 2


@equation(g.LENGTH.named("a", "Side"), GEOMETRY, c=g.LENGTH.named("c", "Hypotenuse").valid(1, 10), b=g.LENGTH)
def side(c, b):
    return sqrt(c**2 - b**2)


@equation(g.NUMBER.named("S", "Sum"), GEOMETRY, x=g.NUMBER)
def doubled_sum(x):
    return 2 * total(x)


@equation(g.NUMBER, GEOMETRY, x=g.NUMBER)
def with_hidden_constant(x):
    return HIDDEN * x


def feet(number):
    return Quantity(number, FOOT)


def printed(trace):
    return ast.unparse(substitution(trace.steps[0].equation, trace.steps[0].numbers))


def test_a_step_converts_at_its_edge_and_prints_the_code_that_ran():
    trace = Trace()
    assert trace.step(side, c=Quantity(1.524, METRE), b=Quantity(-36, INCH)) == feet(4)
    assert symbolic_text(side) == "sqrt(c ** 2 - b ** 2)"
    assert printed(trace) == "sqrt(5 ** 2 - (-3) ** 2)"


def test_a_sum_is_written_out():
    trace = Trace()
    trace.step(doubled_sum, x=[1, 2.5])
    assert printed(trace) == "2 * (1 + 2.5)"


def test_numbers_are_printed_long_enough_to_survive_a_subtraction():
    trace = Trace()
    trace.step(side, c=feet(5.000012345678), b=feet(5))
    assert eval(printed(trace), {"sqrt": math.sqrt}) == pytest.approx(math.sqrt(5.000012345678**2 - 25), rel=5e-4)


def test_a_constant_that_a_checker_would_not_see_is_refused():
    with pytest.raises(TypeError, match="HIDDEN"):
        symbolic_text(with_hidden_constant)


def test_a_wrong_dimension_or_a_bare_number_is_refused():
    for wrong in (Quantity(5, MPH), 5):
        with pytest.raises(TypeError):
            side(c=wrong, b=feet(3))


def test_a_result_that_is_not_finite_is_never_a_number():
    with pytest.raises(NotEvaluatedError, match="Side"):
        Trace().step(side, c=feet(3), b=feet(5))


def test_leaving_the_sources_range_is_said_for_a_pier_and_flagged_for_a_column():
    trace, columns = Trace(), Trace(keep=False)
    trace.step(side, c=feet(13), b=feet(5))
    assert trace.extrapolated
    assert "Hypotenuse of 13 ft is outside the source's range, 1 to 10 ft" in trace.notices[0].message
    assert columns.step(side, c=feet(np.array([5, 13])), b=feet(np.array([3, 5]))).value.tolist() == [4, 12]
    assert columns.flags["outside_range"].tolist() == [False, True]
    assert columns.steps == []


XS, YS, VALUES = [0, 1, 4], [10, 20], [[1, 2], [3, 7], [4, 0]]
ROWS = [{"x": str(x), "y": str(y), "v": str(VALUES[i][j])} for i, x in enumerate(XS) for j, y in enumerate(YS)]


def table(x_rule="linear"):
    return Table(g.NUMBER, GEOMETRY, ROWS, "v", Axis("x", g.NUMBER, x_rule), Axis("y", g.NUMBER))


def test_interpolation_agrees_with_scipy_and_with_its_own_cells():
    x, y = np.array([0, 0.3, 1, 2.2, 4]), np.array([10, 12, 20, 17.5, 20])
    expected = RegularGridInterpolator((XS, YS), VALUES)(np.c_[x, y])
    assert table()(x, y).value == pytest.approx(expected)
    assert sum(cell.value * cell.weight for cell in table().cells(2.2, 17.5)) == pytest.approx(expected[3])
    assert len(table().cells(1, 20)) == 1


def test_step_axes_and_no_silent_clamp():
    x = np.array([-1, 1, 1.01, 9])
    assert table("at_least")(x, 10).value.tolist() == [1, 3, 3, 4]
    assert table("up_to")(x, 10).value.tolist() == [1, 3, 4, 4]
    with pytest.raises(ValueError, match="beyond"):
        table()(4.01, 10)


def test_numerics_agree_with_scipy():
    x = np.array([-9, -1, 0, 2.5])
    assert normal_cdf(x) == pytest.approx(norm.cdf(x), rel=1e-12, abs=0)
    assert bisect(lambda root: root**2 > np.array([2, 9]), 0.0, 10.0) == pytest.approx([2**0.5, 3])
