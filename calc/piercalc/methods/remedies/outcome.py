"""What the methods say of a pier once an option is applied, including what still fails."""

from __future__ import annotations

from piercalc.core.formatting import in_sentence
from piercalc.core.result import Result
from piercalc.methods import registry
from piercalc.methods.case import Case
from piercalc.methods.remedies.ties import misses_detailing


def outcome(varied: Case, *, column_changed: bool = False) -> str:
    decision = varied.result(registry.DECISION)
    sentences = [f"Structure: {_verdict(decision)}."]
    if decision.details:
        if decision["barrier"] == "tl3":
            risk = decision.details.occupants.brief
            sentences.append(
                "Occupants: shielded."
                if decision["occupants"] == "shielded"
                else f"Occupants still need a guardrail ({risk})."
            )
        elif decision["barrier"] == "none":
            sentences.append("No barrier is needed.")
    if "performance" in varied.pier.raw:
        performance = varied.result(registry.PERFORMANCE)
        if performance.findings:
            met = "met" if performance["meets_target"] else "still not met"
            if performance["meets_target"] and performance.doubts:
                met = "not assured"
            sentences.append(f"Truck impact: {in_sentence(performance.findings.headline.words)}, target {met}.")
        else:
            sentences.append("Truck impact: outside what the method rates.")
    doubts = decision.doubts if decision.tone == "caution" else ()
    if doubts:
        sentences.append(f"The doubt that remains: {doubts[0].text}")
    if column_changed and misses_detailing(varied) and not (doubts and doubts[0].code.endswith("_detailing")):
        sentences.append("Its ties still miss the code's detailing.")
    if column_changed and varied.result(registry.CAPACITY).extrapolated:
        sentences.append("Its capacity is extrapolated.")
    return " ".join(sentences)


def _verdict(result: Result) -> str:
    if not result.findings:
        return "not evaluated"
    headline = result.findings.headline
    return f"{in_sentence(headline.words)} ({headline.figures})"
