"""Numbers in a table's cells, whose decimal mark may be a point or a comma."""

from __future__ import annotations

import re
from collections.abc import Iterable

from piercalc.core.errors import UnreadableError

FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # as East Asian keyboards type
_SPACED_THOUSANDS = re.compile(r"[1-9]\d{0,2}(?:[ \u00a0\u202f\u2009'’]\d{3})+(?!\d)")
_LEADING_NUMBER = re.compile(r"([-+−–]?)([\d.,]*\d)(.*)", re.DOTALL)
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_OTHER_MARK = {".": ",", ",": "."}
_GROUPED = {
    mark: re.compile(rf"[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+(?:[{mark}]\d+)?") for mark, other in _OTHER_MARK.items()
}
_PROVES = {
    mark: re.compile(
        rf"(?<![\d.,])(?:(?:0?|\d{{4,}})[{mark}]\d|\d+[{mark}](?:\d\d?|\d{{4,}})(?![\d.,])"
        rf"|\d+[{other}]\d{{3}}(?:[{mark}]\d|[{other}]\d{{3}}))"
    )
    for mark, other in _OTHER_MARK.items()
}


def decimal_mark(cells: Iterable[str], separator: str) -> str:
    """The decimal mark that a file's numbers prove, or nothing if they prove neither or both.

    Commas between the cells count as proof of a point.
    """
    text = "\n".join(cell for cell in cells if "." in cell or "," in cell)
    proved = {mark for mark, proof in _PROVES.items() if proof.search(text)} | ({"."} if separator == "," else set())
    return proved.pop() if len(proved) == 1 else ""


def with_point(cell: str, mark: str, *, count: bool = False) -> str:
    """A cell with its number rewritten with a decimal point and no thousands, and any unit kept.

    `1,234` and `1.234` are read by the file's `mark`, and raise `UnreadableError` if there is none. A `count`, such
    as vehicles a day, has no thousandths: there they are thousands, and raise if the mark says otherwise.
    """
    cell = cell.translate(FULL_WIDTH).strip().removeprefix("'")
    if spaced := _SPACED_THOUSANDS.match(cell):
        cell = re.sub(r"\D", "", spaced[0]) + cell[spaced.end() :]
    found = _LEADING_NUMBER.fullmatch(cell)
    if not found:
        return cell
    sign, digits, rest = found.groups()
    if _AMBIGUOUS.fullmatch(digits):
        whole, fraction = digits[:-4], digits[-3:]
        if (digits[-4] == mark) if count else not mark:
            decimal = f"{whole}.{fraction}0" if fraction.strip("0") else whole
            raise UnreadableError(f"is ambiguous: write {whole}{fraction} or {decimal}")
        return f"{sign}{whole}{'.' if digits[-4] == mark else ''}{fraction}{rest}"
    if count and mark != "," and re.fullmatch(r"\d{1,3},\d\d?", digits):
        raise UnreadableError("is ambiguous: its comma is neither between thousands nor the file's decimal mark")
    for decimal, grouped in _GROUPED.items():
        if grouped.fullmatch(digits):
            return sign + digits.replace(_OTHER_MARK[decimal], "").replace(",", ".") + rest
    return sign + digits.replace(",", ".") + rest if digits.count(",") == 1 and "." not in digits else cell
