"""The manual lists every notice code that the library can raise, and no other."""

import ast
import re
from pathlib import Path

import piercalc
from public_surface import strings_in

LIBRARY = Path(piercalc.__file__).parent
DOCS = Path(__file__).parents[2] / "docs"
PLACE_OF_CODE = {"warn": 0, "note": 0, "doubt": 0, "say": 0, "Doubt": 0, "Notice": 0, "notice": 1}
# Codes that the source puts together from parts.
COMPOSED = re.compile(r"short_\w+|no_\w+_run|occupant_")


def codes_in(source):
    for call in (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)):
        place = PLACE_OF_CODE.get(getattr(call.func, "attr", None) or getattr(call.func, "id", ""))
        written = [keyword.value for keyword in call.keywords if keyword.arg == "code"]
        written += call.args[place : place + 1] if place is not None else []
        texts = (each.value for each in written if isinstance(each, ast.Constant))
        yield from (text for text in texts if re.fullmatch(r"[a-z][a-z0-9_]+", str(text)))


def listed_in(page, column):
    rows = re.findall(r"(?m)^\|(.*)\|$", (DOCS / page).read_text(encoding="utf-8"))
    return {code for row in rows for code in re.findall(r"`(\w+)`", row.split("|")[column])}


def test_a_code_is_found_however_it_is_raised():
    source = "t.warn('a_1', x); t.notice('note', 'b_1', x); t.check_range(v, code='c_1'); canvas.note('To scale')"
    assert set(codes_in(source)) == {"a_1", "b_1", "c_1"}


def test_every_code_is_in_the_manual():
    written = {code for path in LIBRARY.rglob("*.py") for code in codes_in(path.read_bytes())}
    assert written - listed_in("notices.md", 0) - listed_in("verdicts.md", 1) == set()


def test_every_code_in_the_manual_exists():
    listed = listed_in("notices.md", 0) | listed_in("verdicts.md", 1)
    assert {code for code in listed - strings_in(LIBRARY) if not COMPOSED.fullmatch(code)} == set()
