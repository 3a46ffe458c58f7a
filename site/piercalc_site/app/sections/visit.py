"""Visit: what was seen at the pier, and what is still to be measured there."""

from __future__ import annotations

import base64
import re
import time
from collections.abc import Iterator

from markupsafe import Markup

from piercalc.core.paths import entry_at, with_entry
from piercalc.core.units import FOOT, METRE, Quantity
from piercalc.methods.case import Case
from piercalc.model.assumed import ASSUMED
from piercalc.model.visit import LONGEST_NOTES, MOST_PHOTOS_OF_PIER, Photo, Visit
from piercalc.project.images import DATA_URL, LARGEST_IMAGE, MOST_IMAGES, flaw_of, key_of, keys_in
from piercalc.project.naming import path_in_words
from piercalc.report.html import join, tag
from piercalc_site.app.forms import Form, row
from piercalc_site.app.fragment import Fragment
from piercalc_site.app.markup import button, buttons, card, element_id, hint, unseen
from piercalc_site.app.messages import Message
from piercalc_site.app.needs import still_needed
from piercalc_site.app.page import Page
from piercalc_site.app.sections.base import DESCRIBE, Section
from piercalc_site.app.sections.pier_form import other_piers
from piercalc_site.app.store import Store
from piercalc_site.app.view import Action, take_upload

LONGEST_SIDE = 1_600  # pixels
MOST_PIERS_LISTED = 12
_POSITION = ("latitude", "longitude", "accuracy")


