"""The bar above the verdicts, and the message under it."""

from __future__ import annotations

from markupsafe import Markup

from piercalc.report.html import join, tag
from piercalc_site.app.forms import options
from piercalc_site.app.kept.projects import UNTITLED
from piercalc_site.app.markup import alert, button, file_button, hint
from piercalc_site.app.messages import Detail, Message, refusal_of
from piercalc_site.app.opening import ACCEPTED
from piercalc_site.app.store import PIER_ON_SHOW, Store
from piercalc_site.app.view import LARGEST_UPLOAD, View


class Toolbar(View):
    reads = (*PIER_ON_SHOW, "history", "future", "embedded", "alone", "kept", "keeps")

    def draw(self) -> None:
        self.fragment.html = str(_toolbar(self.store, on_device=self.page.on_device))


class MessageBar(View):
    reads = ("message", "policy")

    def draw(self) -> None:
        self.fragment.html = str(_messages(self.store))


def _toolbar(store: Store, *, on_device: bool) -> Markup:
    names = {str(place): name for place, name in enumerate(store.project.names)}
    chooser = tag(
        "select",
        options(names, str(store.pier)),
        id="pier-select",
        aria_label="Pier on show",
        data_action="select_pier",
        data_path="pier",
    )
    title = tag(
        "div",
        tag("p", store.title, class_="project-name"),
        hint(_unsaved(store), _profile_words(store)),
        class_="project-words",
    )
    is_nameless = store.title == UNTITLED and not store.alone
    namer = button("Name it", "go_to", kind="quiet", target="info.project") if is_nameless else None
    units = tag(
        "div",
        (_toggle(label, system, store) for system, label in (("us", "US"), ("si", "SI"))),
        class_="segmented",
        role="group",
        aria_label="Units shown",
    )
    files = [
        button("Bridges", "section", key="bridges", focus="yes") if on_device and not store.embedded else None,
        button("New", "new"),
        file_button("Open", "open", id="open-file", accept=ACCEPTED, limit=LARGEST_UPLOAD, head=True),
        button("Save", "save"),
        # A link's promise, that no server sees the project, holds only where Python runs in the browser.
        button("Link", "link") if on_device else None,
        button("Package", "package", kind="primary"),
    ]
    return tag(
        "div",
        tag("div", title, namer, chooser if not store.alone or len(names) > 1 else None, class_="toolbar-project"),
        tag(
            "div",
            units,
            _history("Undo", "undo", bool(store.history)),
            _history("Redo", "redo", True) if store.future else None,
            None if store.alone else files,
            button("Open full page", "open_full") if store.embedded else None,
            class_="toolbar-actions",
        ),
        class_="toolbar",
    )


def _unsaved(store: Store) -> Markup | None:
    kept = store.kept.get(store.id)
    if (kept.untouched or (kept.is_filed and store.keeps)) if kept else store.is_untouched:
        return None
    return join(tag("span", "Not saved to a file" if store.keeps else "Kept only if you Save", class_="unsaved"), " · ")


def _profile_words(store: Store) -> str:
    if store.blocked:
        return "No profile in force"
    remark = ", locked" if store.policy.locked else ", with overrides" if store.document.get("overrides") else ""
    return f"Profile: {store.project.profile.title}{remark}"


def _toggle(label: str, system: str, store: Store) -> Markup:
    pressed = "true" if store.units == system else "false"
    return tag("button", label, type="button", aria_pressed=pressed, data_action="units", data_system=system)


def _history(label: str, action: str, possible: bool) -> Markup:
    """Not `disabled`, which would throw the keyboard's focus away when the last step is undone."""
    off = None if possible else "true"
    return tag(
        "button", label, type="button", id=action, class_="button button-outline", data_action=action, aria_disabled=off
    )


def _messages(store: Store) -> Markup:
    said = "This site's settings are broken, so it gives no verdict. Tell whoever hosts it."
    broken = refusal_of(said, store.policy.faults, {}, linked=False)
    return join(
        _alert(broken) if store.policy.faults else None,
        _alert(store.message, button("Dismiss", "dismiss", kind="quiet")) if store.message else None,
    )


def detail_html(detail: Detail) -> Markup:
    if not detail.where:
        return tag("li", detail.what)
    link = tag("a", detail.where, href="#main", data_action="go_to", data_target=detail.target)
    return tag("li", link if detail.target else tag("b", detail.where), f": {detail.what}")


def _alert(said: Message, dismiss: Markup | None = None) -> Markup:
    details = [*map(detail_html, said.details), tag("li", f"And {said.unlisted} more.") if said.unlisted else None]
    link = tag("input", type="text", id="link-text", readonly=True, aria_label="Link to this project")
    return alert(
        said.level,
        tag(
            "div",
            tag("p", said.text),
            tag("ul", details) if said.details else None,
            link if said.extra == "link" else None,
        ),
        button("Undo this", "undo", kind="quiet", id="message-undo") if said.extra == "undo" else None,
        tag("span", "Undo this", class_="button button-quiet lapsed") if said.extra == "lapsed undo" else None,
        dismiss,
    )
