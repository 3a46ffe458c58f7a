"""The app: one store, the views that read it, and the controllers that change it."""

from __future__ import annotations

import os
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import cast

import panel as pn
from param.parameterized import Event, batch_call_watchers

from piercalc.core.errors import InputError
from piercalc.profile import BUILT_IN, DEFAULT_PROFILE
from piercalc.project.document import Project
from piercalc.project.starts import published_as_road
from piercalc.report.html import join
from piercalc_site.app.assumptions import Assumptions
from piercalc_site.app.editing import Editing
from piercalc_site.app.files import Files
from piercalc_site.app.kept.keeper import Keeper
from piercalc_site.app.markup import slot
from piercalc_site.app.messages import Message
from piercalc_site.app.opening import Opening
from piercalc_site.app.page import Page
from piercalc_site.app.piers import Piers
from piercalc_site.app.policy import read_policy
from piercalc_site.app.roads import RoadActions
from piercalc_site.app.sections.bridges import BridgesSection
from piercalc_site.app.sections.profile import ProfileSection
from piercalc_site.app.store import Store
from piercalc_site.app.toolbar import MessageBar, Toolbar
from piercalc_site.app.verdicts import Verdicts
from piercalc_site.app.view import Action, View, handlers_of
from piercalc_site.app.workspace import Tabs, Workspace

# These leave the message up: where it does not float, taking it down would move the page under the user's finger.
QUIET_ACTIONS = {"edit", "toggle", "edit_profile", "add_photo", "device_changed", "device_images", "device_state"}
_NEED_IMAGES = {"save", "package"}
_LAYOUT = join(
    slot("toolbar"),
    slot("message", aria_live="polite"),
    slot("verdicts", role="status", aria_label="Verdicts"),
    slot("tabs"),
    slot("section"),
)


class Calculator(pn.viewable.Viewer):
    """The whole calculator, for `panel serve` or a notebook. Make one for each visitor: they share nothing.

    It opens on `project`, or else on the published example. `units`, `profile` (a built-in one's name, or the path of
    a file) and `lock_profile` mean what they do in the static site's config.json. That site passes `on_device`, and
    sends its settings in a `start` action once the page has read them.
    """

    def __init__(
        self,
        project: Project | None = None,
        *,
        units: str = "us",
        profile: str | os.PathLike[str] = DEFAULT_PROFILE,
        lock_profile: bool = False,
        on_device: bool = False,
    ) -> None:
        super().__init__()
        self.store = store = Store(published_as_road())
        self.page = page = Page(html=str(_LAYOUT), on_device=on_device)
        self.workspace = workspace = Workspace(store, page)
        self._keeper = Keeper(store, page)
        workspace.sections["bridges"] = bridges = BridgesSection(self._keeper)
        page.children = {
            "toolbar": Toolbar(store, page),
            "message": MessageBar(store, page),
            "verdicts": Verdicts(store, page),
            "tabs": Tabs(store, page, workspace.sections),
            "section": workspace,
        }
        self._views: list[View] = [*page.children.values(), *workspace.sections.values()]
        self._files = Files(store, page)
        controllers = (kind(store, page) for kind in (Editing, Assumptions, Piers, RoadActions))
        editor = cast(ProfileSection, workspace.sections["profile"]).editor
        opening = Opening(self._files, bridges.transfer, lambda action: self._handlers[action["action"]](action))
        owners = *controllers, self._files, opening, editor, *self._views, *[self._keeper] * on_device, self
        self._handlers = {name: handler for owner in owners for name, handler in handlers_of(owner).items()}
        self._held: list[Action] = []
        self._failures_mended = 0
        page.param.watch(self._act, "actions", onlychanged=False)
        with batch_call_watchers(store):
            if not on_device:
                self._start_with(project, units, profile, lock_profile)
            store.announce()

    def __panel__(self) -> pn.viewable.Viewable:
        return self.page.__panel__()

    @property
    def project(self) -> Project:
        """The project as it stands in the forms, errors and all. Setting it opens another, which Undo takes back."""
        return self.store.whole_project

    @project.setter
    def project(self, project: Project) -> None:
        with batch_call_watchers(self.store):
            self._files.show(project.document, "")

    def on_start(self, action: Action) -> None:
        store = self.store
        if store.started:
            raise RuntimeError("The calculator has already started")  # A visitor must not replace a server's settings.
        store.start(read_policy(action["config"], action.get("config_error"), action.get("profile_text")))
        store.embedded = action["embed"]
        store.keeps = not (store.embedded or action.get("guest"))
        self._keeper.start(action.get("device") or {})
        if action.get("link"):
            self._files.on_open_link(action)
        self._open_section(action.get("section"))

    def on_dismiss(self, action: Action) -> None:
        self.page.emit("focus", selector="#main", stay=True)

    def _start_with(self, project: Project | None, units: str, profile: str | os.PathLike[str], lock: bool) -> None:
        text = None if profile in BUILT_IN else Path(profile).read_bytes()
        policy = read_policy({"units": units, "profile": os.fspath(profile), "lock_profile": lock}, None, text)
        if policy.faults:
            raise InputError(*policy.faults)
        self.store.start(policy)
        if project:
            self._files.show(project.document, "")
            self.store.history = ()

    def _act(self, event: Event) -> None:
        """Apply a batch of actions. The views are drawn once, at its end."""
        store, page = self.store, self.page
        with ExitStack() as batch:
            for watched in (*self._views, store):
                batch.enter_context(batch_call_watchers(watched))
            if page.failure_count > self._failures_mended:
                self._failures_mended = page.failure_count
                store.announce()  # A view that failed is out of date, whatever it reads.
            said = store.message
            for action in event.new:
                page.attempt(partial(self._handle, action))
            if store.message and store.message.level != "info" and store.message is not said:
                page.emit("reveal", selector="[data-slot=message] .alert")

    def _handle(self, action: Action) -> None:
        store, name = self.store, action["action"]
        if name in _NEED_IMAGES and self._keeper.awaits_images:
            self._held.append(action)
            return
        if name not in QUIET_ACTIONS:
            store.message = None
        elif name == "edit" and store.message and store.message.level == "info" and self._has_own_window:
            store.message = None  # It floats over the form.
        elif name == "edit" and store.message and store.message.extra:
            # Its link or its Undo would no longer be about what the page shows.
            store.message = None if store.message.extra == "link" else replace(store.message, extra="lapsed undo")
        section = store.section
        self._handlers[name](action)
        self._keeper.follow()  # Now, since the next action of the batch may open another project.
        while self._held and not self._keeper.awaits_images:
            self._handle(self._held.pop(0))
        # The browser already knows of a move that its own Back or Forward asked for.
        if self._has_own_window and (name == "start" or store.section != section) and not action.get("revisit"):
            self.page.emit("section", key=store.section, first=name == "start")

    @property
    def _has_own_window(self) -> bool:
        return bool(self.page.on_device) and not self.store.embedded

    def _open_section(self, asked: str | None) -> None:
        found = self.workspace.find(asked.lower()) if asked else None
        if found:
            self.store.section, self.store.alone = found, found if self.store.embedded else ""
        elif asked:
            known = ", ".join(self.workspace.sections)
            self.store.message = Message("warning", f"There is no section of that name. The sections are: {known}.")
