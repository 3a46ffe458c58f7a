"""Sharma's printed values that we rerun or miss, and the source's errors and unclear points."""

from __future__ import annotations

from functools import partial
from typing import Any, Literal

from piercalc.core.published import Erratum, PublishedValue, Unreproduced
from piercalc.core.trace import Trace
from piercalc.methods.case import Case
from piercalc.methods.reliability.factors import SOURCE_FACTORS, coefficient_of_variation
from piercalc.methods.reliability.hazard import gumbel
from piercalc.methods.reliability.posterior import POSTERIORS
from piercalc.methods.reliability.terms import SHARMA

# Table 5.2. It prints no cover, so that is our assumption.
_SHARED = {
    "shape": "circular", "ends": "fixed-pinned", "concrete_strength": "30 MPa", "steel_strength": "415 MPa",
    "axial_load": "250 kN", "bars": 8, "bar_size": "22 mm", "tie_type": "spiral",
}  # fmt: skip
COLUMNS: dict[str, dict[str, Any]] = {
    "C1": {**_SHARED, "diameter": "0.61 m", "height": "5.18 m", "cover": "50 mm",
           "tie_size": "6.35 mm", "tie_spacing": "0.15 m"},
    "C2": {**_SHARED, "diameter": "0.4 m", "height": "3 m", "cover": "40 mm",
           "tie_size": "9.6 mm", "tie_spacing": "0.3 m"},
}  # fmt: skip


def _fragility(column: str, tonnes: float, speed: float, level: str = "P3") -> float:
    impact = {"weight": f"{tonnes} t", "speed": f"{speed} m/s", "tensile_strength": "3 MPa", "modulus": "25.7 GPa"}
    result = Case({"column": COLUMNS[column], "reliability": impact}).result("reliability")
    assert result.details
    return float(result.details.rating.levels[level].fragility.predictive)


def _cov(model: str) -> float:
    return float(coefficient_of_variation(sigma=POSTERIORS[model].scatter).value)


def _load_factor(level: str) -> float:
    return SOURCE_FACTORS[level].calibrate(Trace(keep=False))[0]


def _mean_mass(years: float) -> float:
    return gumbel(4.2, 0.37, Trace(keep=False), (4, years)).mean


CASES = (
    *(
        PublishedValue(
            str(SHARMA.table("9.1")), f"COV of the {model} model", printed, partial(_cov, model), 0.001,
            "The scatter that it follows from is printed to three decimals.", kind="reproduced",
        )
        for model, printed in (("P1", 1.386), ("P2", 0.564), ("P3", 0.449), ("D", 0.447))
    ),
    *(
        PublishedValue(
            str(SHARMA.table("9.2")), f"Load factor for {level}", printed, partial(_load_factor, level), 0.05,
            "Printed to one decimal.", kind="reproduced",
        )
        for level, printed in (("P2", 3.4), ("P3", 2.7))
    ),
    *(
        PublishedValue(
            str(SHARMA.at("Section 9.1")), f"Mean heaviest vehicle in {period}, from the 4-year fit", printed,
            partial(_mean_mass, years), round(0.025 * printed, 4),
            "2.5 %: the COV that it follows from has two figures, and the source does not say how it converted.", "t",
            kind="fitted",
        )
        for years, period, printed in ((1, "1 year", 2.46), (75, "75 years", 7.8))
    ),
    *(
        PublishedValue(
            str(SHARMA.at("Section 8.5")), f"Fragility of the Longview column at {level}", 1.0,
            partial(_fragility, "C1", 36, 27, level), 0.01,
            "Stated as 1 from a plot. The speed is not printed: we take 27 m/s, and it holds from 22 to 36 m/s.",
            kind="qualitative",
        )
        for level in ("P1", "P2", "P3")
    ),
    *(
        PublishedValue(
            str(SHARMA.at("Fig. 5.3")), f"Shear failure of column {column}: {tonnes} t at 32 m/s", 1.0,
            partial(_fragility, column, tonnes, 32), 0.001,
            "The simulation fails in shear, which we enter as a chance of 1 at P3.", kind="qualitative",
        )
        for column, tonnes in (("C1", 38), ("C1", 50), ("C2", 8), ("C2", 30))
    ),
)  # fmt: skip

UNREPRODUCED = (
    Unreproduced(
        str(SHARMA.table("9.2")), "Load factor for P1", 10.0, partial(_load_factor, "P1"),
        "The printed factor overshoots its own target index of 2.0. We show both.", tolerance=0.05,
    ),
    *(
        Unreproduced(
            str(SHARMA.at("Fig. 5.2")), f"Collapse of column {column}: {tonnes} t at 18 m/s", 0.0,
            partial(_fragility, column, tonnes, 18),
            "The simulation only spalls, which we enter as a chance of 0. The models contradict it; the column has "
            "far less spiral than those they were fitted to.",
            tolerance=0.5,  # It would do to make collapse the less likely outcome.
        )
        for column, tonnes in (("C1", 38), ("C2", 8))
    ),
)  # fmt: skip


def _erratum(name: str, kind: Literal["error", "reading", "estimate"], clause: str, title: str, text: str) -> Erratum:
    return Erratum(f"sharma-{name}", kind, str(SHARMA.at(clause)), title, text)


