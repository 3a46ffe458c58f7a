"""Units, and quantities that carry them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np

from piercalc.core.maths import Num

System = Literal["us", "si"]

GRAVITY = 9.80665  # m/s², the standard value that defines the pound-force
_POUND_IN_KG = 0.45359237
_POUND_IN_N = _POUND_IN_KG * GRAVITY
_INCH_IN_M = 0.0254
_SNAP_DIGITS, _SNAP_WITHIN = 7, 1e-11
_SNAP_FORMAT = f".{_SNAP_DIGITS}g"


@dataclass(frozen=True)
class Unit:
    """`size` is in the dimension's coherent SI unit."""

    symbol: str
    dimension: str
    size: float

    def shown(self, system: System) -> Unit:
        """The unit in which a quantity of this size is shown in that system."""
        return (_US_COUNTERPARTS if system == "us" else _SI_COUNTERPARTS).get(self, self)


ONE = Unit("", "number", 1)
PERCENT = Unit("%", "percentage", 1)
INCH = Unit("in", "length", _INCH_IN_M)
FOOT = Unit("ft", "length", 12 * _INCH_IN_M)
MILLIMETRE = Unit("mm", "length", 1e-3)
CENTIMETRE = Unit("cm", "length", 1e-2)
METRE = Unit("m", "length", 1)
SQUARE_INCH = Unit("in²", "area", INCH.size**2)
SQUARE_FOOT = Unit("ft²", "area", FOOT.size**2)
SQUARE_MILLIMETRE = Unit("mm²", "area", 1e-6)
SQUARE_METRE = Unit("m²", "area", 1)
CUBIC_YARD = Unit("yd³", "volume", (3 * FOOT.size) ** 3)
CUBIC_METRE = Unit("m³", "volume", 1)
INCH4 = Unit("in⁴", "second moment", INCH.size**4)
MILLIMETRE4 = Unit("mm⁴", "second moment", 1e-12)
FOOT4 = Unit("ft⁴", "second moment", FOOT.size**4)
METRE4 = Unit("m⁴", "second moment", 1)
MPH = Unit("mph", "speed", 5280 * FOOT.size / 3600)
FOOT_PER_SECOND = Unit("ft/s", "speed", FOOT.size)
KMH = Unit("km/h", "speed", 1 / 3.6)
METRE_PER_SECOND = Unit("m/s", "speed", 1)
POUND = Unit("lb", "force", _POUND_IN_N)
KIP = Unit("kip", "force", 1000 * _POUND_IN_N)
NEWTON = Unit("N", "force", 1)
KILONEWTON = Unit("kN", "force", 1e3)
MEGANEWTON = Unit("MN", "force", 1e6)
PSI = Unit("psi", "stress", POUND.size / SQUARE_INCH.size)
KSI = Unit("ksi", "stress", KIP.size / SQUARE_INCH.size)
KSF = Unit("ksf", "stress", KIP.size / SQUARE_FOOT.size)
PASCAL = Unit("Pa", "stress", 1)
KILOPASCAL = Unit("kPa", "stress", 1e3)
MEGAPASCAL = Unit("MPa", "stress", 1e6)
GIGAPASCAL = Unit("GPa", "stress", 1e9)
KSI_PER_FOOT = Unit("ksi/ft", "stress gradient", KSI.size / FOOT.size)
MEGAPASCAL_PER_METRE = Unit("MPa/m", "stress gradient", 1e6)
KIP_INCH = Unit("kip-in", "moment", KIP.size * INCH.size)
KIP_FOOT = Unit("kip-ft", "moment", KIP.size * FOOT.size)
KILONEWTON_METRE = Unit("kN-m", "moment", 1e3)
TON = Unit("ton", "mass", 2000 * _POUND_IN_KG)
POUND_MASS = Unit("lb", "mass", _POUND_IN_KG)
KILOGRAM = Unit("kg", "mass", 1)
TONNE = Unit("t", "mass", 1e3)
SECOND = Unit("s", "time", 1)
MILLISECOND = Unit("ms", "time", 1e-3)
PER_SECOND = Unit("1/s", "rate", 1)
DEGREE = Unit("°", "angle", np.pi / 180)
RADIAN = Unit("rad", "angle", 1)
KIP_SECOND = Unit("kip-s", "impulse", KIP.size)
KILONEWTON_SECOND = Unit("kN-s", "impulse", 1e3)
METRE_PER_ROOT_KG = Unit("m/∛kg", "scaled distance", 1)
FOOT_PER_ROOT_POUND = Unit("ft/∛lb", "scaled distance", FOOT.size / _POUND_IN_KG ** (1 / 3))

