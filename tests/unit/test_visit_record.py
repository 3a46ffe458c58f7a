"""A visit's record travels with the project and changes no result."""

import base64
import hashlib
import json
import random
from pathlib import Path

import pytest

import piercalc
from piercalc.core.paths import with_entry
from piercalc.project.document import Project
from piercalc.project.files import dumps
from piercalc.project.links import document_in, fragment_of
from piercalc.project.unfinished import errors_to_correct
from piercalc.report.package import package_html

VISITED = json.loads((Path(__file__).parents[1] / "formats" / "project-2-visit.json").read_text(encoding="utf-8"))
UNVISITED = with_entry(with_entry(VISITED, "piers[0].visit", None), "images", None)
((KEY, IMAGE),) = VISITED["images"].items()


def with_photos(count, size):
    jpegs = [b"\xff\xd8\xff" + random.Random(seed).randbytes(size - 3) for seed in range(count)]
    images = {hashlib.sha256(jpeg).hexdigest()[:16]: base64.b64encode(jpeg).decode() for jpeg in jpegs}
    photos = [{"image": key} for key in images]
    piers = [UNVISITED["piers"][0] | {"visit": {"photos": photos[i : i + 12]}} for i in range(0, count, 12)]
    return UNVISITED | {"piers": piers, "images": images}


def test_it_changes_no_result_and_no_fingerprint_but_needs_format_2():
    assert piercalc.run(VISITED).to_json() == piercalc.run(UNVISITED).to_json()
    assert [json.loads(dumps(Project(each)))["format"] for each in (VISITED, UNVISITED)] == [2, 1]


def test_an_error_in_it_is_named_and_stops_no_method():
    project = Project(with_entry(VISITED, "piers[0].visit.latitude", 91))
    with pytest.raises(piercalc.InputError, match=r"visit\.latitude"):
        project.check()
    assert (
        project.case(0).result("decision").findings.headline
        == Project(UNVISITED).case(0).result("decision").findings.headline
    )


def test_a_link_keeps_all_but_the_images():
    assert document_in(fragment_of(VISITED)) == with_entry(VISITED, "images", None)


def test_the_package_prints_it_as_text_and_holds_each_image_once():
    document = with_entry(VISITED, "piers[0].visit.notes", "<b>Spall</b> f_c")
    document = with_entry(document, "piers[1]", UNVISITED["piers"][0])
    printed, unprinted = (package_html(Project(document), piers=[i], methods=["occupant"]) for i in (0, 1))
    for words in ("38.897700° N, 77.036500° W, to within 16 ft", "&lt;b&gt;Spall&lt;/b&gt; f_c", "Looking north"):
        assert words in printed
        assert words not in unprinted
    for package in (printed, unprinted):
        assert package.count(IMAGE) == 1
        assert piercalc.load(package.encode()).document == document


def test_a_project_with_the_most_and_largest_photos_opens_again():
    document = with_photos(60, 500_000)
    assert piercalc.load(dumps(Project(document)).encode()).document == document


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        (with_photos(61, 10), "up to 60 images"),
        (with_photos(1, 500_001), "larger than 500 kB"),
        (VISITED | {"images": {KEY: IMAGE[:-8]}}, "damaged"),
        (VISITED | {"images": {KEY: '"><script>'}}, "base 64"),
        (VISITED | {"images": {KEY: base64.b64encode(b"<svg/>").decode()}}, "not a JPEG"),
        (with_entry(VISITED, "piers[0].visit.photos", [{"image": KEY}] * 13), "up to 12"),
        (with_entry(VISITED, "piers[0].visit.photos[0].image", '"x'), "image's key"),
        (with_entry(VISITED, "piers[0].visit.weather", "wet"), "unknown key"),
        (with_entry(VISITED, "piers[0].directions", "north"), "not a list"),
        (VISITED | {"profile": "utah"}, "neither a built-in"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_no_form_could_correct_is_refused(document, cause):
    with pytest.raises(piercalc.InputError, match=cause):
        errors_to_correct(Project(document))


def test_what_a_form_can_correct_is_unfinished_work():
    document = piercalc.example("every-method").document
    wrong = {"piers[0].capacity": "27x", "piers[0].visit.notes": "x" * 4001, "overrides.design_force": "much"}
    for path, value in wrong.items():
        document = with_entry(document, path, value)
    assert {fault.field for fault in errors_to_correct(Project(document))} == set(wrong)
