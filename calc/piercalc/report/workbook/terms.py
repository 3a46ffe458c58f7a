"""A number that knows its spreadsheet formula. The methods' own code runs on these, and so writes the workbook."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Protocol

import numpy as np

from piercalc.core.maths import Num

COMPARISON, JOIN, SUM, PRODUCT, POWER, ATOM = range(6)
_CONVERSION_DECIMALS = 11
_LONGEST_LITERAL = 250  # Excel refuses more than 255 characters between quotes.


class NotCoveredError(Exception):
    """The calculation does something that has no formula here."""


class Typed(Protocol):
    """A cell that the checker may change."""

    def branched(self, condition: Term) -> None: ...
    def frozen(self) -> None: ...


@dataclass(eq=False)
class Cell:
    """`content` is a constant or a `Term`. The address is given when the sheets are laid out."""

    content: Any = None
    label: str = ""
    sheet: str = ""
    address: str = ""

    @property
    def value(self) -> Any:
        return value_of(self.content)

    @property
    def term(self) -> Term:
        return Term((self,), self.value, inputs_of(self.content))


@dataclass(frozen=True)
class Span:
    first: Cell
    last: Cell

    @property
    def term(self) -> Term:
        return Term((self,), None)


def _arithmetic(sign: str, rank: int, work: Callable[[Any, Any], Any], *, swapped: bool = False) -> Callable[..., Num]:
    def method(self: Term, other: Num) -> Num:
        return _infix(other, sign, self, rank, work) if swapped else _infix(self, sign, other, rank, work)

    return method


class Term:
    """`value` is what the formula gives for the inputs as written.

    Python code that branches on a term, or turns it into a float, follows one path only. The term's inputs are told,
    so that the workbook can check that the path is still the right one.
    """

    def __init__(
        self, parts: tuple[str | Cell | Span, ...], value: Any, inputs: Iterable[Typed] = (), rank: int = ATOM
    ) -> None:
        self.parts, self.inputs, self.rank = parts, tuple(dict.fromkeys(inputs)), rank
        self.value = value.item() if isinstance(value, np.generic) else value

    __add__, __radd__ = (_arithmetic("+", SUM, np.add, swapped=swapped) for swapped in (False, True))
    __sub__, __rsub__ = (_arithmetic("-", SUM, np.subtract, swapped=swapped) for swapped in (False, True))
    __mul__, __rmul__ = (_arithmetic("*", PRODUCT, np.multiply, swapped=swapped) for swapped in (False, True))
    __truediv__, __rtruediv__ = (_arithmetic("/", PRODUCT, np.divide, swapped=swapped) for swapped in (False, True))
    __pow__, __rpow__ = (_arithmetic("^", POWER, np.float_power, swapped=swapped) for swapped in (False, True))
    __lt__, __le__ = _arithmetic("<", COMPARISON, operator.lt), _arithmetic("<=", COMPARISON, operator.le)
    __gt__, __ge__ = _arithmetic(">", COMPARISON, operator.gt), _arithmetic(">=", COMPARISON, operator.ge)
    __eq__, __ne__ = _arithmetic("=", COMPARISON, operator.eq), _arithmetic("<>", COMPARISON, operator.ne)
    __hash__ = object.__hash__

    def __neg__(self) -> Term:
        return Term(("-", *_bracketed(self, ATOM)), -self.value, self.inputs, SUM)

    def __abs__(self) -> Term:
        return call("ABS", self, value=abs(self.value))

    def __floor__(self) -> Term:
        return call("INT", self, value=math.floor(self.value))

    def __ceil__(self) -> Term:
        return -(-self).__floor__()

    def __round__(self, decimals: int = 0) -> Term:
        return call("ROUND", self, decimals, value=round(self.value, decimals))

    def snapped(self) -> Term:
        return round(self, _CONVERSION_DECIMALS)

    def __and__(self, other: Num) -> Num:
        return all_of(self, other)

    def __or__(self, other: Num) -> Num:
        return any_of(self, other)

    __rand__, __ror__ = __and__, __or__

    def __invert__(self) -> Num:
        return negated(self)

    def __bool__(self) -> bool:
        if self.inputs:
            self.inputs[0].branched(self if isinstance(self.value, bool) else self != 0)
        return bool(self.value)

    def freeze(self) -> None:
        """Something relies on its value as written."""
        for each in self.inputs:
            each.frozen()

    def __float__(self) -> float:
        self.freeze()
        return float(self.value)

    def __index__(self) -> int:
        return int(float(self))

    def __format__(self, style: str) -> str:
        return format(self.value, style)

    def __getitem__(self, _nothing: tuple[()]) -> Term:
        return self

    def __array_ufunc__(self, ufunc: np.ufunc, _method: str, *arguments: Num) -> Num:
        if ufunc is np.isfinite:  # A formula that has no value shows an error.
            return np.isfinite(self.value)
        if ufunc in _OPERATORS:
            return _OPERATORS[ufunc](*map(term_of, arguments))
        if ufunc not in _FUNCTIONS:
            raise NotCoveredError(ufunc.__name__)
        with np.errstate(all="ignore"):
            return call(_FUNCTIONS[ufunc], *arguments, value=ufunc(*map(value_of, arguments)))

    def __array_function__(self, function: Callable[..., Any], _types: Any, arguments: Any, _keywords: Any) -> Num:
        if function is not np.where:
            raise NotCoveredError(function.__name__)
        return choose(*arguments)

    def text(self, name: Callable[[Cell | Span], str]) -> str:
        return "".join(part if isinstance(part, str) else name(part) for part in self.parts)

    @property
    def in_words(self) -> str:
        return self.text(lambda part: f"[{part.label if isinstance(part, Cell) else 'table'}]")


def value_of(item: Num) -> Any:
    return item.value if isinstance(item, Term) else item.item() if isinstance(item, np.generic) else item


def confirm(found: Num, wanted: float, within: float = 1e-8) -> None:
    """That a formula gives the library's own number."""
    if not math.isclose(value_of(found), wanted, rel_tol=within, abs_tol=1e-15):
        raise NotCoveredError(f"the formulas give {value_of(found)}, not {wanted}")