_SI_COUNTERPARTS = {
    CUBIC_YARD: CUBIC_METRE,
    INCH: MILLIMETRE, FOOT: METRE, SQUARE_INCH: SQUARE_MILLIMETRE, SQUARE_FOOT: SQUARE_METRE, INCH4: MILLIMETRE4,
    MPH: KMH, FOOT_PER_SECOND: METRE_PER_SECOND, POUND: KILONEWTON, KIP: KILONEWTON, PSI: MEGAPASCAL, KSI: MEGAPASCAL,
    KIP_INCH: KILONEWTON_METRE, KIP_FOOT: KILONEWTON_METRE, TON: TONNE, POUND_MASS: KILOGRAM,
    KIP_SECOND: KILONEWTON_SECOND, NEWTON: KILONEWTON, MEGANEWTON: KILONEWTON, PASCAL: MEGAPASCAL,
    KSF: KILOPASCAL, FOOT4: METRE4, KSI_PER_FOOT: MEGAPASCAL_PER_METRE,
}  # fmt: skip
_US_COUNTERPARTS = {
    CUBIC_METRE: CUBIC_YARD,
    MILLIMETRE: INCH, CENTIMETRE: INCH, METRE: FOOT, SQUARE_MILLIMETRE: SQUARE_INCH, SQUARE_METRE: SQUARE_FOOT,
    MILLIMETRE4: INCH4, KMH: MPH, METRE_PER_SECOND: MPH, NEWTON: KIP, KILONEWTON: KIP, MEGANEWTON: KIP, PASCAL: KSI,
    KILOPASCAL: PSI, MEGAPASCAL: KSI, GIGAPASCAL: KSI, KIP_INCH: KIP_FOOT, KILONEWTON_METRE: KIP_FOOT,
    KILOGRAM: POUND_MASS, TONNE: TON, KILONEWTON_SECOND: KIP_SECOND,
    METRE4: FOOT4, MEGAPASCAL_PER_METRE: KSI_PER_FOOT,
}  # fmt: skip


def _with_symbol(symbol: str, dimension: str = "") -> Unit:
    """With no dimension to go by, `lb` is the force."""
    known = [unit for unit in globals().values() if isinstance(unit, Unit) and dimension in ("", unit.dimension)]
    units = {unit.symbol: unit for unit in reversed(known)}
    if symbol not in units:
        accepted = ", ".join(dict.fromkeys(unit.symbol for unit in known if unit.symbol))
        raise ValueError(f"{symbol!r} is not a unit{f' of {dimension}' if dimension else ''}; accepted: {accepted}")
    return units[symbol]


def is_formula(value: Num) -> bool:
    """Whether it is a workbook's formula, which stands in for a number and must not be made a float."""
    return hasattr(value, "snapped")


def snap(value: Num) -> Num:
    """Drop round-off: in floats 3.3528 m is 10.999999999999998 ft, which is the wrong table row.

    Only a hair's distance from a short decimal counts. Rounding other values would spoil their conversion back.
    """
    if isinstance(value, float):
        return _snapped(float(value))  # Numpy's floats are several times slower.
    if is_formula(value):
        return value.snapped()
    if np.ndim(value) == 0:
        return _snapped(float(value))
    with np.errstate(all="ignore"):
        scale = 10.0 ** (_SNAP_DIGITS - 1 - np.floor(np.log10(np.abs(value))))
        short = np.round(value * scale) / scale
        return np.where(np.abs(short - value) <= _SNAP_WITHIN * np.abs(short), short, value)


def _snapped(value: float) -> float:
    short = float(format(value, _SNAP_FORMAT))
    return short if abs(short - value) <= _SNAP_WITHIN * abs(short) else value


@dataclass(frozen=True, init=False, repr=False)
class Quantity:
    """A number, or a numpy column of them, and its unit or that unit's symbol. Sums and comparisons convert first."""

    value: Num
    unit: Unit

    def __init__(self, value: Num, unit: Unit | str = ONE) -> None:
        entries = self.__dict__  # the quickest way past `frozen`
        entries["value"] = value
        entries["unit"] = _with_symbol(unit) if isinstance(unit, str) else unit

    def __repr__(self) -> str:
        return f"Quantity({self._plain!r}, {self.unit.symbol!r})"

    def __str__(self) -> str:
        return f"{self._plain} {self.unit.symbol}".rstrip()

    @property
    def _plain(self) -> Num:
        return self.value.item() if isinstance(self.value, np.generic) else self.value

    def to(self, unit: Unit | str) -> Num:
        """The number in another unit of the same dimension, which may be given by its symbol."""
        if unit is self.unit:
            return self.value
        if isinstance(unit, str):
            unit = _with_symbol(unit, self.unit.dimension)
        if unit.size == self.unit.size and unit == self.unit:
            return self.value
        if unit.dimension != self.unit.dimension:
            raise TypeError(f"cannot convert a {self.unit.dimension} to a {unit.dimension}")
        return snap(self.value * (self.unit.size / unit.size))

    def in_(self, unit: Unit) -> Quantity:
        return self if unit is self.unit else Quantity(self.to(unit), unit)

    def weighed(self, unit: Unit) -> Quantity:
        """Like `in_`, but a mass may become its weight and a weight its mass."""
        if unit is self.unit:
            return self
        gravity = {("mass", "force"): GRAVITY, ("force", "mass"): 1 / GRAVITY}.get(
            (self.unit.dimension, unit.dimension)
        )
        if gravity is None:
            return self.in_(unit)
        return Quantity(snap(self.value * self.unit.size * gravity / unit.size), unit)

    def __add__(self, other: Quantity) -> Quantity:
        return Quantity(snap(self.value + other.to(self.unit)), self.unit)

    def __sub__(self, other: Quantity) -> Quantity:
        return Quantity(snap(self.value - other.to(self.unit)), self.unit)

    def __mul__(self, factor: Num) -> Quantity:
        return Quantity(self.value * factor, self.unit)

    def __truediv__(self, divisor: Num) -> Quantity:
        return Quantity(self.value / divisor, self.unit)

    def __lt__(self, other: Quantity) -> Num:
        return self.to(other.unit) < other.value

    def __le__(self, other: Quantity) -> Num:
        return self.to(other.unit) <= other.value

    def __gt__(self, other: Quantity) -> Num:
        return self.to(other.unit) > other.value

    def __ge__(self, other: Quantity) -> Num:
        return self.to(other.unit) >= other.value