class VisitSection(Section):
    key, tab, title = "visit", DESCRIBE, "Visit"
    reads = (*Section.reads, "images", "lost_images")
    slow = False

    def __init__(self, store: Store, page: Page) -> None:
        super().__init__(store, page)
        self._pictures: dict[str, Fragment] = {}  # Each is a fragment of its own, so that an edit does not resend it.

    @property
    def _visit(self) -> Visit:
        return Visit(entry_at(self.store.document, self._path(self.store.pier)) or {}, self._path(self.store.pier))

    def inputs(self) -> Markup:
        store, visit, info = self.store, self._visit, self.store.project.info
        form = Form(store.units, store.typed, [*info.faults, *visit.faults])
        locate = tag("button", "Use my position", type="button", class_="button button-outline", data_locate=self._pier)
        date = tag("div", form.fields(visit, ["date"]), button("Today", "visit_today"), class_="with-button")
        found = ", ".join(str(visit.raw[key]) for key in _POSITION[:2] if key in visit.raw)
        left = form.fields(info, ("project", "structure")), date, form.fields(visit, ["inspector"])
        position = tag("div", locate, hint(found or "No position yet."), class_="position")
        right = _notes(visit, form), position, form.folded(visit, "Latitude and longitude", _POSITION)
        return card(
            f"Visit to {store.pier_name}",
            other_piers(store),
            tag("div", tag("div", left), tag("div", right), class_="sets"),
            id="card-visit",
        )

    def results(self) -> Markup:
        return join(self._photos(), self._to_measure())

    def field_paths(self) -> list[str]:
        photos = self._visit.photos if self._visit.sound("photos") else ()
        return [*super().field_paths(), *(photo.path_of("caption") for photo in photos)]

    def on_visit_today(self, action: Action) -> None:
        path = f"{self._path(self.store.pier)}.date"
        self.store.change(with_entry(self.store.document, path, time.strftime("%Y-%m-%d")))

    def on_position(self, action: Action) -> None:
        store = self.store
        if (place := self._place_of(action)) is None:
            return
        accuracy = Quantity(action["accuracy"], METRE).to(METRE if store.units == "si" else FOOT)
        found = {key: round(action[key], 6) for key in ("latitude", "longitude")}
        found["accuracy"] = f"{max(accuracy, 1):.0f} {'m' if store.units == 'si' else 'ft'}"
        path = self._path(place)
        store.change(with_entry(store.document, path, (entry_at(store.document, path) or {}) | found))

    def on_add_photo(self, action: Action) -> None:
        store, jpeg, place = self.store, take_upload(action) or b"", self._place_of(action)
        document, key, path = store.document, key_of(jpeg), f"{self._path(place or 0)}.photos"
        photos = entry_at(document, path) or []
        if flaw := flaw_of(jpeg):
            refusal = f"It {flaw}."
        elif place is None:
            refusal = "Its pier is no longer open."
        elif any(entry_at(photo, "image") == key for photo in photos):
            refusal = "This pier already has it."
        elif len(photos) >= MOST_PHOTOS_OF_PIER or len({*keys_in(document), key}) > MOST_IMAGES:
            refusal = f"A pier takes {MOST_PHOTOS_OF_PIER} photos, and a project {MOST_IMAGES}."
        else:
            store.change(with_entry(document, path, [*photos, {"image": key}]))
            store.images = {**store.images, key: base64.b64encode(jpeg).decode()}
            return
        store.message = Message("error", f"{action['name']} was not added. {refusal}")

    def on_remove_photo(self, action: Action) -> None:
        store, path = self.store, f"{self._path(self.store.pier)}.photos"
        left = [photo for photo in entry_at(store.document, path) or () if photo.get("image", "") != action["image"]]
        store.change(with_entry(store.document, path, left or None))
        store.message = Message("info", "Removed the photo.", extra="undo")
        self.page.emit("focus", selector="#message-undo")

    @property
    def _pier(self) -> int:
        """What a slow answer from the camera or the satellites goes by, since the pier on show may change meanwhile."""
        return self.store.now.key

    def _place_of(self, action: Action) -> int | None:
        key = int(action["pier"])
        return self.store.keys.index(key) if key in self.store.keys else None

    def _path(self, place: int) -> str:
        return f"piers[{place}].visit"

    def _photos(self) -> Markup:
        store, visit = self.store, self._visit
        photos, form = visit.photos if visit.sound("photos") else (), Form(store.units, store.typed, visit.faults)
        named = {photo.raw.get("image") for photo in photos}
        self._pictures = {key: picture for key, picture in self._pictures.items() if key in named}
        limits = (
            f"{len(photos)} of {MOST_PHOTOS_OF_PIER} for this pier, and {len(keys_in(store.document))} of "
            f"{MOST_IMAGES} for the project. Each is scaled down to {LONGEST_SIDE:,} pixels. They go in the saved file "
            "and the package, but not in a link."
        )
        pickers = buttons(
            self._picker("Take a photo", "primary", capture="environment"),
            self._picker("Choose photos", "outline", multiple=True),
        )
        has_room = len(photos) < MOST_PHOTOS_OF_PIER and len(keys_in(store.document)) < MOST_IMAGES
        figures = [self._figure(photo, form) for photo in photos]
        return card(
            "Photos",
            hint(limits),
            tag("div", figures, class_="visit-photos") if figures else None,
            pickers if has_room else tag("p", "There is no room for another photo. Remove one first."),
            id="card-photos",
        )

    def _picker(self, label: str, kind: str, **attributes: object) -> Markup:
        """web/page/visit.js scales what is picked."""
        picker = tag(
            "input", type="file", id=element_id(label.lower()), accept="image/*", data_photo=self._pier,
            data_side=LONGEST_SIDE, data_limit=LARGEST_IMAGE, **attributes,
        )  # fmt: skip
        return tag("label", label, picker, class_=f"button button-{kind} file-button")

    def _figure(self, photo: Photo, form: Form) -> Markup:
        store, key = self.store, photo.image if photo.sound("image") else ""
        if image := store.images.get(key):
            if key not in self._pictures:
                self._pictures[key] = Fragment(html=str(tag("img", src=DATA_URL + image, alt="")))
            label = (photo.sound("caption") and photo.caption.strip()) or photo.place
            slot = element_id(f"picture {photo.path}")
            picture = self.result_view.place(slot, self._pictures[key], class_="picture", role="img", aria_label=label)
        else:
            is_coming = self.page.on_device and key and key not in store.lost_images
            said = "Loading…" if is_coming else "This photo is not here. Open the saved file that holds it."
            picture = tag("p", said, class_="picture")
        remove = button(["Remove", unseen(f" {photo.place.lower()}")], "remove_photo", kind="quiet", image=key)
        return tag("div", picture, tag("div", form.fields(photo, ["caption"]), remove, class_="with-button"))

    def _to_measure(self) -> Markup:
        store = self.store
        if store.blocked or not store.started:
            return Markup()
        places = store.bridge_piers if len(store.bridge_piers) <= MOST_PIERS_LISTED else []
        wanted: dict[str, str] = {}
        for place in dict.fromkeys([store.pier, *places]):
            for path, why in _unmeasured(store.case_at(place)):
                wanted.setdefault(path, why)
        groups: dict[str, list[Markup]] = {}
        for path, why in wanted.items():
            where, _, what = path_in_words(store.document, path).rpartition(": ")
            label = [what[:1].upper() + what[1:], unseen(f", {where}"), tag("span", f" ({why})") if why else None]
            groups.setdefault(where, []).append(button(label, "go_to", kind="chip", target=path))
        return card(
            "Still to be measured",
            ([tag("h3", where), buttons(chips)] for where, chips in groups.items()),
            None if wanted else tag("p", "Nothing. The verdicts have every input that they need, and none is assumed."),
            id="card-to-measure",
        )


def _unmeasured(case: Case) -> Iterator[tuple[str, str]]:
    """Each field's path, and why it is wanted if not for being blank."""
    yield from ((fault.field, "to correct") for fault in case.pier.faults if re.search(r"\.\w+$", fault.field))
    yield from ((path, "") for path in still_needed(case))
    yield from ((path, "assumed") for doubt in case.doubts if doubt.code == ASSUMED for path in doubt.fields)


def _notes(visit: Visit, form: Form) -> Markup:
    path = visit.path_of("notes")
    id, error = element_id(path), form.errors.get(path)
    # HTML drops a line break that comes straight after the tag.
    box = tag(
        "textarea", "\n", form.typed.get(path, str(visit.raw.get("notes", ""))), id=id, rows=5, data_path=path,
        data_unit="", aria_invalid="true" if error else None, aria_describedby=f"{id}-note",
    )  # fmt: skip
    note = tag(
        "p", error or f"Up to {LONGEST_NOTES:,} characters.", id=f"{id}-note", class_="error" if error else "hint"
    )
    return row("Notes", box, note, id=id, class_="wide invalid" if error else "wide")
