"""Every view gives the library's words and tone, and the same remarks."""

import json
import re

import pytest

import piercalc
from pencil import having, parsed, text_of
from piercalc.cli import main
from piercalc.core.result import Findings, Headline
from piercalc.core.trace import Trace
from piercalc.methods.case import Case
from piercalc.methods.registry import METHODS_BY_ID
from piercalc.report.comparison import comparison
from piercalc.report.presenter import present


def plain(text):
    """Without what only typesetting changes: line breaks, the minus sign and the mark of a subscript."""
    return re.sub(r"[\s_]", "", text).replace("−", "-")


@pytest.mark.usefixtures("shared_searches")
@pytest.mark.parametrize("name", piercalc.example_names())
def test_an_example_has_the_same_words_and_tone_everywhere(name, tmp_path, capsys):
    project, file, package = piercalc.example(name), tmp_path / "project.json", tmp_path / "package.html"
    file.write_text(piercalc.dumps(project), encoding="utf-8")
    assert main(["run", str(file), "--json"]) == 0
    as_json = json.loads(capsys.readouterr().out)["piers"]
    assert main(["run", str(file)]) == 0
    in_terminal = re.split(r"\n=+\n", capsys.readouterr().out.partition("\nThe whole bridge")[0])[1:]
    assert main(["report", str(file), "--out", str(package)]) == 0
    tree = parsed(package.read_text(encoding="utf-8"))
    piers = piercalc.run(project).piers
    tables = list(having(tree, "verdicts")[0].iter("tbody"))
    parts = [section for section in tree.iter("section") if section[0].get("id", "").startswith("part-")]

    for index, (pier, data, text, table, part) in enumerate(
        zip(piers, as_json, in_terminal, tables, parts, strict=True)
    ):
        case, evaluated = project.case(index), [result for result in pier.methods.values() if result.findings]
        compared = {row[0]: row[1] for row in comparison(case, case, ("A", "B"), list(pier.methods))[0].rows}
        assert evaluated
        for result in evaluated:
            title, headline, tone = METHODS_BY_ID[result.method].title, result.findings.headline, result.tone
            words, figures = plain(headline.words), plain(headline.figures)
            card = present(result)
            assert (card.words, card.figures, card.tone) == (headline.words, headline.figures, tone)

            assert plain(data["methods"][result.method]["summary"]) == f"{words}:{figures}"
            assert data["methods"][result.method]["tone"] == tone

            (said,) = (
                each
                for each in text.split("\n\n")
                if each.lstrip().startswith((f"{title}:", f"{title} (")) and "not evaluated" not in each.split(".")[0]
            )
            assert f":{words}({figures})[{tone}]" in plain(said)

            (row,) = (row for row in table.iter("tr") if text_of(row[0]).endswith(f" {title}"))
            # On paper, a test that the design does not rely on says so in place of its colour.
            printed = "neutral" if tone != "good" and "not relied on" in text_of(row[2]) else tone
            on_cover = "neutral" if card.research and tone == "bad" else printed
            assert (plain(text_of(row[1])), row[1].get("class")) == (words, f"pc-{on_cover}")
            assert plain(text_of(row[2])).startswith(figures)

            (chapter,) = (each for each in having(part, "chapter") if title in text_of(each.find(".//h3")))
            (opening,) = having(chapter, "headline")
            assert opening.get("class") == f"headline {printed}"
            assert re.match(rf"{re.escape(words)}(\(extrapolated\))?{re.escape(figures)}", plain(text_of(opening)))

            assert (compared[title].text.startswith(headline.words), compared[title].tone) == (True, tone)


@pytest.mark.parametrize(
    ("method", "words", "extrapolated", "warnings", "labels", "remarks", "qualified"),
    [
        ("collapse", "Exempt", False, 0, [], [], "Exempt"),
        ("collapse", "Exempt", True, 1, ["extrapolated"], ["extrapolated", "1 warning"], "Exempt (extrapolated)"),
        ("performance", "P1, extrapolated", True, 2, ["research", "extrapolated"], ["2 warnings"], "P1, extrapolated"),
    ],
)
def test_remarks(method, words, extrapolated, warnings, labels, remarks, qualified):
    trace = Trace()
    trace.note("note", "A note is not counted.")
    for place in range(warnings):
        trace.warn("warning", f"Warning {place}.")
    findings = Findings(Headline(words, "1 < 2", "caution"), {})
    verdict = present(piercalc.Result(method, findings, notices=trace.notices, extrapolated=extrapolated))
    assert (verdict.labels, verdict.remarks, verdict.qualified_words) == (labels, remarks, qualified)
    assert verdict.tone == "caution"


def test_with_no_result_it_says_what_to_do_and_where():
    case = Case(piercalc.example("published").document["piers"][0])
    wrong = present(case.varied({"directions[1].offset": "abc"}).result("occupant"))
    assert (wrong.words, wrong.figures) == ("No verdict", "Correct the offset (direction 2).")
    assert wrong.field == "piers[0].directions[1].offset"
    lacking = present(case.varied({"directions[0].offset": None, "directions[1].offset": None}).result("occupant"))
    assert (lacking.words, lacking.figures) == ("Input needed", "Enter the offset.")
    assert lacking.field == "piers[0].directions[0].offset"
    unasked = present(case.result("performance"), unasked=True)
    assert (unasked.words, unasked.figures, unasked.field) == ("Not run", "See Performance.", "")
    assert {(each.tone, each.evaluated) for each in (wrong, lacking, unasked)} == {("neutral", False)}
