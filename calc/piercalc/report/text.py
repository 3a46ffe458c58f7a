"""A project's results as plain text, for a terminal."""

from __future__ import annotations

import textwrap
from collections.abc import Iterator

from piercalc.core.result import Result
from piercalc.core.units import System
from piercalc.methods.registry import METHODS_BY_ID
from piercalc.project.running import ProjectResult
from piercalc.report.fragments import plain_outputs

WIDTH = 100


def summary(results: ProjectResult) -> str:
    project = results.project
    lines = [project.info.text("project") or "Untitled project", f"Profile: {project.profile.title}"]
    for pier in results.piers:
        lines += ["", pier.name, "=" * min(len(pier.name), WIDTH)]
        for result in pier.methods.values():
            if result.findings:
                lines += ["", *_evaluated(result, project.units)]
        lines.append("")
        for result in pier.methods.values():
            if not result.findings:
                lines.append(_wrapped(f"{METHODS_BY_ID[result.method].title}: not evaluated. {result.reason}", ""))
    return "\n".join(lines).rstrip()


def _evaluated(result: Result, system: System) -> Iterator[str]:
    assert result.findings
    method, headline = METHODS_BY_ID[result.method], result.findings.headline
    remarks = ["research"] * (method.standing == "research") + ["extrapolated"] * result.extrapolated
    title = method.title + (f" ({', '.join(remarks)})" if remarks else "")
    yield _wrapped(f"{title}: {headline.words} ({headline.figures})", "")
    if headline.advice:
        yield _wrapped(headline.advice, "  ")
    if result.method == "remedies":
        yield from (_wrapped(f"{each.goal}: {each.change} {each.outcome}", "    ") for each in result.details)
    for output in plain_outputs(result):
        yield _wrapped(f"{output.var.label}: {output.text(system)}", "    ")
    for notice in result.notices:
        yield _wrapped(f"{notice.severity.capitalize()}: {notice.message}", "  ")


def _wrapped(text: str, indent: str) -> str:
    return textwrap.fill(text, WIDTH, initial_indent=indent, subsequent_indent=indent + "  ")
