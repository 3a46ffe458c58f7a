"""With a design year, a verdict rests on the grown traffic. This sets today's figure beside it."""

from __future__ import annotations

from dataclasses import replace

from piercalc.core.formatting import against
from piercalc.core.result import Details, Findings
from piercalc.core.sources import OUR_RULE
from piercalc.core.trace import Trace
from piercalc.methods.case import Case
from piercalc.methods.registry import Method

_RULE = OUR_RULE.at("today's traffic")


def with_todays_frequency(findings: Findings[Details], method: Method, case: Case, trace: Trace) -> Findings[Details]:
    today = case.today.result(method) if case.today else None
    if not today or not today.findings or today["frequency"] is None:
        return findings
    design = findings.outputs["frequency"].var
    value = design.named(f"{design.symbol},0", f"{design.label}, with today's traffic").of(today["frequency"])
    trace.finding(value, _RULE, "The same working, with each road's AADT as it was counted.")
    now = against(today["frequency"], today["limit"])
    figures = f"{findings.headline.figures} in {case.pier.roads.design_year}; {now} today"
    return replace(
        findings,
        headline=replace(findings.headline, figures=figures),
        outputs={**findings.outputs, "frequency_today": value},
    )
