"""A section for the methods that the registry puts in it."""

from __future__ import annotations

from markupsafe import Markup

from piercalc.methods.registry import METHODS, METHODS_BY_ID
from piercalc.report.html import join, tag
from piercalc_site.app.embedded import with_borrowed_inputs
from piercalc_site.app.forms import Form
from piercalc_site.app.markup import button, buttons, card, disclosure, unseen
from piercalc_site.app.page import Page
from piercalc_site.app.sections.base import CHECK, RESEARCH, Section
from piercalc_site.app.store import Store


class MethodSection(Section):
    """The first method leads. The others' inputs are folded, and their results show once they are asked for."""

    tab = CHECK

    def __init__(self, store: Store, page: Page, key: str) -> None:
        super().__init__(store, page)
        self.key, self.title = key, key.replace("_", " ").capitalize()

    @property
    def methods(self) -> list[str]:
        return [method.id for method in METHODS if method.section == self.key]

    def pier_inputs(self, form: Form) -> Markup:
        """Those of the pier's own fields that belong beside these results."""
        return Markup()

    def inputs(self) -> Markup:
        (first, *others), form = self.methods, self.form(*self.methods)
        own = join(
            self._own_inputs(form, first),
            self.pier_inputs(form),
            (self._own_inputs(form, method, folded=True) for method in others),
        )
        return with_borrowed_inputs(self.store, form, own) if self.store.alone == self.key else own

    def results(self) -> Markup:
        first, *others = self.methods
        asked = (method for method in others if not self.store.case.is_unasked(method))
        return join(self.leading_result(first), map(self.result_view.method, asked))

    def leading_result(self, method: str) -> Markup:
        return self.result_view.method(method)

    def _own_inputs(self, form: Form, method: str, *, folded: bool = False) -> Markup:
        if not METHODS_BY_ID[method].own_inputs:
            return Markup()
        record, title = self.store.case.inputs_of(method), METHODS_BY_ID[method].title
        body = [form.whole(record), buttons(clear_button(record.path, "these inputs")) if record.raw else None]
        if folded:
            fold = disclosure(title, body, id=f"fold-{method}", is_open=bool(record.raw))
            return tag("div", fold, class_="card fold")
        return card(record.title or title, body, id=f"card-{method}")


class ResearchSection(MethodSection):
    """One research method, under the tab that they share. Its code is not loaded until the section is opened."""

    tab, loads_research = RESEARCH, True

    def __init__(self, store: Store, page: Page, key: str) -> None:
        super().__init__(store, page, key)
        self.title = METHODS_BY_ID[key].title

    @property
    def methods(self) -> list[str]:
        return [self.key]


def clear_button(path: str, what: str) -> Markup:
    return button(["Clear", unseen(f" {what}")], "clear", kind="quiet", target=path, said=f"Cleared {what}.")
