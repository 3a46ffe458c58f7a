"""The input rows that were not used."""

from __future__ import annotations

from collections.abc import Iterator

from piercalc.inventory.sites import Account

SET_ASIDE_HEADER = ("file", "line", "name", "kind", "reason")


def set_aside_rows(account: Account) -> Iterator[tuple[str, int, str, str, str]]:
    """Every input row that was not used: its file, line, name, kind and reason."""
    lists = (
        ("main", "rejected", account.rejected),
        ("joined", "unjoined", account.unjoined),
        ("main", "duplicate", account.duplicates),
    )
    return ((file, row.line, row.name, kind, row.reason) for file, kind, rows in lists for row in rows)
