"""The method from start to finish: what it reads, the order of its steps, and what it returns."""

from __future__ import annotations

from piercalc import glossary as g
from piercalc.core.record import require
from piercalc.core.result import Findings, Headline
from piercalc.core.sources import WEI
from piercalc.core.trace import Trace
from piercalc.core.variables import Var
from piercalc.methods.blast_load import wave as w
from piercalc.methods.blast_load.exhibits import exhibits
from piercalc.methods.blast_load.inputs import Inputs
from piercalc.methods.case import Case

__all__ = ["Inputs", "evaluate"]

_REGIME = Var("Range", choices={"close_in": "Close in", "normal": "Normal", "triangular": "Far: triangular pulse"})
_DOUBTS = {
    "close_in": "This close it is indicative only, may be well too low, and is not for final design.",
    "normal": "At this distance its two estimates of the impulse differ by about 15 % at most.",
    "triangular": "The source's decay factor does not reach this far, so we take a triangular pulse.",
}


def evaluate(case: Case, trace: Trace) -> Findings:
    inputs = case.inputs(Inputs)
    require(inputs.lacks("charge", "standoff"))
    wave = w.wave_from(inputs.charge, inputs.standoff, inputs.burst, trace)
    outputs = {
        "reflected_pressure": w.REFLECTED_PEAK.of(wave.reflected_peak),
        "peak_pressure": w.PEAK.of(wave.peak),
        "duration": w.DURATION.of(wave.duration),
        "governing_impulse": w.GOVERNING_IMPULSE.of(wave.governing_impulse),
        "reflected_impulse": w.REFLECTED_IMPULSE.of(wave.reflected_impulse),
        "range": _REGIME.of(wave.regime),
        "scaled_distance": g.SCALED_DISTANCE.of(wave.scaled_distance),
        "reflection_coefficient": w.REFLECTION.of(wave.reflection),
        "impulse": w.IMPULSE.of(wave.impulse),
        "check_impulse": w.CHECK_IMPULSE.of(wave.check_impulse),
        "decay_factor": w.DECAY.of(wave.decay),
    }
    incident, reflected, lasts = (
        outputs[name].text(trace.system, 3) for name in ("peak_pressure", "reflected_pressure", "duration")
    )
    close = wave.regime == "close_in"
    headline = Headline(
        "Close in: indicative only" if close else "Pressure on the face",
        f"{reflected} reflected, {incident} incident, {lasts}",
        "caution" if close else "neutral",
        WEI.at("Eqs. 27-33"),
        "A research estimate of the head-on load at one point, not a code check, and it predicts no damage. "
        f"The charge is taken as TNT equivalent, with no further factor for its type. {_DOUBTS[wave.regime]}",
    )
    return Findings(headline=headline, outputs=outputs, exhibits=lambda: exhibits(wave, case.system), details=wave)
