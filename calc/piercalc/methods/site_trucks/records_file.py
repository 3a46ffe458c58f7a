"""Reads a CSV file of vehicle records, such as a weigh-in-motion station's, and tallies its trucks."""

from __future__ import annotations

import io
import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

from piercalc.core.documents import refusal
from piercalc.core.errors import Fault, InputError, UnreadableError, quoted
from piercalc.core.parsing import parse_number, parse_quantity, unit_named
from piercalc.core.units import KMH, MPH, ONE, Quantity, Unit
from piercalc.core.variables import Range
from piercalc.methods.site_trucks.forces import TRUCK_CLASSES
from piercalc.tabular.blanks import is_blank
from piercalc.tabular.decimal_marks import decimal_mark, with_point
from piercalc.tabular.delimited import Grid, heading_parts, read_delimited, text_lines

SPEEDS = Range(5, 120, MPH)
STORED_UNITS = (MPH, KMH)
MOST_VEHICLES = 10**11
MOST_FAULTS = 10
_LAST_CLASS = 15  # counters file what they cannot classify under 0, 14 or 15
_LAYOUT = 'The headings are "class", "speed (mph)" or "speed (km/h)" and, if a row is more than one vehicle, "count".'
_HEADING = re.compile(
    r"(?:(?:fhwa|vehicle|veh|truck|travel)_?)*(?:(?P<class>class)|(?P<speed>speed)(?:_(?P<unit>mph|kph|kmh|km/h))?)"
    r"|(?P<count>(?:(?:vehicle|veh|truck)_?)?counts?|(?:(?:number|no\.?)_of_)?(?:vehicles|trucks)"
    r"|volume|quantity|qty|frequency)"
)
_CLASS = re.compile(r"'?(?:(?:fhwa|class|f|c) ?)*([0-9]{1,4})(?:[.,]0*)?")
_NOT_A_COUNT = re.compile("time|date|lane|direction|weight|gvw|axle|length|id$")
Cells = tuple[str, str, str]


def read_records(data: bytes, largest: int) -> dict[str, Any]:
    """The project's entry for the file, with speeds to a tenth of a mph or km/h. Raises `InputError`."""
    if len(data) > largest:
        raise refusal(f"The file is over {largest // 10**6} MB. Total it by class and speed, with a count column.")
    grid = read_delimited(text_lines(io.BytesIO(data)), _meaning)
    if grid is None:
        raise refusal(f"The file has no headings of vehicle records. {_LAYOUT}")
    places = _places(grid.header)
    heading_unit = _heading_unit(grid.header[places["speed"]])
    rows, lines, faults = _distinct_rows(grid, places)
    mark = decimal_mark((cell for row in rows for cell in row[1:]), grid.separator)
    trucks: list[tuple[int, Quantity, int]] = []
    left_out = 0
    for cells, repeats in rows.items():
        try:
            number, count = _class_of(cells[0]), _count_of(cells[2], mark) * repeats
            if number not in TRUCK_CLASSES:
                left_out += count
            elif count:
                trucks.append((number, _speed_of(cells[1], mark, heading_unit), count))
        except UnreadableError as error:
            faults.setdefault(str(error), lines[cells])
    if faults:
        raise _refused(faults)
    if not trucks:
        raise refusal("The file has no truck: no vehicle is in FHWA classes 5 to 13.")
    if left_out + sum(count for *_, count in trucks) > MOST_VEHICLES:
        raise refusal(f"The counts add up to more than {MOST_VEHICLES:,} vehicles.")
    return _entry(trucks, left_out)


def _meaning(heading: str) -> str:
    found = _HEADING.fullmatch(heading_parts(heading)[0])
    return next(name for name in ("class", "speed", "count") if found[name]) if found else ""


def _places(header: Sequence[str]) -> dict[str, int]:
    meanings = [_meaning(heading) for heading in header]
    for name in ("class", "speed", "count"):
        if meanings.count(name) > 1:
            raise refusal(f"The file has more than one {name} column; keep one.")
        if name not in meanings and name != "count":
            raise refusal(f"The file has no {name} column. {_LAYOUT}")
    others = [heading for heading, name in zip(header, meanings, strict=True) if heading.strip() and not name]
    # A tally under a heading of its own would otherwise be read as one vehicle a row.
    if "count" not in meanings and len(others) == 1 and not _NOT_A_COUNT.search(others[0].lower()):
        raise refusal(f'If the column {quoted(others[0])} counts vehicles, head it "count"; if not, remove it.')
    return {name: place for place, name in enumerate(meanings) if name}


