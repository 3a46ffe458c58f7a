"""Has test pages start from one snapshot, as on a repeat visit, which costs much less than a full start."""

import json
from pathlib import Path

from playwright.sync_api import Browser

from browser.harness import PATIENCE_MS
from browser.hosting import Hosting, Snapshot

_MAKE = """async (script) => {
  const worker = new Worker(script, { type: "module" });
  const { snapshot, failure } = await new Promise((done) => (worker.onmessage = ({ data }) => done(data)));
  if (failure) throw new Error(failure);
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(snapshot.data), download: "s" }).click();
  return { layout: snapshot.layout, browser: navigator.userAgent };
}"""


def make_snapshot(chromium: Browser, site: Path, file: Path) -> Snapshot:
    """By the site's own maker."""
    hosting = Hosting(site)
    with chromium.new_context() as context:
        page = context.new_page()
        page.goto(hosting.url + "licences.html")
        with page.expect_download(timeout=PATIENCE_MS) as download:
            note = page.evaluate(_MAKE, f"{hosting.assets}/worker/snapshot-maker.js")
        download.value.save_as(file)
    hosting.stop()
    return Snapshot(file, json.dumps(note | {"madeInMs": PATIENCE_MS}))
