"""A sample of each format that users keep. Never edit one: a new format gets a new sample."""

import json
from pathlib import Path

import pytest

import piercalc
from piercalc.profile import profile_document
from piercalc.project.collection import entries_of, member_of
from piercalc.project.links import document_in
from public_surface import key_paths

HERE = Path(__file__).parent
PROJECT = json.loads((HERE / "project-1.json").read_text(encoding="utf-8"))
# A sample cannot hold the inputs of a method that came after it.
RELEASED_METHODS = (
    "decision", "remedies", "capacity", "occupant", "collapse", "site_trucks", "performance", "barrier", "reliability",
    "multi_hazard", "strain_rate", "blast_load",
)  # fmt: skip


def test_a_project_opens_whole_and_runs():
    results = piercalc.run(HERE / "project-1.json")
    assert results.project.document == PROJECT
    every_method, published = results.piers
    assert {every_method.methods[name].status for name in RELEASED_METHODS} == {"ok"}
    assert published.methods["occupant"]["frequency"] == pytest.approx(0.00070, abs=5e-6)
    assert published.methods["occupant"]["limit"] == PROJECT["overrides"]["occupant_limit"]


def test_a_project_with_roads_opens_whole_and_runs():
    results = piercalc.run(HERE / "project-2.json")
    assert results.project.document == json.loads((HERE / "project-2.json").read_text(encoding="utf-8"))
    assert [pier.methods["decision"]["structure"] for pier in results.piers] == ["adequate", "protect", "adequate"]


def test_a_project_with_a_visit_opens_whole():
    stored = json.loads((HERE / "project-2-visit.json").read_text(encoding="utf-8"))
    assert piercalc.run(HERE / "project-2-visit.json", ["occupant"]).project.document == stored


def test_a_project_with_other_columns_and_load_paths_opens_whole_and_runs():
    file = HERE / "project-2-load-path.json"
    results = piercalc.run(file, ["load_path"])
    assert results.project.document == json.loads(file.read_text(encoding="utf-8"))
    assert [pier.methods["load_path"]["governed_by"] for pier in results.piers] == ["cap_moment", "column", "column"]


def test_a_project_with_retrofits_opens_whole_and_runs():
    file = HERE / "project-2-retrofit.json"
    results = piercalc.run(file, ["decision", "retrofit"])
    assert results.project.document == json.loads(file.read_text(encoding="utf-8"))
    assert [pier.methods["decision"]["structure"] for pier in results.piers] == ["adequate", "shielded", "adequate"]
    assert {pier.methods["retrofit"]["as_built"]["structure"] for pier in results.piers} == {"protect"}


def test_exported_bridges_open_whole():
    visited, unfinished = entries_of(HERE / "bridges-1.zip")
    assert (visited.changed, unfinished.changed) == (1798156800000, 1798070400000)
    project = piercalc.load(member_of(HERE / "bridges-1.zip", visited.file))
    assert project.document == piercalc.load(HERE / "project-2-visit.json").document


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


def test_a_result_keeps_its_keys_and_names_the_same_inputs():
    """The sample is of the project's second pier. Its fingerprint is printed on packages that people have signed."""
    stored = json.loads((HERE / "result-1.json").read_text(encoding="utf-8"))
    today = piercalc.run(PROJECT, stored["piers"][0]["methods"]).to_json()
    assert set(key_paths(stored)) <= set(key_paths(today | {"piers": today["piers"][1:]}))
    assert [key for key in ("format", "units", "profile", "fingerprint") if today[key] != stored[key]] == []


def test_a_draft_keeps_what_was_typed_wrongly():
    """A browser test opens the same sample in the page."""
    kept = json.loads(json.loads((HERE / "draft-1.json").read_text(encoding="utf-8"))["text"])
    with pytest.raises(piercalc.InputError, match="27x") as refused:
        piercalc.load(kept["project"])
    assert [fault.field for fault in refused.value.faults] == ["piers[0].capacity"]


def test_a_matching_and_a_prices_file_open():
    table = b"Asset,highway,road_class,aadt,trucks (%),Gap,Lanes\nP,D,rural_interstate_primary,50000,25,10,EB\n"
    screening = piercalc.screen(table, map=Path(__file__).with_name("matching-1.json"))
    programme = piercalc.plan(screening, prices=Path(__file__).with_name("prices-1.json"), budget=1e6)
    assert (len(programme.summary()["options"]), programme.summary()["not_priced"]) == (5, [])