def _heading_unit(heading: str) -> Unit | None:
    name, bracketed = heading_parts(heading)
    found = _HEADING.fullmatch(name)
    spelling = bracketed or (found and found["unit"])
    if not spelling:
        return None
    unit = unit_named(spelling)
    if unit is None or unit.dimension != "speed":
        raise refusal(f"The heading {quoted(heading)} does not give a unit of speed. {_LAYOUT}")
    return unit


def _distinct_rows(grid: Grid, places: dict[str, int]) -> tuple[Counter[Cells], dict[Cells, int], dict[str, int]]:
    """How often each row occurs, its first line, and the damaged rows. A million vehicles make a few thousand rows."""
    rows: Counter[Cells] = Counter()
    lines: dict[Cells, int] = {}
    faults: dict[str, int] = {}
    number, speed, count = places["class"], places["speed"], places.get("count")
    for batch in grid.batches:
        for line, row in zip(batch.lines, batch.rows, strict=True):
            cells = row[number], row[speed], "1" if count is None else row[count]
            if row[0].strip().lower() not in ("total", "totals"):
                rows[cells] += 1
                lines.setdefault(cells, line)
        for damaged in batch.damaged:
            faults.setdefault(f"the row {damaged.reason}", damaged.line)
    return rows, lines, faults


def _class_of(cell: str) -> int:
    text = cell.strip().lower()
    if is_blank(text) or text == "unclassified":
        return 0
    if not (found := _CLASS.fullmatch(text)) or int(found[1]) > _LAST_CLASS:
        raise UnreadableError(f"class {quoted(cell)} is not an FHWA class; accepted: 0 to {_LAST_CLASS}, or blank")
    return int(found[1])


def _count_of(cell: str, mark: str) -> int:
    try:
        count = parse_number(with_point(cell, mark, count=True))
        if not (count.is_integer() and 0 <= count <= MOST_VEHICLES):
            raise UnreadableError("is not a count")
    except UnreadableError as error:
        raise UnreadableError(f"count {quoted(cell)} {error}; accepted: a whole number, 0 or more") from None
    return int(count)


def _speed_of(cell: str, mark: str, heading_unit: Unit | None) -> Quantity:
    try:
        speed = parse_quantity(with_point(cell, mark))
    except UnreadableError as error:
        raise UnreadableError(f"speed {quoted(cell)} {error}; accepted: {SPEEDS.describe(MPH)}") from None
    if speed.unit == ONE:
        if heading_unit is None:
            raise UnreadableError('the speed has no unit; head its column "speed (mph)" or "speed (km/h)"')
        speed = Quantity(speed.value, heading_unit)
    if speed.unit.dimension != "speed" or not SPEEDS.holds(speed):
        accepted = f"{SPEEDS.describe(MPH)} ({SPEEDS.describe(KMH)})"
        raise UnreadableError(f"speed {quoted(cell)} is not a truck's speed; accepted: {accepted}")
    return speed


def _refused(faults: dict[str, int]) -> InputError:
    listed = [Fault("", f"Line {line}: {text}.") for text, line in sorted(faults.items(), key=lambda fault: fault[1])]
    rest = [Fault("", f"And {len(listed) - MOST_FAULTS:,} more faults.")] if len(listed) > MOST_FAULTS else []
    return InputError(*listed[:MOST_FAULTS], *rest)


def _entry(trucks: Sequence[tuple[int, Quantity, int]], left_out: int) -> dict[str, Any]:
    unit = KMH if all(speed.unit == KMH for _, speed, _ in trucks) else MPH
    # 5 mph is 8.047 km/h: rounding must not carry a speed out of the range that it was accepted in.
    slowest = 8.1 if unit == KMH else SPEEDS.low
    classes: dict[int, Counter[float]] = {}
    for number, speed, count in trucks:
        classes.setdefault(number, Counter())[max(round(speed.to(unit), 1), slowest)] += count
    pairs = {
        str(number): " ".join(f"{speed:g}x{count}" for speed, count in sorted(counts.items()))
        for number, counts in sorted(classes.items())
    }
    return {"unit": unit.symbol, "classes": pairs, "left_out": left_out}
