"""The record of each pier's visit, with its photos."""

from __future__ import annotations

from collections.abc import Sequence

from markupsafe import Markup

from piercalc.core.units import System
from piercalc.model.visit import Visit
from piercalc.project.document import Project
from piercalc.project.images import DATA_URL, Images, images_of
from piercalc.report.html import block, join, tag
from piercalc.report.package.contents import Contents

_STYLE = Markup("""
section:has(> .photos) { break-before: page; }
.visit-notes { white-space: pre-wrap; overflow-wrap: anywhere; }
.photos { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: .9rem; margin-top: .9rem; }
.photos img { display: block; width: 100%; height: 2.6in; border: 1px solid #a9aeb1; object-fit: contain; }
.photos figcaption { margin-top: .25rem; font-size: .9rem; font-weight: 400; overflow-wrap: anywhere; }
""")


def visits_html(contents: Contents, piers: Sequence[int]) -> Markup:
    project, images = contents.project, images_of(contents.project.document)
    visits = _visits(project, piers)
    if not visits:
        return Markup()
    return block(
        "section",
        tag("h2", "Record of the visit", id="visit"),
        tag("p", "As entered. No calculation reads it."),
        ([tag("h3", name), _facts(visit, project.units), _photos(visit, images)] for name, visit in visits),
        style=contents.shared_page,
    )


def visits_head(project: Project, piers: Sequence[int]) -> Markup:
    """The styles, and the images of piers that are not printed, so that the package still holds the whole project."""
    visits, images = _visits(project, piers), images_of(project.document)
    printed = {photo.image for _, visit in visits for photo in visit.photos}
    unprinted = (
        Markup('<meta name="piercalc-image" data-image="{}" content="{}{}">').format(key, DATA_URL, image)
        for key, image in images.items()
        if key not in printed
    )
    return join(block("style", _STYLE) if visits else None, unprinted, between="\n")


def _visits(project: Project, piers: Sequence[int]) -> list[tuple[str, Visit]]:
    names = project.names
    return [(names[index], visit) for index in piers if (visit := project.case(index).pier.visit).raw]


def _facts(visit: Visit, system: System) -> Markup:
    facts = {visit.fields[name].var.label: visit.raw.get(name, "") for name in ("date", "inspector")}
    facts |= {"Position": _position(visit, system), "Notes": visit.raw.get("notes", "")}
    rows = [[tag("dt", label), tag("dd", text, class_="visit-notes")] for label, text in facts.items() if text]
    return block("dl", rows, class_="facts") if rows else Markup()


def _position(visit: Visit, system: System) -> str:
    sides = (("latitude", "NS"), ("longitude", "EW"))
    degrees = [(getattr(visit, name), letters) for name, letters in sides if visit.has(name)]
    text = ", ".join(f"{abs(number):.6f}° {letters[number < 0]}" for number, letters in degrees)
    if text and visit.has("accuracy"):
        text += f", to within {Visit.accuracy.var.of(visit.accuracy).text(system, 2)}"
    return text


def _photos(visit: Visit, images: Images) -> Markup:
    figures = []
    for number, photo in enumerate(visit.photos, 1):
        caption, picture = photo.raw.get("caption", ""), tag("p", "The image is not in this copy of the project.")
        if photo.image in images:  # Written out, since `tag` remembers the attributes that it is given.
            template = Markup('<img data-image="{}" src="{}{}" alt="Photo {}">')
            picture = template.format(photo.image, DATA_URL, images[photo.image], number)
        figures.append(tag("figure", picture, tag("figcaption", tag("b", f"Photo {number}. "), caption)))
    return block("div", figures, class_="photos") if figures else Markup()
