"""Writes the app's opening HTML into the page's slots, so that the form is there before any script has run."""

from collections.abc import Mapping
from html.parser import HTMLParser


def fill_slots(html: str, slots: Mapping[str, str]) -> str:
    """Replace the content of each `data-slot` element that `slots` names, and of the slots nested in those."""
    finder = _SlotFinder(html)
    for name, start, end in reversed(finder.found):
        if name in slots:
            html = html[:start] + fill_slots(slots[name], slots) + html[end:]
    return html


class _SlotFinder(HTMLParser):
    """Finds where the content of each outermost slot starts and ends."""

    def __init__(self, html: str) -> None:
        super().__init__()
        self.found: list[tuple[str, int, int]] = []
        self._line_starts = [0, *(index + 1 for index, character in enumerate(html) if character == "\n")]
        self._name = self._tag = ""
        self._start = self._depth = 0
        self.feed(html)

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self._depth:
            self._depth += tag == self._tag
        elif name := dict(attrs).get("data-slot"):
            self._name, self._tag, self._depth = name, tag, 1
            self._start = self._offset() + len(self.get_starttag_text() or "")

    def handle_endtag(self, tag: str) -> None:
        if self._depth and tag == self._tag:
            self._depth -= 1
            if not self._depth:
                self.found.append((self._name, self._start, self._offset()))

    def _offset(self) -> int:
        line, column = self.getpos()
        return self._line_starts[line - 1] + column
