"""Numbers and quantities as people type them."""

from __future__ import annotations

import math
import re
from functools import lru_cache

from piercalc.core import units as u
from piercalc.core.errors import UnreadableError
from piercalc.core.units import Quantity, Unit

LONGEST_VALUE = 80
LONGEST_TEXT = 200
ANY_TEXT = f"text of up to {LONGEST_TEXT} characters"

_SPELLINGS: dict[Unit, str] = {
    u.INCH: "in inch inches \" ''",
    u.FOOT: "ft foot feet '",
    u.MILLIMETRE: "mm millimetre millimetres millimeter millimeters",
    u.CENTIMETRE: "cm",
    u.METRE: "m metre metres meter meters",
    u.SQUARE_INCH: "in² in2 in^2 sqin",
    u.SQUARE_FOOT: "ft² ft2 ft^2 sqft sf",
    u.SQUARE_MILLIMETRE: "mm² mm2 mm^2",
    u.SQUARE_METRE: "m² m2 m^2",
    u.MPH: "mph mi/h mi/hr",
    u.KMH: "km/h kph kmh km/hr kmph",
    u.METRE_PER_SECOND: "m/s m/sec",
    u.FOOT_PER_SECOND: "ft/s fps",
    u.KIP: "kip kips k",
    u.POUND: "lb lbs lbf pound pounds",
    u.KILONEWTON: "kn",
    u.MEGANEWTON: "mn",
    u.NEWTON: "n",
    u.KSI: "ksi",
    u.PSI: "psi",
    u.KSF: "ksf",
    u.MEGAPASCAL: "mpa n/mm2 n/mm²",
    u.KILOPASCAL: "kpa",
    u.GIGAPASCAL: "gpa",
    u.KIP_FOOT: "kip-ft kipft k-ft ft-kip",
    u.KIP_INCH: "kip-in kipin k-in",
    u.KILONEWTON_METRE: "kn-m knm",
    u.TON: "ton tons",
    u.KILOGRAM: "kg kgs",
    u.TONNE: "t tonne tonnes",
    u.SECOND: "s sec",
    u.MILLISECOND: "ms",
    u.PER_SECOND: "1/s /s s^-1 s-1",
    u.PERCENT: "% percent pct",
    u.DEGREE: "° deg degrees",
    u.RADIAN: "rad",
}
_UNITS = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_TYPOGRAPHY = str.maketrans({"−": "-", "–": "-", "’": "'", "‘": "'", "′": "'", "”": '"', "“": '"', "″": '"'})

_DECIMAL = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)"
_NUMBER = re.compile(rf"[-+]?(?:[1-9][0-9]{{0,2}}(?:,[0-9]{{3}})+(?:\.[0-9]*)?|{_DECIMAL}(?:e[-+]?[0-9]+)?)")
_FRACTION = re.compile(r"(?:([0-9]+)[ -])?([0-9]+)/(2|4|8|16|32)(?![0-9])")
_FEET_AND_INCHES = re.compile(r"""([0-9]+) ?(?:'|ft\.?|feet) ?-? ?([0-9][0-9./ -]*?) ?(?:"|''|in\.?|inches)?""")


def unit_named(text: str) -> Unit | None:
    return _UNITS.get(_tidy(text).replace(" ", "").rstrip(".")) if len(text) <= LONGEST_VALUE else None


def parse_number(text: str) -> float:
    """A plain number, with commas between thousands if the writer likes."""
    number, rest = _split(_tidy(text))
    if rest:
        raise UnreadableError("is not a plain number")
    return number


@lru_cache(maxsize=1024)
def parse_quantity(text: str) -> Quantity:
    """A number and its unit, such as `45mph` or `10'-6"`. A bare number comes back with the unit `ONE`."""
    tidy = _tidy(text)
    if not tidy.endswith("ft2") and (mixed := _FEET_AND_INCHES.fullmatch(tidy)):
        inches, rest = _split(mixed[2])
        if rest or inches >= 12:
            raise UnreadableError("is not feet and inches")
        return Quantity(u.snap(int(mixed[1]) + inches / 12), u.FOOT)
    number, rest = _split(tidy)
    if not rest:
        return Quantity(number)
    unit = unit_named(rest)
    # "101/s" would otherwise be read as 101 per second when 10 1/s was meant, or the reverse.
    if unit is None or (rest == "/s" and tidy.endswith("1/s")):
        raise UnreadableError("is not a number followed by a known unit")
    return Quantity(number, unit)


def _tidy(text: str) -> str:
    if len(text) > LONGEST_VALUE:
        raise UnreadableError("is too long")
    return " ".join(text.translate(_TYPOGRAPHY).lower().split())


def _split(text: str) -> tuple[float, str]:
    """The leading number, and what follows it."""
    if not text:
        raise UnreadableError("is blank")
    if (fraction := _FRACTION.match(text)) and int(fraction[2]) < int(fraction[3]):
        return int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3]), text[fraction.end() :].strip()
    found = _NUMBER.match(text)
    if not found:
        raise UnreadableError("is not a number")
    rest = text[found.end() :]
    if rest.startswith(",") or rest[:1].isdigit():
        raise UnreadableError("has a comma that is not between thousands (write decimals with a point)")
    number = float(found[0].replace(",", ""))
    if not math.isfinite(number):
        raise UnreadableError("is not a finite number")
    return number + 0.0, rest.strip()  # adding zero turns -0 into 0


def plain_text(raw: object) -> str:
    """A user's own words, as they stand."""
    if not isinstance(raw, str):
        raise UnreadableError("is not text")
    if len(raw) > LONGEST_TEXT:
        raise UnreadableError("is too long")
    if re.search("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff]", raw):
        raise UnreadableError("holds a control character")
    return raw
