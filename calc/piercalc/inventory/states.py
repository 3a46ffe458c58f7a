"""The states and territories, by the FIPS code that opens an inventory record."""

from __future__ import annotations

import math
from collections.abc import Callable

from piercalc.core.errors import Fault, InputError, quoted
from piercalc.tabular.decimal_marks import FULL_WIDTH

_LIST = """01 AL Alabama,02 AK Alaska,04 AZ Arizona,05 AR Arkansas,06 CA California,08 CO Colorado,09 CT Connecticut,\
10 DE Delaware,11 DC District of Columbia,12 FL Florida,13 GA Georgia,15 HI Hawaii,16 ID Idaho,17 IL Illinois,\
18 IN Indiana,19 IA Iowa,20 KS Kansas,21 KY Kentucky,22 LA Louisiana,23 ME Maine,24 MD Maryland,25 MA Massachusetts,\
26 MI Michigan,27 MN Minnesota,28 MS Mississippi,29 MO Missouri,30 MT Montana,31 NE Nebraska,32 NV Nevada,\
33 NH New Hampshire,34 NJ New Jersey,35 NM New Mexico,36 NY New York,37 NC North Carolina,38 ND North Dakota,\
39 OH Ohio,40 OK Oklahoma,41 OR Oregon,42 PA Pennsylvania,44 RI Rhode Island,45 SC South Carolina,46 SD South Dakota,\
47 TN Tennessee,48 TX Texas,49 UT Utah,50 VT Vermont,51 VA Virginia,53 WA Washington,54 WV West Virginia,\
55 WI Wisconsin,56 WY Wyoming,60 AS American Samoa,66 GU Guam,69 MP Northern Mariana Islands,72 PR Puerto Rico,\
78 VI Virgin Islands"""
_ROWS = [entry.split(" ", 2) for entry in _LIST.split(",")]
STATES = {letters: name for _, letters, name in _ROWS}
EAST_OF_GREENWICH = ("GU", "MP")
_SPELLINGS = {spelling.upper(): row[1] for row in _ROWS for spelling in row}

Place = tuple[float, float]  # degrees of latitude and longitude, without signs

# With FHWA's region as a third digit, seven codes open with a zero. Without the zero, three are no state's code. The
# other four are, so each has a test of whether a place is in the state that has the zero.
_LOST_ZERO = ("14", "88", "91")
_LOOKS_LIKE_ANOTHER: dict[str, Callable[[float, float], bool]] = {
    "20": lambda latitude, _: latitude > 45,  # Alaska, not Kansas
    "49": lambda latitude, _: latitude < 37,  # Arizona, not Utah
    "56": lambda _, longitude: longitude < 100,  # Arkansas, not Wyoming
    "69": lambda latitude, _: latitude > 25,  # California, not the Northern Marianas
}


def state_of(text: str) -> str:
    """The postal abbreviation for a code, abbreviation or name. A third digit is the FHWA region. Blank if unknown."""
    code = _code(text)
    if code.isdigit() and len(code) <= 3:
        code = f"0{code}"[:2] if len(code) == 1 or code in _LOST_ZERO else code[:2]
    return _SPELLINGS.get(code, "")


def _code(text: str) -> str:
    return " ".join(text.translate(FULL_WIDTH).replace("'", "").split()).upper().partition(" - ")[0].removesuffix(".0")


def states_meant(text: str) -> tuple[str, ...]:
    """The same, with the other state that it may be if a spreadsheet has dropped its leading zero."""
    code = _code(text)
    return (state_of(text), *[state_of(f"0{code}")] * (code in _LOOKS_LIKE_ANOTHER))


class StateReader:
    """Reads one file's state codes. A code that may have lost its zero is settled by the first rows that have it."""

    def __init__(self) -> None:
        self.notes: list[str] = []
        self._known: dict[str, str] = {}
        self._has_regions = False

    def read(self, cells: list[str], place_of: Callable[[int], Place]) -> list[str]:
        """`place_of` gives a row's latitude and longitude."""
        codes = {cell: _code(cell) for cell in set(cells).difference(self._known)}
        self._has_regions |= any(code.isdigit() and (len(code) == 3 or code in _LOST_ZERO) for code in codes.values())
        for cell, code in codes.items():
            self._known[cell] = state_of(cell)
            if code in _LOOKS_LIKE_ANOTHER:
                places = [place_of(row) for row, each in enumerate(cells) if each == cell]
                if self._lost_its_zero(code, places):
                    self._known[cell] = state = state_of(f"0{code}")
                    self.notes.append(f"State code {code} was read as 0{code}, {STATES[state]}, with its zero lost.")
        return list(map(self._known.__getitem__, cells))

    def _lost_its_zero(self, code: str, places: list[Place]) -> bool:
        votes = [_LOOKS_LIKE_ANOTHER[code](*place) for place in places if not math.isnan(sum(place))]
        # California has thousands of times as many bridges as the Northern Marianas, whose code is 69.
        return 2 * sum(votes) > len(votes) if votes else self._has_regions or code == "69"


def chosen_state(text: str) -> str:
    if state := state_of(text):
        return state
    accepted = "a postal abbreviation, a name or a FIPS code, such as WV, West Virginia or 54"
    raise InputError(Fault("state", f"{quoted(text)} is not a state; accepted: {accepted}"))
