"""Roads' names and the whole bridge's total, in the package, a terminal and a notebook."""

import json
from pathlib import Path

import pytest

import piercalc
from pencil import having, parsed, text_of
from piercalc import Project
from piercalc.report.text import summary
from road_cases import changed

OVERPASS = piercalc.example("overpass").document
THREE = json.loads((Path(__file__).parents[1] / "cases/piers/three-piers-one-bridge.json").read_text(encoding="utf-8"))
BARRIER = {"level": "tl5", "offset": "12 ft", "height": "32 in", "length": "50 ft", "runout": "300 ft"}


def shown(document):
    results = piercalc.run(document)
    html = [piercalc.package_html(Project(document)), results._repr_html_()]
    return [
        *(" ".join(text_of(parsed(f"<div>{each}</div>" if i else each)).split()) for i, each in enumerate(html)),
        " ".join(summary(results).split()),
    ]


@pytest.mark.parametrize("extra", [{}, {"piers[1].beside[0].barrier": BARRIER, "roads[0].speed": "85 mph"}])
def test_a_name_is_printed_as_typed_wherever_a_plain_one_is(extra):
    def package(road, way):
        roads = {f"piers[{index}].beside[0].road": road for index in range(3)}
        document = changed(OVERPASS, {"roads[0].name": road, "roads[0].forward.name": way} | roads | extra)
        return text_of(parsed(piercalc.package_html(Project(document))).find(".//body"))

    marked, plain = package("R_1{x}<b>", "N_B{0}"), package("QQQQQQQQQ", "ZZZZZZ")
    assert marked.count("R_1{x}<b>") == plain.count("QQQQQQQQQ") > 50
    assert marked.count("N_B{0}") == plain.count("ZZZZZZ") > 20


def test_a_roads_inputs_are_listed_once_in_the_forms_order():
    tree = parsed(piercalc.package_html(Project(OVERPASS)))
    (table,) = [each for each in having(tree, "pc-inputs") if text_of(each[0]) == "Inputs: I-81"]
    labels = [text_of(row[0]) for row in table.iter("tr")]
    places = [
        next(i for i, label in enumerate(labels) if label.startswith(each)) for each in ("Speed", "Median", "AADT")
    ]
    assert places == sorted(places)
    assert "design year, 2046" in text_of(having(tree, "summary")[0])


def test_the_total_stands_beside_each_piers_figure_with_its_warning_and_erratum():
    results = piercalc.run(THREE)
    own = [pier.methods["collapse"]["frequency"] for pier in results.piers]
    for text in shown(THREE):
        assert "Exempt piers exceed the limit together" in text
        assert "ask the owner" in text
        assert "erratum" in text
        for frequency in (*own, sum(own)):
            assert f"{frequency:#.2g}" in text
