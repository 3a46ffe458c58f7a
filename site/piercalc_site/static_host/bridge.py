"""The Python end of the line to the page. Only JSON text crosses it, so neither side holds the other's objects."""

import itertools
import json
from pathlib import Path

from piercalc_site.app import Calculator
from piercalc_site.app.inventory import InventorySection
from piercalc_site.app.page import Effect, Page
from piercalc_site.app.turns import Reply, Turns
from piercalc_site.app.view import Action
from piercalc_site.static_host.charts import ChartPatches

OUTBOX = Path("/tmp/downloads")  # in the worker's own file system, which is in memory


class Bridge:
    """Runs the calculator one turn at a time. Each turn ends in a reply for the page."""

    def __init__(self) -> None:
        self.calculator = Calculator(on_device=True)
        self._charts = ChartPatches()
        self._download_numbers = itertools.count()
        self.show(self.calculator.page)

    def show(self, page: Page) -> None:
        self.turns = Turns(page)

    def act(self, actions: str) -> str:
        return self._encoded(self.turns.act([_with_path(action) for action in json.loads(actions)]))

    def resume(self) -> str:
        return self._encoded(self.turns.resume())

    def _encoded(self, reply: Reply) -> str:
        plots = {slot: pane.object for slot, pane in reply.charts.items()}
        sections = self.calculator.workspace.sections.values()
        sent = reply.sent_as(
            charts={slot: plot.id for slot, plot in plots.items()},
            patch=self._charts.patch_to(list(plots.values())),
            effects=[self._with_file(effect) for effect in reply.effects],
            holds_inventory=any(isinstance(each, InventorySection) and each.is_loaded for each in sections),
        )
        return json.dumps(sent)

    def _with_file(self, effect: Effect) -> Effect:
        """A download's bytes go by the file system, from which the worker takes them with no encoding."""
        if "bytes" not in effect:
            return effect
        OUTBOX.mkdir(exist_ok=True)
        file = OUTBOX / str(next(self._download_numbers))
        file.write_bytes(effect["bytes"])
        return {**effect, "bytes": None, "file": str(file)}


def _with_path(action: Action) -> Action:
    """The worker has put a picked file in that same file system."""
    return {**action, "file": Path(action["file"])} if "file" in action else action
