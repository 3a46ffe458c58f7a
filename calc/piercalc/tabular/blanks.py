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


def is_blank(cell: str) -> bool:
    return cell.strip().lower() in _BLANKS


def blanks_among(cells: list[str]) -> list[int]:
    """The places of the blank cells."""
    return _places(cells, _BLANKS)


def dittos_among(cells: list[str]) -> list[int]:
    """The places of the ditto marks."""
    return _places(cells, _DITTOS)


def _places(cells: list[str], spellings: set[str]) -> list[int]:
    if spellings.isdisjoint(map(str.lower, map(str.strip, cells))):
        return []
    return [place for place, cell in enumerate(cells) if cell.strip().lower() in spellings]
