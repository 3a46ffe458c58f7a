"""Using the calculator as a person does: by labels, tabs and buttons."""

import io
import json
import re
from pathlib import Path

from PIL import Image
from playwright.sync_api import expect

from browser.harness import settled

ORIENTATION, TURNED_RIGHT = 0x0112, 6


def sections(page):
    """Opens each section in turn, and yields its name."""
    for tab in page.get_by_role("tablist", name="Sections").get_by_role("tab").all_inner_texts():
        go(page, tab)
        for inner in page.locator(".subtabs").get_by_role("tab").all_inner_texts() or [None]:
            if inner:
                go(page, inner)
            yield inner or tab


def go(page, *tabs):
    """Press each tab. For a section under another tab, that tab is pressed first."""
    for tab in tabs:
        if not page.get_by_role("tab", name=tab, exact=True).count():
            page.locator("#tabs").get_by_title(re.compile(rf"(^|, ){tab}(,|$)")).click()
            settled(page)
        page.get_by_role("tab", name=tab, exact=True).click()
        settled(page)


def press(page, name, index=0):
    page.get_by_role("button", name=name, exact=isinstance(name, str)).nth(index).click()
    settled(page)


def new(page, picture="Beside a two-way road"):
    press(page, "New")
    press(page, picture)


def field(page, label, index=0):
    """The control whose accessible name starts with the label."""
    return page.get_by_label(re.compile(rf"^{re.escape(label)}($|,| \()")).nth(index)


def enter(page, label, text, index=0):
    field(page, label, index).fill(text)
    settled(page)


def unfold(page, title, index=0):
    page.locator("summary", has_text=title).nth(index).click()
    settled(page)


def unfold_all(page):
    while page.locator("details:not([open])").count():
        page.locator("details:not([open])").evaluate_all("all => all.forEach(details => details.open = true)")
        page.wait_for_timeout(50)  # The toggle event is queued, so the page is not yet busy.
        settled(page)


def open_file(page, content, name="project.json"):
    data = content if isinstance(content, bytes) else json.dumps(content).encode()
    page.get_by_label("Open", exact=True).set_input_files({"name": name, "mimeType": "text/plain", "buffer": data})
    settled(page)


def download(page, name, index=0):
    with page.expect_download() as started:
        press(page, name, index)
    return Path(started.value.path()).read_bytes()


def saved(page):
    return json.loads(download(page, "Save"))


def photo(colour, size=(4000, 3000)):
    """As a tablet held upright takes it: on its side, with a note to turn it. Once turned, its top is white."""
    picture, exif, file = Image.new("RGB", size, colour), Image.Exif(), io.BytesIO()
    picture.paste("white", (0, 0, size[0] // 2, size[1]))
    exif[ORIENTATION] = TURNED_RIGHT
    picture.save(file, "JPEG", exif=exif)
    return file.getvalue()


def take(page, data):
    count = page.locator("#card-photos img").count()
    field(page, "Take a photo").set_input_files({"name": "IMG.jpg", "mimeType": "image/jpeg", "buffer": data})
    expect(page.locator("#card-photos img")).to_have_count(count + 1)
    settled(page)
