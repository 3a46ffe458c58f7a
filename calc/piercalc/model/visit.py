"""The record of a visit to a pier. No method reads it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from piercalc.core.errors import Fault, UnreadableError
from piercalc.core.fields import Measure, Number, Text
from piercalc.core.parsing import plain_text
from piercalc.core.record import Field, Parts, Record
from piercalc.core.units import FOOT
from piercalc.core.variables import Var

MOST_PHOTOS_OF_PIER = 12
LONGEST_NOTES = 4_000


class Notes(Text):
    """Text of several lines."""

    def parse(self, raw: Any) -> str:
        if not isinstance(raw, str):
            raise UnreadableError("is not text")
        if len(raw) > LONGEST_NOTES:
            raise UnreadableError("is too long")
        for character in set(raw):
            plain_text(character)
        return raw

    def accepted(self) -> str:
        return f"text of up to {LONGEST_NOTES:,} characters"


class ImageKey(Field[str]):
    def parse(self, raw: Any) -> str:
        if not (isinstance(raw, str) and re.fullmatch("[0-9a-f]{16}", raw)):
            raise UnreadableError("is not an image's key")
        return raw

    def accepted(self) -> str:
        return "16 hexadecimal digits"


class Photo(Record):
    title = "Photo"

    image = ImageKey(Var("Image"))
    caption = Text(Var("Caption"))

    def conflicts(self) -> Iterator[Fault]:
        if "image" not in self.raw:
            yield self.fault("is missing; a photo needs the key of its image", "image")


class Visit(Record):
    title = "Visit"

    date = Text(Var("Date of visit"))
    inspector = Text(Var("Inspector"))
    notes = Notes(Var("Notes"))
    latitude = Number(Var("Latitude", help="Degrees north.").accepts(-90, 90), group="Position")
    longitude = Number(
        Var("Longitude", help="Degrees east: negative in the Americas.").accepts(-180, 180), group="Position"
    )
    accuracy = Measure(Var("Accurate to", "", FOOT).accepts(0, 100_000_000), group="Position")
    photos = Parts(Photo, Var("Photos"), most=MOST_PHOTOS_OF_PIER)
