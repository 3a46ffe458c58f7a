"""The library in the browser's Python and numpy, against the same library here."""

import io
import json

import ezdxf
import pytest
from playwright.sync_api import expect

import piercalc
from browser.driving import download, enter, go, new, open_file, saved, unfold
from browser.harness import run_python
from piercalc.report.package import package_html
from piercalc.validation import tally, validate


def leaves(node, path=""):
    if isinstance(node, dict | list):
        for key, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from leaves(child, f"{path}/{key}")
    else:
        yield path, node


def outputs(result):
    methods = [each for pier in json.loads(result)["piers"] for each in pier["methods"].values()]
    return dict(leaves([[each.get("outputs"), each.get("summary")] for each in methods]))


@pytest.mark.parametrize("name", piercalc.example_names())
def test_every_example_gives_the_same_numbers_and_words(desk, name):
    code = f"import json, piercalc; json.dumps(piercalc.run(piercalc.example({name!r})).to_json())"
    here, there = outputs(run_python(desk, code)), outputs(json.dumps(piercalc.run(piercalc.example(name)).to_json()))
    close = {path: pytest.approx(value, rel=1e-9) for path, value in there.items() if isinstance(value, float)}
    assert here == there | close


def test_the_published_values_hold_in_this_browser(desk):
    go(desk, "Help", "Validation")
    expect(desk.locator("#validation-tally")).to_contain_text(str(tally(validate())))
    unfold(desk, "Occupant risk")
    expect(desk.locator("#validation-occupant")).to_contain_text("0.0007")


def test_the_package_is_the_same_and_opens_again(desk, tmp_path):
    open_file(desk, json.dumps(piercalc.example("every-method").document).encode("utf-16"))
    go(desk, "Project")
    enter(desk, "Date", "1 March 2027")
    project, package = saved(desk), download(desk, "Package")
    assert package.decode() == package_html(piercalc.Project(project), brief=True)
    assert download(desk, "Download the full package").decode() == package_html(piercalc.Project(project))
    new(desk)
    (tmp_path / "long.html").write_bytes(package + b" " * 60_000_000)  # As long as that of 400 piers.
    desk.get_by_label("Open", exact=True).set_input_files(tmp_path / "long.html")
    expect(desk.locator("[data-slot=message]")).to_contain_text("Opened long.html")
    assert saved(desk) == project


def test_the_dxf_is_made_in_the_browser(desk):
    def barriers(data):
        lines = ezdxf.read(io.StringIO(data.decode())).modelspace().query("LWPOLYLINE[layer=='BARRIER']")
        return [[(round(x, 6), round(y, 6)) for x, y in line.get_points("xy")] for line in lines]

    project = piercalc.example("overpass")
    open_file(desk, project.document)
    go(desk, "Project")
    found = barriers(download(desk, "Download it as DXF"))
    assert (len(found), found) == (4, barriers(piercalc.roadway_dxf(project)))
