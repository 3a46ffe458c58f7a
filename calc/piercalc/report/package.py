"""The calculation package: one HTML file with no script and nothing external, made to be printed and signed."""

from __future__ import annotations

import base64
import datetime
import re
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from markupsafe import Markup

from piercalc.core.errors import Fault, InputError, quoted
from piercalc.core.exhibits import Chart, Prose, Sheet
from piercalc.core.formatting import listed
from piercalc.methods.registry import METHODS
from piercalc.project.document import Info, Project
from piercalc.project.files import PACKAGE_META
from piercalc.project.links import pack
from piercalc.project.running import chosen_methods
from piercalc.report import fragments
from piercalc.report.chapters import cited_documents, linked_errata, pier_part
from piercalc.report.chart_svg import chart_svg
from piercalc.report.evidence import erratum_html
from piercalc.version import VERSION

if TYPE_CHECKING:
    from jinja2 import Template

_HERE = Path(__file__).parent


def package_html(
    project: Project,
    *,
    piers: Sequence[int] | None = None,
    methods: Sequence[str] | None = None,
    today: datetime.date | None = None,
    profile_locked: bool = False,
) -> str:
    """The package for those piers (counted from 0) and methods, or for all. Raises `InputError` for any fault.

    `today` is printed unless the project has a date of its own. `profile_locked` says that a site imposed the profile.
    """
    project.check()
    packed = pack(project.document)
    today = today or datetime.date.today()
    indices, names = _chosen_piers(project, piers), chosen_methods(methods)
    if not names:
        raise InputError(Fault("methods", "none is chosen; choose at least one"))
    parts = [pier_part(project, index, number, names) for number, index in enumerate(indices, 1)]
    results = [chapter.result for part in parts for chapter in part.chapters]
    errata = linked_errata(results)
    info = {name: project.info.text(name).strip() for name in Info.fields}
    return _template().render(
        project=project,
        system=project.units,
        info=info | {"date": info["date"] or today.isoformat()},
        made=today.isoformat(),
        packed=packed,
        profile_locked=profile_locked,
        parts=parts,
        piers_left_out=len(project.names) - len(parts),
        methods_left_out=[method.title for method in METHODS if method.id not in names],
        documents=cited_documents(results),
        errata=errata,
        erratum_names={erratum.id: f"erratum {number}" for number, erratum in enumerate(errata, 1)},
    )


def _chosen_piers(project: Project, piers: Sequence[int] | None) -> list[int]:
    everyone = range(len(project.names))
    if piers is None:
        return list(everyone)
    accepted = f"accepted: one or more of 0 to {everyone[-1]}"
    if not piers:
        raise InputError(Fault("piers", f"none is chosen; {accepted}"))
    if unknown := [index for index in piers if index not in everyone]:
        raise InputError(*(Fault("piers", f"{quoted(index)} is not a pier's index; {accepted}") for index in unknown))
    return [index for index in everyone if index in piers]


def css_string(text: str) -> Markup:
    """A quoted CSS string that can close neither itself nor the `<style>` around it."""
    return Markup('"' + re.sub(r"[^\w .,:-]", lambda found: f"\\{ord(found[0]):06x} ", text) + '"')


def _shortened(text: str, length: int) -> str:
    """For the page margins, which cannot grow. The title block has the whole text."""
    text = " ".join(text.split())
    return text if len(text) <= length else text[: length - 1] + "…"


def _is_short(sheet: Sheet) -> bool:
    """Whether a table can be kept on one page without leaving much of the last one blank."""
    texts = (cell if isinstance(cell, str) else cell.text for row in sheet.rows for cell in row)
    return len(sheet.rows) <= 16 and sum(map(len, texts)) < 1_200


@cache
def _template() -> Template:
    import jinja2  # Slow to import, and only a package needs it.

    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_HERE / "templates"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    assets = _HERE / "assets"
    environment.globals.update(
        fragments=fragments,
        chart_svg=chart_svg,
        erratum_html=erratum_html,
        erratum_link=lambda name: {"href": f"#erratum-{name}"},
        version=VERSION,
        meta_name=PACKAGE_META,
        math_font=base64.b64encode((assets / "math.woff2").read_bytes()).decode(),
        styles=Markup("".join((assets / name).read_text(encoding="utf-8") for name in ("shared.css", "package.css"))),
    )
    environment.filters.update(css=css_string, shortened=_shortened, listed=listed, symbols=fragments.symbols_html)
    environment.tests.update(
        sheet=lambda exhibit: isinstance(exhibit, Sheet),
        short=_is_short,
        chart=lambda exhibit: isinstance(exhibit, Chart),
        prose=lambda exhibit: isinstance(exhibit, Prose),
    )
    return environment.get_template("package.html")
