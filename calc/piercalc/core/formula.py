"""An equation's syntax tree, in symbols and with the numbers put in."""

from __future__ import annotations

import ast
import inspect
import textwrap
from collections.abc import Callable, Mapping
from functools import cache, lru_cache, reduce
from typing import Any

from piercalc.core.equation import Equation
from piercalc.core.formatting import ALL_FIGURES, FIGURES, figures
from piercalc.core.maths import VOCABULARY, Num


@cache
def expression(equation: Equation) -> ast.expr:
    """The body's one expression. Its names are the parameters, `pi`, and the functions of `core.maths`."""
    function = ast.parse(textwrap.dedent(inspect.getsource(equation.body))).body[0]
    assert isinstance(function, ast.FunctionDef)
    *others, last = function.body[1:] if ast.get_docstring(function) else function.body
    if others or not isinstance(last, ast.Return) or last.value is None:
        raise TypeError(f"{function.name} must be a single return statement")
    names = {node.id for node in ast.walk(last.value) if isinstance(node, ast.Name)}
    if unprintable := names - {"pi", *VOCABULARY, *equation.parameters}:
        raise TypeError(f"{function.name} uses {sorted(unprintable)}, which a checker would not see")
    return last.value


def substitution(equation: Equation, numbers: Mapping[str, Num]) -> ast.expr:
    """The expression with numbers for names, each just long enough that a pencil gets the printed result."""
    if all(isinstance(number, float) for number in numbers.values()):
        return _remembered_substitution(equation, **numbers)
    return _substitution(equation, **numbers)


def _substitution(equation: Equation, /, **numbers: Num) -> ast.expr:
    tree: ast.expr = _replaced(expression(equation), _literals(_rounded_enough(equation, numbers)))
    return tree


_remembered_substitution = lru_cache(maxsize=2048)(_substitution)  # An edit leaves most steps as they were.


@cache
def symbolic_text(equation: Equation) -> str:
    symbols = {name: ast.Name(var.symbol) for name, var in equation.parameters.items()}
    return ast.unparse(_replaced(expression(equation), symbols))


def _rounded_enough(equation: Equation, numbers: Mapping[str, Num]) -> Mapping[str, Num]:
    printed = figures(equation.solve(numbers).value)
    for count in range(FIGURES, ALL_FIGURES):
        rounded = {name: _rounded(number, count) for name, number in numbers.items()}
        again = equation.solve(rounded).value
        if abs(again) < float("inf") and figures(again) == printed:
            return rounded
    return numbers


def _rounded(number: Num, count: int) -> Num:
    if isinstance(number, list):
        return [_rounded(item, count) for item in number]
    return type(number)(figures(number, count).replace(",", ""))


def _literals(numbers: Mapping[str, Num]) -> dict[str, ast.expr]:
    def literal(number: Num) -> ast.expr:
        if isinstance(number, list):
            return ast.List([literal(item) for item in number], ast.Load())
        size = abs(float(number))
        constant = ast.Constant(int(size) if size.is_integer() and size < 1e15 else size)
        return ast.UnaryOp(ast.USub(), constant) if number < 0 else constant

    return {name: literal(number) for name, number in numbers.items()}


def _replaced(node: Any, names: Mapping[str, ast.expr]) -> Any:
    """A copy of the tree with those names replaced, and each `total` of a list written out as a sum."""
    if isinstance(node, list):
        return [_replaced(item, names) for item in node]
    if isinstance(node, ast.Name):
        return names.get(node.id, node)
    if not isinstance(node, ast.expr):
        return node
    rebuild: Callable[..., ast.expr] = type(node)
    copy = rebuild(**{name: _replaced(child, names) for name, child in ast.iter_fields(node)})
    match copy:
        case ast.Call(func=ast.Name(id="total"), args=[ast.List(elts=terms)]):
            return reduce(lambda left, right: ast.BinOp(left, ast.Add(), right), terms)
    return copy
