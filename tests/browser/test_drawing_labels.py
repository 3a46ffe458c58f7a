"""No label of a drawing overlaps another or leaves the sheet, measured by the browser in the site's own font."""

from base64 import b64encode

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from drawing_cases import PIERS, varied_piers
from load_path_cases import HINGING, OBLONG, ON_SAND, STEEL, struck
from piercalc import Project, example
from piercalc.glossary import ENDS
from piercalc.report.drawings import cross_sections, drawings_for, site_plan
from road_cases import changed

_DRAWN = ("barrier", "capacity", "load_path", "performance")
# A label's box includes blank space above and below its letters, which may overlap.
CLASHES = """(html) => {
  document.body.innerHTML = html;
  const found = [];
  for (const svg of document.querySelectorAll("svg")) {
    const {width, height} = svg.viewBox.baseVal;
    const labels = [...svg.querySelectorAll("text")].map((text) => {
      const box = text.getBBox(), middle = box.y + box.height / 2, half = text.getAttribute("font-size") / 2;
      const words = text.textContent;
      return {words, left: box.x, right: box.x + box.width, top: middle - half, bottom: middle + half};
    });
    labels.forEach((a, index) => {
      if (a.left < 0 || a.top < 0 || a.right > width || a.bottom > height) found.push(`off the sheet: ${a.words}`);
      for (const b of labels.slice(0, index)) {
        const apart = a.right <= b.left || b.right <= a.left || a.bottom <= b.top || b.bottom <= a.top;
        if (!apart) found.push(`${a.words} over ${b.words}`);
      }
    });
  }
  return found;
}"""


@pytest.fixture(scope="module")
def sheet(chromium, site):
    faces = "".join(
        f"@font-face {{font-family: Site; font-weight: {weight}; src: url(data:font/woff2;base64,"
        f"{b64encode(next(site.rglob(f'public-sans-{weight}.woff2')).read_bytes()).decode()})}}"
        for weight in (400, 600)
    )
    page = chromium.new_page()
    page.set_content(f"<head><style>{faces} body {{font-family: Site, sans-serif}} svg {{width: 640px}}</style></head>")
    page.evaluate("Promise.all([...document.fonts].map((font) => font.load())).then(() => {})")
    yield page
    page.close()


def clashes(sheet, document, system):
    return clashes_in(sheet, Project({"format": 1, "units": system, "piers": [document]}), 0)


def clashes_in(sheet, project, index):
    case = project.case(index)
    others = [each for method in _DRAWN for each in drawings_for(method, case)]
    others += cross_sections(project, touch=False)
    return sheet.evaluate(CLASHES, "".join(drawing.svg for drawing in [site_plan(case), *others]))


def test_a_clash_is_noticed(sheet):
    labels = "".join(f'<text x="{x}" y="20" font-size="14">word</text>' for x in (70, 80))
    assert sheet.evaluate(CLASHES, f'<svg viewBox="0 0 108 40">{labels}</svg>') == [
        "off the sheet: word",
        "word over word",
    ]


@pytest.mark.parametrize("system", ["us", "si"])
@pytest.mark.parametrize("name", PIERS)
def test_labels_stay_clear_for_usual_and_extreme_piers(sheet, name, system):
    assert clashes(sheet, PIERS[name], system) == []


@pytest.mark.parametrize("name", ["I-81", "Martin Luther King Jr. Memorial Highway " * 4, "W" * 200])
def test_labels_stay_clear_whatever_the_names(sheet, name):
    paths = [f"piers[{index}].{key}" for index in range(3) for key in ("name", "beside[0].road")]
    names = dict.fromkeys([*paths, "roads[0].name", "roads[0].forward.name"], name)
    assert clashes_in(sheet, Project(changed(example("overpass").document, names)), 1) == []


@settings(max_examples=80)
@given(varied_piers(), st.sampled_from(["us", "si"]))
def test_labels_stay_clear_for_any_pier(sheet, document, system):
    assert clashes(sheet, document, system) == []


@pytest.mark.parametrize("system", ["us", "si"])
def test_other_columns_and_their_forces_have_clear_labels(sheet, system):
    turned = OBLONG | {"depth": "42 in", "width": "108 in"}
    columns = [OBLONG, turned, ON_SAND, STEEL, *(HINGING | {"ends": ends} for ends in ENDS.choices)]
    assert [found for column in columns for found in clashes(sheet, dict(struck(column).pier.raw), system)] == []
