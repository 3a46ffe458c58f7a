"""Profiles: the built-in values, an agency's own, overrides, and what is refused."""

import json

import pytest

import piercalc
from piercalc.core.errors import InputError
from piercalc.core.paths import with_entry
from piercalc.core.units import FOOT, INCH, METRE, Quantity
from piercalc.profile import BUILT_IN, built_in_document, profile_document, read_profile
from risk_cases import COLLECTOR, MEDIAN, agency, case_of, codes, force_table

SHY_LINE = [{"speed_mph": 30, "shy_line_offset_ft": 2}, {"speed_mph": 80, "shy_line_offset_ft": 2}]


def refused(raw, overrides=None):
    with pytest.raises(InputError) as caught:
        read_profile(raw, overrides)
    return {fault.field: fault.message for fault in caught.value.faults}


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_built_in_value_is_cited(name):
    profile = read_profile(name)
    assert (profile.name, profile.collapse_limit("typical"), profile.collapse_limit("critical")) == (name, 1e-3, 1e-4)
    assert all(", " in row.citation and not row.overridden for row in profile.rows("si"))
    assert read_profile(name) is profile


@pytest.mark.parametrize(
    ("name", "setback", "inches"),
    [
        ("nchrp-892", Quantity(1, FOOT), 42),
        ("lrfd-2012", Quantity(3.048, METRE), 54),
        ("lrfd-2012", Quantity(10.01, FOOT), 42),
        ("texas", Quantity(0.9906, METRE), 54),
        ("texas", Quantity(3.26, FOOT), 42),
    ],
)
def test_barrier_height(name, setback, inches):
    assert read_profile(name).barrier_height(setback).to(INCH) == inches


def test_the_older_profile_has_one_load_height_and_no_least_length():
    profile = read_profile("lrfd-2012")
    assert profile.load_heights == (Quantity(5, FOOT),) * 2
    assert (profile.barrier_upstream, profile.barrier_setback) == (None, None)


def test_the_texas_caveat_reaches_the_result():
    notices = case_of(COLLECTOR, profile="texas").result("decision").notices
    assert sum("not endorsed by TxDOT" in notice.message for notice in notices) == 1


def test_a_setting_read_is_recorded_with_its_origin_and_citation():
    case = case_of(COLLECTOR, overrides={"typical_limit": 0.0004})
    result = case.result("collapse")
    inputs = {given.path: given for given in result.inputs}
    assert result["verdict"] == "protect"
    assert inputs["overrides.typical_limit"].origin == "override"
    assert inputs["profile.design_force"].origin == "profile"
    assert inputs["profile.design_force"].citation == "NCHRP 892 App. A, Article 3.6.5.1"
    assert any("= 0.0004. The profile has 0.001." in notice.message for notice in result.notices)
    assert [row.key for row in case.profile.rows("us") if row.overridden] == ["typical_limit"]
    assert read_profile().collapse_limit("typical") == 0.001


def test_an_agencys_profile_travels_in_the_project():
    project = piercalc.load({"format": 1, "profile": agency(design_force="250 kip"), "piers": [MEDIAN]})
    answer = piercalc.run(piercalc.dumps(project).encode(), ["decision"]).to_json()
    decision = answer["piers"][0]["methods"]["decision"]
    assert (answer["profile"], decision["outputs"]["structure"]) == ("river-dot", "resists")
    assert "River Bridge Manual, Section 4" in [step["source"] for step in decision["steps"]]


def test_an_agencys_force_table_replaces_ours():
    profile = agency() | {"force_table": force_table(lambda kips, speed: (1300 - kips) * speed / 100_000)}
    result = case_of(MEDIAN, {"capacity": "425 kip"}, profile=profile).result("collapse")
    assert result["frequency"] == pytest.approx(result["hit_frequency"] * 875 * 65 / 100_000)
    assert result["upper_frequency"] == result["frequency"]
    assert "agency_force_table" in codes(result)


def test_an_agencys_barrier_table_replaces_ours():
    profile = agency() | {"barrier_tables": {"citation": "River Roadside Manual, Table 2", "shy_line": SHY_LINE}}
    assert case_of(COLLECTOR, profile=profile).result("barrier")["shy_line"][0].to(FOOT) == 2


