"""The cover of both packages, what the brief one keeps and leaves out, and that neither repeats itself."""

import functools
import re
from pathlib import Path

import pytest

import piercalc
from pencil import from_mathml, having, parsed, printed_number, rounds_to, text_of
from piercalc import Project
from piercalc.cli import main
from piercalc.report.fragments import symbols_html
from road_cases import changed

CASES = Path(__file__).parents[1] / "cases" / "piers"
PUBLISHED = piercalc.example("published").document
MEDIAN = piercalc.example("interstate-median").document
NAMES = ["published", "interstate-median", "five-roads", "overpass", "bent-1965", "shielded-median", "every-method"]


def project(name):
    return piercalc.example(name) if name in piercalc.example_names() else piercalc.load(CASES / f"{name}.json")


def body(document, **choices):
    return parsed(piercalc.package_html(Project(document), **choices)).find(".//body")


@functools.cache
def brief(name):
    return body(project(name).document, brief=True)


def words(node):
    return " ".join(text_of(node).split())


def conclusion(tree):
    (points,) = having(tree, "conclusion")
    return dict(zip(map(words, points.iter("dt")), map(words, points.iter("dd")), strict=True))


def test_it_opens_with_the_conclusion_in_words():
    said = conclusion(brief("published"))
    assert list(said) == ["What was checked", "What governs", "What to build", "What remains for others"]
    assert "3 columns of 24 in" in said["What was checked"]
    assert "Severe or fatal crashes: 0.00070 ≥ 0.0001 a year" in said["What governs"]  # NCHRP 892, Example Problem 1
    assert re.search(
        r"build a TL-3 guardrail .* 80 ft \(Direction 1\) and 40 ft \(Direction 2\)", said["What to build"]
    )
    assert "The owner must approve the exemption" in said["What remains for others"]
    assert conclusion(body(PUBLISHED)) == said


def test_a_pier_that_is_in_doubt_or_not_described_specifies_nothing_without_saying_so():
    one_way_only = changed(PUBLISHED, {"piers[0].directions[1]": None})
    assert conclusion(body(one_way_only, brief=True))["What to build"].startswith("Do not rely on this")
    empty = body({"format": 1, "piers": [{}]}, brief=True)
    assert conclusion(empty)["What to build"].startswith("Nothing can be specified yet")


@pytest.mark.parametrize("name", NAMES)
def test_every_warning_stays_and_research_and_options_go(name):
    text, methods = words(brief(name)), [each for each in piercalc.methods.registry.METHODS if not each.searches]
    for pier in piercalc.run(project(name), [each.id for each in methods]).piers:
        warnings = [each for result in pier.methods.values() for each in result.notices if each.severity == "warning"]
        assert [each.code for each in warnings if words(parsed(symbols_html(each.message))) not in text] == []
    left_out = ["What would fix it", *(each.title for each in methods if each.standing == "research")]
    assert [title for title in left_out if title in text] == []


@pytest.mark.parametrize("name", NAMES)
def test_each_line_of_the_brief_working_gives_its_printed_result(name):
    checked = 0
    for line in having(brief(name), "pc-variant"):
        numbers, terms = having(line, "pc-numbers"), having(line, "pc-term")
        if numbers:
            worked = from_mathml(numbers[0])
        elif terms:
            pairs = (text_of(term).replace(",", "").split(" × ") for term in terms)
            worked = sum(float(weight) * float(cell) for weight, cell in pairs)
        else:
            continue
        checked += 1
        assert rounds_to(worked, printed_number(having(line, "pc-result")[0])), words(line)
    assert checked > 15


def test_each_direction_keeps_its_own_numbers():
    step = next(each for each in having(brief("published"), "pc-step") if words(each[0]) == "Length of need")
    lines = having(step, "pc-variant")
    found = [(words(line[0]), printed_number(having(line, "pc-result")[0])) for line in lines]
    assert found == [("Dir. 1:", 80), ("Dir. 2:", 40)]  # NCHRP 892, Example Problem 1


@pytest.mark.parametrize("is_brief", [True, False])
def test_equal_directions_and_shared_steps_are_printed_once(is_brief):
    tree = body(MEDIAN, brief=is_brief, methods=["decision", "occupant", "collapse", "capacity"])
    labels = [words(each) for each in having(tree, "pc-label")]
    assert [labels.count(each) for each in ("Log odds of a crash", "Log odds of a collision", "Site factor")] == [1] * 3
    text = words(tree)
    assert "Directions 1 and 2, each" in text
    assert text.count("The spiral misses the code's detailing") == 1


def test_the_brief_package_has_only_the_working_that_decided():
    def groups(name):
        return {words(each) for each in having(brief(name), "pc-group")}

    assert {"Moment strength", "LRFD method: shear"} <= groups("interstate-median")
    assert not any("NCHRP method" in each or "Older" in each for each in groups("interstate-median"))
    assert "Demand and capacity under 600 kip" in words(brief("interstate-median"))
    assert "Log odds of a collision" not in words(brief("shielded-median"))
    assert "Length of need" in words(brief("shielded-median"))
    assert all(each in words(brief("overpass")) for each in ("Cross-section", "The whole bridge, B-104"))


@pytest.mark.parametrize("is_brief", [True, False])
def test_an_adequate_design_shows_no_red(is_brief):
    shielded = project("shielded-median")
    assert piercalc.run(shielded, ["collapse"]).piers[0].methods["collapse"].tone == "bad"
    tree = body(shielded.document, brief=is_brief)
    assert having(tree, "pc-bad") == having(tree, "bad") == []
    row = next(row for row in having(tree, "verdicts")[0].iter("tr") if "Collapse risk" in words(row))
    assert "Not exempt" in words(row)
    assert "not relied on" in words(row)
    assert having(body(MEDIAN, brief=is_brief, methods=["decision", "collapse"]), "pc-bad")


