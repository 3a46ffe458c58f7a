"""The calculation package and `piercalc report`."""

import datetime
import re

import pytest

import piercalc
from pencil import having, parsed, parsed_working, text_of
from piercalc import InputError, Project
from piercalc.cli import main
from piercalc.core.fields import Text
from piercalc.core.paths import with_entry
from piercalc.methods.registry import METHODS
from piercalc.profile import built_in_document
from piercalc.project.document import Info
from piercalc.report.fragments import notice_text, working_html
from piercalc.report.package import package_html
from piercalc.report.package.styles import css_string

TODAY = datetime.date(2030, 4, 5)
PUBLISHED = piercalc.example("published").document
PIER = PUBLISHED["piers"][0]
TWO_PIERS = {**PUBLISHED, "piers": [{**PIER, "name": "North"}, {**PIER, "name": "South", "columns": 5}]}
MARKUP = "</style></title><img src=x>\"'\\ {{ 7*7 }} &amp; B_2"


def package(document=PUBLISHED, **choices):
    return parsed(package_html(Project(document), today=TODAY, **choices))


def headings(tree, tag):
    return [" ".join(text_of(each).split()) for each in tree.iter(tag)]


def answer_of(step):
    sides = (side for css in ("pc-label", "pc-numbers", "pc-result", "pc-left") for side in having(step, css))
    return tuple(dict.fromkeys("".join(text_of(side).split()).rpartition("=")[2] for side in sides))


@pytest.mark.usefixtures("shared_searches")
@pytest.mark.parametrize("name", piercalc.example_names())
def test_a_package_is_complete_stands_alone_and_opens_again(name):
    project = piercalc.example(name)
    html = package_html(project, today=TODAY)
    assert piercalc.load(html.encode()).document == project.document
    tree = parsed(html)
    assert not {each.tag for each in tree.iter()} & {"script", "link", "img", "image", "iframe", "object"}
    assert re.findall(r"""url\((?!["']?(?:data:|#))|@import""", html) == []
    ids = [each.get("id") for each in tree.iter() if each.get("id")]
    assert len(ids) == len(set(ids))
    assert {each.get("href") for each in tree.iter() if each.get("href")} <= {f"#{name}" for name in ids}
    results = [result for pier in piercalc.run(project).piers for result in pier.methods.values()]
    worked = [
        step for result in results for step in having(parsed_working(working_html(result, project.units)), "pc-step")
    ]
    assert set(map(answer_of, having(tree, "pc-step"))) == set(map(answer_of, worked)), "each step stands somewhere"
    text = text_of(tree.find(".//body"))
    notices = [each for result in results for each in result.notices if each.code != "default"]
    assert [each.code for each in notices if text_of(parsed(notice_text(each))) not in text] == []
    assert [method.title for method in METHODS if method.title not in text] == []


def test_the_summary_has_each_verdict_with_its_number_limit_and_clause():
    summary = having(package(), "summary")[0]
    row = next(row for row in summary.iter("tr") if "Occupant risk" in text_of(row))
    verdict, number, clause = map(text_of, row[1:])
    assert (verdict, clause) == ("Shield: TL-3 guardrail", "NCHRP 892 App. B, Section 4.10")
    assert number.startswith("0.00070 ≥ 0.0001")  # NCHRP 892, Example Problem 1
    for words in ("not the adopted AASHTO edition", "footing, cap, connections and redundancy", "Seal", "Checked by"):
        assert words in text_of(summary)


def test_it_names_its_basis():
    basis = text_of(having(package(), "basis")[0])
    for words in (piercalc.__version__, Project(PUBLISHED).fingerprint, "NCHRP 892 proposed", "Roadside Design Guide"):
        assert words in basis
    assert "locks" not in basis
    assert "locks the profile" in text_of(package(profile_locked=True))


def test_the_date_is_the_projects_own_or_else_today():
    assert "2030-04-05" in text_of(having(package(), "title-block")[0])
    assert "2030" not in text_of(having(package(with_entry(PUBLISHED, "info.date", "1 May")), "title-block")[0])


def test_each_input_shows_its_origin():
    document = with_entry(PUBLISHED, "piers[0].directions[0].lanes", None)
    document = with_entry(document, "piers[0].directions[0].offset", "3.048 m")
    tree = package({**document, "overrides": {"occupant_limit": 0.0002}}, methods=["occupant", "collapse"])
    rows = [[text_of(cell) for cell in row] for table in having(tree, "pc-inputs") for row in table.iter("tr")]
    assert ["Offset P", "3.048 m (10 ft)", "typed"] in rows
    assert ["Lanes", "1", "default"] in rows
    origins = {row[1]: row[2] for row in rows if len(row) == 3}
    assert origins["0.0002"].startswith("override")
    assert origins["0.001"].startswith("profile: NCHRP 892")


def test_worksheet_a_opens_with_the_general_and_location_information():
    info = {"designer": "D", "agency": "A", "route": "R", "structure": "S", "jurisdiction": "J", "analysis_year": "Y"}
    block = having(package({**PUBLISHED, "info": info}), "worksheet-heading")[0]
    assert [text_of(cell) for cell in block.iter("td")] == ["D", "A", "2030-04-05", "R", "S", "J", "Y"]


