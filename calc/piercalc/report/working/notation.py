"""The parts of a printed step, which the full working and the brief one share."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial

from markupsafe import Markup

from piercalc.core.equation import Equation
from piercalc.core.formatting import ALL_FIGURES, FIGURES, figures, figures_apart, in_sentence
from piercalc.core.formula import expression
from piercalc.core.steps import Check, Finding, Lookup, Step
from piercalc.core.units import DEGREE, Quantity, System
from piercalc.core.variables import Value, Var
from piercalc.report.html import Content, join, tag
from piercalc.report.sheets import aside
from piercalc.report.symbols import symbols_html
from piercalc.report.working import tokens
from piercalc.report.working.mathml import led, typeset
from piercalc.report.working.tokens import Piece

_ENTERED = {"linear": "at", "at_least": "of the step that starts at", "up_to": "up to"}
_OPPOSITE = {"<": "≥", "≤": ">", ">": "≤", "≥": "<"}
EQUALS = tokens.infix("=")
_MAY_BREAK = tag("wbr")
Explained = dict[str, Var]  # What each symbol last stood for.


def maths(pieces: Iterable[Piece], css: str) -> Markup:
    """One side of an equation. It moves to a new line whole, and breaks inside only if it must."""
    inside = join((tag("math", Markup(piece.markup), displaystyle="true") for piece in pieces), between=_MAY_BREAK)
    return tag("span", inside, class_=f"pc-side {css}") if inside else Markup()


def equation_line(sides: Content, css: str = "") -> Markup:
    return tag("div", sides, class_=f"pc-equation {css}".strip())


def _named(var: Var) -> Markup | None:
    return maths([tokens.symbol(var.symbol)], "pc-name") if var.symbol else None


def amount_of(quantity: Quantity, count: int = FIGURES) -> Piece:
    unit = quantity.unit.symbol if quantity.unit == DEGREE else f" {quantity.unit.symbol}".rstrip()
    digits = tokens.number(figures(quantity.value, count))
    return tokens.fused([digits, tokens.words(unit)]) if unit else digits


def _quantity(value: Value) -> Quantity | None:
    if isinstance(value.value, float | int) and not isinstance(value.value, bool):
        return Quantity(value.value)
    return value.value if isinstance(value.value, Quantity) else None


def answer_html(value: Value, system: System, *, follows: bool) -> Markup:
    """The result in the source's unit, then in the one shown if that differs."""
    quantity = _quantity(value)
    if quantity is None:
        return tag("strong", symbols_html(("= " if follows else "") + value.text(system)), class_="pc-side")
    digits = amount_of(quantity)
    underlined = [Piece(f'<mrow class="pc-value">{digits.markup}</mrow>', digits.width)]
    answer = maths(led(EQUALS, underlined) if follows else underlined, "pc-result")
    if isinstance(value.value, Quantity) and (shown := value.var.shown(system)) != quantity.unit:
        answer += maths(led(EQUALS, [amount_of(quantity.weighed(shown))]), "pc-converted")
    return answer


def stated(value: Value, system: System, how: str) -> Markup:
    answer = answer_html(value, system, follows=bool(value.var.symbol))
    return equation_line([_named(value.var), answer, aside(how)], "pc-stated")


@lru_cache(maxsize=1024)
def in_symbols_of(equation: Equation, room: float) -> Sequence[Piece]:
    return typeset(expression(equation), room, {name: var.symbol for name, var in equation.parameters.items()})


def legend(parameters: Iterable[Var], explained: Explained) -> Markup:
    """What each symbol is and the unit that its number is in, when it is first met and whenever either changes."""
    terms = []
    for var in parameters:
        known = explained.get(var.symbol)
        if known and known.unit == var.unit and var.label in ("", known.label):
            continue
        explained[var.symbol] = var
        label = in_sentence(var.label) if var.label != var.symbol else ""
        if meaning := f"{label} ({var.unit.symbol})".replace("()", "").strip():
            terms.append(join(tag("math", Markup(tokens.symbol(var.symbol).markup)), ": ", symbols_html(meaning)))
    return tag("p", join(terms, between="; "), class_="pc-aside") if terms else Markup()


def _given(values: Iterable[Value], system: System, *, symbols: bool = False) -> Iterator[str]:
    for value in values:
        label = in_sentence(value.var.label)
        names = dict.fromkeys(filter(None, (label, value.var.symbol if symbols or not label else "")))
        yield f"{' '.join(names)} = {_in_both_units(value, system)}"


def in_own_unit(value: Value, system: System) -> str:
    if isinstance(value.value, Quantity):
        value = Var(us=value.value.unit, si=value.value.unit).of(value.value)
    return value.text(system)


def _in_both_units(value: Value, system: System) -> str:
    own, shown = in_own_unit(value, system), value.text(system)
    return shown if own == shown else f"{own} ({shown})"


def finding_html(step: Finding, system: System) -> Markup:
    given = "; ".join(_given(step.inputs, system, symbols=True))
    return stated(step.result, system, f"{step.how} With: {given}." if given else step.how)


def check_html(step: Check, system: System) -> Markup:
    """Prints the relation that is true, to as many figures as it takes to see that it is."""
    left, right = _quantity(step.left), _quantity(step.right)
    assert left is not None and right is not None  # noqa: PT018
    unit = step.left.var.shown(system) if isinstance(step.left.value, Quantity) else left.unit
    left, right = left.weighed(unit), right.weighed(unit)
    count = figures_apart(partial(figures, left.value), partial(figures, right.value), ALL_FIGURES)

    def side(value: Value, quantity: Quantity) -> list[Piece]:
        amount = amount_of(quantity, count)
        return [tokens.symbol(value.var.symbol), tokens.fused([EQUALS, amount])] if value.var.symbol else [amount]

    sign = tokens.infix(step.relation if step.holds else _OPPOSITE[step.relation])
    sides = maths(side(step.left, left), "pc-left") + maths(led(sign, side(step.right, right)), "pc-right")
    return equation_line([sides, tag("strong", "Yes" if step.holds else "No", class_="pc-side pc-answer")])


def weight_figures(step: Lookup) -> int:
    """How many figures the cells' weights need in order to give the reading that is printed."""

    def reading(count: int) -> float:
        return sum(cell.value * float(f"{cell.weight:.{count}g}") for cell in step.cells)

    printed = figures(step.result.value.value)
    return next((n for n in range(FIGURES, ALL_FIGURES) if figures(reading(n)) == printed), ALL_FIGURES)


def lookup_keys(step: Lookup, system: System) -> str:
    block = [step.block.replace("_", " ")] if step.block else []
    return "; ".join([*block, *_given(step.inputs, system)])


def cell_headings(step: Lookup, system: System) -> str:
    """Of a reading that took one cell."""
    headings = zip(step.rules, step.cells[0].at, strict=True)
    return ", ".join(f"{_ENTERED[rule]} {in_own_unit(key, system)}" for rule, key in headings)


def label_of(step: Step) -> str:
    return step.question if isinstance(step, Check) else step.result.var.label
