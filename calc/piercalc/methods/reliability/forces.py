"""The dynamic shear demand and the three resistances: a mechanical estimate, corrected by regression."""

from __future__ import annotations

from dataclasses import dataclass

from piercalc.core import units as u
from piercalc.core.equation import equation
from piercalc.core.maths import Num, exp, ln, where
from piercalc.core.trace import Trace
from piercalc.core.units import KILONEWTON, Quantity
from piercalc.core.variables import Var
from piercalc.mechanics.round_column import STEEL_RATIO
from piercalc.methods.reliability import collision as c
from piercalc.methods.reliability import member as m
from piercalc.methods.reliability import terms as t
from piercalc.methods.reliability.collision import Collision
from piercalc.methods.reliability.posterior import POSTERIORS, Posterior
from piercalc.methods.reliability.terms import SHARMA

ESTIMATE = t.FORCE.named("W", "Mechanical estimate")
COLUMN_STIFFNESS = t.STIFFNESS.named("k_c", "Column stiffness")
DEFLECTION = t.SMALL_LENGTH.named("d_P2", "Deflection at P2")
FAILURE_DEFLECTION = t.SMALL_LENGTH.named("d_f", "Deflection at failure")
RELATIVE_ESTIMATE = Var("Estimate over tensile capacity", "v_1")
LOG_RESISTANCE = Var("Logarithm of the median resistance in kN", "L_R")
LOG_DEMAND = Var("Logarithm of the median demand in kN", "L_D")
RESISTANCE = t.FORCE.named("V_R", "Median resistance")
DEMAND = t.FORCE.named("V_D", "Median demand")


@equation(
    ESTIMATE.named("W_1").in_(u.KILONEWTON),
    SHARMA.eq("7.3"),
    ft=t.TENSILE_STRENGTH.in_(u.KILOPASCAL),
    Ic=m.INERTIA.in_(t.METRE4),
    G1=m.SHEAR_SHAPE.in_(t.PER_SQUARE_METRE),
)
def estimate_p1(ft: Num, Ic: Num, G1: Num) -> Num:
    """Shear at first cracking, by mechanics, before the regression corrects it."""
    return 2.8 * ft * Ic * G1


@equation(RELATIVE_ESTIMATE, SHARMA.eq("7.9"), W=estimate_p1.result, ft=t.TENSILE_STRENGTH, Ag=t.GROSS_AREA)
def relative_estimate(W: Num, ft: Num, Ag: Num) -> Num:
    """That estimate over the section's tensile strength."""
    return W / (ft * Ag)


@equation(
    LOG_RESISTANCE,
    SHARMA.eq("7.9"),
    h4=c.SPIRAL_TERM,
    K=m.CONFINEMENT,
    h10=c.ACCELERATION_TERM,
    v1=RELATIVE_ESTIMATE,
    ft=t.TENSILE_STRENGTH.in_(u.KILOPASCAL),
    Ag=t.GROSS_AREA.in_(u.SQUARE_METRE),
)
def log_p1(h4: Num, K: Num, h10: Num, v1: Num, ft: Num, Ag: Num) -> Num:
    """The regression for the resistance at P1. It is not credible: see the errata."""
    return ln(ft * Ag) + 1.244 * ln(h4) - 1.965 * ln(K) - 0.530 * ln(h10) - 0.362 * ln(v1)


@equation(
    COLUMN_STIFFNESS.in_(t.KN_PER_METRE),
    SHARMA.eq("7.4"),
    kr=m.STIFFNESS_RATIO,
    Ec=t.MODULUS.in_(u.KILOPASCAL),
    Ic=m.INERTIA.in_(t.METRE4),
    H=t.HEIGHT.in_(u.METRE),
)
def column_stiffness(kr: Num, Ec: Num, Ic: Num, H: Num) -> Num:
    """The column's lateral stiffness at the point of impact."""
    return kr * Ec * Ic / (0.77 * H) ** 3


