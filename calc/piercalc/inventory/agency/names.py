"""Which rows of an agency's table belong to one pier. A pier that is split in two loses traffic, and so risk."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from typing import NamedTuple

import numpy as np

from piercalc.core.errors import UnreadableError, quoted
from piercalc.core.maths import Num
from piercalc.core.work import Work, part
from piercalc.inventory.agency.table import Table
from piercalc.inventory.groups import first_rows
from piercalc.inventory.sites import Words
from piercalc.model import Pier
from piercalc.tabular.blanks import NOT_NAMES
from piercalc.tabular.cells import Cells
from piercalc.tabular.delimited import Damaged
from piercalc.tabular.packed import surely_differ

_MOST_NOTED = 3
_DASHES = "\u2010\u2011\u2012\u2013\u2014\u2015\u2212"
_SINGLE_QUOTES, _DOUBLE_QUOTES = "\u2018\u2019\u02bc\u2032`\u00b4", "\u201c\u201d\u2033"
_INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff"
_LOOK_ALIKES = str.maketrans(
    _DASHES + _SINGLE_QUOTES + _DOUBLE_QUOTES,
    "-" * len(_DASHES) + "'" * len(_SINGLE_QUOTES) + '"' * len(_DOUBLE_QUOTES),
    _INVISIBLE,
)
# The Cyrillic letters that are drawn like Latin ones.
_CYRILLIC = str.maketrans("\u0430\u0432\u0435\u043a\u043c\u043d\u043e\u0440\u0441\u0442\u0445\u0456", "abekmhopctxi")
_PUNCTUATION = bytes(code for code in range(128) if not chr(code).isalnum() and chr(code) != "\n")
_LEADING_ZEROS = re.compile(r"0(?<!\d0)0*(?=\d)")
_PARTS = re.compile(r"\d+|[^\W\d_]")


class Piers(NamedTuple):
    """`of_rows` and `of_damaged` give each row's pier, or -1 for none. The other members have a row a pier."""

    names: list[str]
    structures: Words | None
    of_rows: Num
    of_damaged: list[int]
    beside_nameless: Num
    similar: Num


def name_key(name: str) -> str:
    """Names that look alike have one key, whatever their spacing, letter case, dashes or quotation marks."""
    return " ".join(unicodedata.normalize("NFKC", name.translate(_LOOK_ALIKES)).casefold().split())


def _name_keys(names: list[str]) -> list[str]:
    """The same for many names, at once where none has anything odd. A blank or a ditto mark has no key."""
    text = f"|{'|'.join(names)}|"
    plain = text.isascii() and text.isprintable() and text.count("|") == len(names) + 1
    if plain and not any(odd in text for odd in ("  ", " |", "| ", "`")):
        keys = text.lower().split("|")[1:-1]
    else:
        keys = list(map(name_key, names))
    return keys if NOT_NAMES.isdisjoint(keys) else ["" if key in NOT_NAMES else key for key in keys]


def _distinct(cells: Cells) -> tuple[list[str], list[str], Num]:
    """A column's different keys, each as it was first spelt, and each row's place among them: -1 if it has none."""
    keys, spelt, places = _name_keys(cells.texts), cells.texts, np.arange(len(cells.texts))
    if not surely_differ("\n".join(["", *keys]).encode(errors="replace")):
        distinct = Cells()
        distinct.extend(["", *keys])
        keys, places = distinct.texts[1:], distinct.codes[1:] - 1
        spelt = [spelt[place] for place in first_rows(places, places >= 0, len(keys)).tolist()]
    return keys, list(map(str.strip, spelt)), places[cells.codes]


def find_piers(table: Table, separator: str) -> Work[Piers]:
    """Rows that name no one pier are rejected."""
    keys, names, name_of_rows = _distinct(table.cells["name"])
    table.reject(name_of_rows < 0, "name: is blank")
    yield 0.5
    if max(map(len, names), default=0) > 100 or not "".join(names).isprintable():
        yield from part(table.cells["name"].numbers(_check_name, "name", table.problems), 0.5, 0.5)
    of_damaged = _names_of_damaged(table, separator, keys, names)
    piers, structures, unplaced = name_of_rows, None, np.zeros(len(names), bool)
    # A ranking of several states can hold one structure number twice.
    column = table.cells.get("structure") or table.cells.get("state")
    if column is not None:
        structure_keys, spelt, structure_of_rows = _distinct(column)
        piers, name_of, structure_of = _by_structure(table, name_of_rows, structure_of_rows, len(names))
        shared = np.bincount(name_of, minlength=len(names)) > 1
        unplaced = np.isin(name_of, [*name_of_rows[piers < 0], *(name for name in of_damaged if name >= 0)])
        first = first_rows(name_of, np.ones(len(name_of), bool), len(names))
        of_damaged = [-1 if name < 0 or shared[name] else int(first[name]) for name in of_damaged]
        structures = Words([*spelt, ""], structure_of)
        pairs = list(zip(name_of.tolist(), structure_of.tolist(), strict=True))
        keys = [f"{structure_keys[at]} pier {keys[name]}" if at >= 0 else keys[name] for name, at in pairs]
        names = [f"{names[name]} ({spelt[at]})" if shared[name] else names[name] for name, at in pairs]
    beside_nameless = unplaced | _beside_nameless(table, piers, of_damaged, len(names))
    return Piers(names, structures, piers, of_damaged, beside_nameless, _similar(table, keys, names))