ERRATA = (
    _erratum(
        "datum", "reading", "Eq. 7.3", "The impact's position, H_a, is measured from the top",
        "The text measures it from the bottom, but the equations are those of a propped beam measured from its pin, "
        "and only that gives the stiffness ratios that Table 7.5 implies. This is the less cautious reading: for "
        "column C3 under 30 t at 25 m/s, the literal one gives a 90 % chance of collapse and ours 59 %.",
    ),
    _erratum(
        "contact", "error", "Eq. 7.8", "A square root is missing from the contact stiffness",
        "As printed, the indentation is not a length. With the root restored the term is Hertz's, and the demand "
        "in two trials is 19 and 47 % higher.",
    ),
    _erratum(
        "steel-ratio", "reading", "Eq. 7.10", "The main steel ratio is in percent",
        "No unit is given. The covariances of Table 7.4 imply a mean of 2.65, which can only be a percentage.",
    ),
    _erratum(
        "tensile-strength", "estimate", "Eqs. 7.3 and 7.4", "The tensile strengths and the modulus",
        "The source gives no formulas. Unless they are entered we take f′_t = 0.55 √f′_c and E_c = 4700 √f′_c in MPa, "
        "which match its 30 MPa columns, and we scale f′_t by √DIF. The author's dynamic value may be lower: halving "
        "it cuts the resistances of column C3 by a third.",
    ),
    _erratum(
        "undefined-terms", "reading", "Table 7.2", "Terms that are not defined",
        "The shear steel is two legs of the spiral, the column's mass is all of it, and the confining pressure is "
        "that of Mander's model for a spiral. The vehicle's stiffness is interpolated between the three trucks and "
        "kept at the end value beyond them. The axial load is the service load, since more load lowers these "
        "resistances.",
    ),
    _erratum(
        "normalisers", "error", "Eq. 8.6", "Resistance and demand have different denominators",
        "The equation subtracts one ratio from another although each force is divided by something different. Taken "
        "literally, it turns a 59 % chance into 1 %. We compare the forces.",
    ),
    _erratum(
        "rounding", "estimate", "Tables 7.5 and 8.2", "Two coefficients have one significant figure",
        "Their rounding alone can move a force by about 10 %. One standard deviation is printed as 0.000; we use "
        "0.0003. The strain rate is the median of Eq. 7.6, with no scatter, as it was when the models were fitted.",
    ),
    _erratum(
        "bounds", "estimate", "Section 7.10", "The fragility bounds",
        "The source draws 15 % and 85 % bounds but gives no formula. Ours are one first-order standard deviation of "
        "the reliability index either way, with the errors of resistance and demand taken as independent.",
    ),
    _erratum(
        "p1", "error", "Eq. 7.9", "The P1 model is not credible",
        "It gives columns C1 and C3 resistances of 4.7 and 134 kN, against printed static strengths of 342 and "
        "4,096 kN. It also conflicts with Eq. 7.1, whose form is worse still. We show it in the details only.",
    ),
    _erratum(
        "own-simulations", "error", "Section 5.3", "The models contradict the source's own simulations",
        "Two lightly confined columns that only spall at 18 m/s get a chance of collapse of 98 % or more. The demand "
        "is also several times the force, averaged over 10 to 25 ms, of a like truck on a rigid pole.",
    ),
    _erratum(
        "exponentials", "error", "Eqs. 7.11 and 8.4", "The regressions can give impossible forces",
        "A light truck on a massive column gets a resistance of tens of GN, and a fast heavy one on a small column a "
        "demand over 1 GN, though both are inside the simulated ranges. We withhold the P3 resistance when the column "
        "weighs over 1.1 times as much as the vehicle (the inertia term h_6 is over 2.1). We withhold the demand when "
        "the stopping force is over 600 times the section's tensile strength (the acceleration term h_10). We warn "
        "of an impact very low on the column (a stiffness ratio over 260) and of a vehicle under 3 t: there, a lower "
        "impact or a lighter vehicle can come out as more dangerous.",
    ),
    _erratum(
        "level-order", "reading", "Tables 7.4 and 7.5", "Collapse can come out likelier than lesser damage",
        "The levels were fitted separately, so the chance of collapse (P3) can exceed that of heavy damage (P2). A "
        "column that collapses is also heavily damaged, so the damage states then use the higher chance for both.",
    ),
    _erratum(
        "hazard", "error", "Sections 9.1 and 9.3", "The total probability is not a risk",
        "The hazard gives a 36 t truck a chance of 5 in 100 billion in 75 years, its speeds are assumed, and no "
        "collision rate enters. Each level counts one class of impact only, so a column that is sure to fail still "
        "scores well. We lead with the chance given an impact in the class. Eq. 9.8 prints one speed limit twice; "
        "we use the text's 15 to 27 m/s.",
    ),
    _erratum(
        "moment-curvature", "error", "Appendix II", "The moment-curvature method cannot be rerun",
        "It omits the cover, the spalling strain and the steel's hardening. We show its table for reference only.",
    ),
)  # fmt: skip