@equation(
    DEFLECTION.in_(u.METRE),
    SHARMA.eq("7.4"),
    fc=t.CONCRETE_STRENGTH.in_(u.KILOPASCAL),
    DIF=c.INCREASE,
    Icc=m.CORE_INERTIA.in_(t.METRE4),
    Ic=m.INERTIA.in_(t.METRE4),
    G2=m.BENDING_SHAPE.in_(t.METRE_PER_KILOPASCAL),
)
def deflection_p2(fc: Num, DIF: Num, Icc: Num, Ic: Num, G2: Num) -> Num:
    """The deflection at which level P2 is reached."""
    return 0.67 * fc * DIF * (Icc / Ic) * G2


@equation(
    ESTIMATE.named("W_2").in_(u.KILONEWTON),
    SHARMA.eq("7.4"),
    kc=COLUMN_STIFFNESS.in_(t.KN_PER_METRE),
    d=DEFLECTION.in_(u.METRE),
    h3=c.AXIAL_TERM,
)
def estimate_p2(kc: Num, d: Num, h3: Num) -> Num:
    """Shear at level P2, by mechanics, before the regression corrects it."""
    return 2.23 * kc * d * exp(-3.5 * h3)


@equation(
    LOG_RESISTANCE,
    SHARMA.eq("7.10"),
    W=estimate_p2.result.in_(u.KILONEWTON),
    rho=STEEL_RATIO,
    h3=c.AXIAL_TERM,
    K=m.CONFINEMENT,
)
def log_p2(W: Num, rho: Num, h3: Num, K: Num) -> Num:
    """The regression for the resistance at P2. It takes the steel ratio in percent."""
    return ln(W) - 2.577 + 0.243 * (100 * rho) + 0.904 * h3 + 0.846 * K


@equation(
    ESTIMATE.named("W_3").in_(u.KILONEWTON),
    SHARMA.eq("7.7"),
    Ic=m.INERTIA.in_(t.METRE4),
    G1=m.SHEAR_SHAPE.in_(t.PER_SQUARE_METRE),
    K=m.CONFINEMENT,
    fc=t.CONCRETE_STRENGTH.in_(u.KILOPASCAL),
    DIF=c.INCREASE,
)
def estimate_p3(Ic: Num, G1: Num, K: Num, fc: Num, DIF: Num) -> Num:
    """Shear at collapse, by mechanics, before the regression corrects it."""
    return 2.4 * K * fc * DIF * Ic * G1


@equation(
    LOG_RESISTANCE,
    SHARMA.eq("7.11"),
    W=estimate_p3.result.in_(u.KILONEWTON),
    h3=c.AXIAL_TERM,
    h6=c.INERTIA_TERM,
    kr=m.STIFFNESS_RATIO,
)
def log_p3(W: Num, h3: Num, h6: Num, kr: Num) -> Num:
    """The regression for the resistance at P3."""
    return ln(W) + 0.336 - 2.434 * h3 + 0.679 * h6 - 0.005 * kr


@equation(
    FAILURE_DEFLECTION, SHARMA.eq("8.3"), G2=m.BENDING_SHAPE, K=m.CONFINEMENT, fc=t.CONCRETE_STRENGTH, DIF=c.INCREASE
)
def failure_deflection(G2: Num, K: Num, fc: Num, DIF: Num) -> Num:
    """The deflection at which the column fails."""
    return 0.4 * K * fc * DIF * G2


@equation(
    ESTIMATE.named("W_D").in_(u.KILONEWTON),
    SHARMA.eq("8.3"),
    vs=c.SYSTEM_SPEED.in_(u.METRE_PER_SECOND),
    k1=c.MASS_TERM.in_(t.PER_TONNE),
    alpha=c.INDENTATION.in_(u.METRE),
    kv=c.VEHICLE_STIFFNESS.in_(t.KN_PER_METRE),
    df=FAILURE_DEFLECTION.in_(u.METRE),
)
def estimate_demand(vs: Num, k1: Num, alpha: Num, kv: Num, df: Num) -> Num:
    """The impact's shear, by mechanics, before the regression corrects it."""
    return 0.26 * vs**2 / (k1 * alpha) - kv * df


@equation(
    LOG_DEMAND, SHARMA.eq("8.4"), W=estimate_demand.result.in_(u.KILONEWTON), h6=c.INERTIA_TERM, h10=c.ACCELERATION_TERM
)
def log_demand(W: Num, h6: Num, h10: Num) -> Num:
    """The regression for the demand."""
    return ln(W) - 1.630 + 0.884 / h6 + 0.208 * h6 + 0.002 * h10


