"""A result in the public JSON form."""

from __future__ import annotations

import ast
from typing import Any

from piercalc.core.formula import substitution, symbolic_text
from piercalc.core.result import Result
from piercalc.core.steps import Calculation, Check, Lookup, Notice, Step
from piercalc.core.units import Quantity, System
from piercalc.core.variables import Value


def result_json(result: Result, system: System) -> dict[str, Any]:
    if not result.findings:
        return {"status": result.status, "reason": result.reason, "missing": list(result.missing)}
    headline = result.findings.headline
    return {
        "status": result.status,
        **({"extrapolated": True} if result.extrapolated else {}),
        "summary": f"{headline.words}: {headline.figures}",
        "tone": result.tone,
        "outputs": {name: value.to_json(system) for name, value in result.outputs.items()},
        "notices": [_notice(notice) for notice in result.notices],
        "inputs": [
            {"field": given.path, "value": given.text, "origin": given.origin}
            | ({"source": given.citation} if given.citation else {})
            for given in result.inputs
        ],
        "steps": [_step(step) for step in result.steps],
    }


def _notice(notice: Notice) -> dict[str, object]:
    extras: dict[str, object] = {
        "doubt": notice.doubt,
        "fields": list(notice.fields),
        "variable": notice.variable,
        "source": str(notice.source or ""),
        "erratum": notice.erratum,
    }
    required = {"code": notice.code, "severity": notice.severity, "message": notice.message}
    return {**required, **{name: entry for name, entry in extras.items() if entry}}


def _term(value: Value) -> dict[str, Any]:
    """Steps stay in their source's units, which their constants assume."""
    names = {"label": value.var.label, "symbol": value.var.symbol}
    if isinstance(value.value, Quantity):
        return names | {"value": float(value.value.value), "unit": value.value.unit.symbol}
    return names | {"value": value.to_json("us")}


def _step(step: Step) -> dict[str, Any]:
    common = {"group": step.group, "source": str(step.source)}
    if isinstance(step, Check):
        sides = {"left": _term(step.left), "relation": step.relation, "right": _term(step.right)}
        return {"kind": "check", **common, "question": step.question, **sides, "holds": step.holds}
    common |= _term(step.result)
    if isinstance(step, Calculation):
        numbers = ast.unparse(substitution(step.equation, step.numbers))
        return {"kind": "equation", **common, "equation": symbolic_text(step.equation), "substitution": numbers}
    inputs = [_term(value) for value in step.inputs]
    if isinstance(step, Lookup):
        cells = [
            {"at": [_term(key) for key in cell.at], "value": cell.value, "weight": cell.weight}
            | {"provenance": cell.provenance}
            for cell in step.cells
        ]
        return {"kind": "lookup", **common, "block": step.block, "inputs": inputs, "cells": cells}
    return {"kind": "finding", **common, "inputs": inputs, "how": step.how}
