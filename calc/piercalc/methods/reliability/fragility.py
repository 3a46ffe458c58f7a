"""The chance that the demand exceeds a resistance. Both are lognormal, so it has a closed form."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc.core.equation import equation
from piercalc.core.maths import Num, normal_cdf, sqrt, where
from piercalc.core.sources import OUR_RULE
from piercalc.core.trace import Trace
from piercalc.core.units import METRE_PER_SECOND, TONNE, Quantity
from piercalc.core.variables import Var
from piercalc.methods.reliability.collision import collide
from piercalc.methods.reliability.forces import LOG_DEMAND, LOG_RESISTANCE, Force, demand, resistance
from piercalc.methods.reliability.member import Member
from piercalc.methods.reliability.terms import SHARMA

MARGIN = Var("Logarithmic margin", "M")
SCATTER = Var("Scatter of the margin", "s")
RESISTANCE_SCATTER, DEMAND_SCATTER = Var("Scatter of the resistance", "σ_R"), Var("Scatter of the demand", "σ_D")
FIT_VARIANCE = Var("Variance from the fitted coefficients", "q")
POINT_INDEX, INDEX = Var("Reliability index at the mean coefficients", "β"), Var("Predictive reliability index", "β_P")
INDEX_DEVIATION = Var("Standard deviation of the index", "s_β")
POINT, PREDICTIVE = Var("Point fragility", "F"), Var("Predictive fragility", "F_P")
_FRAGILITY, _BOUNDS = SHARMA.at("Eqs. 8.5 and 8.6, in closed form"), OUR_RULE.at("fragility bounds")
_PRINTS_AS_ONE = 0.99995
NO_DEMAND_INDEX = 40.0  # Φ(−40) is exactly zero in floating point


@equation(MARGIN, _FRAGILITY, LR=LOG_RESISTANCE, LD=LOG_DEMAND)
def margin(LR: Num, LD: Num) -> Num:
    """Logarithm of the median resistance over the median demand."""
    return LR - LD


@equation(SCATTER, _FRAGILITY, sR=RESISTANCE_SCATTER, sD=DEMAND_SCATTER)
def scatter(sR: Num, sD: Num) -> Num:
    """Standard deviation of that margin, with the two errors independent."""
    return sqrt(sR**2 + sD**2)


@equation(POINT_INDEX, _FRAGILITY, M=MARGIN, s=SCATTER)
def point_index(M: Num, s: Num) -> Num:
    """The reliability index, if the fitted coefficients were exact."""
    return M / s


@equation(POINT, _FRAGILITY, beta=POINT_INDEX)
def point_fragility(beta: Num) -> Num:
    """The chance of failure at that index."""
    return normal_cdf(-beta)


@equation(INDEX, _FRAGILITY, M=MARGIN, s=SCATTER, qR=FIT_VARIANCE.named("q_R"), qD=FIT_VARIANCE.named("q_D"))
def predictive_index(M: Num, s: Num, qR: Num, qD: Num) -> Num:
    """The reliability index, counting the uncertainty of the fitted coefficients too."""
    return M / sqrt(s**2 + qR + qD)


@equation(PREDICTIVE, _FRAGILITY, beta=INDEX)
def predictive_fragility(beta: Num) -> Num:
    """The chance of failure at the predictive index."""
    return normal_cdf(-beta)


@equation(Var("Chance of no failure, lost in that rounding", "F′"), _FRAGILITY, beta=INDEX)
def survival(beta: Num) -> Num:
    """The chance of no failure, for where the chance of failure prints as 100 %."""
    return normal_cdf(beta)


@equation(Var("Lower bound", "F_low"), _BOUNDS, beta=INDEX, sb=INDEX_DEVIATION)
def lower_bound(beta: Num, sb: Num) -> Num:
    """The chance of failure with the index one standard deviation higher."""
    return normal_cdf(-beta - sb)


@equation(Var("Upper bound", "F_high"), _BOUNDS, beta=INDEX, sb=INDEX_DEVIATION)
def upper_bound(beta: Num, sb: Num) -> Num:
    """The chance of failure with the index one standard deviation lower."""
    return normal_cdf(-beta + sb)


@dataclass(frozen=True)
class Fragility:
    point: Num
    predictive: Num
    lower: Num
    upper: Num
    index: Num


def _fit_variance(force: Force, symbol: str, trace: Trace) -> Num:
    variance = force.variance(1, 0) + force.variance(0, 1)
    if trace.keep and force.posterior:
        names = force.posterior.terms
        terms = [Var("Term", name).of(float(term)) for name, term in zip(names, force.terms, strict=False)]
        how = "The sum of h_i h_j SD_i SD_j r_ij over the four terms h, plus the square of the SD of σ. "
        how += "SD and r are in the table of fitted coefficients."
        trace.finding(FIT_VARIANCE.named(symbol).of(float(variance)), force.posterior.source, how, *terms)
    return variance


def _margin_and_index(strength: Force, load: Force, trace: Trace) -> tuple[Num, Num, Num]:
    M = trace.step(margin, LR=strength.log_median, LD=load.log_median).value
    s = trace.step(scatter, sR=strength.scatter, sD=load.scatter).value
    variances = {"qR": _fit_variance(strength, "q_R", trace), "qD": _fit_variance(load, "q_D", trace)}
    return M, s, trace.step(predictive_index, M=M, s=s, **variances).value


def fragility(strength: Force, load: Force, trace: Trace) -> Fragility:
    if trace.keep and not load.acts:
        trace.finding(PREDICTIVE.of(0.0), _FRAGILITY, "There is no demand.")
        return Fragility(0.0, 0.0, 0.0, 0.0, None)
    M, s, beta = _margin_and_index(strength, load, trace)
    predictive = trace.step(predictive_fragility, beta=beta).value
    if trace.keep and predictive >= _PRINTS_AS_ONE:
        trace.step(survival, beta=beta)
    point = trace.step(point_fragility, beta=trace.step(point_index, M=M, s=s)).value
    sb = sqrt(strength.variance(1 / s, -M * strength.scatter / s**3) + load.variance(-1 / s, -M * load.scatter / s**3))
    if trace.keep:
        how = (
            "The root of the sum of g_i g_j SD_i SD_j r_ij over each model's five parameters, where g is the slope "
            "of β: h/s for a resistance term, −h/s for a demand term, and −Mσ/s³ for σ."
        )
        trace.finding(INDEX_DEVIATION.of(float(sb)), _BOUNDS, how, MARGIN.of(M), SCATTER.of(s))
    lower, upper = (trace.step(bound, beta=beta, sb=sb).value for bound in (lower_bound, upper_bound))
    if trace.keep:
        return Fragility(point, predictive, lower, upper, beta)
    acts = load.acts
    return Fragility(point * acts, predictive * acts, lower * acts, upper * acts, where(acts, beta, NO_DEMAND_INDEX))


def forces_at(member: Member, level: str, tonnes: Num, speeds: Num) -> tuple[Force, Force]:
    """The resistance and the demand over a grid of masses and speeds in m/s, with no working."""
    quiet = Trace(keep=False)
    hit = collide(member, Quantity(tonnes, TONNE), Quantity(speeds, METRE_PER_SECOND), quiet)
    return resistance(level, hit, quiet), demand(hit, quiet)


def index_at(member: Member, level: str, tonnes: Num, speeds: Num) -> Num:
    """The predictive reliability index over such a grid."""
    strength, load = forces_at(member, level, tonnes, speeds)
    return where(load.acts, _margin_and_index(strength, load, Trace(keep=False))[2], NO_DEMAND_INDEX)
