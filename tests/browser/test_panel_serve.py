"""The same app under `panel serve`, drawn by Panel's own scripts."""

import json
import re
import socket
import subprocess
import sys

import pytest
from playwright.sync_api import expect

import piercalc
from app.inventories import SMALL_STATE
from browser.driving import download, field, go, open_file, photo, saved, take
from browser.harness import PUBLISHED_RESULT, settled, verdicts
from piercalc_site.bundle.server import LOOPBACK

APP = "from piercalc_site.app import Calculator\n\nCalculator().servable()\n"


@pytest.fixture
def address(tmp_path):
    (tmp_path / "calculator.py").write_text(APP)
    with socket.create_server((LOOPBACK, 0)) as free:
        port = free.getsockname()[1]
    where = [f"--address={LOOPBACK}", f"--port={port}", f"--allow-websocket-origin={LOOPBACK}:{port}"]
    command = [sys.executable, "-m", "panel", "serve", "calculator.py", *where]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as server:
        try:
            assert any("app running at" in line for line in server.stdout)
            yield f"http://{LOOPBACK}:{port}/calculator"
        finally:
            server.terminate()
        assert "Traceback" not in server.stdout.read()


def test_two_visitors_each_have_a_whole_calculator_of_their_own(new_context, address):
    first, second = pages = [new_context().new_page() for _ in range(2)]
    for page in pages:
        page.goto(address)
        settled(page)
        expect(verdicts(page)).to_contain_text(PUBLISHED_RESULT)

    go(first, "Collapse")
    expect(first.locator(".plot canvas").first).to_be_visible()
    capacity = field(first, "Capacity")
    capacity.fill("x")  # The chart goes, and comes back, around the caret.
    expect(first.locator(".plot")).to_have_count(0)
    first.keyboard.press("Backspace")
    first.keyboard.type("100", delay=30)
    expect(verdicts(first)).to_contain_text("0.0014 ≥ 0.001")
    expect(capacity).to_be_focused()
    expect(capacity).to_have_value("100")
    expect(first.locator(".plot canvas").first).to_be_visible()
    assert saved(first)["piers"][0]["capacity"] == "100 kip"

    assert saved(second)["piers"][0]["capacity"] == "275 kip"
    project = piercalc.example("interstate-median").document
    open_file(second, json.dumps(project).encode() + b" " * 3_500_000)  # It takes more than one message.
    assert saved(second) == project
    package = download(second, "Package")
    expect(capacity).to_have_value("100")
    open_file(first, package, "package.html")
    assert saved(first) == project

    go(first, "Visit")
    take(first, photo("red", (400, 300)))
    assert len(saved(first)["images"]) == 1
    expect(first.locator(".toolbar")).to_contain_text("Kept only if you Save")

    go(second, "Inventory")
    second.set_input_files("#inventory-file", {"name": "nbi.csv", "mimeType": "text/csv", "buffer": SMALL_STATE})
    expect(second.locator("#inventory-range")).to_contain_text("of 23")
    expect(second.locator(".plot:has(canvas)")).to_have_count(2)
    go(first, "Inventory")
    expect(first.locator("#card-inventory")).not_to_contain_text(re.compile("nbi.csv|never leaves"))
