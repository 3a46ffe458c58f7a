"""The page for everyone: screen readers, keyboards, fingers and small screens."""

import re

import pytest
from playwright.sync_api import expect

import piercalc
from browser.driving import enter, field, go, new, open_file, press, sections, unfold, unfold_all
from browser.harness import aadt, axe_violations, settled, verdicts
from piercalc_site.app import Calculator

TWO_FRAMES = "new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))"
# A tick box's target is its label; links inside sentences are exempt in WCAG.
SMALL_TARGETS = """() => [...document.querySelectorAll("main :is(button, input, select, summary)")]
  .map(control => control.matches("[type=checkbox]") ? control.closest("label")
    : control.matches(".button-card") ? control.closest(".verdict") : control)
  .filter(target => target.checkVisibility())
  .filter(target => Math.min(target.offsetWidth, target.offsetHeight) < 44)
  .map(target => target.outerHTML.slice(0, 100))"""


def assert_fits_with_finger_sized_controls(page, section):
    before = page.viewport_size
    for width, height in ((1180, 820), (820, 1180), (320, 640)):
        page.set_viewport_size({"width": width, "height": height})
        page.evaluate(TWO_FRAMES)  # Plots follow a resize on a later frame.
        assert page.evaluate("document.documentElement.scrollWidth") <= width, (section, width)
        assert page.evaluate(SMALL_TARGETS) == [], (section, width)
    page.set_viewport_size(before)


def test_every_section_opens_draws_its_charts_passes_axe_and_fits_every_screen(desk):
    """One walk for all of these, since computing the sections is much of the cost."""
    assert axe_violations(desk) == []
    open_file(desk, piercalc.example("every-method").document)
    opened = []
    for section in sections(desk):
        opened.append(section)
        if section != "Validation":  # Thousands of rows of one kind would take axe minutes.
            unfold_all(desk)
        for plot in desk.locator(".plot").all():
            expect(plot.locator("canvas").first).to_be_visible()
        assert axe_violations(desk) == [], section
        unfold_all(desk)
        assert_fits_with_finger_sized_controls(desk, section)
    assert len(opened) == sum(bool(each.tab) for each in Calculator().workspace.sections.values())


def test_axe_notices_one_pale_line_among_many(chromium):
    with chromium.new_context() as context:
        page = context.new_page()
        lines = "<p>Words</p>" * 20
        style = "<style>p:nth-child(17) { color: #bbb }</style>"
        page.set_content(f"<html lang=en><title>Lines</title>{style}<main><h1>Lines</h1>{lines}</main>")
        (found,) = axe_violations(page)
    assert found.startswith("color-contrast: ['p:nth-child(17)']")


def test_axe_finds_nothing_among_errors_doubts_and_messages(desk):
    enter(desk, "Diameter", "914")
    expect(field(desk, "Diameter")).to_have_accessible_description(re.compile("Check: "))
    press(desk, "Link")
    assert axe_violations(desk) == []
    press(desk, "New")
    assert axe_violations(desk) == []
    press(desk, "A whole overpass")
    enter(desk, "Offset", "far")
    expect(field(desk, "Offset")).to_have_accessible_description(re.compile('"far"'))
    press(desk, "Save")
    assert axe_violations(desk) == []


def test_fields_hold_still_and_keep_their_text_while_they_are_typed_in(desk):
    def type_in(label, text):
        place = field(desk, label).bounding_box()
        field(desk, label).press_sequentially(text, delay=15)
        settled(desk)
        expect(field(desk, label)).to_have_value(text)
        assert field(desk, label).bounding_box() == place

    enter(desk, "Capacity", "")
    field(desk, "Capacity").evaluate("field => field.scrollIntoView({block: 'center'})")
    type_in("Capacity", "275 kips")
    expect(verdicts(desk)).to_contain_text("0.00049 < 0.001 a year")
    desk.evaluate("scrollTo(0, 0)")
    new(desk)
    type_in("Columns", "3")


def test_the_focus_follows_a_link_to_a_field_or_an_erratum(desk):
    enter(desk, "Diameter", "wide")
    go(desk, "Barrier")
    press(desk, "Go to the field")
    expect(desk.locator("input:focus")).to_have_value("wide")
    open_file(desk, piercalc.example("every-method").document)
    go(desk, "Performance")
    unfold(desk, "on this result")
    link = desk.get_by_role("link", name="See the errata").first
    erratum = link.get_attribute("href")
    link.click()
    expect(desk.locator(erratum)).to_be_focused()


def test_a_field_user_sees_the_sketch_and_the_measurements_first(tablet):
    expect(tablet.locator("#site-plan svg").first).to_be_in_viewport(ratio=1)
    expect(field(tablet, "Offset")).to_be_in_viewport()
    assert field(tablet, "Offset").bounding_box()["y"] < field(tablet, "AADT").bounding_box()["y"]
    unfold_all(tablet)
    keyboards = {label: field(tablet, label).get_attribute("inputmode") for label in ("Offset", "Lanes", "Grade")}
    assert keyboards == {"Offset": "decimal", "Lanes": "numeric", "Grade": "text"}  # only text has a minus sign
    field(tablet, "Capacity").scroll_into_view_if_needed()
    expect(verdicts(tablet)).to_be_in_viewport(ratio=1)
    tablet.get_by_role("tab", name="Check").tap()
    settled(tablet)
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


def test_the_whole_job_by_keyboard(desk):
    tab_to(desk, field(desk, "Capacity"))
    desk.keyboard.type("100")
    expect(verdicts(desk)).to_contain_text("0.0014 ≥ 0.001")
    tab_to(desk, desk.get_by_role("tab", name="Describe"))
    desk.keyboard.press("ArrowRight")
    settled(desk)
    expect(desk.get_by_role("tab", name="Check", selected=True)).to_be_focused()
    expect(desk.get_by_role("tabpanel", name="Decision")).to_be_visible()
    tab_to(desk, desk.get_by_role("button", name="Apply").first)
    desk.keyboard.press("Enter")
    expect(desk.get_by_role("button", name="Undo this")).to_be_focused()
    expect(verdicts(desk)).not_to_contain_text("≥ 0.001 ")
    tab_to(desk, desk.locator("#working-decision > summary"))
    desk.keyboard.press("Enter")
    expect(desk.locator("#working-decision .pc-step").first).to_be_visible()
    tab_to(desk, desk.get_by_role("button", name="Package", exact=True))
    with desk.expect_download() as started:
        desk.keyboard.press("Enter")
    assert started.value.suggested_filename.endswith("package.html")


def test_arrow_keys_move_among_tabs_and_control_z_undoes(desk):
    before = aadt(desk).input_value()
    aadt(desk).fill("4,321")
    tabs = desk.get_by_role("tablist").first.get_by_role("tab")
    tabs.first.focus()
    for key, tab in [("ArrowRight", tabs.nth(1)), ("End", tabs.last), ("ArrowRight", tabs.first)]:
        desk.keyboard.press(key)
        settled(desk)
        expect(tab).to_be_focused()
        expect(tab).to_have_attribute("aria-selected", "true")

    desk.keyboard.press("Control+z")
    expect(aadt(desk)).to_have_value(before)