@pytest.mark.parametrize("raw", ["Texas", "ohio", "", None, 7, [], "../texas"])
def test_an_unknown_name_never_falls_back(raw):
    assert list(refused(raw)) == ["profile"]


@pytest.mark.parametrize(
    ("path", "value", "cause"),
    [
        ("edition", None, "is missing"),
        ("title", " ", "is blank"),
        ("name", "texas", "built-in"),
        ("name", "nchrp_892", "built-in"),
        ("name", "tехаs", "not a profile's name"),
        ("title", "NCHRP 892  Proposed Procedure", "built-in"),
        ("colour", "red", "unknown key"),
        ("settings", [], "not accepted"),
        ("settings.design_force", None, "is missing"),
        ("settings.design_force", "600 kip", "give an object"),
        ("settings.design_forse", {}, 'did you mean "design_force"'),
        ("settings.design_force.citation", "", "is blank"),
        ("settings.design_force.value", 600, "has no unit"),
        ("settings.typical_limit.value", 2, "out of range"),
        ("settings.risk_rule.value", "vibes", "not one of the choices"),
        ("screening", 3, "not an object"),
        ("force_table.citation", None, "is missing"),
        ("force_table.urban_collector", None, "is missing"),
        ("force_table.rural_collector.650", None, "is missing"),
        ("force_table.rural_collector.650", [0.5] * 6, "list of 7"),
        ("force_table.rural_collector.650", [0.6] * 7, "cannot rise with capacity"),
        ("force_table.rural_collector.100[2]", 1.2, "out of range"),
        ("force_table.rural_collector.100[2]", "NaN", "not a number"),
        ("barrier_tables.shy_line", SHY_LINE[:1], "two speeds"),
        ("barrier_tables.shy_line[1]", SHY_LINE[0], "repeats"),
        ("barrier_tables.shy_line[0].shy_line_offset_ft", -1, "out of range"),
        (
            "barrier_tables.runout",
            [{"speed_mph": mph, "aadt_band_veh_per_day": "under_1000", "runout_length_ft": 90} for mph in (30, 50)],
            "no row for 30 mph and 1000_to_4999",
        ),
    ],
)
def test_a_broken_profile_is_refused_with_the_cause(path, value, cause):
    tables = {"citation": "Manual", "shy_line": SHY_LINE}
    whole = agency() | {"force_table": force_table(lambda kips, speed: 0.5), "barrier_tables": tables}
    assert cause in refused(with_entry(whole, path, value))[f"profile.{path}"]


def test_a_copy_of_a_built_in_cannot_pass_for_it():
    assert set(refused(built_in_document("nchrp-892"))) == {"profile.name", "profile.title"}
    look_alike = agency() | {"title": "NСHRP 892 proposed procedure"}
    assert read_profile(look_alike).title.endswith("(agency profile)")


@pytest.mark.parametrize(
    ("overrides", "field"),
    [
        ("strict", "overrides"),
        ([], "overrides"),
        ({"design_force": "0 kip"}, "overrides.design_force"),
        ({"design_force": None}, "overrides.design_force"),
        ({"name": "texas"}, "overrides.name"),
        ({"load_height_low": "6 ft"}, "overrides.load_height_low"),
        ({"typical_limit": 0.00001}, "overrides.typical_limit"),
        ({"tall_barrier_within": "4 ft"}, "overrides.tall_barrier_within"),
    ],
)
def test_a_bad_override_is_named(overrides, field):
    assert list(refused("nchrp-892", overrides)) == [field]


def test_settings_that_contradict_each_other_are_refused():
    assert "profile.settings.critical_limit" in refused(agency(critical_limit=0.01))
    assert "overrides.size_rule" in refused("lrfd-2012", {"size_rule": "over"})


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_profile_file_opens_however_it_was_saved(encoding):
    assert profile_document(json.dumps(agency(), ensure_ascii=False).encode(encoding)) == agency()


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b'{"name": "river', "cut off"),
        (b'"texas"', "not a profile"),
        (b'{"format": 1, "piers": []}', "a project, not a profile"),
        (b'{"name": "a", "name": "b"}', "twice"),
        (b"{}", "profile.settings: is missing"),
        (b" " * 500_001, "too large"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_damaged_profile_file_is_refused(data, cause):
    with pytest.raises(InputError, match=cause):
        profile_document(data)
