"""The Python end of the line to the page. Only JSON text crosses it, so neither side holds the other's objects."""

import json
import traceback
from collections.abc import Callable
from functools import partial

from piercalc_site.app.calculator import Calculator
from piercalc_site.app.changes import Changes
from piercalc_site.app.stage import Stage


class Bridge:
    """Runs the calculator one turn at a time. Each turn ends in a reply for the page."""

    def __init__(self) -> None:
        self.stage = Stage()
        self._changes = Changes(self.stage)
        self.calculator = Calculator(self.stage)

    def act(self, actions: str) -> str:
        """Apply a batch of actions, then recompute once."""
        steps = [partial(self.calculator.handle, action) for action in json.loads(actions)]
        return self._turn(*steps, self.calculator.settle)

    def resume(self) -> str:
        """Run the oldest piece of work that was put off."""
        return self._turn(self.stage.postponed.popleft())

    def _turn(self, *steps: Callable[[], object]) -> str:
        failures = []
        for step in steps:
            try:
                step()
            except Exception:  # One faulty action must not cost the user the edits that follow it.
                failures.append(traceback.format_exc())
        effects, self.stage.effects = self.stage.effects, []
        reply = {"effects": effects, "failures": failures, "more": bool(self.stage.postponed)}
        return json.dumps(self._changes.take() | reply)
