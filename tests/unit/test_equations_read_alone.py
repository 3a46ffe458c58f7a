"""An equation can be checked against its report without opening another file."""

import ast
import inspect
import random
from importlib import import_module
from pkgutil import walk_packages

import numpy as np
import pytest

import piercalc.mechanics
import piercalc.methods
import piercalc.model
from piercalc.core.equation import Equation
from piercalc.core.formula import expression
from piercalc.core.sources import GEOMETRY


def cited_equations():
    """Each body once, leaving out plane geometry and statics."""
    packages = piercalc.methods, piercalc.mechanics, piercalc.model
    names = [each.name for package in packages for each in walk_packages(package.__path__, f"{package.__name__}.")]
    found = (value for name in names for value in vars(import_module(name)).values() if isinstance(value, Equation))
    return list({each.body: each for each in found if each.source.document is not GEOMETRY.document}.values())


def name_of(equation):
    return f"{equation.body.__module__.removeprefix('piercalc.')}.{equation.body.__name__}"


def depends_on_its_units(equation):
    """Whether it would give another answer if everything were put in as N, m, kg and s."""
    if "total(" in ast.unparse(expression(equation)):
        return False
    constants = {node.value for node in ast.walk(expression(equation)) if isinstance(node, ast.Constant)}
    if constants - {0, 1, 2} and any(var.unit.symbol and var.unit.size == 1 for var in equation.parameters.values()):
        return True  # Such a term is in those units already, so the trial below could not tell.
    draw = random.Random(1)
    for _ in range(200):
        numbers = {name: np.float64(10 ** draw.uniform(-2, 3)) for name in equation.parameters}
        coherent = {name: number * equation.parameters[name].unit.size for name, number in numbers.items()}
        own, other = equation.solve(numbers).value * equation.result.unit.size, equation.solve(coherent).value
        if np.isfinite([own, other]).all() and not np.isclose(own, other, rtol=1e-6, atol=0):
            return True
    return False


def without_units(equation):
    """The terms that have a dimension, and whose unit the decorator does not name."""
    (function,) = ast.parse(inspect.getsource(equation.body)).body
    (decorator,) = function.decorator_list
    written = {"result": decorator.args[0]} | {each.arg: each.value for each in decorator.keywords}
    return [
        name
        for name, var in {"result": equation.result, **equation.parameters}.items()
        if var.unit.symbol and (name not in written or ".in_(" not in ast.unparse(written[name]))
    ]


EQUATIONS = cited_equations()
EMPIRICAL = [each for each in EQUATIONS if depends_on_its_units(each)]


@pytest.mark.parametrize("equation", EQUATIONS, ids=name_of)
def test_it_says_what_it_is(equation):
    assert equation.body.__doc__


@pytest.mark.parametrize("equation", EMPIRICAL, ids=name_of)
def test_an_empirical_one_states_its_units(equation):
    assert without_units(equation) == []


def test_empirical_equations_are_told_from_those_that_hold_in_any_units():
    names = set(map(name_of, EMPIRICAL))
    assert "methods.performance.pulse.trailer_force" in names
    assert "methods.performance.shear.tie_shear" not in names
