"""Load and resistance factors: the source's check, and the calibration behind it for two lognormal forces."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc.core.equation import equation
from piercalc.core.maths import Num, exp, ln, sqrt
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity
from piercalc.core.variables import Var
from piercalc.methods.reliability import terms as t
from piercalc.methods.reliability.forces import DEMAND, RESISTANCE
from piercalc.methods.reliability.fragility import DEMAND_SCATTER, RESISTANCE_SCATTER
from piercalc.methods.reliability.inputs import Calibration
from piercalc.methods.reliability.terms import SHARMA

LOAD_FACTOR, RESISTANCE_FACTOR = Calibration.load_factor.var, Calibration.resistance_factor.var
NEEDED_FACTOR = Var("Load factor for the target index", "γ").least()
ACHIEVED_INDEX = Var("Reliability index at your factors", "β")
UTILISATION = Var("Utilisation", "U")
NOMINAL_DEMAND, NOMINAL_RESISTANCE = t.FORCE.named("D_n", "Nominal demand"), t.FORCE.named("R_n", "Nominal resistance")
COV, SPREAD = Var("Coefficient of variation", "COV"), Var("Logarithmic standard deviation", "ζ")
_CALIBRATION = SHARMA.at("Section 9.2, for lognormal forces")
_STATISTICS = {
    "phi": RESISTANCE_FACTOR, "lR": Calibration.resistance_bias.var, "lD": Calibration.demand_bias.var,
    "zR": SPREAD.named("ζ_R"), "zD": SPREAD.named("ζ_D"),
}  # fmt: skip


@equation(COV, SHARMA.table("9.1"), sigma=Var("Scatter", "σ"))
def coefficient_of_variation(sigma: Num) -> Num:
    """Coefficient of variation of a lognormal force, from its logarithm's deviation."""
    return sqrt(exp(sigma**2) - 1)


@equation(SPREAD, _CALIBRATION, COV=COV)
def spread(COV: Num) -> Num:
    """Standard deviation of a lognormal force's logarithm, from its coefficient of variation."""
    return sqrt(ln(1 + COV**2))


@equation(NEEDED_FACTOR, _CALIBRATION, beta=Calibration.target_index.var, **_STATISTICS)
def needed_factor(beta: Num, phi: Num, lR: Num, lD: Num, zR: Num, zD: Num) -> Num:
    """The load factor that reaches the target reliability index."""
    return phi * (lD / lR) * exp(beta * sqrt(zR**2 + zD**2) + (zR**2 - zD**2) / 2)


@equation(ACHIEVED_INDEX, _CALIBRATION, gamma=LOAD_FACTOR, **_STATISTICS)
def achieved_index(gamma: Num, phi: Num, lR: Num, lD: Num, zR: Num, zD: Num) -> Num:
    """The reliability index that these load and resistance factors reach."""
    return (ln(gamma * lR / (phi * lD)) + (zD**2 - zR**2) / 2) / sqrt(zR**2 + zD**2)


def _mean(V: Num, sigma: Num) -> Num:
    """The mean of a lognormal force, from its median. The source takes it as the nominal value."""
    return V * exp(sigma**2 / 2)


nominal_demand = equation(NOMINAL_DEMAND, SHARMA.table("9.1"), V=DEMAND, sigma=DEMAND_SCATTER)(_mean)
nominal_resistance = equation(NOMINAL_RESISTANCE, SHARMA.table("9.1"), V=RESISTANCE, sigma=RESISTANCE_SCATTER)(_mean)


@equation(
    UTILISATION, SHARMA.at("Eq. 9.3 and Table 9.2"),
    gamma=LOAD_FACTOR, Dn=NOMINAL_DEMAND, phi=RESISTANCE_FACTOR, Rn=NOMINAL_RESISTANCE,
)  # fmt: skip
def utilisation(gamma: Num, Dn: Num, phi: Num, Rn: Num) -> Num:
    """Factored demand over factored resistance."""
    return gamma * Dn / (phi * Rn)


@dataclass(frozen=True)
class Statistics:
    """What a load factor is calibrated from. The defaults are the source's."""

    resistance_cov: float
    target_index: float
    load_factor: float | None
    demand_cov: float = 0.447
    resistance_factor: float = 0.6
    resistance_bias: float = 1
    demand_bias: float = 1

    def _arguments(self, trace: Trace) -> dict[str, Num]:
        return {
            "phi": self.resistance_factor, "lR": self.resistance_bias, "lD": self.demand_bias,
            "zR": trace.step(spread, COV=self.resistance_cov), "zD": trace.step(spread, COV=self.demand_cov),
        }  # fmt: skip

    def calibrate(self, trace: Trace) -> tuple[float, float | None]:
        """The load factor that reaches the target, and the index that `load_factor` achieves."""
        arguments = self._arguments(trace)
        needed = trace.step(needed_factor, beta=self.target_index, **arguments).value
        if self.load_factor is None:
            return needed, None
        return needed, trace.step(achieved_index, gamma=self.load_factor, **arguments).value

    def index_at(self, load_factor: Num) -> Num:
        return achieved_index(gamma=load_factor, **self._arguments(Trace(keep=False))).value


# Tables 9.1 and 9.2
SOURCE_FACTORS = {"P1": Statistics(1.386, 2, 10), "P2": Statistics(0.564, 2.5, 3.4), "P3": Statistics(0.449, 2.5, 2.7)}


def own_statistics(given: Calibration) -> Statistics:
    return Statistics(
        given.resistance_cov, given.target_index, given.load_factor if given.has("load_factor") else None,
        given.demand_cov, given.resistance_factor, given.resistance_bias, given.demand_bias,
    )  # fmt: skip


def factored_check(level: str, demand: Quantity, median: Quantity, scatter: float, trace: Trace) -> float:
    """The utilisation of a resistance with that median and scatter, against that nominal demand."""
    factors = SOURCE_FACTORS[level]
    Rn = trace.step(nominal_resistance, V=median, sigma=scatter)
    ratio = trace.step(utilisation, gamma=factors.load_factor, Dn=demand, phi=factors.resistance_factor, Rn=Rn)
    return float(ratio.value)
