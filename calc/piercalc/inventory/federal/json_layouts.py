"""The inventory as GeoJSON or as SNBI JSON, turned into the rows of a delimited one."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import chain

from piercalc.core.documents import refusal
from piercalc.inventory.federal import snbi
from piercalc.inventory.federal.items import ITEMS, ROAD_ITEMS, item_named
from piercalc.tabular.delimited import Batch, Grid
from piercalc.tabular.json_files import JsonRecord

GEOJSON, SNBI = "GeoJSON", "SNBI JSON"  # each stands for the separator
RECORD_MARKS = (b'"BID01"', b'"properties"', b'"attributes"')  # A record has one of these, once.
_Rows = Callable[[JsonRecord], list[list[str]]]


def json_grid(pieces: Iterator[list[JsonRecord]]) -> Grid:
    """A row's line is its record's place in the list."""
    first = next(filter(None, pieces), [])
    pieces = chain([first], pieces)
    if any(snbi.is_bridge(record) for record in first):
        return Grid(snbi.HEADER, SNBI, _batches(pieces, snbi.rows_of))
    names = [name for name in dict.fromkeys(chain.from_iterable(map(_properties, first))) if item_named(name[:200])]
    if not names:
        raise refusal(
            "The file is JSON, but not an inventory. Give SNBI JSON, a list of bridges that each have BID01, or "
            "GeoJSON whose features have the National Bridge Inventory's items."
        )
    present = set(map(item_named, names))
    names += [ITEMS[key].heading for key in (*ROAD_ITEMS, "latitude", "longitude") if key not in present]
    east, north = ([item_named(name) for name in names].index(key) for key in ("longitude", "latitude"))

    def rows_of(feature: JsonRecord) -> list[list[str]]:
        row = ["" if value is None else str(value) for value in map(_properties(feature).get, names)]
        match feature.get("geometry"):
            case {"coordinates": [float(x) | int(x), float(y) | int(y), *_]} if 0 < abs(x) <= 180 and 0 < abs(y) <= 90:
                row[east], row[north] = str(x), str(y)
        return [row]

    return Grid(names, GEOJSON, _batches(pieces, rows_of))


def _properties(feature: JsonRecord) -> JsonRecord:
    """ArcGIS's own JSON calls them attributes."""
    found = feature.get("properties") or feature.get("attributes") or feature
    return found if isinstance(found, dict) else {}


def _batches(pieces: Iterator[list[JsonRecord]], rows_of: _Rows) -> Iterator[Batch]:
    number = 0
    for records in pieces:
        batch = Batch()
        for record in records:
            number += 1
            rows = rows_of(record)
            batch.rows += rows
            batch.lines += [number] * len(rows)
        if not "".join(chain.from_iterable(batch.rows)).isascii():  # JSON can spell half a character
            batch.rows = [[cell.encode(errors="replace").decode() for cell in row] for row in batch.rows]
        yield batch