def inputs_of(*items: Num) -> list[Typed]:
    return [each for item in items if isinstance(item, Term) for each in item.inputs]


def term_of(item: Num) -> Term:
    if isinstance(item, Term):
        return item
    value = item.item() if isinstance(item, np.generic | np.ndarray) else item
    if isinstance(value, bool):
        return Term((str(value).upper(),), value)
    if isinstance(value, str):
        pieces = [value[start : start + _LONGEST_LITERAL // 2] for start in range(0, len(value), _LONGEST_LITERAL // 2)]
        quoted = "&".join('"' + piece.replace('"', '""') + '"' for piece in pieces or [""])
        return Term((quoted,), value, rank=JOIN if pieces[1:] else ATOM)
    if not math.isfinite(value):
        return Term(("NA()",), math.nan)
    digits = "PI()" if value == math.pi else f"{value:.15g}".upper()
    return Term((digits,), value, rank=SUM if value < 0 else ATOM)


def call(name: str, *arguments: Num, value: Any) -> Term:
    parts: list[str | Cell | Span] = [f"{name}("]
    for place, argument in enumerate(arguments):
        parts += [*([","] if place else []), *term_of(argument).parts]
    return Term((*parts, ")"), value, inputs_of(*arguments))


def _bracketed(term: Term, rank: int) -> tuple[str | Cell | Span, ...]:
    return term.parts if term.rank >= rank else ("(", *term.parts, ")")


def _infix(left: Num, sign: str, right: Num, rank: int, work: Callable[[Any, Any], Any]) -> Num:
    if left is None or right is None:
        return NotImplemented
    for kept, other, neutral in ((left, right, {"+": 0, "-": 0, "*": 1, "/": 1}), (right, left, {"+": 0, "*": 1})):
        if not isinstance(other, Term) and sign in neutral and other == neutral[sign]:
            return kept
    one, two = term_of(left), term_of(right)
    with np.errstate(all="ignore"):  # numpy would add TRUE and TRUE to TRUE, where a spreadsheet gives 2.
        value = work(*(int(each.value) if isinstance(each.value, bool) else each.value for each in (one, two)))
    if rank == COMPARISON and one.parts == two.parts:
        return bool(value)
    parts = (*_bracketed(one, rank + (rank in (COMPARISON, POWER))), sign, *_bracketed(two, rank + 1))
    return Term(parts, value, (*one.inputs, *two.inputs), rank)


def choose(condition: Num, if_true: Num, if_false: Num) -> Num:
    """Unlike numpy's `where`, it takes words too, and a condition that cannot change leaves no IF."""
    chosen = if_true if value_of(condition) else if_false
    if not isinstance(condition, Term):
        return np.float64(chosen) if type(chosen) in (int, float) else chosen
    if term_of(if_true).parts == term_of(if_false).parts:
        return term_of(chosen)
    return call("IF", condition, if_true, if_false, value=value_of(chosen))


def first_of(*cases: tuple[Num, Num], otherwise: Num) -> Num:
    """The result of the first case whose condition holds."""
    for condition, result in reversed(cases):
        otherwise = choose(condition, result, otherwise)
    return otherwise


def _logical(name: str, settles: bool, conditions: Iterable[Num]) -> Num:
    live = {}
    for condition in conditions:
        if isinstance(condition, Term):
            live[condition.parts] = condition
        elif bool(condition) == settles:
            return settles
    if len(live) < 2:
        return next(iter(live.values()), not settles)
    settled = any(bool(each.value) == settles for each in live.values())
    return call(name, *live.values(), value=settles if settled else not settles)


def all_of(*conditions: Num) -> Num:
    return _logical("AND", False, conditions)


def any_of(*conditions: Num) -> Num:
    return _logical("OR", True, conditions)


def negated(condition: Num) -> Num:
    return call("NOT", condition, value=not condition.value) if isinstance(condition, Term) else not condition


def or_if_error(item: Num, instead: Num) -> Num:
    return call("IFERROR", item, instead, value=item.value) if isinstance(item, Term) else item


def joined(*pieces: Num) -> Num:
    if not any(isinstance(piece, Term) for piece in pieces):
        return "".join(pieces)
    terms = [term_of(piece) for piece in pieces if isinstance(piece, Term) or piece]
    parts = [part for term in terms for part in ("&", *_bracketed(term, JOIN))][1:]
    return Term(tuple(parts), "".join(str(term.value) for term in terms), inputs_of(*terms), JOIN)


def count_starting(cells: list[Cell], word: str) -> Num:
    """How many of a column of neighbouring cells begin with a word."""
    if not cells:
        return 0
    parts = ("SUMPRODUCT(--(LEFT(", Span(cells[0], cells[-1]), f',{len(word)})="{word}"))')
    return Term(parts, sum(str(cell.value).startswith(word) for cell in cells))


_OPERATORS: dict[np.ufunc, Callable[..., Num]] = {
    np.add: operator.add, np.subtract: operator.sub, np.multiply: operator.mul, np.divide: operator.truediv,
    np.power: operator.pow, np.less: operator.lt, np.less_equal: operator.le, np.greater: operator.gt,
    np.greater_equal: operator.ge, np.equal: operator.eq, np.not_equal: operator.ne, np.floor: math.floor,
    np.ceil: math.ceil, np.logical_and: all_of, np.bitwise_and: all_of, np.logical_or: any_of, np.bitwise_or: any_of,
    np.logical_not: negated,
}  # fmt: skip
_FUNCTIONS: dict[np.ufunc, str] = {
    np.sqrt: "SQRT", np.exp: "EXP", np.log: "LN", np.log10: "LOG10", np.sin: "SIN", np.cos: "COS", np.tan: "TAN",
    np.arctan: "ATAN", np.arccos: "ACOS", np.degrees: "DEGREES", np.radians: "RADIANS", np.minimum: "MIN",
    np.maximum: "MAX", np.absolute: "ABS",
}  # fmt: skip
