"""An equation's syntax tree as MathML.

Browsers do not break a line inside `<math>`, so an expression becomes a run of pieces, and lines break between them.
A fraction, root or bracket is built up while it fits the room given, and is written along the line when it does not.
"""

from __future__ import annotations

import ast
import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from piercalc.report.working.tokens import SCRIPT_SCALE, Piece, fused, infix, name, number, symbol, tight, words

# How tightly an expression holds together, loosest first.
EITHER, BOTH, RELATION, SUM, PRODUCT, POWER, ATOM = range(7)

_RELATIONS = {ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥", ast.Eq: "=", ast.NotEq: "≠"}
_FUNCTIONS = {"minimum": "min", "maximum": "max", "atan": "arctan", "acos": "arccos"}
_FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_THOUSANDS = re.compile(r"(?<=\d),(?=\d{3})")
_SIGN_ROOM = 1.5  # em: a piece may yet gain the sign that goes before it
ALONG_THE_LINE = _SIGN_ROOM  # the room in which nothing is built up


class Run(NamedTuple):
    """`signed` says that it opens with a minus, which may not follow another sign."""

    pieces: Sequence[Piece]
    binding: int = ATOM
    signed: bool = False

    @property
    def whole(self) -> Piece:
        return fused(self.pieces)


def typeset(tree: ast.expr, room: float, symbols: Mapping[str, str] | None = None) -> Sequence[Piece]:
    """Pieces no wider than `room` em. `symbols` holds each name's symbol, and is `None` once numbers are put in."""
    return _Typesetter(room - _SIGN_ROOM, symbols).run(tree).pieces


def led(first: Piece, pieces: Sequence[Piece]) -> list[Piece]:
    return [fused([first, pieces[0]]), *pieces[1:]]


def _trailed(pieces: Sequence[Piece], last: Piece) -> list[Piece]:
    return [*pieces[:-1], fused([pieces[-1], last])]


def _call(function: str, *arguments: ast.expr) -> ast.expr:
    return ast.Call(ast.Name(function), list(arguments), [])


def _constant(value: float) -> Run:
    exact = Decimal(repr(value)).normalize()
    if value and not -7 < exact.adjusted() < 10:
        return Run([number(f"{exact:e}")], PRODUCT)
    return Run([number(f"{exact:,f}")])


class _Typesetter:
    def __init__(self, room: float, symbols: Mapping[str, str] | None) -> None:
        self.room, self.symbols = room, symbols

    def run(self, node: ast.expr) -> Run:
        match node:
            case ast.Constant(value=int() | float() as value):
                return _constant(value)
            case ast.Name(id=identifier):
                text = (self.symbols or {}).get(identifier, identifier)
                compound = re.search("[-+−/·× ]", re.sub(r"\(.*\)", "", text))
                return Run([symbol(text)], SUM if compound else ATOM)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                return Run(led(tight("−"), self.operand(operand, PRODUCT)), PRODUCT, signed=True)
            case ast.UnaryOp(op=ast.UAdd(), operand=operand):
                return self.run(operand)
            case ast.BinOp(left=left, op=operator, right=right):
                return self.binary(left, operator, right)
            case ast.Compare(left=left, ops=[relation], comparators=[right]):
                sign = infix(_RELATIONS[type(relation)])
                return Run([*self.run(left).pieces, *led(sign, self.run(right).pieces)], RELATION)
            case ast.Call(func=ast.Name(id=function), args=arguments, keywords=[]):
                return self.call(function, arguments)
        raise TypeError(f"cannot print {ast.unparse(node)}")

    def operand(self, node: ast.expr, binding: int) -> Sequence[Piece]:
        """What follows a sign, in brackets if it needs them."""
        run = self.run(node)
        return run.pieces if run.binding >= binding and not run.signed else self.fenced(run.pieces)

    def fenced(self, pieces: Sequence[Piece], fences: str = "()", extra: float = 0) -> list[Piece]:
        """`extra` is the width of what will be attached to it."""
        opening, closing, inside = fences[0], fences[1], fused(pieces)
        if inside.width + 1.2 + extra > self.room:
            return _trailed(led(tight(opening), pieces), tight(closing))
        if not re.search("<m(frac|table|sqrt)", inside.markup):
            return [fused([tight(opening), inside, tight(closing)])]
        left, right = f'<mo form="prefix">{opening}</mo>', f'<mo form="postfix">{closing}</mo>'
        return [Piece(f"<mrow>{left}{inside.markup}{right}</mrow>", inside.width + 1.4)]

    def binary(self, left: ast.expr, operator: ast.operator, right: ast.expr) -> Run:
        match operator:
            case ast.Add():
                return self.chain(left, infix("+"), right, SUM, SUM)
            case ast.Sub():
                return self.chain(left, infix("−"), right, SUM, PRODUCT)
            case ast.Mult():
                return self.chain(left, infix("×" if self.symbols is None else "⋅"), right, PRODUCT, PRODUCT)
            case ast.BitAnd():
                return self.chain(left, words(" and "), right, BOTH, BOTH)
            case ast.BitOr():
                return self.chain(left, words(" or "), right, EITHER, EITHER)
            case ast.Div():
                return self.fraction(left, right)
            case ast.Pow():
                return self.power(left, right)
        raise TypeError(f"cannot print {type(operator).__name__}")

    def chain(self, left: ast.expr, sign: Piece, right: ast.expr, binding: int, right_binding: int) -> Run:
        first = self.run(left)
        bare, after = first.binding >= binding, self.operand(right, right_binding)
        if binding == SUM and fused(after).width <= self.room:
            after = [fused(after)]  # A line breaks between terms, not inside one.
        before = first.pieces if bare else self.fenced(first.pieces)
        return Run([*before, *led(sign, after)], binding, bare and first.signed)

    def fraction(self, top: ast.expr, bottom: ast.expr) -> Run:
        match top:
            case ast.BinOp(left=first, op=ast.Div(), right=second):
                return self.fraction(first, ast.BinOp(second, ast.Mult(), bottom))
        above, below = self.run(top).whole, self.run(bottom).whole
        width = max(above.width, below.width) + 0.3
        if width > self.room:
            return self.chain(top, infix("÷") if self.room else tight("/"), bottom, PRODUCT, POWER)
        return Run([Piece(f"<mfrac><mrow>{above.markup}</mrow><mrow>{below.markup}</mrow></mfrac>", width)], POWER)

    def power(self, base: ast.expr, exponent: ast.expr) -> Run:
        # With no room at all, a fraction stays on the line, where it is legible at this size.
        raised = _Typesetter(0, self.symbols).run(exponent).whole
        run, extra = self.run(base), raised.width * SCRIPT_SCALE
        if run.pieces[-1].width + extra > self.room > 0 and extra > self.room / 2:
            return self.chain(base, infix("^"), exponent, ATOM, ATOM)._replace(binding=POWER)
        *others, last = run.pieces if run.binding == ATOM else self.fenced(run.pieces, extra=extra)
        markup = f"<msup><mrow>{last.markup}</mrow><mrow>{raised.markup}</mrow></msup>"
        return Run([*others, Piece(markup, last.width + extra)], POWER)

    def call(self, function: str, arguments: Sequence[ast.expr]) -> Run:
        first = arguments[0]
        match function:
            case "where":
                return self.cases(_call(function, *arguments))
            case "clip":
                return self.run(_call("minimum", _call("maximum", first, arguments[1]), arguments[2]))
            case "degrees":
                return self.binary(first, ast.Mult(), ast.BinOp(ast.Constant(180), ast.Div(), ast.Name("pi")))
            case "radians":
                return self.binary(first, ast.Mult(), ast.BinOp(ast.Name("pi"), ast.Div(), ast.Constant(180)))
            case "total":
                return Run(led(words("Σ"), self.operand(first, POWER)), SUM)
            case "sqrt":
                inside = self.run(first)
                if (whole := inside.whole).width + 1.3 > self.room:
                    return Run(led(tight("√"), self.fenced(inside.pieces, extra=1)), POWER)
                return Run([Piece(f"<msqrt>{whole.markup}</msqrt>", whole.width + 1.3)], POWER)
        if function in _FENCES:
            return Run(self.fenced(self.run(first).pieces, _FENCES[function]))
        title = words("Φ") if function == "normal_cdf" else name(_FUNCTIONS.get(function, function))
        if function == "log10":
            title = Piece("<msub><mi>log</mi><mn>10</mn></msub>", 2.2)
        return Run(led(title, self.fenced(self.listed(function, arguments), extra=title.width)), POWER)

    def listed(self, function: str, arguments: Sequence[ast.expr]) -> list[Piece]:
        """A function's arguments. Numbers lose their commas here, or min(1,200, 40) would seem to have three."""
        match function, arguments:
            case "sin" | "cos" | "tan", [ast.Call(func=ast.Name(id="radians"), args=[angle])]:
                return _trailed(self.operand(angle, ATOM), tight("°"))
        first, *others = (self.run(each).pieces for each in _flattened(function, arguments))
        pieces = list(first)
        for other in others:
            pieces = [*_trailed(pieces, Piece('<mo form="infix" rspace="0.35em">,</mo>', 0.6)), *other]
        return [Piece(_THOUSANDS.sub("", markup), width) for markup, width in pieces] if others else pieces

    def cases(self, node: ast.expr) -> Run:
        """Nested choices as one list, of which the first that applies is taken."""
        rows = []
        while isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id == "where":
            condition, value, node = node.args
            rows.append((self.run(value).pieces, led(words("  if "), self.run(condition).pieces)))
        rows.append((self.run(node).pieces, [words("  otherwise")]))
        cells = [(fused(value), fused(condition)) for value, condition in rows]
        width = 1.6 + sum(max(cell.width for cell in column) for column in zip(*cells, strict=True))
        if width > self.room:
            along = [piece for value, condition in rows[:-1] for piece in (*value, *_trailed(condition, words("; ")))]
            return Run(_trailed(led(tight("{"), [*along, *rows[-1][0], *rows[-1][1]]), tight("}")))
        table = "".join(f"<mtr><mtd>{value.markup}</mtd><mtd>{when.markup}</mtd></mtr>" for value, when in cells)
        return Run([Piece(f"<mrow><mo>{{</mo><mtable>{table}</mtable><mo>}}</mo></mrow>", width)])


def _flattened(function: str, arguments: Sequence[ast.expr]) -> Iterator[ast.expr]:
    """min(min(a, b), c) reads better as min(a, b, c)."""
    for argument in arguments:
        match argument:
            case ast.Call(func=ast.Name(id="minimum" | "maximum" as inner), args=nested) if inner == function:
                yield from _flattened(function, nested)
            case _:
                yield argument
