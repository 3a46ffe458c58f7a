"""The calculation package, printed by Chromium and read back from the PDF."""

import datetime
import io
import re
import unicodedata
from collections import Counter
from pathlib import Path

import pytest
from pypdf import PdfReader

import piercalc
from browser.harness import axe_violations
from piercalc.report.package import package_html

CASES = Path(__file__).parents[1] / "cases" / "piers"
INFO = {
    "project": 'Route 9 "overpass" </style> \\ & ramp',
    "route": "US 9",
    "structure": "B_104",
    "designer": "DS",
    "checker": "CK",
}
PAPER_WIDTHS = {"Letter": 8.5, "A4": 8.27}  # in
SIDE_MARGINS = 1.3  # in
PIXELS_PER_INCH = 96

# Everything that pokes out of its cell or the page, except inside a drawing or a table that may scroll on screen.
OVERFLOWING = """() => [...document.querySelectorAll('math, table, td, th, p, li, dd, svg:not(svg svg)')]
  .filter(each => each.checkVisibility() && (matchMedia('print').matches || !each.closest('.pc-scroll')))
  .filter(each => {
    const room = each.parentElement.closest('.pc-body, body').getBoundingClientRect();
    const own = each.getBoundingClientRect();
    return own.right > room.right + 1 || own.left < room.left - 1;
  }).map(each => each.textContent.slice(0, 80))"""

# The text that is under 9 pt, which is 12 px, as it is drawn. Subscripts and exponents are left out.
SMALL_TYPE = """() => [...document.querySelectorAll('body *')]
  .filter(each => [...each.childNodes].some(node => node.nodeType === Node.TEXT_NODE && node.data.trim()))
  .filter(each => each.checkVisibility() && !each.closest('.pc-unseen, sub, :is(msub, msup) > :last-child'))
  .filter(each => parseFloat(getComputedStyle(each).fontSize) * (each.getScreenCTM?.().a ?? 1) < 11.99)
  .map(each => each.textContent.slice(0, 80))"""


@pytest.fixture
def opened(chromium, tmp_path):
    context, requested = chromium.new_context(), []
    context.on("request", lambda request: requested.append(request.url))

    def open_package(name, brief=False, **changes):
        given = piercalc.example(name) if name in piercalc.example_names() else piercalc.load(CASES / f"{name}.json")
        project = piercalc.Project({**given.document, "info": INFO, **changes})
        path = tmp_path / "package.html"
        path.write_text(package_html(project, today=datetime.date(2030, 4, 5), brief=brief), encoding="utf-8")
        page = context.new_page()
        page.goto(path.as_uri())
        page.evaluate("document.fonts.ready")
        return page

    yield open_package
    context.close()
    assert [url for url in requested if not url.startswith("data:") and not url.endswith("/package.html")] == []


def printed_pages(page, paper):
    pages = PdfReader(io.BytesIO(page.pdf(format=paper))).pages
    return [" ".join(unicodedata.normalize("NFKC", each.extract_text()).split()) for each in pages]


@pytest.mark.parametrize("paper", PAPER_WIDTHS)
@pytest.mark.parametrize("name", ["published", "every-method"])
def test_every_page_is_headed_and_numbered_and_the_summary_is_one_page(opened, name, paper):
    pages = printed_pages(opened(name), paper)
    assert len(pages) > 5
    for number, text in enumerate(pages, 1):
        for label, value in INFO.items():
            assert f"{label.capitalize()}: {value}" in text
        assert re.search(f"Date: 2030-04-05 . Page {number} of {len(pages)}", text)
        assert "Initials" in text
    assert all(words in pages[0] for words in ("Summary", "Occupant risk", "Checked by", "Seal"))
    assert "Contents" in pages[0] + pages[1]


@pytest.mark.parametrize(("name", "most"), [("published", 4), ("interstate-median", 8), ("five-roads", 10)])
def test_the_brief_package_keeps_to_its_pages_in_type_of_9_pt(opened, name, most):
    page = opened(name, brief=True)
    pdf = PdfReader(io.BytesIO(page.pdf(format="Letter")))
    assert len(pdf.pages) <= most
    assert all(words in pdf.pages[0].extract_text() for words in ("What to build", "Seal", "Checked by"))
    page.emulate_media(media="print")
    page.set_viewport_size({"width": round((8.5 - SIDE_MARGINS) * PIXELS_PER_INCH), "height": 900})
    assert page.evaluate(SMALL_TYPE) == page.evaluate(OVERFLOWING) == []
    # What is on paper too, in case the printing shrinks a page to fit. Only subscripts and exponents are smaller.
    for each in pdf.pages:
        letters = letters_by_size(each)
        assert sum(count for size, count in letters.items() if size < 8.95) < 0.08 * letters.total()
    page.evaluate("document.querySelector('svg').style.maxWidth = '5in'")
    assert page.evaluate(SMALL_TYPE), "the check must be able to fail"


def letters_by_size(pdf_page):
    letters = Counter()

    def count(text, page_matrix, text_matrix, _font, size):
        letters[abs(size * text_matrix[3] * page_matrix[3])] += len(text.strip())

    pdf_page.extract_text(visitor_text=count)
    return letters


@pytest.mark.parametrize(("units", "brief"), [("us", False), ("si", False), ("si", True)])
def test_nothing_is_clipped_on_paper_or_on_a_phone(opened, units, brief):
    page = opened("every-method", brief, units=units)
    assert page.evaluate("[...document.fonts].map(font => font.status)") == ["loaded"]
    widths = [("print", round((inches - SIDE_MARGINS) * PIXELS_PER_INCH)) for inches in PAPER_WIDTHS.values()]
    for media, width in (*widths, ("screen", 320)):
        page.emulate_media(media=media)
        page.set_viewport_size({"width": width, "height": 900})
        assert page.evaluate(OVERFLOWING) == [], (media, width)
    page.evaluate("document.querySelector('.pc-equation math').style.paddingLeft = '400px'")
    assert page.evaluate(OVERFLOWING), "the check must be able to fail"


@pytest.mark.parametrize("brief", [False, True])
def test_axe_finds_nothing(opened, brief):
    piers = [piercalc.example(name).document["piers"][0] for name in ("every-method", "published")]
    assert axe_violations(opened("published", brief, piers=piers)) == []
