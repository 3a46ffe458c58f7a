"""Columns for the reliability and collision-and-blast tests."""

import json
import math

import numpy as np

from piercalc.core.exhibits import Chart, Sheet
from piercalc.core.result_json import result_json
from piercalc.methods.case import Case
from piercalc.methods.reliability.published import COLUMNS

C1 = COLUMNS["C1"]
C3 = C1 | {
    "diameter": "1 m", "height": "6 m", "bars": 32, "bar_size": "25 mm", "tie_size": "12.7 mm",
    "tie_spacing": "60 mm", "axial_load": "2961 kN",
}  # fmt: skip
LARGE = C1 | {
    "diameter": "1.5 m", "height": "7 m", "bars": 40, "bar_size": "35 mm", "tie_size": "19 mm", "tie_spacing": "70 mm",
    "cover": "100 mm", "concrete_strength": "35 MPa", "steel_strength": "420 MPa", "axial_load": "4300 kN",
}  # fmt: skip
PRINTED_CONCRETE = {"tensile_strength": "3 MPa", "modulus": "25.7 GPa"}
US_COLUMN = {
    "shape": "circular", "diameter": "36 in", "height": "15 ft", "embedment": "2 ft", "ends": "fixed-fixed",
    "concrete_strength": "4 ksi", "steel_strength": "60 ksi", "cover": "3 in", "axial_load": "350 kip",
    "bar_size": "#10", "bars": 9, "tie_type": "spiral", "tie_size": "#4", "tie_spacing": "4 in",
}  # fmt: skip


def _result(method, column, inputs, system):
    pier = {"column": {key: value for key, value in column.items() if value is not None}}
    pier[method] = {key: value for key, value in inputs.items() if value is not None}
    return Case(pier, system=system).result(method)


def reliability(column, tonnes=30, metres_a_second=25, system="si", **inputs):
    return _result("reliability", column, {"weight": f"{tonnes} t", "speed": f"{metres_a_second} m/s"} | inputs, system)


def multi_hazard(column, kmh=120, kg=1000, system="si", **inputs):
    scenario = {"speed": f"{kmh} km/h", "charge": f"{kg} kg", "standoff": "2.5 m"}
    return _result("multi_hazard", column, scenario | inputs, system)


def hooped(millimetres=1050, percent=1, spacing=300, alpha=0.06):
    """A column with exactly that steel ratio and axial load ratio."""
    ratio = percent / 100
    capacity = 0.8 * math.pi * millimetres**2 / 4 * (0.85 * 28 * (1 - ratio) + 420 * ratio) / 1000
    return {
        "shape": "circular", "diameter": f"{millimetres} mm", "height": "5.4 m", "ends": "fixed-pinned",
        "concrete_strength": "28 MPa", "steel_strength": "420 MPa", "cover": "50 mm",
        "axial_load": f"{alpha * capacity} kN", "bars": 16, "bar_size": f"{millimetres * math.sqrt(ratio / 16)} mm",
        "tie_type": "hoops", "tie_size": "#3", "tie_spacing": f"{spacing} mm",
    }  # fmt: skip


def codes(result):
    return {notice.code for notice in result.notices}


def message(result, code):
    return next(notice.message for notice in result.notices if notice.code == code)


def exhibit(result, name):
    return next((each for each in result.exhibits if each.id == name), None)


def cells(sheet):
    return [[getattr(cell, "text", cell) for cell in row] for row in sheet.rows]


def assert_presentable(result, system):
    """Everything in a result can be written out, and every chart drawn."""
    json.dumps(result_json(result, system), allow_nan=False)
    assert len({each.id for each in result.exhibits}) == len(result.exhibits)
    for each in result.exhibits:
        if isinstance(each, Sheet):
            assert all(len(row) == len(each.header) for row in each.rows), each.id
        if isinstance(each, Chart):
            assert each.x.low < each.x.high < math.inf, each.id
            assert each.y.low < each.y.high < math.inf, each.id
            for series in each.series:
                assert len(series.x) == len(series.y) <= 150, each.id
                assert np.isfinite([series.x, series.y]).all(), each.id
