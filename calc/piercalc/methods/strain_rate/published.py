"""The material properties that Wei et al. (2007) print, and how we read their equations."""

from __future__ import annotations

from functools import partial

from piercalc.core import units as u
from piercalc.core.published import Erratum, PublishedValue, Unreproduced
from piercalc.core.sources import WEI
from piercalc.core.units import Unit
from piercalc.methods.case import Case

_SLAB = str(WEI.at("Section 4.1"))


def _slab(output: str, unit: Unit | None = None, rate: float = 100) -> float:
    """A property of the source's test slabs."""
    column = {"concrete_strength": "30.3 MPa", "steel_strength": "388 MPa"}
    value = Case({"column": column, "strain_rate": {"rate": f"{rate} 1/s"}}).result("strain_rate")[output]
    return float(value.to(unit) if unit else value)


CASES = (
    PublishedValue(
        _SLAB, "Modulus of 30.3 MPa concrete", 26_100, partial(_slab, "modulus", u.MEGAPASCAL), 50,
        "Printed to three figures.", "MPa", kind="reproduced",
    ),
    PublishedValue(
        _SLAB, "Compressive strength at 100 per second", 70.3, partial(_slab, "compressive_strength", u.MEGAPASCAL),
        0.1, "The source's 30.3 MPa is 4.4 ksi rounded.", "MPa", kind="reproduced",
    ),
    PublishedValue(
        _SLAB, "Tensile strength at 100 per second", 2.8, partial(_slab, "tensile_strength", u.KSI), 0.05,
        "The source does not give the static strength, so its equation is our choice. Printed to two figures.", "ksi",
        kind="fitted",
    ),
)  # fmt: skip

UNREPRODUCED = (
    Unreproduced(
        _SLAB, "Strain at failure at 100 per second", 4.76e-3, partial(_slab, "peak_strain"),
        "No reading of Eqs. 9 and 11 that we tried gives it. Eq. 9 is kept as printed.", tolerance=0.005e-3,
    ),
    Unreproduced(
        _SLAB, "Tensile strength at 100 per second", 19.8, partial(_slab, "tensile_strength", u.MEGAPASCAL),
        "Probably a misprint for 19.2, the largest tension in the source's simulations, which is the 2.8 ksi beside "
        "it.",
        "MPa", tolerance=0.05,
    ),
)  # fmt: skip

ERRATA = (
    Erratum(
        "strain-rate-peak-strain", "error", str(WEI.at("Eqs. 9 and 11")), "The strain at peak stress",
        "In our copy the fourth root of Eq. 11 covers the modulus too, which gives a strain of 4.3. With the root on "
        "the strength alone it gives 0.0021, a usual value, and we use that. Eq. 9 then gives 0.0079 at 100 per "
        "second, where the source prints 0.00476. We keep Eq. 9, and warn above 30 per second.",
    ),
    Erratum(
        "strain-rate-softening", "reading", str(WEI.eq(8)), "The descent of the compression curve",
        "Eq. 8 has lost its brackets. We read its denominator as the strain at half strength less the strain at peak; "
        "no printed number tests this. It turns negative from 26 per second for 30.3 MPa concrete, and at every rate "
        "from 67 MPa. There we end the curve at its peak. The source never gives the exponent, so we take 0, the "
        "steepest.",
    ),
    Erratum(
        "strain-rate-tensile", "estimate", str(WEI.at("Eqs. 13 and 14")), "The static tensile strength",
        "The source does not say how to find it. We use 1.40 ((f_cm − 8)/10)^(2/3) MPa, from the 1990 Model Code "
        "that it follows elsewhere. We wrote that from memory and have not checked it against the code. It leads to a "
        "dynamic strength of 19.2 MPa, which is the 2.8 ksi that the source prints. The 19.8 MPa printed beside that "
        "seems to be a misprint.",
    ),
    Erratum(
        "strain-rate-fracture", "reading", str(WEI.at("Eq. 22 and Table 1")), "The fracture energy",
        "Eq. 22 has no exponent, though the Model Code equation that it adapts has 0.7 (from memory; we "
        "have not checked it against the code). As printed it gives 79 % more energy at 100 per second, so 0.7 is "
        "the default and 1 an option. Table 1's lb/in values are "
        "wrongly converted: we use its SI row, and interpolate between aggregate sizes.",
    ),
    Erratum(
        "strain-rate-steel", "reading", str(WEI.at("Sections 2.6 and 4.1")), "Two factors for steel",
        "The source takes 1.5 in one place, and in another a yield that rises from 388 MPa at 0.0001 per second to "
        "547 MPa at 174, which is 1.41. Our default joins those two points on a logarithmic scale of rate.",
    ),
)  # fmt: skip
