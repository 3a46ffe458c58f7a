"""Moving about the page on a tablet: what stays in view, and what Back, Forward and reload keep."""

import re

from playwright.sync_api import expect

import piercalc
from browser.driving import enter, field, go, new, open_file, press, unfold
from browser.harness import settled, verdicts, wait_ready


def test_an_overpass_is_entered_by_touch_with_its_verdicts_in_view(tablet):
    new(tablet, "A whole overpass")
    tablet.get_by_role("link", name="Road 1: median width").tap()
    expect(field(tablet, "Median width")).to_be_focused()
    for label, key in (("Road class", "rural_interstate_primary"), ("Shape", "circular"), ("Importance", "typical")):
        field(tablet, label).select_option(key)
    typed = {"Median width": 40, "Speed limit": 65, "AADT": 30000, "Trucks": 20, "Columns": 3, "Diameter": 36}
    for label, number in (typed | {"Offset": 14, "Capacity": 300}).items():
        enter(tablet, label, str(number))
    expect(verdicts(tablet)).to_contain_text("Strengthen or shield")
    for _ in ("left", "right"):
        press(tablet, re.compile("^Next: "))
        expect(field(tablet, "Depth")).to_be_focused()
        for label, text in (("Depth", "40 ft"), ("Width", "36"), ("Offset", "20")):
            enter(tablet, label, text)
        expect(verdicts(tablet)).to_contain_text("Deemed adequate")
    field(tablet, "Trucks").scroll_into_view_if_needed()
    expect(tablet.locator("html")).to_have_attribute("data-scrolled", "")
    strip = tablet.locator(".verdicts").bounding_box()
    assert strip["y"] == 0
    assert strip["height"] < 1180 / 15
    expect(tablet.get_by_role("button", name="See the decision")).to_be_visible()


def test_a_refusal_is_on_screen_wherever_its_button_is(tablet):
    open_file(tablet, piercalc.example("overpass").document)
    enter(tablet, "Offset", "far")
    go(tablet, "Details and package")
    press(tablet, "Download the brief package")
    link = tablet.get_by_role("link", name="Median pier, beside I-81: offset")
    expect(link).to_be_in_viewport(ratio=1)
    link.tap()
    expect(field(tablet, "Offset")).to_be_focused()
    expect(field(tablet, "Offset")).to_be_in_viewport(ratio=1)


def test_back_forward_and_reload_keep_the_section(page):
    def on_show(tab):
        expect(page.get_by_role("tab", name=tab, exact=True, selected=True)).to_be_visible()
        settled(page)

    open_file(page, piercalc.example("every-method").document)
    go(page, "Performance")
    unfold(page, "on this result")
    page.get_by_role("link", name="See the errata").first.click()
    on_show("Errata")
    page.go_back()
    on_show("Performance")
    page.go_forward()
    on_show("Errata")
    page.go_back()
    on_show("Performance")
    page.reload()
    wait_ready(page)
    on_show("Performance")
