"""The damage index of a column, the level that it falls in, and the axial capacity left."""

from __future__ import annotations

import math
from dataclasses import dataclass

from piercalc import glossary as g
from piercalc.core import units as u
from piercalc.core.equation import equation
from piercalc.core.maths import Num, maximum, minimum
from piercalc.core.rounding import tidied
from piercalc.core.sources import LRFD, OUR_RULE, Document
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Var
from piercalc.mechanics.round_column import STEEL_RATIO
from piercalc.methods.multi_hazard.inputs import CHARGE, SPEED, TARGET
from piercalc.model.section import SQUASH_LOAD, squash_load

MATC = Document(
    "MATC-UNL 004-33",
    "D. G. Linzell, C. Fang and Q. A. Alomari, Protecting Critical Civil Infrastructure Against Impact from "
    "Commercial Vehicles, Phase II, report MATC-UNL 004-33 (2021)",
)
DESIGN_RULE = OUR_RULE.at("design damage index")
LIMITS = {"P1": 0.3, "P2": 0.8}  # Table 5.1; an index on a limit takes the worse level
SIMULATED_CONCRETE, _SIMULATED_STEEL = Quantity(28.0, u.MEGAPASCAL), Quantity(475.0, u.MEGAPASCAL)

KILOJOULE = u.Unit("kJ", "moment", 1e3)
ENERGY = Var("Imparted energy", "E_t", KILOJOULE, us=u.KIP_FOOT, si=u.KILONEWTON_METRE)
TRUCK_ENERGY = ENERGY.named("E_v", "Truck's energy, at 8,000 kg")
BLAST_ENERGY = ENERGY.named("E_b", "Blast's energy, at 4,000 kJ/kg")
DIAMETER, SPACING = g.DIAMETER.in_(u.METRE), g.TIE_SPACING.named("s", "Hoop spacing").in_(u.METRE)
AXIAL_RATIO = Var("Service load over nominal capacity", "α")
REPORT_INDEX = Var("Damage index by the report's equation", "ξ_4.4")
FULLER_INDEX = Var("Damage index by its fuller fit", "ξ_4.2")
INDEX = Var("Design damage index", "ξ_d")
LEVEL = Var("Level", choices={**TARGET.choices, "P3": "P3 collapse prevention"})
NOMINAL = g.FORCE.named("P_n", "Nominal axial capacity")
RESIDUAL = g.FORCE.named("P_res", "Axial capacity left")
_ENERGIES = MATC.at("Section 4.3.3")


@equation(TRUCK_ENERGY.in_(KILOJOULE), _ENERGIES, v=SPEED.in_(u.KMH))
def truck_energy(v: Num) -> Num:
    """Kinetic energy of the simulated 8,000 kg truck."""
    return 0.5 * 8000 * (v / 3.6) ** 2 / 1000


@equation(BLAST_ENERGY.in_(KILOJOULE), _ENERGIES, W=CHARGE.in_(u.KILOGRAM))
def blast_energy(W: Num) -> Num:
    """Energy of the charge, at 4,000 kJ for each kilogram of TNT."""
    return 4000 * W


@equation(ENERGY, _ENERGIES, Ev=TRUCK_ENERGY, Eb=BLAST_ENERGY)
def imparted_energy(Ev: Num, Eb: Num) -> Num:
    """The energy that the fits take: the truck's and the blast's together."""
    return Ev + Eb


@equation(
    REPORT_INDEX,
    MATC.at("Eqs. 4.4 and 5.1"),
    D=DIAMETER.in_(u.METRE),
    rho=STEEL_RATIO,
    s=SPACING.in_(u.METRE),
    Et=ENERGY.in_(KILOJOULE),
)
def report_index(D: Num, rho: Num, s: Num, Et: Num) -> Num:
    """The share of the axial capacity lost, by the report's final fit."""
    return 1 - (124 - 71.5 * D + 1031 * rho - 88 * s) * Et ** (-0.578 + 0.27 * D)


@equation(
    FULLER_INDEX,
    MATC.at("Eqs. 4.2 and 5.1"),
    alpha=AXIAL_RATIO,
    D=DIAMETER.in_(u.METRE),
    rho=STEEL_RATIO,
    s=SPACING.in_(u.METRE),
    Et=ENERGY.in_(KILOJOULE),
)
def fuller_index(D: Num, rho: Num, s: Num, Et: Num, alpha: Num) -> Num:
    """The same share by its fuller fit, which also counts the axial load."""
    return 1 - (106.3 - 91 * D + 29 * alpha + 1802 * rho + 34 * s) * Et ** (
        -0.54 + 0.28 * D + 0.062 * alpha - 0.163 * rho - 0.2 * s
    )