@equation(LOG_DEMAND, SHARMA.eq("7.15"), V=DEMAND.named("V_D", "Your own demand").in_(u.KILONEWTON))
def log_given_demand(V: Num) -> Num:
    """The user's own demand, in the regressions' form."""
    return ln(V)


@equation(RESISTANCE.in_(u.KILONEWTON), SHARMA.eq("7.1"), L=LOG_RESISTANCE)
def median_resistance(L: Num) -> Num:
    """The median resistance, from its logarithm."""
    return exp(L)


@equation(DEMAND.in_(u.KILONEWTON), SHARMA.eq("8.1"), L=LOG_DEMAND)
def median_demand(L: Num) -> Num:
    """The median demand, from its logarithm."""
    return exp(L)


@dataclass(frozen=True)
class Force:
    """A lognormal force, kept as a logarithm because the regressions overflow outside their data.

    `terms` are what its four coefficients multiply. A force that is known exactly has no `posterior`.
    Where `acts` is false the force is zero and `log_median` means nothing.
    """

    log_median: Num
    terms: tuple[Num, ...] = ()
    posterior: Posterior | None = None
    acts: Num = True

    @property
    def scatter(self) -> float:
        return self.posterior.scatter if self.posterior else 0.0

    def variance(self, slope: Num, scatter_slope: Num) -> Num:
        """What the uncertain parameters add to a result with these slopes against `log_median` and the scatter."""
        if self.posterior is None:
            return 0.0
        return self.posterior.variance((*(slope * term for term in self.terms), scatter_slope))


def resistance(level: str, hit: Collision, trace: Trace) -> Force:
    col = hit.member
    if level == "P1":
        W = trace.step(estimate_p1, ft=col.ft, Ic=col.Ic, G1=col.G1)
        v1 = trace.step(relative_estimate, W=W, ft=col.ft, Ag=col.Ag).value
        log = trace.step(log_p1, h4=hit.h4, K=col.K, h10=hit.h10, v1=v1, ft=col.ft, Ag=col.Ag)
        terms = ln(hit.h4), ln(col.K), ln(hit.h10), ln(v1)
    elif level == "P2":
        kc = trace.step(column_stiffness, kr=col.kr, Ec=col.Ec, Ic=col.Ic, H=col.H)
        d = trace.step(deflection_p2, fc=col.fc, DIF=hit.DIF, Icc=col.Icc, Ic=col.Ic, G2=col.G2)
        W = trace.step(estimate_p2, kc=kc, d=d, h3=hit.h3)
        log = trace.step(log_p2, W=W, rho=col.rho_l, h3=hit.h3, K=col.K)
        terms = 1.0, 100 * col.rho_l, hit.h3, col.K
    else:
        W = trace.step(estimate_p3, Ic=col.Ic, G1=col.G1, K=col.K, fc=col.fc, DIF=hit.DIF)
        log = trace.step(log_p3, W=W, h3=hit.h3, h6=hit.h6, kr=col.kr)
        terms = 1.0, hit.h3, hit.h6, col.kr
    return Force(log.value, terms, POSTERIORS[level])


def demand(hit: Collision, trace: Trace) -> Force:
    """At a crawl the vehicle's own crush takes everything, and there is no demand."""
    col = hit.member
    df = trace.step(failure_deflection, G2=col.G2, K=col.K, fc=col.fc, DIF=hit.DIF)
    W = trace.step(estimate_demand, vs=hit.vs, k1=hit.k1, alpha=hit.alpha, kv=hit.kv, df=df)
    acts = W.value > 0
    log = trace.step_if(acts, log_demand, W=W, h6=hit.h6, h10=hit.h10).value
    return Force(where(acts, log, 0.0), (1.0, 1 / hit.h6, hit.h6, hit.h10), POSTERIORS["D"], acts)


def given_demand(force: Quantity, trace: Trace) -> Force:
    return Force(trace.step(log_given_demand, V=force.in_(KILONEWTON)).value)
