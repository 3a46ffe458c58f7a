"""A result's steps as HTML, so that a checker can follow them with a pencil."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby

from markupsafe import Markup, escape

from piercalc.core.equation import Equation
from piercalc.core.exhibits import Marked, Sheet
from piercalc.core.formatting import FIGURES, figures, in_sentence
from piercalc.core.formula import expression, substitution
from piercalc.core.result import Result
from piercalc.core.steps import Calculation, Check, Finding, Lookup, Step
from piercalc.core.units import DEGREE, Quantity, System, Unit
from piercalc.core.variables import Value, Var
from piercalc.report import math_tokens as tokens
from piercalc.report.markup import element, joined, sheet_html, symbols_html
from piercalc.report.math_tokens import Piece
from piercalc.report.mathml import led, typeset

# The room for an equation, in em, on a phone and on paper. shared.css switches between the two.
NARROW, WIDE = 15, 29
_ALL_FIGURES = 17
_OPPOSITE = {"<": "≥", "≤": ">", ">": "≤", "≥": "<"}
_EQUALS = tokens.infix("=")


def working_html(result: Result, system: System, level: int = 3) -> Markup:
    """Every step, under its group's heading. `level` is that of the headings."""
    explained: set[tuple[str, Unit]] = set()
    parts = []
    for title, steps in groupby(result.steps, lambda step: step.group):
        if title:
            parts.append(element(f"h{level}", symbols_html(title), "pc-group"))
        parts.append(element("ol", joined(_step(step, system, explained) for step in steps), "pc-steps"))
    return element("div", joined(parts), "pc-working") if parts else Markup()


def _step(step: Step, system: System, explained: set[tuple[str, Unit]]) -> Markup:
    if isinstance(step, Check):
        label, body = step.question, _check(step, system)
    else:
        label = step.result.var.label
        if isinstance(step, Calculation):
            body = _calculation(step, system) + _legend(step.equation.parameters.values(), explained)
        else:
            body = _lookup(step, system) if isinstance(step, Lookup) else _finding(step, system)
        explained.add((step.result.var.symbol, step.result.var.unit))
    return Markup(
        f'<li class="pc-step"><div class="pc-label">{symbols_html(label)}</div><div class="pc-body">{body}</div>'
        f'<div class="pc-clause">{escape(step.source)}</div></li>'
    )


def _maths(pieces: Iterable[Piece], css: str) -> str:
    """One side of an equation. It moves to a new line whole, and breaks inside only if it must."""
    inside = "<wbr>".join(f'<math displaystyle="true">{piece.markup}</math>' for piece in pieces)
    return f'<span class="pc-side {css}">{inside}</span>' if inside else ""


def _line(sides: str, css: str = "") -> str:
    return f'<div class="{f"pc-equation {css}".strip()}">{sides}</div>'


def _named(var: Var) -> str:
    return _maths([tokens.symbol(var.symbol)], "pc-name") if var.symbol else ""


def _amount(quantity: Quantity, count: int = FIGURES) -> Piece:
    unit = quantity.unit.symbol if quantity.unit == DEGREE else f" {quantity.unit.symbol}".rstrip()
    digits = tokens.number(figures(quantity.value, count))
    return tokens.fused([digits, tokens.words(unit)]) if unit else digits


def _quantity(value: Value) -> Quantity | None:
    if isinstance(value.value, float | int) and not isinstance(value.value, bool):
        return Quantity(value.value)
    return value.value if isinstance(value.value, Quantity) else None


def _answer(value: Value, system: System, *, follows: bool) -> str:
    """The result in the source's unit, then in the one shown if that differs."""
    quantity = _quantity(value)
    if quantity is None:
        return element("strong", symbols_html(("= " if follows else "") + value.text(system)), "pc-side")
    digits = _amount(quantity)
    underlined = [Piece(f'<mrow class="pc-value">{digits.markup}</mrow>', digits.width)]
    answer = _maths(led(_EQUALS, underlined) if follows else underlined, "pc-result")
    if isinstance(value.value, Quantity) and (shown := value.var.shown(system)) != quantity.unit:
        answer += _maths(led(_EQUALS, [_amount(quantity.in_(shown))]), "pc-converted")
    return answer


def _stated(value: Value, system: System, how: str) -> Markup:
    answer = _answer(value, system, follows=bool(value.var.symbol))
    return Markup(_line(f"{_named(value.var)}{answer}{element('p', symbols_html(how), 'pc-aside')}", "pc-stated"))


@lru_cache(maxsize=1024)
def _in_symbols(equation: Equation, room: float) -> Sequence[Piece]:
    return typeset(expression(equation), room, {name: var.symbol for name, var in equation.parameters.items()})


