"""The smallest parts of an equation in MathML: numbers, symbols and signs, each with an estimate of its width."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from html import escape
from typing import NamedTuple

from piercalc.report.symbols import GREEK, SUBSCRIPT

SCRIPT_SCALE = 0.72
_DIGIT, _LETTER, _CAPITAL = 0.5, 0.55, 0.75  # em, a little over those of STIX Two Math
_SYMBOL_PART = re.compile(rf"([^\W\d_][^\W_]*[\u0300-\u036f]*)([′']*)(?:_({SUBSCRIPT}))?|([\d.]+)|(.)")


class Piece(NamedTuple):
    """Markup that stays on one line, and its width in em."""

    markup: str
    width: float


def fused(pieces: Iterable[Piece]) -> Piece:
    markups, widths = zip(*pieces, strict=True)
    return Piece("".join(markups), sum(widths))


def text_width(text: str) -> float:
    return sum(_CAPITAL if each.isupper() else _LETTER if each.isalpha() else _DIGIT for each in text)


def infix(sign: str) -> Piece:
    return Piece(f'<mo form="infix">{escape(sign)}</mo>', 0.8 if sign == "⋅" else 1.3)


def tight(sign: str) -> Piece:
    """A sign with no space around it that keeps its size."""
    return Piece(f'<mo stretchy="false" lspace="0" rspace="0">{escape(sign)}</mo>', 0.75 if sign in "−√∑<>" else 0.45)


def words(text: str) -> Piece:
    return Piece(f"<mtext>{escape(text).replace(' ', '&#160;')}</mtext>", text_width(text))


def name(text: str) -> Piece:
    return Piece(f"<mi>{escape(text)}</mi>", text_width(text) + 0.1)


def number(text: str) -> Piece:
    """A number as `figures` or `repr` writes it. `2e-9` becomes a power of ten."""
    digits, _, power = text.replace("-", "−").partition("e")
    plain = Piece(f"<mn>{digits}</mn>", len(digits) * _DIGIT)
    if not power:
        return plain
    power = re.sub(r"^\+?(−?)0*(?=\d)", r"\1", power)
    return fused([plain, tight("×"), Piece(f"<msup><mn>10</mn><mn>{power}</mn></msup>", 1.4 + len(power) * _DIGIT)])


@lru_cache(maxsize=1024)
def symbol(text: str) -> Piece:
    """A variable's symbol, such as `f′_c`, `beta_1` or `P(Q>R|C)`."""
    parts = []
    for base, primes, subscript, digits, sign in _SYMBOL_PART.findall(text):
        if base:
            parts.append(_scripted(name(GREEK.get(base, base)), len(primes), subscript.replace("_", ",")))
        else:
            parts.append(number(digits) if digits else words(sign) if sign == " " else tight(sign))
    whole = fused(parts)
    return Piece(f"<mrow>{whole.markup}</mrow>", whole.width) if len(parts) > 1 else whole


def _scripted(base: Piece, primes: int, subscript: str) -> Piece:
    if primes:
        # The font's prime is raised already, so it is no superscript.
        base = Piece(f"<mrow>{base.markup}{tight('′').markup * primes}</mrow>", base.width + 0.3 * primes)
    if not subscript:
        return base
    markup = f"<msub>{base.markup}<mtext>{escape(subscript)}</mtext></msub>"
    return Piece(markup, base.width + text_width(subscript) * SCRIPT_SCALE)
