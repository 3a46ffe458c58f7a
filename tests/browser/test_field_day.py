"""A day in the field: the camera, the keypad, full storage, and a browser that is killed."""

import base64
import io
import json
import os
import signal
import zipfile

import pytest
from PIL import Image
from playwright.sync_api import expect

import piercalc
from browser.driving import ORIENTATION, download, enter, field, go, new, photo, press, saved, take
from browser.harness import TABLET, axe_violations, launch_options, settled, visit, wait_offline


def wait_kept(page):
    """Until every write that the page has begun is on the disk."""
    page.wait_for_function("!Object.keys(localStorage).some((key) => key.includes(':journal:'))")


@pytest.fixture
def start_browser(playwright, problems, tmp_path):
    """Starts a browser of its own on one lasting profile. Returns its context and its process's id."""
    contexts = []

    def start():
        where = {"geolocation": {"latitude": 40.25, "longitude": -77.125}, "permissions": ["geolocation"]}
        context = playwright.chromium.launch_persistent_context(tmp_path, **launch_options(), **TABLET, **where)
        contexts.append(context)
        problems.watch(context)
        processes = context.browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
        return context, next(each["id"] for each in processes if each["type"] == "browser")

    yield start
    for context in contexts:
        context.close()


def test_three_bridges_with_photos_outlast_a_killed_browser_offline(start_browser, hosting, problems):
    problems.allow("ERR_", "Failed to fetch")
    context, _ = start_browser()
    wait_offline(visit(context, hosting.url))
    context.close()
    hosting.stop()

    context, process = start_browser()
    page = visit(context, hosting.url)
    colours = {"Mill Road": (200, 0, 0), "Quarry Lane": (0, 160, 0), "Ridge Pike": (0, 0, 200)}
    for number, (name, colour) in enumerate(colours.items()):
        new(page)
        enter(page, "Offset", f"1{number}")
        go(page, "Visit")
        enter(page, "Project", name)
        take(page, photo(colour))
        press(page, "Use my position")
        expect(page.locator(".position")).to_contain_text("40.25, -77.125")
        enter(page, "Caption", f"Under {name}")
    assert axe_violations(page) == []
    wait_kept(page)
    with context.expect_event("close"):
        os.kill(process, signal.SIGKILL)

    page = visit(start_browser()[0], hosting.url)
    for name in colours:
        press(page, "Bridges")
        press(page, f"Open {name}")
        go(page, "Visit")
        expect(page.get_by_role("img", name=f"Under {name}").locator("img")).to_have_js_property("naturalHeight", 1600)
    press(page, "Bridges")
    assert axe_violations(page) == []
    with zipfile.ZipFile(io.BytesIO(download(page, "Export all"))) as archive:
        assert len(archive.namelist()) == 4
        for number, (name, colour) in enumerate(colours.items()):
            project = piercalc.load(archive.read(f"{name.lower().replace(' ', '-')}.json")).document
            (pier,), ((key, image),) = project["piers"], project["images"].items()
            assert pier["beside"][0]["offset"] == f"1{number} ft"
            assert pier["visit"]["photos"] == [{"image": key, "caption": f"Under {name}"}]
            assert pier["visit"]["longitude"] == -77.125
            picture = Image.open(io.BytesIO(base64.b64decode(image)))
            assert (picture.size, ORIENTATION in picture.getexif()) == ((1200, 1600), False)
            assert picture.getpixel((600, 100)) == pytest.approx((255, 255, 255), abs=8)
            assert picture.getpixel((600, 1500)) == pytest.approx(colour, abs=8)


def test_feet_and_inches_are_typed_with_the_number_pad_and_the_pages_keys(tablet):
    field(tablet, "Offset").tap()
    field(tablet, "Offset").fill("")
    for digits, key in (("11", "Feet"), ("4", "A half"), ("", "Inches")):
        tablet.keyboard.type(digits)
        tablet.get_by_role("button", name=key, exact=True).tap()
    settled(tablet)
    expect(field(tablet, "Offset")).to_be_focused()
    assert saved(tablet)["piers"][0]["beside"][0]["offset"] == "11' 4 1/2\""
    expect(field(tablet, "Offset")).not_to_have_attribute("aria-invalid", "true")
    expect(tablet.get_by_role("toolbar", name="Feet and inches")).to_be_hidden()


def test_full_storage_is_said_loses_nothing_and_mends_when_there_is_room(context, hosting):
    page = context.new_page()
    page.goto(hosting.url + "licences.html")
    browser = context.new_cdp_session(page)
    browser.send("Storage.overrideQuotaForOrigin", {"origin": hosting.origin, "quotaSize": 300_000})
    page = visit(context, hosting.url)
    go(page, "Visit")
    take(page, photo("red", (400, 300)))
    noise = io.BytesIO()
    Image.effect_noise((1000, 1000), 60).save(noise, "JPEG")
    take(page, noise.getvalue())
    expect(page.locator("#system")).to_contain_text("storage is full")
    enter(page, "Inspector", "Crew 4")
    assert len(json.loads(download(page, "Save"))["images"]) == 2

    other = visit(context, hosting.url)
    go(other, "Visit")
    expect(field(other, "Inspector")).to_have_value("Crew 4")
    expect(other.locator("#card-photos img")).to_have_count(1)
    expect(other.locator("#card-photos")).to_contain_text("not here")

    browser.send("Storage.overrideQuotaForOrigin", {"origin": hosting.origin})
    enter(page, "Inspector", "Crew 5")
    expect(page.locator("#system")).not_to_contain_text("storage is full")
    expect(other.locator("#card-photos img")).to_have_count(2)
