"""Project files and links, whole and damaged."""

import base64
import json
import zlib

import pytest

import piercalc
from piercalc.core.paths import with_entry
from piercalc.model import Direction
from piercalc.project.directions import opposing
from piercalc.project.links import document_in, fragment_of

PUBLISHED = piercalc.example("published").document
TEXT = json.dumps(PUBLISHED | {"info": {"project": "Côte Road"}}, indent=1, ensure_ascii=False)
FIRST = "piers[0].directions[0]"


def refusal(source):
    with pytest.raises(piercalc.InputError) as caught:
        piercalc.run(source)
    return str(caught.value)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_a_file_opens_the_same_in_any_encoding(encoding):
    assert piercalc.load(TEXT.replace("\n", "\r\n").encode(encoding)).document == json.loads(TEXT)


@pytest.mark.parametrize("name", piercalc.example_names())
def test_saving_or_linking_changes_nothing(name):
    project = piercalc.example(name)
    assert piercalc.load(piercalc.dumps(project).encode()).document == project.document
    assert document_in(fragment_of(project.document)) == project.document


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (TEXT[:200].encode(), "cut off"),
        (TEXT.encode("utf-16")[:201], "not text"),
        (b"PK\x03\x04\x00\x00\xff", "not text"),
        (b"[" * 200_000, "nested"),
        (b"[1, 2]", "not a project"),
        (b"<html></html>", "carries no project"),
        (b'{"format": 1, "format": 1}', "twice"),
        (b'{"format": ' + b"9" * 5000 + b"}", "too many digits"),
        (b'{"format": 3, "piers": []}', "format 3 is newer"),
        (b'{"format": true}', "piers: is missing"),
        (b" " * 5_000_001, "5 MB"),
        (TEXT.replace("10000", "NaN").encode(), f"{FIRST}.aadt"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_damaged_file_names_the_cause(data, cause):
    assert cause in refusal(data)


@pytest.mark.parametrize(
    ("path", "value", "words"),
    [
        (f"{FIRST}.aadt", -1, "-1 is out of range; accepted: a number, 0 to 1,000,000"),
        (f"{FIRST}.aadt", "50.000", "ambiguous"),
        (f"{FIRST}.aadt", True, "not a number"),
        (f"{FIRST}.offset", 10, "10 has no unit"),
        (f"{FIRST}.offset", "", "is blank"),
        (f"{FIRST}.speed", "45 kip", "force"),
        (f"{FIRST}.lanes", 1.5, "whole number"),
        (f"{FIRST}.highway", "freeway", "undivided, divided or one_way"),
        (f"{FIRST}.radius", "900 ft", "only when curve"),
        (f"{FIRST}.ofset", "3 ft", 'did you mean "offset"'),
        ("piers[0].column", "round", "object"),
        ("piers[0].directions", {"aadt": 1}, "not a list"),
        ("piers[0].name", "a\x1b[2J", "control character"),
        ("piers[0].performance.sped", "50 mph", 'did you mean "speed"'),
        ("profile", "ohio", "texas"),
        ("units", "metric", "us or si"),
    ],
)
def test_a_bad_value_is_named_with_what_is_accepted(path, value, words):
    (line,) = refusal(with_entry(PUBLISHED, path, value)).splitlines()
    assert line.startswith(path)
    assert words in line


def test_null_is_a_blank_and_not_a_default():
    assert f"{FIRST}.grade: null is blank" in refusal(json.dumps(PUBLISHED).replace('"0 %"', "null").encode())


def test_every_fault_is_listed_at_once():
    broken = with_entry(with_entry(PUBLISHED, f"{FIRST}.aadt", "many"), "piers[0].columns", 0) | {"profile": "ohio"}
    assert len(refusal(broken).splitlines()) == 3


def test_the_limit_on_piers():
    assert len(piercalc.load({"format": 1, "piers": [{}] * 2000}).names) == 2000
    assert "1 to 2,000 piers" in refusal({"format": 1, "piers": [{}] * 2001})


def test_a_large_project_gets_worked_options_only_on_request():
    document = {"format": 1, "piers": [{}] * 51}
    assert "asked for by name" in piercalc.run(document).piers[0].methods["remedies"].reason
    assert piercalc.run(document, ["remedies"]).piers[0].methods["remedies"].status == "ok"


def test_a_default_is_said_and_a_missing_input_is_never_assumed():
    document = with_entry(with_entry(PUBLISHED, f"{FIRST}.lane_width", None), "piers[0].importance", None)
    methods = piercalc.run(document).piers[0].methods
    assert any("lane width = 12 ft" in notice.message for notice in methods["occupant"].notices)
    assert (methods["collapse"].status, methods["collapse"].missing) == ("not_evaluated", ("piers[0].importance",))


def test_the_fingerprint_follows_the_inputs_alone():
    def fingerprint(path, value):
        return piercalc.load(with_entry(PUBLISHED, path, value)).fingerprint

    assert fingerprint("info.checker", "A. B.") == fingerprint("units", "si") == piercalc.load(PUBLISHED).fingerprint
    assert fingerprint(f"{FIRST}.aadt", 9999) != fingerprint("profile", "texas") != fingerprint("units", "si")


def test_a_damaged_or_oversized_link_is_refused():
    link = fragment_of(PUBLISHED)
    bomb = "project=1." + base64.urlsafe_b64encode(zlib.compress(b" " * 9_000_000, 9)).decode()
    flipped = link[:60] + ("A" if link[60] != "A" else "B") + link[61:]
    for text, cause in ((link[:-3], "damaged"), (flipped, "damaged"), (bomb, "5 MB"), (link * 99, "longer than")):
        with pytest.raises(piercalc.InputError, match=cause):
            document_in(text)


def test_the_opposing_direction():
    first = {"offset": "10 ft", "lanes": 2, "lane_width": "11 ft", "grade": "-3 %", "curve": "away", "radius": "900 ft"}
    across = opposing(Direction(first | {"highway": "undivided"}), "us")
    assert (across["offset"], across["grade"], across["curve"]) == ("32 ft", "3 %", "away")
    median = opposing(Direction(first | {"highway": "divided"}), "us")
    assert (median.get("offset"), median["grade"], median["curve"]) == (None, "3 %", "toward")
    assert "offset" not in opposing(Direction(first | {"highway": "undivided", "lanes": "two"}), "us")
