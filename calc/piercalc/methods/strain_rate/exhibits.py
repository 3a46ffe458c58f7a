"""How far to trust the dynamic properties, then their tables and curves."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from piercalc.core import units as u
from piercalc.core.exhibits import Chart, Exhibit, Marked, Prose, Scale, Series, Sheet
from piercalc.core.formatting import with_unit
from piercalc.core.trace import Trace
from piercalc.core.units import Quantity, System
from piercalc.core.variables import Value
from piercalc.methods.strain_rate import steel
from piercalc.methods.strain_rate.compression import compressive_factor
from piercalc.methods.strain_rate.curves import compression_curves, crack_curves, steel_curves
from piercalc.methods.strain_rate.inputs import RATE, STEEL_LAW
from piercalc.methods.strain_rate.materials import Materials, Recipe, materials_at
from piercalc.methods.strain_rate.tension import tensile_factor

# The laws bend at 1, 10, 30, 160 and 174 per second.
_CHART_RATES = np.unique(np.r_[np.logspace(-5, 2, 29), 1, 10, 20, 30, 45, 70, 130, 160, 174, 230, 300])
_TRUST = (
    "These are material laws for a model, not a check of the pier. The source compared them only by eye, with two "
    "slab tests of one concrete; nothing was measured.",
    "The strengths follow published rate laws and are the firmest part. The shapes of the curves are weak: the "
    "descent is uncalibrated, and the source had no test data for fracture energy at speed.",
    "Our reading: Eqs. 8 and 11 are garbled in our copy, and we repaired them. Eq. 22 seems to have lost an exponent "
    "of 0.7, which we restore unless you choose otherwise. Eq. 9 is kept as printed, though it misses the source's "
    "own strain at failure.",
    "The source gives two factors for steel that disagree. Our default is the lower, drawn between its two points.",
    "Do not apply these factors to a capacity that already includes rate effects, as in collision followed by blast. "
    "Do not put the tensile factor into a code shear formula.",
    "No damage curve is offered: the source defines the index but gives no law for its growth.",
)


def exhibits(recipe: Recipe, dynamic: Materials, system: System) -> Iterator[Exhibit]:
    # The constant has no static value; the other laws give 1.
    static = materials_at(replace(recipe, steel_law="two_point"), Quantity(0, u.PER_SECOND), Trace(keep=False))
    states = {"static": static, "dynamic": dynamic}
    yield Prose("strain-rate-trust", "How far to trust this", _TRUST)
    yield Sheet(
        "strain-rate-properties",
        "Static and dynamic properties",
        ["Property", "Symbol", "Static", f"At {with_unit(dynamic.rate)}"],
        [
            [slow.var.label, slow.var.symbol, _text(slow, system), _text(fast, system)]
            for slow, fast in zip(static.values.values(), dynamic.values.values(), strict=True)
        ],
        note="The source's other constants: for concrete, Poisson's ratio 0.2, dilation angle 36.31° and biaxial over "
        f"uniaxial strength 1.16; for steel, Poisson's ratio 0.3 and a modulus of "
        f"{steel.YIELD.of(steel.STEEL_MODULUS).text(system, 2)} at every rate.",
    )
    yield _factor_chart(recipe, dynamic)
    yield from compression_curves(states, system)
    yield from crack_curves(states, system)
    yield _steel_sheet(recipe, dynamic.rate, system)
    yield from steel_curves(states, system)


def _text(value: Value, system: System) -> str:
    return "withheld" if value.value is None else value.text(system)


def _steel_sheet(recipe: Recipe, rate: Quantity, system: System) -> Sheet:
    rows: list[list[str | Marked]] = []
    for law, name in STEEL_LAW.choices.items():
        factor = steel.steel_factor(law, rate, Trace(keep=False))
        values = steel.FACTOR.of(factor), steel.YIELD.of(steel.yield_at(recipe.steel, factor, Trace(keep=False)))
        chosen = law == recipe.steel_law
        rows.append([Marked(f"{name} (used)" if chosen else name, own=chosen), *(_text(v, system) for v in values)])
    return Sheet(
        "strain-rate-steel-laws", "The three laws for steel", ["Law", "Factor\nK_s", "Dynamic yield\nf_yd"], rows,
        note=f"Static yield: {steel.STATIC_YIELD.of(recipe.steel).text(system)}. "
        f"The constant is for blast, and is withheld below {with_unit(steel.BLAST_RATE)}.",
    )  # fmt: skip


def _factor_chart(recipe: Recipe, dynamic: Materials) -> Chart:
    quiet, rates = Trace(keep=False), [Quantity(float(rate), u.PER_SECOND) for rate in _CHART_RATES]
    for_steel = {rate.value: factor for rate in rates if (factor := steel.steel_factor(recipe.steel_law, rate, quiet))}
    series = [
        Series("Concrete in tension", _CHART_RATES, [tensile_factor(recipe.mean, rate, quiet) for rate in rates]),
        Series("Concrete in compression", _CHART_RATES, [compressive_factor(recipe.mean, r, quiet)[0] for r in rates]),
        Series("Steel", list(for_steel), list(for_steel.values()), "dashed"),
    ]
    top = float(np.ceil(1.05 * max(series[0].y)))
    if dynamic.rate.value >= _CHART_RATES[0]:
        series.append(Series(with_unit(dynamic.rate), [dynamic.rate.value] * 2, [0, top], "limit"))
    return Chart(
        "strain-rate-factors",
        "Increase in strength against strain rate",
        Scale(RATE.heading("si"), float(_CHART_RATES[0]), 1000, log=True),
        Scale("Dynamic over static strength", 0, top),
        series,
        printed=False,
    )
