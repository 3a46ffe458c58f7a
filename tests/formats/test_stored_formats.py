"""A sample of each format that users keep. Never edit one: a new format gets a new sample."""

import json
from pathlib import Path

import pytest

import piercalc
from piercalc.profile import profile_document
from piercalc.project.links import document_in

HERE = Path(__file__).parent
PROJECT = json.loads((HERE / "project-1.json").read_text(encoding="utf-8"))


def test_a_project_opens_whole_and_runs():
    results = piercalc.run(HERE / "project-1.json")
    assert results.project.document == PROJECT
    every_method, published = results.piers
    assert {result.status for result in every_method.methods.values()} == {"ok"}
    assert published.methods["occupant"]["frequency"] == pytest.approx(0.00070, abs=5e-6)
    assert published.methods["occupant"]["limit"] == PROJECT["overrides"]["occupant_limit"]


def test_a_link_opens_whole():
    assert document_in((HERE / "link-1.txt").read_text().strip()) == PROJECT


def test_a_package_opens_whole():
    """The sample keeps only the head of a package, where the project travels."""
    assert piercalc.load(HERE / "package-1.html").document == PROJECT


def test_a_profile_opens_and_a_newer_one_is_refused():
    profile = profile_document((HERE / "profile-1.json").read_bytes())
    assert piercalc.run(PROJECT | {"profile": profile}, ["decision"]).to_json()["profile"] == profile["name"]
    with pytest.raises(piercalc.InputError, match=r"profile\.format: 2"):
        piercalc.load(PROJECT | {"profile": profile | {"format": 2}})
