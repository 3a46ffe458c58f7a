"""The method's explanations and tables, with its charts in their places."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace

from piercalc.core import units as u
from piercalc.core.exhibits import Exhibit, Marked, Prose, Sheet
from piercalc.core.formatting import against, figures
from piercalc.core.table import read_rows
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity, System
from piercalc.core.variables import Var
from piercalc.methods.reliability import charts
from piercalc.methods.reliability import terms as t
from piercalc.methods.reliability.factors import NEEDED_FACTOR, SOURCE_FACTORS
from piercalc.methods.reliability.hazard import EVERYTHING, Span, Total, total_probability
from piercalc.methods.reliability.posterior import POSTERIORS
from piercalc.methods.reliability.ranges import MASSES, SPEEDS
from piercalc.methods.reliability.study import Study, percent

DYNAMIC_SHEAR = read_rows(__file__, "dynamic_shear.csv")
_WITHHELD = "withheld"

TRUST = Prose(
    "reliability-trust",
    "How far to trust this",
    (
        "Use it to compare columns, not to accept one. It is no code check, and changes none.",
        "The models are fits to 250 computer simulations, not to crash tests. The source never works an example, so "
        "our numbers cannot be confirmed against the author's.",
        "They look pessimistic for slender columns: two that survive in the source's own simulations get a 98 % "
        "chance of collapse or more.",
        "We measure the impact's position, H_a, from the top, though the text says the bottom, because only that "
        "fits the author's data. It is the less cautious reading: the other turns one column's 59 % into 90 %.",
        "The bounds cover only the fitted coefficients, not the materials or our readings of the text.",
        "The forces are peaks that last milliseconds. Never compare them, or use these factors, with a static "
        "capacity or the code's collision force.",
    ),
)
READINGS = Prose(
    "reliability-readings",
    "Our other readings of the source",
    (
        "A square root is restored in the contact stiffness of Eq. 7.8. Without it the units fail, and the demand is "
        "16 to 32 % lower in two trials.",
        "The main steel ratio enters the P2 model in percent, as the author's data imply.",
        "The dynamic tensile strength has no formula in the source. We scale the static one by the root of the "
        "dynamic increase factor. Halving it would cut one column's resistances by a third.",
        "The spiral counts as two legs, and the column's whole mass takes part.",
        "The confining pressure is Mander's for a spiral; the source cites that model but does not define the term.",
        "P1 follows Eq. 7.9 where that conflicts with Eq. 7.1.",
        "Resistance and demand are compared as forces. Eq. 8.6 subtracts ratios with different denominators, which "
        "would turn a 59 % chance into 1 %.",
        "One standard deviation in Table 8.2 is printed as 0.000. We use 0.0003.",
    ),
    folded=True,
)


def exhibits(study: Study, system: System) -> Iterator[Exhibit]:
    yield TRUST
    yield _levels(study, system)
    yield _damage_states(study)
    if not study.rating.demand_given:
        yield charts.against_speed(study, system)
        yield from charts.contour_maps(study, system)
    yield from charts.against_demand(study, system)
    yield _factors(study)
    yield charts.calibration(study)
    yield _totals(study, system)
    yield from charts.hazard_curves(study, system)
    yield READINGS
    yield _level_p1(study, system)
    yield _coefficients()
    yield _dynamic_shear(system)


def _band(median: Quantity | None, scatter: float, system: System) -> list[str]:
    """The median, and one standard deviation either side of it."""
    if median is None:
        return [_WITHHELD, "–"]
    middle = t.FORCE.of(median).number(system)
    low, high = (figures(middle * math.exp(side * scatter), 3) for side in (-1, 1))
    return [figures(middle, 3), f"{low} to {high}" if scatter and middle else "–"]


def _levels(study: Study, system: System) -> Sheet:
    rating, unit = study.rating, t.FORCE.shown(system).symbol
    columns: list[list[str | Marked]] = []
    for name in ("P2", "P3"):
        level = rating.levels[name]
        chances, ratio = level.fragility, level.utilisation
        columns.append([
            *_band(level.median, level.force.scatter, system),
            Marked(percent(chances.predictive), own=name == study.objective),
            *map(percent, (chances.lower, chances.upper, chances.point)),
            "–" if chances.index is None else f"{chances.index:.2f}",
            _WITHHELD if ratio is None else Marked(against(ratio, 1, 3), "caution" if ratio > 1 else "neutral"),
        ])  # fmt: skip
    heads = [
        f"Median force ({unit})", f"One standard deviation either way ({unit})", "Chance of exceeding the level",
        "Lower bound", "Upper bound", "At the mean coefficients", "Reliability index β_P", "Utilisation (1 at most)",
    ]  # fmt: skip
    demand = [*_band(rating.demand, rating.load.scatter, system), *[""] * 6]
    return Sheet(
        "reliability-levels",
        "Dynamic shear, and the chance of failure in this impact",
        ["", "Your demand" if rating.demand_given else "Demand", t.LEVELS["P2"], t.LEVELS["P3"]],
        list(zip(heads, demand, *columns, strict=True)),
        note=f"The source's objective for this impact is {t.LEVELS[study.objective]}.",
    )


def _damage_states(study: Study) -> Sheet:
    states = (
        ("D1 or D2", "None, or light spalling and yielded bars"),
        ("D3", "Heavy cracking; bars exposed or buckled"),
        ("D4", "Axial capacity lost"),
    )
    return Sheet(
        "reliability-damage",
        "Damage after this impact",
        ["State", "What is seen", "Chance"],
        [[*state, percent(chance)] for state, chance in zip(states, study.rating.damage_states.values(), strict=True)],
        note="D1 and D2 are merged, because only the P1 model could part them.",
    )


def _factors(study: Study) -> Sheet:
    rows = []
    for name, each in (SOURCE_FACTORS | ({"Yours": study.own_statistics} if study.own_statistics else {})).items():
        needed, achieved = each.calibrate(Trace(keep=False))
        unfactored = replace(each, resistance_factor=1).index_at(1)
        numbers = (each.resistance_cov, each.demand_cov, each.target_index, each.resistance_factor, each.load_factor)
        rows.append([
            name, *("–" if number is None else figures(number) for number in numbers),
            "–" if achieved is None else f"{achieved:.2f}",
            NEEDED_FACTOR.of(needed).text("us", 3), f"{round(unfactored, 2) + 0:.2f}",
        ])  # fmt: skip
    return Sheet(
        "reliability-factors",
        "Load and resistance factors",
        ["Level", "COV_R", "COV_D", "Target β", "φ", "γ", "β at φ, γ", "γ for the target", "β with no factors"],
        rows,
        note="The last three columns are recomputed for two lognormal forces, given that the impact occurs. "
        "The utilisation always uses the source's φ and γ.",
    )


def _span(span: Span, var: Var, system: System) -> str:
    low, high = (var.of(Quantity(end, var.unit)) for end in span)
    if math.isinf(span[1]):
        return "all" if span == EVERYTHING else f"over {low.text(system, 3)}"
    return f"{figures(low.number(system), 3)} to {high.text(system, 3)}"


def _total_rows(totals: list[Total], system: System) -> list[tuple[str, ...]]:
    heads = (
        "Chance of failure, given a counted impact", "Weights counted", "Speeds counted", "Mean speed",
        "Chance that an impact is counted", "Chance of both (the source's total)",
        "Weights outside those simulated", "Speeds outside those simulated",
    )  # fmt: skip
    columns = [
        (
            "–" if total.conditional is None else percent(total.conditional),
            _span(total.impacts.masses, t.MASS, system),
            _span(total.impacts.speeds, t.VELOCITY, system),
            t.VELOCITY.of(Quantity(total.impacts.speed.mean, u.METRE_PER_SECOND)).text(system, 3),
            figures(total.counted, 3),
            figures(total.joint, 3),
            percent(1 - total.impacts.mass.share(MASSES)),
            percent(1 - total.impacts.speed.share(SPEEDS)),
        )
        for total in totals
    ]
    return list(zip(heads, *columns, strict=True))


def _totals(study: Study, system: System) -> Sheet:
    return Sheet(
        "reliability-total",
        f"Averaged over the hazard of {figures(study.years)} years",
        ["", *study.totals],
        _total_rows(list(study.totals.values()), system),
        note="Read the first row. The source's total is small whenever the counted impacts are rare, even for a "
        "column that is sure to fail: never test it against a target. Both use the model's demand.",
    )


def _level_p1(study: Study, system: System) -> Sheet:
    level = study.rating.levels["P1"]
    total = total_probability(study.member, "P1", study.impacts_p1, Trace(keep=False))
    return Sheet(
        "reliability-p1",
        "Level P1: not credible as published",
        ["", "P1"],
        [
            ("Median resistance", t.FORCE.of(level.median).text(system, 3)),
            ("Chance of exceeding it in this impact", percent(level.fragility.predictive)),
            *_total_rows([total], system),
        ],
        note="For the record only. The model gives the source's own columns 1 to 3 % of their static strength.",
        folded=True,
        printed=False,
    )


def _coefficients() -> Sheet:
    return Sheet(
        "reliability-coefficients",
        "The fitted coefficients and their correlations",
        ["Model", "Term", "Mean", "SD", "r_1", "r_2", "r_3", "r_4"],
        [
            [
                "Demand" if name == "D" else name,
                term,
                f"{model.means[i]:.3f}",
                figures(model.deviations[i]),
                *(f"{model.correlations[i, j]:.2f}" if j < i else "" for j in range(4)),
            ]
            for name, model in POSTERIORS.items()
            for i, term in enumerate(model.terms)
        ],
        note="Sharma 2012, Tables 7.3 to 7.5 and 8.2. r_j is the correlation with the model's row j.",
        folded=True,
    )


def _dynamic_shear(system: System) -> Sheet:
    columns = {
        "system_speed_m_per_s": t.VELOCITY.named("", "Speed v_s"),
        "strain_rate_per_s": Var("Strain rate", unit=u.PER_SECOND),
        "static_shear_kN": t.FORCE.named("", "Static shear"),
        "dynamic_shear_kN": t.FORCE.named("", "Dynamic shear"),
        "dynamic_shear_ratio": Var("Ratio"),
    }
    return Sheet(
        "reliability-dynamic-shear",
        "For reference: the source's dynamic over static strength",
        ["Column", *(var.heading(system) for var in columns.values())],
        [
            [row["column"]]
            + [figures(var.of(Quantity(float(row[key]), var.unit)).number(system), 3) for key, var in columns.items()]
            for row in DYNAMIC_SHEAR
        ],
        note="Sharma 2012, Tables II.4 and II.5, for two of its own columns. Not used here: the source omits inputs "
        "that the calculation needs.",
        folded=True,
        printed=False,
    )
