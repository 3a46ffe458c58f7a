"""A result's steps as HTML, so that a checker can follow them with a pencil."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache, partial
from itertools import groupby, pairwise

from markupsafe import Markup

from piercalc.core.equation import Equation
from piercalc.core.exhibits import Marked, Sheet
from piercalc.core.formatting import ALL_FIGURES, FIGURES, figures, figures_apart, in_sentence
from piercalc.core.formula import expression, substitution
from piercalc.core.result import Result
from piercalc.core.sources import Source
from piercalc.core.steps import Calculation, Check, Finding, Lookup, Step
from piercalc.core.units import DEGREE, Quantity, System
from piercalc.core.variables import Value, Var
from piercalc.report.html import Content, join, tag
from piercalc.report.sheets import aside, sheet_html
from piercalc.report.symbols import symbols_html
from piercalc.report.working import tokens
from piercalc.report.working.mathml import led, typeset
from piercalc.report.working.tokens import Piece

# The room for an equation, in em, on a phone and on paper. shared.css switches between the two.
NARROW, WIDE = 15, 29
_ENTERED = {"linear": "at", "at_least": "of the step that starts at", "up_to": "up to"}
_OPPOSITE = {"<": "≥", "≤": ">", ">": "≤", "≥": "<"}
_EQUALS = tokens.infix("=")
_MAY_BREAK = tag("wbr")
_Explained = dict[str, Var]  # What each symbol last stood for.


def working_html(result: Result, system: System, level: int = 3) -> Markup:
    """Every step, under its group's heading. `level` is that of the headings."""
    explained: _Explained = {}
    parts = []
    for title, group in groupby(result.steps, lambda step: step.group):
        if title:
            parts.append(tag(f"h{level}", symbols_html(title), class_="pc-group"))
        steps = (_step(step, before, system, explained) for before, step in pairwise([None, *group]) if step)
        parts.append(tag("ol", steps, class_="pc-steps"))
    return tag("div", parts, class_="pc-working") if parts else Markup()


def _step(step: Step, before: Step | None, system: System, explained: _Explained) -> Markup:
    if isinstance(step, Check):
        label, body = step.question, _check(step, system)
    else:
        var = step.result.var
        if isinstance(step, Calculation):
            again = isinstance(before, Calculation) and before.equation is step.equation
            body = _calculation(step, system, again) + _legend(step.equation.parameters.values(), explained)
        else:
            body = _lookup(step, system) if isinstance(step, Lookup) else _finding(step, system)
        label, explained[var.symbol] = var.label, var
    return tag(
        "li",
        tag("div", symbols_html(label), class_="pc-label"),
        tag("div", body, class_="pc-body"),
        tag("div", _cited(step.source), class_="pc-clause"),
        class_="pc-step",
    )


def _cited(source: Source) -> Markup:
    """The document is marked, so that a line does not break at a hyphen in its name."""
    name = source.document.name
    return join(tag("span", f"{name},"), " ", source.clause) if source.clause else tag("span", name)


def _maths(pieces: Iterable[Piece], css: str) -> Markup:
    """One side of an equation. It moves to a new line whole, and breaks inside only if it must."""
    inside = join((tag("math", Markup(piece.markup), displaystyle="true") for piece in pieces), between=_MAY_BREAK)
    return tag("span", inside, class_=f"pc-side {css}") if inside else Markup()


def _line(sides: Content, css: str = "") -> Markup:
    return tag("div", sides, class_=f"pc-equation {css}".strip())


def _named(var: Var) -> Markup | None:
    return _maths([tokens.symbol(var.symbol)], "pc-name") if var.symbol else None


def _amount(quantity: Quantity, count: int = FIGURES) -> Piece:
    unit = quantity.unit.symbol if quantity.unit == DEGREE else f" {quantity.unit.symbol}".rstrip()
    digits = tokens.number(figures(quantity.value, count))
    return tokens.fused([digits, tokens.words(unit)]) if unit else digits


def _quantity(value: Value) -> Quantity | None:
    if isinstance(value.value, float | int) and not isinstance(value.value, bool):
        return Quantity(value.value)
    return value.value if isinstance(value.value, Quantity) else None