def test_what_is_left_out_is_said():
    tree = package(TWO_PIERS, piers=[1], methods=["occupant", "capacity"])
    assert "1 South" in headings(tree, "h2")
    assert "North" not in text_of(tree)
    assert [each for each in headings(tree, "h3") if each[0] == "1"] == ["1.1 Inputs", "1.2 Occupant risk"]
    not_evaluated, left_out = map(text_of, having(tree, "unevaluated"))
    assert not_evaluated.startswith("Not evaluated: Column capacity. Not entered:")
    assert "Collapse risk" in left_out
    assert "1 of the project's 2 piers is not printed" in text_of(tree)


def test_a_pier_with_nothing_entered_still_has_a_package():
    tree = package({"format": 1, "piers": [{}, {}]}, methods=["occupant"])
    assert text_of(tree).count("Not evaluated: Occupant risk") == 2


@pytest.mark.parametrize("piers", [None, [0]])
def test_markup_in_any_text_field_comes_out_as_text(piers):
    def document(text):
        profile = built_in_document("nchrp-892")
        settings = {key: {**entry, "citation": text} for key, entry in profile["settings"].items()}
        return {
            "format": 1,
            "info": {name: text for name, field in Info.fields.items() if isinstance(field, Text)},
            "profile": {**profile, "name": "own", "title": text, "edition": text, "caveat": text, "settings": settings},
            "piers": [{**PIER, "name": text}] * 2,
        }

    marked, plain = package(document(MARKUP), piers=piers), package(document("PLAIN"), piers=piers)
    for drawing in (*marked.iter("svg"), *plain.iter("svg")):  # A drawing wraps a name over as many lines as it needs.
        drawing[:] = [mark for mark in drawing if mark.tag != "text" or len(mark)]
    assert [each.tag for each in marked.iter()] == [each.tag for each in plain.iter()]
    assert text_of(marked.find(".//body")).count(MARKUP) == text_of(plain.find(".//body")).count("PLAIN") > 20


def test_css_strings_hold_nothing_that_css_or_html_would_act_on():
    escaped = css_string(MARKUP + "\n;} é")
    assert re.fullmatch(r'"(?:[\w .,:-]|\\[0-9a-f]{6} )*"', escaped)
    assert re.sub(r"\\(\w{6}) ", lambda code: chr(int(code[1], 16)), str(escaped)[1:-1]) == MARKUP + "\n;} é"


@pytest.mark.parametrize(
    ("document", "choices", "field"),
    [
        (with_entry(PUBLISHED, "piers[0].directions[1].aadt", -1), {}, "piers[0].directions[1].aadt"),
        (with_entry(TWO_PIERS, "piers[1].columns", 0), {"piers": [0]}, "piers[1].columns"),
        (PUBLISHED, {"piers": [1]}, "piers"),
        (PUBLISHED, {"piers": [-1]}, "piers"),
        (PUBLISHED, {"piers": []}, "piers"),
        (PUBLISHED, {"methods": []}, "methods"),
        (PUBLISHED, {"methods": ["colapse"]}, "methods"),
    ],
)
def test_faults_are_refused(document, choices, field):
    with pytest.raises(InputError) as refusal:
        package(document, **choices)
    assert [fault.field for fault in refusal.value.faults] == [field]


@pytest.fixture
def saved(tmp_path):
    path = tmp_path / "project.json"
    path.write_text(piercalc.dumps(Project(TWO_PIERS)), encoding="utf-8")
    return path


@pytest.mark.parametrize("pier", ["South", "2"])
def test_the_command_picks_a_pier_by_name_or_place(saved, pier):
    out = saved.with_name("out.html")
    assert main(["report", str(saved), "--out", str(out), "--pier", pier, "--method", "occupant"]) == 0
    assert headings(parsed(out.read_text(encoding="utf-8")), "h2")[0] == "Summary: South"
    assert piercalc.load(out).document == TWO_PIERS


def test_the_command_never_overwrites_its_input(saved, capsys):
    first, alias = saved.with_name("first.html"), saved.with_name("alias.html")
    assert main(["report", str(saved), "--out", str(first), "--method", "occupant"]) == 0
    alias.hardlink_to(saved)
    before = saved.read_bytes(), first.read_bytes()
    for source, out in ((saved, saved), (saved, alias), (first, first), (first, saved)):
        assert main(["report", str(source), "--out", str(out)]) == 2
        assert capsys.readouterr().err.startswith("--out: ")
    assert (saved.read_bytes(), first.read_bytes()) == before


@pytest.mark.parametrize(
    ("out", "options", "message"),
    [("out.html", ["--pier", "3"], '"North", "South", or 1 to 2'), ("nowhere/out.html", [], "out.html")],
)
def test_the_command_writes_nothing_when_it_refuses(saved, capsys, out, options, message):
    assert main(["report", str(saved), "--out", str(saved.parent / out), *options]) == 2
    assert message in capsys.readouterr().err
    assert list(saved.parent.iterdir()) == [saved]
