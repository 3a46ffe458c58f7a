"""The page for everyone: screen readers, keyboards, fingers and small screens."""

import pytest
from playwright.sync_api import expect

import piercalc
from browser.driving import SECTIONS, enter, field, go, open_file, press, unfold_all
from browser.harness import TABLET, axe_violations, settled, verdicts, visit

# A tick box's target is its label; links inside sentences are exempt in WCAG.
SMALL_TARGETS = """() => [...document.querySelectorAll("main :is(button, input, select, summary)")]
  .map(control => control.matches("[type=checkbox]") ? control.closest("label")
    : control.matches(".button-card") ? control.closest(".verdict") : control)
  .filter(target => target.checkVisibility())
  .filter(target => Math.min(target.offsetWidth, target.offsetHeight) < 44)
  .map(target => target.outerHTML.slice(0, 100))"""


@pytest.fixture
def tablet(new_context, hosting):
    return visit(new_context(**TABLET), hosting.url)


def test_axe_finds_nothing_in_any_section(page):
    assert axe_violations(page) == []
    open_file(page, piercalc.example("every-method").document)
    for tabs in SECTIONS:
        go(page, *tabs)
        if tabs[-1] != "Validation":  # Thousands of rows of one kind would take axe minutes.
            unfold_all(page)
        assert axe_violations(page) == [], tabs


def test_axe_finds_nothing_among_errors_and_messages(page):
    press(page, "Link")
    assert axe_violations(page) == []
    press(page, "New")
    enter(page, "Offset", "far")
    press(page, "Save")
    assert axe_violations(page) == []


def test_every_section_fits_and_has_finger_sized_controls(tablet):
    open_file(tablet, piercalc.example("every-method").document)
    for tabs in SECTIONS:
        for tab in tabs:
            tablet.get_by_role("tab", name=tab, exact=True).tap()
            settled(tablet)
        unfold_all(tablet)
        for width, height in ((1180, 820), (320, 640), (820, 1180)):
            tablet.set_viewport_size({"width": width, "height": height})
            tablet.wait_for_timeout(150)  # Plots follow a resize on a later frame.
            assert tablet.evaluate("document.documentElement.scrollWidth") <= width, (tabs, width)
            assert tablet.evaluate(SMALL_TARGETS) == [], (tabs, width)


def test_a_field_user_sees_the_sketch_and_the_measurements_first(tablet):
    expect(tablet.locator("#site-plan svg").first).to_be_in_viewport(ratio=1)
    expect(field(tablet, "Offset")).to_be_in_viewport()
    assert field(tablet, "Offset").bounding_box()["y"] < field(tablet, "AADT").bounding_box()["y"]
    unfold_all(tablet)
    keyboards = {label: field(tablet, label).get_attribute("inputmode") for label in ("Offset", "Lanes", "Grade")}
    assert keyboards == {"Offset": "decimal", "Lanes": "numeric", "Grade": "text"}  # only text has a minus sign
    field(tablet, "Capacity").scroll_into_view_if_needed()
    expect(verdicts(tablet)).to_be_in_viewport(ratio=1)
    go(tablet, "Decision")
    field(tablet, "Capacity").evaluate("field => field.scrollIntoView({block: 'center'})")
    place = field(tablet, "Capacity").bounding_box()["y"]
    enter(tablet, "Capacity", "100")  # The options appear above the form.
    expect(tablet.get_by_role("button", name="Apply").first).to_be_attached()
    assert field(tablet, "Capacity").bounding_box()["y"] == pytest.approx(place, abs=2)


def tab_to(page, target):
    for _ in range(120):
        page.keyboard.press("Tab")
        if target.evaluate("element => element === document.activeElement"):
            assert target.evaluate("element => getComputedStyle(element).outlineStyle") != "none"
            return
    raise AssertionError(f"Tab never reached {target}")


def test_the_whole_job_by_keyboard(page):
    tab_to(page, field(page, "Capacity"))
    page.keyboard.type("100")
    expect(verdicts(page)).to_contain_text("0.0014 ≥ 0.001")
    tab_to(page, page.get_by_role("tab", name="Site"))
    for name in ("Column", "Decision"):
        page.keyboard.press("ArrowRight")
        settled(page)
        expect(page.get_by_role("tab", name=name, selected=True)).to_be_focused()
    expect(page.get_by_role("tabpanel", name="Decision")).to_be_visible()
    tab_to(page, page.get_by_role("button", name="Apply").first)
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Undo this")).to_be_focused()
    expect(verdicts(page)).not_to_contain_text("≥ 0.001 ")
    tab_to(page, page.locator("#working-decision > summary"))
    page.keyboard.press("Enter")
    expect(page.locator("#working-decision .pc-step").first).to_be_visible()
    tab_to(page, page.get_by_role("button", name="Package", exact=True))
    with page.expect_download() as started:
        page.keyboard.press("Enter")
    assert started.value.suggested_filename.endswith("package.html")