def test_the_full_package_lists_its_contents_and_prints_both_lookups_and_every_piers_verdicts():
    tree = body({**MEDIAN, "piers": [*MEDIAN["piers"], *PUBLISHED["piers"]]})
    listed = [words(link) for link in having(tree, "contents")[0].iter("a")]
    headings = [words(each) for each in tree.iter() if each.get("id", "").startswith(("section-", "part-"))]
    assert [each for each in listed if each[0].isdigit()] == [re.split(" Research| The design", h)[0] for h in headings]
    assert "Performance-based design" in words(having(tree, "summary")[0])
    assert len([each for each in tree.iter("h4") if words(each).startswith("Lookup: ")]) == 2


@pytest.mark.parametrize("units", ["us", "si"])
def test_converted_values_are_rounded(units):
    document = changed(MEDIAN, {"units": units, "piers[0].column.tie_spacing": "100 mm"})
    tree = body(document)
    for part in (*having(tree, "summary"), *having(tree, "pc-inputs"), *having(tree, "pc-notices")):
        assert re.findall(r"[1-9][\d,]*\.\d{4,}", text_of(part)) == []


@pytest.mark.parametrize("is_brief", [True, False])
def test_a_source_is_printed_beside_its_input(is_brief):
    sources = {
        "piers[0].column.sources.diameter": ("Diameter", "Sheet <12> B_2"),
        "piers[0].directions[1].sources.offset": ("Offset", "Measured"),
        "piers[0].directions[0].sources.road_class": ("Road class", "State log"),
    }
    tree = body(changed(PUBLISHED, {path: text for path, (_, text) in sources.items()}), brief=is_brief)
    for label, text in sources.values():
        assert [words(row[0]).startswith(label) for row in tree.iter("tr") if text in words(row)] == [True]


@pytest.mark.parametrize(
    ("changes", "flag"),
    [
        ({}, "the capacity, 275 kip, is typed"),
        ({"piers[0].capacity_reference": " "}, "the capacity, 275 kip, is typed"),
        ({"piers[0].capacity_reference": "Calc 14"}, None),
        ({"piers[0].capacity": None, "piers[0].redundant": True}, "“redundant by calculation” is attested"),
        ({"piers[0].capacity": None, "piers[0].redundant": True, "piers[0].sources.redundant": "Calc 9"}, None),
        ({"piers[0].capacity": "lrfd", "piers[0].redundant": False}, None),
        ({"piers[0].capacity": None, "piers[0].load_path.cap.shear": "400 kip"}, "the cap's shear capacity, 400 kip"),
    ],
)
def test_what_is_taken_on_trust_is_flagged_on_the_cover(changes, flag):
    flags = having(having(body(changed(PUBLISHED, changes), brief=True), "summary")[0], "unreferenced")
    assert [flag in words(each) for each in flags] == ([True] if flag else [])


def test_the_edition_that_the_owner_compared_stands_beside_our_statement():
    document = changed(piercalc.example("agency-profile").document, {"profile.compared_with": "LRFD, 10th edition"})
    statement = words(having(body(document, brief=True), "statement")[0])
    assert "adopted AASHTO edition. The owner records having compared it with: LRFD, 10th edition." in statement


def test_the_command_gives_the_brief_package_only_when_asked_and_it_opens_again(tmp_path):
    saved, out = tmp_path / "project.json", tmp_path / "out.html"
    saved.write_text(piercalc.dumps(Project(PUBLISHED)), encoding="utf-8")
    for flags in ([], ["--brief"]):
        assert main(["report", str(saved), "--out", str(out), *flags]) == 0
        tree = parsed(out.read_text(encoding="utf-8"))
        assert bool(having(tree, "contents")) == (not flags)
        assert piercalc.load(out).document == PUBLISHED
        ids = {f"#{each.get('id')}" for each in tree.iter()}
        assert {each.get("href") for each in tree.iter("a")} <= ids


def retrofitted(option):
    bent = piercalc.example("bent-1965")
    changes = next(each.changes for each in bent.case(0).result("remedies").details if each.id == option)
    return {**bent.document, "piers": [bent.case(0).varied(changes).pier.raw]}


def test_an_applied_retrofit_is_what_to_build_with_its_quantities():
    document = retrofitted("infill-wall")
    tree = body(document, brief=True)
    said, wall = conclusion(tree), document["piers"][0]["strengthening"]
    assert said["What to build"].startswith(f"Build the infill wall: {wall['thickness']} thick, {wall['length']} long")
    assert "no strengthening" not in said["What to build"]
    assert "added weight on the foundation" in said["What remains for others"]
    assert "yd³" in words(having(tree, "retrofit-quantities")[0])
    assert having(tree, "retrofit-before-after")
    assert any(svg.get("aria-label").startswith("Infill wall") for svg in tree.iter("svg"))
    assert "Collars" not in words(tree)


def test_a_barrier_that_is_enough_is_not_extended_to_a_direction_out_of_scope():
    said = conclusion(body(project("far-lane").document, brief=True, piers=[1]))["What to build"]
    assert said.endswith("as entered: a TL-5 rigid barrier (42 in tall) along the pier and 200 ft upstream.")


def test_exempt_piers_that_exceed_the_limit_together_are_on_the_cover():
    assert "so ask the owner" in conclusion(brief("three-piers-one-bridge"))["What remains for others"]


def test_the_brief_package_has_the_visits_record():
    document = changed(PUBLISHED, {"piers[0].visit": {"notes": "Spall at column 2."}})
    assert "Record of the visit" in (text := words(body(document, brief=True)))
    assert "Spall at column 2." in text
