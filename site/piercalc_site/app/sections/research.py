"""A section for each research method. Its code is not loaded until the section is opened."""

from __future__ import annotations

from markupsafe import Markup

from piercalc.methods.registry import Method
from piercalc_site.app.results import Board
from piercalc_site.app.sections.base import Section
from piercalc_site.app.sections.design import own_inputs
from piercalc_site.app.stage import Stage
from piercalc_site.app.store import Store


class ResearchSection(Section):
    tab = "Research"

    def __init__(self, store: Store, stage: Stage, board: Board, method: Method) -> None:
        super().__init__(store, stage, board)
        self.key, self.title, self.methods = method.id, method.title, (method.id,)

    def inputs(self) -> Markup:
        return own_inputs(self, self.form(), self.key)