def _answer(value: Value, system: System, *, follows: bool) -> Markup:
    """The result in the source's unit, then in the one shown if that differs."""
    quantity = _quantity(value)
    if quantity is None:
        return tag("strong", symbols_html(("= " if follows else "") + value.text(system)), class_="pc-side")
    digits = _amount(quantity)
    underlined = [Piece(f'<mrow class="pc-value">{digits.markup}</mrow>', digits.width)]
    answer = _maths(led(_EQUALS, underlined) if follows else underlined, "pc-result")
    if isinstance(value.value, Quantity) and (shown := value.var.shown(system)) != quantity.unit:
        answer += _maths(led(_EQUALS, [_amount(quantity.weighed(shown))]), "pc-converted")
    return answer


def _stated(value: Value, system: System, how: str) -> Markup:
    answer = _answer(value, system, follows=bool(value.var.symbol))
    return _line([_named(value.var), answer, aside(how)], "pc-stated")


@lru_cache(maxsize=1024)
def _in_symbols(equation: Equation, room: float) -> Sequence[Piece]:
    return typeset(expression(equation), room, {name: var.symbol for name, var in equation.parameters.items()})


def _calculation(step: Calculation, system: System, again: bool) -> Markup:
    """An equation used `again` straight away goes without its symbols, which are just above."""
    numbers, name = substitution(step.equation, step.numbers), step.result.var.symbol

    def line(room: float) -> tuple[Markup, float]:
        in_symbols, in_numbers = _in_symbols(step.equation, room), typeset(numbers, room)
        sides = [(in_symbols, "pc-symbols"), (in_numbers, "pc-numbers")]
        (first, css), *others = sides[1:] if again or in_numbers == in_symbols else sides
        markup = _maths([tokens.symbol(name), *led(_EQUALS, first)] if name else first, css)
        markup += join(_maths(led(_EQUALS, pieces), css) for pieces, css in others)
        widest = max(piece.width for piece in (*in_symbols, *in_numbers))
        return markup + _answer(step.result, system, follows=True), widest

    wide, widest = line(WIDE)
    if widest + _EQUALS.width <= NARROW:
        return _line(wide)
    return join(_line(wide, "pc-wide"), _line(line(NARROW)[0], "pc-narrow"))


def _legend(parameters: Iterable[Var], explained: _Explained) -> Markup:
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


def _in_own_unit(value: Value, system: System) -> str:
    if isinstance(value.value, Quantity):
        value = Var(us=value.value.unit, si=value.value.unit).of(value.value)
    return value.text(system)


def _in_both_units(value: Value, system: System) -> str:
    own, shown = _in_own_unit(value, system), value.text(system)
    return shown if own == shown else f"{own} ({shown})"


def _finding(step: Finding, system: System) -> Markup:
    given = "; ".join(_given(step.inputs, system, symbols=True))
    return _stated(step.result, system, f"{step.how} With: {given}." if given else step.how)


def _lookup(step: Lookup, system: System) -> Markup:
    block = [step.block.replace("_", " ")] if step.block else []
    keys = "; ".join([*block, *_given(step.inputs, system)])
    if len(step.cells) > 1:
        return _stated(step.result, system, f"Sum of cell × weight, for: {keys}.") + _cells(step, system)
    (cell,) = step.cells
    headings = zip(step.rules, cell.at, strict=True)
    at = ", ".join(f"{_ENTERED[rule]} {_in_own_unit(key, system)}" for rule, key in headings)
    return _stated(step.result, system, f"The cell {at} ({cell.provenance}), for: {keys}.")


def _cells(step: Lookup, system: System) -> Markup:
    def reading(count: int) -> float:
        return sum(cell.value * float(f"{cell.weight:.{count}g}") for cell in step.cells)

    printed = figures(step.result.value.value)
    count = next((n for n in range(FIGURES, ALL_FIGURES) if figures(reading(n)) == printed), ALL_FIGURES)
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
    left, right = left.weighed(unit), right.weighed(unit)
    count = figures_apart(partial(figures, left.value), partial(figures, right.value), ALL_FIGURES)

    def side(value: Value, quantity: Quantity) -> list[Piece]:
        amount = _amount(quantity, count)
        return [tokens.symbol(value.var.symbol), tokens.fused([_EQUALS, amount])] if value.var.symbol else [amount]

    sign = tokens.infix(step.relation if step.holds else _OPPOSITE[step.relation])
    sides = _maths(side(step.left, left), "pc-left") + _maths(led(sign, side(step.right, right)), "pc-right")
    return _line([sides, tag("strong", "Yes" if step.holds else "No", class_="pc-side pc-answer")])
