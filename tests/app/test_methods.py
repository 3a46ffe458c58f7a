"""Every method's section, against the command line."""

import csv
import io
import json
import re
from dataclasses import replace

import pytest

from app.driver import Visitor
from piercalc.methods.registry import METHODS, METHODS_BY_ID
from piercalc_site.app.sections import methods, order

CSV = re.compile(r"\(CSV\)")


def test_each_section_shows_what_the_command_line_computes(visitor, cli, tmp_path):
    (tmp_path / "project.json").write_text(cli("example", "every-method"), encoding="utf-8")
    computed = json.loads(cli("run", tmp_path / "project.json", "--json"))["piers"][0]["methods"]
    visitor.open("every-method")
    for method in (method for method in METHODS if method.id not in ("remedies", "retrofit")):
        visitor.go(method.section.replace("_", " ").capitalize(), *[method.title] * (method.section == "research"))
        shown = visitor.texts(f"#result-{method.id} .answer > p")[0]
        assert re.sub(r"[\s:_]", "", shown) == re.sub(r"[\s:_]", "", computed[method.id]["summary"])
        visitor.unfold_all()
        assert visitor.find(f"#result-{method.id} .pc-step")
        assert {each.attributes["data-slot"] for each in visitor.find(".plot")} == set(visitor.charts)
        for index in range(len(visitor.buttons(CSV))):
            header, *rows = csv.reader(io.StringIO(visitor.download(CSV, index).decode("utf-8-sig")))
            assert len(header) > 1
            assert len(rows) > 1


def test_slow_results_wait_a_turn_and_are_hidden_and_not_downloadable_meanwhile(visitor):
    visitor.go("Collapse")
    visitor.unfold_all()
    visitor.patient = False
    visitor.enter("Capacity", "100")
    assert "0.0014 ≥ 0.001" in visitor.verdicts
    assert visitor.find(".results[aria-busy=true]")
    visitor.press(CSV)
    assert visitor.effects == []
    visitor.wait()
    assert "0.0014" in visitor.text(".results:not([aria-busy]) .answer")


def test_a_section_that_is_returned_to_never_shows_its_old_results(visitor):
    visitor.go("Collapse", "Site")
    visitor.enter("Capacity", "100")
    visitor.patient = False
    visitor.go("Collapse")
    assert visitor.text(".results") == ""


def test_an_estimated_cell_is_said_and_leads_to_the_errata(visitor):
    visitor.choose("Road class", "Urban collector")
    visitor.enter("Speed limit", "58")
    visitor.enter("Capacity", "700")
    visitor.go("Collapse")
    assert "0.1076 (estimated)" in [cell for row in visitor.rows("The chain") for cell in row]
    visitor.press(re.compile("See the errata"))
    assert visitor.focus.id == "erratum-force-table"


def test_vehicle_records_are_loaded_from_a_file(visitor):
    visitor.enter("Capacity", "600")
    visitor.go("Collapse")
    visitor.give("Load a file", b"class;speed (mph);count\n9;60;3\n9;45;1\n5;70;2\n4;65;5\n", "wim.csv")
    assert "0.493" in visitor.text("#result-site_trucks .answer")


@pytest.mark.parametrize("section", ["column", "materials"])
def test_the_registry_alone_decides_a_methods_tab(monkeypatch, section):
    moved = [replace(each, section=section) if each is METHODS_BY_ID["strain_rate"] else each for each in METHODS]
    for module in (methods, order):
        monkeypatch.setattr(module, "METHODS", moved)
    visitor = Visitor()
    visitor.open("every-method")
    visitor.go(section.capitalize())
    assert visitor.find("#result-strain_rate .answer")
    assert visitor.find('[data-path^="piers[0].strain_rate."]')


@pytest.mark.parametrize(
    ("asked", "panel"), [("occupant", "#result-occupant"), ("Help", "#card-guide"), ("blast_load", "#card-blast_load")]
)
def test_an_embedded_page_shows_the_section_that_it_names_alone(asked, panel):
    visitor = Visitor(embed=True, section=asked)
    assert visitor.find(panel)
    assert not visitor.find("[role=tab]")
