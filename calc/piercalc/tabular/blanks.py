"""What people and programs write in a cell for "no value" and for "the same as above"."""

# From R, pandas, SQL, SAS, GIS programs and Excel's lookups; then as typed.
_BLANKS = {
    "", "na", "<na>", "nan", "null", "<null>", "(null)", "\\n", ".", "#n/a", "(blank)", "none", "nil",
    "-", "--", "---", "–", "—", "?", "??", "n/a", "n.a.", "n.a", "n/d", "unknown", "unk", "tbd", "blank", "missing",
    "no data", "not known", "not available", "not applicable",
}  # fmt: skip
_DITTOS = {
    '"', '""', "''", "“", "”", "„", "″", "〃", ",,", '-"-', "^", "↑", "do", "do.", "ditto", "same", "as above",
    "same as above",
}  # fmt: skip
_DITTOS_AS_TYPED = {spelt(mark) for mark in _DITTOS for spelt in (str.lower, str.upper, str.capitalize, str.title)}
NOT_NAMES = frozenset(_BLANKS | _DITTOS)  # in lower case


def is_blank(cell: str) -> bool:
    return cell.strip().lower() in _BLANKS


def dittos_among(cells: list[str]) -> list[int]:
    """The places of the ditto marks."""
    if "".join(cells).isdigit() or _DITTOS_AS_TYPED.isdisjoint(map(str.strip, cells)):
        return []
    return [place for place, cell in enumerate(cells) if cell.strip() in _DITTOS_AS_TYPED]
