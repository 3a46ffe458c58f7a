"""The app's one custom component: a piece of HTML with places in it for others."""

from __future__ import annotations

from collections.abc import Iterator

import panel as pn
import param

from piercalc_site.app.markup import slot


class Fragment(pn.viewable.Viewer):
    """Its controls are native ones, so they can be labelled, tied to their errors and drawn before Python starts."""

    html = param.String("")
    children = param.Dict({}, doc="What fills each `data-slot` element: a Fragment, a Bokeh pane, or a Viewer of one.")
    actions = param.List([], doc="What the user has just done to the controls in it and in its children, in order.")

    def __panel__(self) -> pn.viewable.Viewable:
        """Shown apart from its page, a fragment follows the app but takes no input."""
        from piercalc_site.app.page import Page

        return Page(html=str(slot("part", inert=True)), children={"part": self}).__panel__()

    def descendants(self) -> Iterator[tuple[str, Fragment | pn.pane.Bokeh]]:
        """Everything inside it, each with the name of its slot. A name is used once in the whole page."""
        for name, child in self.children.items():
            while isinstance(child, pn.viewable.Viewer) and not isinstance(child, Fragment):
                child = child.__panel__()
            if isinstance(child, Fragment):
                yield name, child
                yield from child.descendants()
            elif isinstance(child, pn.pane.Bokeh):
                yield name, child
            else:
                raise TypeError(f"A slot takes a Fragment or a Bokeh pane, and {name} holds a {type(child).__name__}")