def _by_structure(table: Table, names: Num, structures: Num, count: int) -> tuple[Num, Num, Num]:
    """Each row's pier, and each pier's name and structure. The structure need be on only one row of a unique name."""
    span = structures.max(initial=0) + 2
    pairs = np.unique((names * span + structures + 1)[(names >= 0) & (structures >= 0)])
    bridges = np.append(np.bincount(pairs // span, minlength=count), 0)
    only = np.full(count + 1, -1)
    only[pairs // span] = pairs % span - 1
    unclear = (structures < 0) & (bridges[names] > 1)
    table.reject(unclear, "structure: is blank, and several bridges have a pier of this name")
    pairs = np.union1d(pairs, np.flatnonzero(bridges[:-1] == 0) * span)
    piers = pairs.searchsorted(names * span + np.where(structures < 0, only[names], structures) + 1)
    return np.where((names < 0) | unclear, -1, piers), pairs // span, pairs % span - 1


def _beside_nameless(table: Table, piers: Num, of_damaged: list[int], count: int) -> Num:
    """A name is often written once, on a pier's first row. Rows before any name can only be the first pier's."""
    if of_damaged:
        order = np.argsort([*table.lines, *(row.line for row in table.damaged)])
        piers = np.append(piers, of_damaged)[order]
    named = piers >= 0
    return np.isin(np.arange(count), [*piers[:-1][~named[1:]], *(piers[named][:1] if not named[:1].all() else ())])


def _similar(table: Table, keys: list[str], names: list[str]) -> Num:
    """The piers whose names differ only in punctuation, accents or leading zeros. They may or may not be one."""
    text = "\n".join(keys)
    if not text.isascii():
        text = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text)).translate(_CYRILLIC)
    text = _LEADING_ZEROS.sub("", text)
    # Few names are close, so a quick look at them all comes first.
    letters = text.encode("ascii", "ignore").translate(None, _PUNCTUATION)
    similar = np.zeros(len(keys), bool)
    if surely_differ(letters):
        return similar
    bare = letters.split(b"\n")
    counts = Counter(bare)
    alike: dict[tuple[str, ...], list[int]] = {}
    for pier, line in enumerate(text.split("\n")):
        if counts[bare[pier]] > 1:
            alike.setdefault(tuple(_PARTS.findall(line)), []).append(pier)
    groups = [piers for piers in alike.values() if len(piers) > 1]
    similar[[pier for piers in groups for pier in piers]] = True
    if groups:
        shown = "; ".join(f"{quoted(names[one])} and {quoted(names[other])}" for one, other, *_ in groups[:_MOST_NOTED])
        more = f"; {len(groups) - _MOST_NOTED:,} more" * (len(groups) > _MOST_NOTED)
        table.notes.append(
            f"Names that are almost the same were read as different piers: {shown}{more}. If they are one pier, spell "
            "them alike: its risk is their sum."
        )
    return similar


def _names_of_damaged(table: Table, separator: str, keys: list[str], names: list[str]) -> list[int]:
    """Each damaged row's place in `keys` and `names`, to which a new name is added."""
    known = {key: place for place, key in enumerate(["", *keys], -1)} if table.damaged else {}
    places = []
    for row in table.damaged:
        guesses = _possible_names(row, table.name_place, separator)
        guessed = _name_keys(guesses)
        key = next((key for key in guessed if key and key in known), guessed[0])
        if key not in known:
            known[key] = len(keys)
            keys.append(key)
            names.append(guesses[0].strip())
        places.append(known[key])
    return places


def _check_name(name: str) -> float:
    try:
        Pier.name.parse(name.strip())
    except UnreadableError as error:
        raise UnreadableError(f"{error}; accepted: {Pier.name.accepted()}") from None
    return 0


def _possible_names(row: Damaged, place: int, separator: str) -> list[str]:
    """A damaged row's name may have moved, or been split. Its pier must be found, or it would lose a direction."""
    cells = row.cells if len(row.cells) > 1 else re.split(r"[,;\t|]", row.cells[0])
    split = [glue.join(cells[place : place + more]) for more in (2, 3) for glue in (separator, separator + " ")]
    return ["".join(cells[place : place + 1])[:200], *split, *(cells[max(place - 1, 0) : place + 2] if place else ())]
