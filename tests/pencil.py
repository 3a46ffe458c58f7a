"""A checker with a pencil: reads printed working, and works it out with nothing but the standard library."""

import ast
import math
import re
from html.parser import HTMLParser
from xml.etree.ElementTree import Element, TreeBuilder, fromstring

_VOID = {"br", "wbr", "meta"}
_SIGNS = {
    "×": "*", "^": "**", "÷": "/", "−": "-", "≤": "<=", "≥": ">=", "=": "==", "≠": "!=", "π": "pi", "°": "*pi/180",
    "√": "sqrt", "⌊": "floor(", "⌋": ")", "⌈": "ceil(", "⌉": ")", "{": "(", "}": ")", ";": "else",
    "otherwise": "", "arctan": "atan", "arccos": "acos", "Φ": "normal_cdf",
}  # fmt: skip
_FUNCTIONS = {name: getattr(math, name) for name in dir(math) if not name.startswith("_")} | {
    "ln": math.log, "abs": abs, "min": min, "max": max, "minimum": min, "maximum": max,
    "normal_cdf": lambda x: math.erfc(-x / math.sqrt(2)) / 2,
    "clip": lambda x, low, high: min(max(x, low), high),
}  # fmt: skip


class _Parser(HTMLParser):
    def __init__(self):
        super().__init__()
        self.tree = TreeBuilder()
        self.tree.start("root", {})

    def handle_starttag(self, tag, attrs):
        self.tree.start(tag, {name: value or "" for name, value in attrs})
        if tag in _VOID:
            self.tree.end(tag)

    def handle_endtag(self, tag):
        assert self.tree.end(tag).tag == tag, f"</{tag}> closes something else"

    def handle_data(self, data):
        self.tree.data(data)


def parsed(html: str) -> Element:
    """Fails if the tags do not balance."""
    parser = _Parser()
    parser.feed(str(html))
    parser.handle_endtag("root")
    return parser.tree.close()


def parsed_working(html: str) -> Element:
    """The same, many times faster, for steps alone: they are XML but for their line breaks."""
    return fromstring("<root>" + re.sub("<(w?br)>", r"<\1/>", str(html)) + "</root>")


def having(tree: Element, css: str) -> list[Element]:
    return [each for each in tree.iter() if css in (classes := each.get("class", "")) and css in classes.split()]


def text_of(tree: Element) -> str:
    return "".join(tree.itertext())


def _as_read(node: Element) -> str:
    """Adds no bracket that the layout does not imply, so that one left out of the print changes the answer."""
    parts = [_as_read(child) for child in node]
    match node.tag:
        case "mn":
            return node.text.replace(",", "").replace("−", "-")
        case "mo" | "mi" | "mtext":
            return _SIGNS.get(node.text.strip(), node.text.strip())
        case "mfrac":
            return f"(({parts[0]})/({parts[1]}))"
        case "msup":
            return f"{parts[0]}**({parts[1]})"
        case "msub":
            return "".join(parts)
        case "msqrt":
            return f"sqrt({' '.join(parts)})"
        case "mtable":
            return " else ".join(parts)
    return " ".join(parts)


def from_mathml(side: Element) -> float:
    """The value of one side of an equation, after any name and equals sign."""
    pieces = side.findall("math") or [side]
    start = next((i for i, piece in enumerate(pieces[:2]) if piece[0].text == "="), 0)
    text = " ".join(map(_as_read, pieces[start:])).strip().removeprefix("==")
    while bar := re.search(r"(\S?)\s*\|", text):
        closes = bar[1].isdigit() or bar[1] in (")", "i")
        text = text[: bar.end() - 1] + (")" if closes else "abs(") + text[bar.end() :]
    return eval(text, {"__builtins__": {}, **_FUNCTIONS})


def from_text(substitution: str) -> float:
    """The value of a step's `substitution` in the JSON result."""

    class Lazy(ast.NodeTransformer):
        def visit_Call(self, node):
            self.generic_visit(node)
            return ast.IfExp(*node.args) if node.func.id == "where" else node

    tree = ast.fix_missing_locations(Lazy().visit(ast.parse(substitution, mode="eval")))
    return eval(compile(tree, "substitution", "eval"), {"__builtins__": {}, **_FUNCTIONS})


def printed_number(side: Element) -> float:
    """The number of a result, without its unit."""
    digits, *power = (each.text.replace(",", "").replace("−", "-") for each in side.iter("mn"))
    return float(f"{digits}e{power[1]}" if power else digits)


def rounds_to(worked: float, printed: float) -> bool:
    """To four figures, or to the whole number if that is longer."""
    if printed == 0:
        return abs(worked) < 1e-9
    last_digit = 10.0 ** (math.floor(math.log10(abs(printed))) - 3)
    return abs(worked - printed) <= 0.500001 * (min(last_digit, 1) if abs(printed) < 1e10 else last_digit)