def _calculation(step: Calculation, system: System) -> Markup:
    numbers = substitution(step.equation, step.numbers)

    def line(room: float) -> tuple[str, float]:
        in_symbols, in_numbers = _in_symbols(step.equation, room), typeset(numbers, room)
        sides = _maths(led(_EQUALS, in_symbols) if step.result.var.symbol else in_symbols, "pc-symbols")
        if in_numbers != in_symbols:
            sides += _maths(led(_EQUALS, in_numbers), "pc-numbers")
        widest = max(piece.width for piece in (*in_symbols, *in_numbers))
        return f"{_named(step.result.var)}{sides}{_answer(step.result, system, follows=True)}", widest

    wide, widest = line(WIDE)
    if widest + _EQUALS.width <= NARROW:
        return Markup(_line(wide))
    return Markup(_line(wide, "pc-wide") + _line(line(NARROW)[0], "pc-narrow"))


def _legend(parameters: Iterable[Var], explained: set[tuple[str, Unit]]) -> Markup:
    """What each symbol is and the unit that its number is in, the first time it is met."""
    terms = []
    for var in parameters:
        if (var.symbol, var.unit) not in explained:
            explained.add((var.symbol, var.unit))
            label = in_sentence(var.label) if var.label != var.symbol else ""
            if meaning := ", ".join(filter(None, (label, var.unit.symbol and f"in {var.unit.symbol}"))):
                terms.append(Markup(f"<math>{tokens.symbol(var.symbol).markup}</math>: ") + symbols_html(meaning))
    return element("p", joined(terms, "; "), "pc-aside") if terms else Markup()


def _given(values: Iterable[Value], system: System) -> Iterator[str]:
    for value in values:
        yield f"{in_sentence(value.var.label) or value.var.symbol} = {_in_both_units(value, system)}"


def _in_own_unit(value: Value, system: System) -> str:
    if isinstance(value.value, Quantity):
        value = Var(us=value.value.unit, si=value.value.unit).of(value.value)
    return value.text(system)


def _in_both_units(value: Value, system: System) -> str:
    own, shown = _in_own_unit(value, system), value.text(system)
    return shown if own == shown else f"{own} ({shown})"


def _finding(step: Finding, system: System) -> Markup:
    given = "; ".join(_given(step.inputs, system))
    return _stated(step.result, system, f"{step.how} With: {given}." if given else step.how)


def _lookup(step: Lookup, system: System) -> Markup:
    block = [step.block.replace("_", " ")] if step.block else []
    keys = "; ".join([*block, *_given(step.inputs, system)])
    if len(step.cells) > 1:
        return _stated(step.result, system, f"Sum of cell × weight, for: {keys}.") + _cells(step, system)
    (cell,) = step.cells
    at = ", ".join(_in_own_unit(key, system) for key in cell.at)
    return _stated(step.result, system, f"Cell at {at} ({cell.provenance}), for: {keys}.")


def _cells(step: Lookup, system: System) -> Markup:
    def reading(count: int) -> float:
        return sum(cell.value * float(f"{cell.weight:.{count}g}") for cell in step.cells)

    printed = figures(step.result.value.value)
    count = next((n for n in range(FIGURES, _ALL_FIGURES) if figures(reading(n)) == printed), _ALL_FIGURES)
    rows = [
        [
            *(_in_own_unit(key, system) for key in cell.at),
            figures(cell.value, 10),
            figures(cell.weight, count),
            Marked(cell.provenance, "caution") if cell.provenance == "estimated" else cell.provenance,
        ]
        for cell in step.cells
    ]
    header = [*(key.var.label for key in step.inputs), "Cell", "Weight", "Provenance"]
    return sheet_html(Sheet("cells", f"Cells used: {in_sentence(step.result.var.label)}", header, rows), caption=False)


def _check(step: Check, system: System) -> Markup:
    """Prints the relation that is true, to as many figures as it takes to see that it is."""
    left, right = _quantity(step.left), _quantity(step.right)
    assert left is not None and right is not None  # noqa: PT018
    unit = step.left.var.shown(system) if isinstance(step.left.value, Quantity) else left.unit
    left, right = left.in_(unit), right.in_(unit)
    count = next(
        (n for n in range(FIGURES, _ALL_FIGURES) if figures(left.value, n) != figures(right.value, n)), FIGURES
    )

    def side(value: Value, quantity: Quantity) -> list[Piece]:
        amount = _amount(quantity, count)
        return [tokens.symbol(value.var.symbol), tokens.fused([_EQUALS, amount])] if value.var.symbol else [amount]

    sign = tokens.infix(step.relation if step.holds else _OPPOSITE[step.relation])
    sides = _maths(side(step.left, left), "pc-left") + _maths(led(sign, side(step.right, right)), "pc-right")
    return Markup(_line(f"{sides}{element('strong', 'Yes' if step.holds else 'No', 'pc-side pc-answer')}"))
