"""Help's self-check: whether the calculator can be relied on, on this very device."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import param
from markupsafe import Markup

from piercalc.core.exhibits import Tone
from piercalc.methods.registry import METHODS
from piercalc.report.html import tag
from piercalc.version import VERSION
from piercalc_site.app.markup import button, buttons, card, hint
from piercalc_site.app.sections.base import HELP, Section
from piercalc_site.app.view import Action

if TYPE_CHECKING:
    from piercalc.validation import Outcome

LOW_ON_ROOM = 50e6  # bytes
# By the state that web/page/snapshot-making.js reports.
_NEXT_START = {
    "stored": "The next start will be a fast one.",
    "making": "A fast start is being prepared.",
    "waiting": "A fast start will be prepared once no inventory is loaded.",
    "no-room": "There is no room to prepare a fast start.",
    "failed": "Preparing a fast start failed, so each start is a full one.",
    "killed": "The browser ended the page while it prepared a fast start, so each start is a full one.",
}
_GIVEN_UP = ("failed", "killed")


class Finding(NamedTuple):
    key: str
    words: str
    detail: str
    tone: Tone


class SelfCheckSection(Section):
    key, tab, title = "self-check", HELP, "Self-check"
    slow = False

    outcomes: param.Parameter[tuple[Outcome, ...] | None] = param.Parameter(
        None, doc="Those of the methods that have been rerun so far, or None before the check is asked for."
    )
    device: param.Parameter[Action | None] = param.Parameter(None, doc="What web/page/self-check.js found.")

    @property
    def _running(self) -> bool:
        return self.outcomes is not None and len(self.outcomes) < len(METHODS)

    def on_self_check(self, action: Action) -> None:
        if self._running:
            return
        self.param.update(outcomes=(), device=None)
        self.page.later(partial(self._rerun, ()))
        if self.page.on_device:
            self.page.emit("inspect_device")

    def on_device_inspected(self, action: Action) -> None:
        self.device = action

    def on_retry_snapshot(self, action: Action) -> None:
        self.page.emit("retry_snapshot")
        self.device = {**(self.device or {}), "snapshot": "making"}

    def _rerun(self, done: tuple[Outcome, ...]) -> None:
        """One method a turn, so that the page stays alive."""
        from piercalc.validation import validate

        self.outcomes = done = (*done, *validate([METHODS[len(done)].id]))
        if self._running:
            self.page.later(partial(self._rerun, done))

    def results(self) -> Markup:
        more = ", and tries this browser's storage and its offline copy" * self.page.on_device
        intro = tag(
            "p", f"Computes the source reports' published values again{more}. Run it before a day in the field."
        )
        run = buttons(button("Run the self-check", "self_check", kind="primary", id="run-self-check"))
        device = self.device
        findings = [*self._published(), *(self._findings(device) if device else ())]
        progress = tag("progress", value=len(self.outcomes or ()), max=len(METHODS), aria_label="Methods rerun")
        retry = button("Try a fast start again", "retry_snapshot")
        return card(
            "Self-check",
            intro,
            run,
            progress if self._running else None,
            tag("div", map(_finding_html, findings), class_="stack", id="self-check", aria_live="polite"),
            buttons(retry) if device and device["snapshot"] in _GIVEN_UP else None,
            hint(_identity(device)) if device else None,
            id="card-self-check",
        )

    def _published(self) -> Iterator[Finding]:
        if self.outcomes and not self._running:
            from piercalc.validation import tally

            counted = tally(self.outcomes)
            words = f"Published values: {counted.counts}. Validation explains each kind."
            if counted.missed:
                yield Finding("values", "Do not use this device", words, "bad")
            else:
                yield Finding("values", "The calculations hold on this device", words, "good")

    def _findings(self, device: Action) -> list[Finding]:
        framed = Finding("storage", "No work is kept in a frame", "Open the full page, or save to a file.", "caution")
        return [_storage(device) if self.store.keeps else framed, _offline(device), _start(device)]


def _storage(device: Action) -> Finding:
    if not device["can_store"]:
        return Finding("storage", "Work cannot be kept", "Storage is blocked or full. Save to a file.", "bad")
    usage, quota = device["usage"], device["quota"]
    known = usage is not None and quota is not None
    room = f"{usage / 1e6:,.0f} MB used of {quota / 1e6:,.0f} MB. " if known else ""
    if known and quota - usage < LOW_ON_ROOM:
        return Finding("storage", "Storage is nearly full", f"{room}Save your work to a file.", "caution")
    if device["persistent"]:
        return Finding("storage", "Work is kept", f"{room}The browser has agreed not to clear it.", "good")
    advice = "Add the site to the home screen, and save your work to a file."
    return Finding("storage", "Work is kept, but the browser may clear it", room + advice, "caution")


def _offline(device: Action) -> Finding:
    if device["offline"]:
        return Finding("offline", "Ready offline", "Every file is stored, so it opens with no signal.", "good")
    return Finding("offline", "Not ready offline", f"{device['offline_status'].rstrip('…')}.", "bad")


def _start(device: Action) -> Finding:
    how = "This was a fast start." if device["restored"] else "This was a full start."
    detail = f"{how} {_NEXT_START.get(device['snapshot'], '')}"
    return Finding("start", f"Started in {device['start_ms'] / 1000:.1f} s", detail.strip(), "neutral")


def _identity(device: Action) -> str:
    return f"piercalc {VERSION}{', with the fallback for WebKit' * device['without_wasm_gc']}. {device['browser']}"


def _finding_html(finding: Finding) -> Markup:
    parts = tag("p", tag("strong", finding.words)), tag("p", finding.detail, class_="advice")
    return tag("div", parts, id=f"check-{finding.key}", class_=f"answer tone-{finding.tone}")