@equation(
    DIAMETER.named("D", "Diameter credited, in place of the true one").in_(u.METRE),
    DESIGN_RULE,
    D=DIAMETER.in_(u.METRE),
)
def credited_diameter(D: Num) -> Num:
    """The diameter put into the fit. Past about 1.26 m the fit would rate a thicker column as weaker."""
    return minimum(D, 1.2)


@equation(INDEX, DESIGN_RULE, xi=REPORT_INDEX)
def design_index(xi: Num) -> Num:
    """The report's index with our margin for its shortfall against the simulations."""
    return minimum(1, maximum(0, xi) + 0.13)


@equation(NOMINAL, LRFD.at("Art. 5.6.4.4, tied column"), P0=SQUASH_LOAD)
def nominal_capacity(P0: Num) -> Num:
    """Nominal axial capacity of a tied column."""
    return 0.80 * P0


@equation(AXIAL_RATIO, MATC.table("4.1"), N=g.SERVICE_LOAD, Pn=NOMINAL)
def axial_ratio(N: Num, Pn: Num) -> Num:
    """The service load as a share of the nominal capacity."""
    return N / Pn


@equation(RESIDUAL, MATC.at("Eqs. 4.1 and 5.1"), xi=INDEX, Pn=NOMINAL)
def residual_capacity(xi: Num, Pn: Num) -> Num:
    """The axial capacity left after the damage."""
    return (1 - xi) * Pn


LARGEST_FITTED = credited_diameter(D=Quantity(math.inf, u.METRE))


@dataclass(frozen=True)
class Design:
    """What the fits know of a column."""

    diameter: Quantity
    steel_ratio: float
    spacing: Quantity
    axial_ratio: float


@dataclass(frozen=True)
class Damage:
    """The report's indices are not clipped. `capped` is `report` at no more than the largest fitted diameter."""

    report: float
    fuller: float
    capped: float
    index: float

    @property
    def level(self) -> str:
        return level_of(self.index)


def level_of(index: float) -> str:
    return next((level for level, limit in LIMITS.items() if index < limit), "P3")


def observed_damage(spalled: float, buckled: float) -> str:
    """The rating from the percentages of concrete spalled and of bars buckled. The worse of the two governs."""
    if spalled >= 20 or buckled >= 30:
        return "severe"
    return "moderate" if spalled >= 5 or buckled > 0 else "minor"


def energies(speed: Quantity, charge: Quantity, trace: Trace) -> tuple[Quantity, Quantity, Quantity]:
    """The truck's, the blast's and their sum."""
    truck, blast = trace.step(truck_energy, v=speed), trace.step(blast_energy, W=charge)
    return truck, blast, trace.step(imparted_energy, Ev=truck, Eb=blast)


def capacity_of(gross: Quantity, steel: Quantity, fc: Quantity, fy: Quantity, trace: Trace) -> Quantity:
    """Materials stronger than those simulated earn no credit."""
    fc, fy = tidied(fc, u.MEGAPASCAL), tidied(fy, u.MEGAPASCAL)
    trace.note(
        "strength_limited",
        "The axial capacity counts no more than the simulated strengths: {concrete} for concrete, {steel} for steel.",
        when=fc > SIMULATED_CONCRETE or fy > _SIMULATED_STEEL, erratum="matc-nominal-capacity",
        concrete=SIMULATED_CONCRETE, steel=_SIMULATED_STEEL,
    )  # fmt: skip
    strengths = {"fc": min(fc, SIMULATED_CONCRETE), "fy": min(fy, _SIMULATED_STEEL)}
    return trace.step(nominal_capacity, P0=trace.step(squash_load, Ag=gross, Ast=steel, **strengths))


def damage_of(design: Design, energy: Quantity, trace: Trace) -> Damage:
    """The design may hold numpy columns."""
    shared = {"rho": design.steel_ratio, "s": design.spacing, "Et": energy}
    report = trace.step(report_index, D=design.diameter, **shared).value
    fuller = trace.step(fuller_index, D=design.diameter, alpha=design.axial_ratio, **shared).value
    too_thick = design.diameter > LARGEST_FITTED
    credited = trace.step_if(too_thick, credited_diameter, D=design.diameter)
    capped = trace.step_if(too_thick, report_index, D=credited, **shared).value
    return Damage(report, fuller, capped, trace.step(design_index, xi=capped).value)
