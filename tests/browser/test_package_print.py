"""The calculation package, printed by Chromium and read back from the PDF."""

import datetime
import io
import re
import unicodedata

import pytest
from pypdf import PdfReader

import piercalc
from browser.harness import axe_violations
from piercalc.report.package import package_html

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


@pytest.fixture
def opened(chromium, tmp_path):
    context, requested = chromium.new_context(), []
    context.on("request", lambda request: requested.append(request.url))

    def open_package(name, **changes):
        project = piercalc.Project({**piercalc.example(name).document, "info": INFO, **changes})
        path = tmp_path / "package.html"
        path.write_text(package_html(project, today=datetime.date(2030, 4, 5)), encoding="utf-8")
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
    assert "Fingerprint" in pages[1]


@pytest.mark.parametrize("units", ["us", "si"])
def test_nothing_is_clipped_on_paper_or_on_a_phone(opened, units):
    page = opened("every-method", units=units)
    assert page.evaluate("[...document.fonts].map(font => font.status)") == ["loaded"]
    widths = [("print", round((inches - SIDE_MARGINS) * PIXELS_PER_INCH)) for inches in PAPER_WIDTHS.values()]
    for media, width in (*widths, ("screen", 320)):
        page.emulate_media(media=media)
        page.set_viewport_size({"width": width, "height": 900})
        assert page.evaluate(OVERFLOWING) == [], (media, width)
    page.evaluate("document.querySelector('.pc-equation math').style.paddingLeft = '400px'")
    assert page.evaluate(OVERFLOWING), "the check must be able to fail"


def test_axe_finds_nothing(opened):
    piers = [piercalc.example(name).document["piers"][0] for name in ("every-method", "published")]
    assert axe_violations(opened("published", piers=piers)) == []
