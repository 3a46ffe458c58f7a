"""Garbage gets a message: never a crash, and never a verdict. Set PIERCALC_FUZZ=5000 for a long run."""

import json
import math
import os
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import piercalc
from piercalc.core.errors import UnreadableError
from piercalc.core.parsing import parse_quantity
from piercalc.core.paths import entry_at, with_entry
from piercalc.core.record import Part, Parts
from piercalc.methods.case import Case
from piercalc.methods.registry import METHODS, METHODS_BY_ID
from piercalc.model import Pier
from piercalc.profile import Settings, built_in_document, profile_document
from piercalc.project.links import document_in, fragment_of
from piercalc.project.schema import field_at
from piercalc.report.drawings import drawings_for, site_plan

FUZZ = settings(max_examples=int(os.environ.get("PIERCALC_FUZZ", "60")))
EVERY_METHOD = piercalc.example("every-method").document
CLEAN = Case(EVERY_METHOD["piers"][0])
PUBLISHED = piercalc.example("published").document
PROFILE = built_in_document("texas") | {"name": "county"}
UNITS = ["in", "ft", "m", "mph", "kip", "ksi", "%", "kg", "1/s", "t", "'", "deg", ""]
NUMBERS = st.sampled_from([0, -1, 1, 2, 3.5, 40, 99, 1e-300, 1e-9, 1e-3, 1e3, 1e6, 1e300, 10**400, math.inf, math.nan])
GARBAGE = st.recursive(
    st.none()
    | st.booleans()
    | NUMBERS
    | st.text(max_size=8)
    | st.builds("{} {}".format, NUMBERS, st.sampled_from(UNITS)),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(st.text(max_size=4), inner, max_size=2),
    max_leaves=3,
)


def field_paths(kind, path):
    for name, field in kind.fields.items():
        if isinstance(field, Part | Parts):
            yield from field_paths(field.kind, f"{path}.{name}" + "[0]" * isinstance(field, Parts))
        else:
            yield f"{path}.{name}"


def entry_paths(node, path=""):
    for key, child in node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ():
        inner = f"{path}[{key}]" if isinstance(key, int) else f"{path}.{key}".lstrip(".")
        yield inner
        yield from entry_paths(child, inner)


FIELDS = [
    *field_paths(Pier, "piers[0]"),
    *field_paths(Settings, "overrides"),
    *(path for each in METHODS if each.own_inputs for path in field_paths(each.inputs, f"piers[0].{each.id}")),
]


@st.composite
def extreme_entries(draw):
    """A field at, near or between the ends of what it accepts, or left out."""
    path = draw(st.sampled_from(FIELDS))
    var = field_at(path).var
    if var.limits is None:
        return path, draw(st.sampled_from([*var.choices, None] if var.choices else [True, False, "#2", "#18", None]))
    low, high, unit = var.limits.low, var.limits.high, var.limits.unit.symbol
    number = draw(st.sampled_from([low, high, low + 1e-300, low + 1e-6, low + 1, (low + high) / 100, None]))
    return path, None if number is None else f"{number!r} {unit}" if unit else number


def assert_answered_or_refused(source):
    try:
        results = piercalc.run(source)
    except piercalc.InputError as error:
        lines = str(error).splitlines()
        assert len(lines) == len(error.faults) > 0  # noqa: PT017
        return None
    json.dumps(results.to_json(), allow_nan=False)
    return results


@FUZZ
@given(st.text("0123456789.,-+e '\"/ftinm%", max_size=12) | st.text(max_size=6))
def test_a_quantity_is_finite_or_refused(text):
    with suppress(UnreadableError):
        assert math.isfinite(parse_quantity(text).value)
        assert any(letter in "0123456789" for letter in text)


@FUZZ
@given(st.sampled_from([*entry_paths(EVERY_METHOD), *FIELDS]), GARBAGE)
def test_garbage_in_any_entry(path, value):
    results = assert_answered_or_refused(with_entry(EVERY_METHOD, path, value))
    if results and value is not None and path in FIELDS:
        field_at(path).parse(value)  # It ran, so the value must be one that the field accepts.


@FUZZ
@given(st.lists(extreme_entries(), min_size=1, max_size=3), st.sampled_from(["us", "si"]))
def test_extreme_but_accepted_values_are_answered_drawn_and_packaged(entries, units):
    document = EVERY_METHOD | {"units": units}
    for path, value in entries:
        document = with_entry(document, path, value)
    if results := assert_answered_or_refused(document):
        assert "Traceback" not in piercalc.package_html(results.project)


@FUZZ
@given(st.sampled_from([path for path in FIELDS if path.startswith("piers")]), st.sampled_from(["x", "-1e9 ft", "1,2"]))
def test_a_half_typed_field_stops_every_method_that_reads_it(path, text):
    """The page evaluates projects that still have errors."""
    case = Case(entry_at(with_entry(EVERY_METHOD, path, text), "piers[0]"))
    site_plan(case)
    for name in METHODS_BY_ID.keys() - {"remedies"}:
        drawings_for(name, case)
        result = case.result(name)
        if case.faults and any(given.path == path for given in CLEAN.result(name).inputs):
            assert result.status == "not_evaluated", name
        assert isinstance(result.exhibits, tuple)


@st.composite
def damaged(draw, data):
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(data)))
        data = data[:start] + draw(st.binary(max_size=3)) + data[start + draw(st.sampled_from([0, 1, 9, 10**6])) :]
    return data


@FUZZ
@given(damaged(json.dumps(PUBLISHED).encode()))
def test_a_damaged_file(data):
    assert_answered_or_refused(data)


@FUZZ
@given(damaged(fragment_of(PUBLISHED).encode()))
def test_a_damaged_link_is_refused_or_unchanged(data):
    with suppress(piercalc.InputError):
        assert document_in(data.decode("latin-1")) == PUBLISHED


@FUZZ
@given(st.sampled_from(list(entry_paths(PROFILE))), GARBAGE)
def test_a_damaged_profile_is_refused_and_never_replaced(path, value):
    broken = with_entry(PROFILE, path, value)
    try:
        profile_document(json.dumps(broken).encode())
    except piercalc.InputError:
        with pytest.raises(piercalc.InputError):
            piercalc.run(PUBLISHED | {"profile": broken})
    else:
        assert assert_answered_or_refused(PUBLISHED | {"profile": broken}).to_json()["profile"] == broken["name"]
