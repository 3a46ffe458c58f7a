"""One started page that many tests use in turn, because starting Python is most of what a browser test costs."""

from typing import Any

from playwright.sync_api import Browser, Page, ViewportSize

from browser.harness import Problems, new_profile, run_python, settled, visit
from browser.hosting import Hosting

_EMPTY = """
import js
from piercalc_site.app.page import Page
js.bridge.show(Page())
"""
_NEW_CALCULATOR = """
from piercalc_site.app import Calculator
js.bridge.calculator = Calculator(on_device=True)
js.bridge.calculator.page.actions = [{"action": "start", "config": {}, "embed": False}]
js.bridge.show(js.bridge.calculator.page)
"""
_TAKE_A_TURN = """() => {
  const button = Object.assign(document.createElement("button"), { hidden: true });
  button.dataset.action = "dismiss";
  document.body.appendChild(button).click();
  button.remove();
}"""


class RunningPage:
    def __init__(self, chromium: Browser, hosting: Hosting, **options: Any) -> None:
        self._hosting, self._problems = hosting, Problems()
        self._context = new_profile(chromium, self._problems, **options)
        self._page = visit(self._context, self._hosting.url)

    @property
    def requested(self) -> list[str]:
        return self._hosting.requested

    def renewed(self, problems: Problems, viewport: ViewportSize) -> Page:
        """The page as on a first visit. What goes wrong in it from now on is noted in `problems`."""
        self._problems.hand_over_to(problems)
        self._page.set_viewport_size(viewport)
        for code in (_EMPTY, _NEW_CALCULATOR):
            show(self._page, code)
        self._page.evaluate("localStorage.clear(); scrollTo(0, 0)")
        return self._page

    def close(self) -> None:
        self._context.close()
        self._hosting.stop()


def show(page: Page, code: str) -> None:
    """Run code that gives the bridge another page to show, and wait until that is drawn."""
    run_python(page, code)
    page.evaluate(_TAKE_A_TURN)
    settled(page)
