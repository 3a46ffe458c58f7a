"""The contract between the page and any app: actions out, HTML morphed in, charts mounted, effects performed."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pytest
from playwright.sync_api import Page, expect

from browser.harness import Problems, run_python, settled
from browser.running import show

PROBE = Path(__file__).with_name("probe_app.py").read_text("utf-8")
CHART_POINTS = "Bokeh.documents[0].get_model_by_name('points').data.x.length"


@pytest.fixture
def probe(desk: Page) -> Page:
    show(desk, PROBE)
    expect(desk.locator("#nested")).to_be_visible()
    return desk


def seen(page: Page) -> list[dict[str, Any]]:
    settled(page)
    return json.loads(run_python(page, "json.dumps(probe.seen[1:], default=str)"))


def press(page: Page, button: str) -> None:
    """Press a button as a shortcut would, with the focus staying where it is."""
    page.locator(f"#{button}").dispatch_event("click")
    settled(page)


@contextmanager
def python_busy(page: Page) -> Iterator[None]:
    """Keep requests from reaching the worker until the block ends, or until the page calls `release()`."""
    page.evaluate("""() => {
        const post = Worker.prototype.postMessage, held = [];
        Worker.prototype.postMessage = function (message) { held.push(() => post.call(this, message)); };
        window.release = () => held.splice(0).forEach((send) => send());
        window.restore = () => { Worker.prototype.postMessage = post; release(); };
    }""")
    yield
    page.evaluate("restore()")


def test_edits_wait_in_order_and_a_late_reply_overwrites_none_of_them(probe: Page) -> None:
    with python_busy(probe):
        probe.fill("#text", "1")
        probe.locator("#text").press_sequentially("234")
        probe.check("#tick")
        probe.select_option("#list", "c")
        expect(probe.locator("html")).to_have_attribute("data-busy", "")
        probe.evaluate("release()")
        expect(probe.locator(".result")).to_have_text('{"text": "1", "tick": false, "list": "a"}')
        expect(probe.locator("#text")).to_have_value("1234")
        expect(probe.locator("#tick")).to_be_checked()
        expect(probe.locator("#list")).to_have_value("c")

    assert [action["value"] for action in seen(probe)] == ["1", "1234", True, "c"]
    press(probe, "reset")
    expect(probe.locator("#text")).to_have_value("first")
    expect(probe.locator("#tick")).not_to_be_checked()
    expect(probe.locator("#list")).to_have_value("a")


def test_the_field_being_typed_in_keeps_its_text_focus_and_caret(probe: Page) -> None:
    field = probe.locator("#text")
    field.click()
    field.press("End")
    field.press("Space")  # The probe strips it, so Python's HTML differs from what was typed.
    settled(probe)
    expect(field).to_have_value("first ")

    press(probe, "reset")  # The HTML is the same as before, and must still win.
    expect(field).to_have_value("first")

    field.evaluate("field => field.setSelectionRange(2, 2)")
    press(probe, "shuffle")
    probe.keyboard.type("--")
    settled(probe)
    expect(field).to_have_value("fi--rst")
    expect(probe.locator("#nested")).to_be_visible()


def test_details_stay_as_the_user_left_them_and_open_for_the_focus(probe: Page) -> None:
    probe.click("summary")
    press(probe, "shuffle")
    expect(probe.locator("#deep")).to_be_visible()
    probe.click("summary")
    press(probe, "shuffle")
    expect(probe.locator("#deep")).to_be_hidden()
    assert [action["open"] for action in seen(probe) if "open" in action] == [True, False]

    press(probe, "find")
    expect(probe.locator("#deep")).to_be_focused()


def test_a_chart_follows_its_data_and_survives_being_moved_replaced_and_dropped(probe: Page) -> None:
    for button, points in [("plot", 2), ("grow", 3), ("shuffle", 3), ("replot", 2), ("grow", 3)]:
        press(probe, button)
        assert probe.evaluate(CHART_POINTS) == points
        expect(probe.locator("[data-slot=chart] .bk-Plot")).to_have_count(1)

    press(probe, "unplot")
    expect(probe.locator("[data-slot=chart] *")).to_have_count(0)
    press(probe, "grow")
    press(probe, "plot")
    assert probe.evaluate(CHART_POINTS) == 4
    expect(probe.locator("[data-slot=chart] canvas").first).to_be_visible()


def test_work_that_is_put_off_shows_progress_and_lets_cancel_through(probe: Page) -> None:
    probe.click("#count")
    expect(probe.locator("#counted")).not_to_have_text("0")
    expect(probe.locator("html")).to_have_attribute("data-working", "")
    press(probe, "cancel")
    assert probe.locator("html").get_attribute("data-working") is None


def test_a_fault_in_python_hides_results_until_the_next_good_reply(probe: Page, problems: Problems) -> None:
    problems.allow("ZeroDivisionError")
    press(probe, "fail")
    expect(probe.locator("#system [role=alert]:visible")).to_contain_text("<b>on purpose</b>")
    expect(probe.locator(".result")).to_be_hidden()

    probe.fill("#text", "second")
    expect(probe.locator(".result")).to_be_visible()
    expect(probe.locator("#system [role=alert]:visible")).to_have_count(0)


def test_files_go_in_up_to_their_limit_and_come_out_whole(probe: Page) -> None:
    for content in (b"ten bytes!", b"ten bytes!", b"eleven bytes"):
        probe.set_input_files("#pick", {"name": "piers.csv", "mimeType": "text/csv", "buffer": content})
    first, again, refused = seen(probe)
    assert first["content"] == again["content"] == "ten bytes!"
    assert refused == {"action": "pick", "limit": "10", "name": "piers.csv", "too_large": True}

    with probe.expect_download() as download:
        probe.click("#save")
    assert download.value.suggested_filename == "bytes.bin"
    assert download.value.path().read_bytes() == bytes(range(256))
