"""A project's images. They stand apart from the photos that name them, so that a project can travel without them."""

from __future__ import annotations

import base64
import hashlib
from collections.abc import Iterator, Mapping
from typing import Any

from piercalc.core.errors import Fault, quoted

IMAGES = "images"
MOST_IMAGES = 60
LARGEST_IMAGE = 500_000  # bytes
DATA_URL = "data:image/jpeg;base64,"
Images = Mapping[str, str]  # JPEG files in base 64, by their keys


def key_of(jpeg: bytes) -> str:
    return hashlib.sha256(jpeg).hexdigest()[:16]


def flaw_of(jpeg: bytes) -> str:
    """Why these bytes cannot be an image, as the end of a sentence. Blank if they can."""
    if len(jpeg) > LARGEST_IMAGE:
        return f"is larger than {LARGEST_IMAGE // 1000} kB"
    return "" if jpeg.startswith(b"\xff\xd8\xff") else "is not a JPEG file"


def keys_in(document: Mapping[str, Any]) -> list[str]:
    """The images that the piers' photos name, each once."""
    visits = (pier.get("visit") for pier in document["piers"] if isinstance(pier, dict))
    lists = (visit.get("photos") for visit in visits if isinstance(visit, dict))
    photos = (photo for each in lists if isinstance(each, list) for photo in each if isinstance(photo, dict))
    return list(dict.fromkeys(photo["image"] for photo in photos if isinstance(photo.get("image"), str)))


def images_of(document: Mapping[str, Any]) -> Images:
    images = document.get(IMAGES)
    return images if isinstance(images, dict) else {}


def without_images(document: Mapping[str, Any]) -> dict[str, Any]:
    return {key: entry for key, entry in document.items() if key != IMAGES}


def with_images(document: Mapping[str, Any], images: Images) -> dict[str, Any]:
    """The document with those of the images that its photos name."""
    named = {key: images[key] for key in keys_in(document) if key in images}
    return without_images(document) | ({IMAGES: named} if named else {})


def image_faults(document: Mapping[str, Any]) -> Iterator[Fault]:
    images = document.get(IMAGES, {})
    if not isinstance(images, dict) or len(images) > MOST_IMAGES:
        yield Fault(IMAGES, f"is not accepted; accepted: an object with up to {MOST_IMAGES} images")
        return
    for key, text in images.items():
        try:
            jpeg = base64.b64decode(text, validate=True)
        except (ValueError, TypeError):
            yield Fault(IMAGES, f"{quoted(key)} is not written in base 64")
            continue
        if flaw := flaw_of(jpeg) or ("" if key == key_of(jpeg) else "is damaged: it does not match its key"):
            yield Fault(IMAGES, f"{quoted(key)} {flaw}")
