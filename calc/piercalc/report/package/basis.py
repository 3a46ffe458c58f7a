"""What the calculation rests on, and what it leaves out."""

from __future__ import annotations

from markupsafe import Markup

from piercalc.core.sources import Document
from piercalc.report.html import Content, block, tag
from piercalc.report.package.contents import Contents
from piercalc.report.working.brief import HOW_TO_READ
from piercalc.version import VERSION

_NOT_CHECKED = {
    "The footing, the cap and their joints": ", except as the load path's table shows.",
    "The piles and the soil": ", the bearings and the superstructure, and the anchorage of the column's bars.",
    "Redundancy:": " whether the bridge stands without a column. If it is claimed, that is the designer's word.",
}
_HOW_TO_READ = (
    tag("span", "result", class_="pc-value") + ".",
    "It is worked in its source's units, which its constants assume.",
    "Values are carried unrounded; the numbers printed have enough figures to give the result printed.",
    "In a list of cases, the first that applies is taken.",
)


def basis(contents: Contents) -> Markup:
    facts: dict[str, Content] = {
        "Program": f"piercalc {VERSION}. This package was made on {contents.made}.",
        "Fingerprint": _fingerprint(contents),
        "Profile": _profile(contents),
        "Sources": block("ul", map(_source, contents.documents)),
        "Not checked": block("ul", (tag("li", tag("strong", what), rest) for what, rest in _NOT_CHECKED.items())),
        "The working": ["Each step reads: symbols = numbers =", _HOW_TO_READ],
    }
    entries = ([tag("dt", name), block("dd", fact)] for name, fact in facts.items())
    page = contents.shared_page
    return block(
        "section", tag("h2", "Basis", id="basis"), block("dl", entries, class_="facts"), class_="basis", style=page
    )


def brief_basis(contents: Contents) -> Markup:
    profile = contents.project.profile
    qualified = [each for each in contents.documents if ";" in each.citation]  # Each says how far it was checked.
    return block(
        "p",
        tag("strong", "Basis."),
        f"piercalc {VERSION}, on {contents.made}. Fingerprint:",
        _fingerprint(contents),
        profile.caveat,
        (f"{each.citation.rstrip('.')}." for each in qualified),
        HOW_TO_READ,
        "The full package has the other routes and options, any research results, the sources and the errata.",
        class_="notes basis",
    )


def _fingerprint(contents: Contents) -> Content:
    project = contents.project
    left_out = len(project.names) - len(contents.parts)
    some = f"{left_out} of the project's {len(project.names)} piers {'is' if left_out == 1 else 'are'} not printed."
    return [
        f"{project.fingerprint}. It changes with any input.",
        "This file holds the whole project, and piercalc opens it again.",
        tag("strong", some) if left_out else None,
    ]


def _profile(contents: Contents) -> Content:
    profile = contents.project.profile
    locked = "The site that made this package locks the profile, whatever the project asked for."
    return [
        f"{profile.title}: {profile.edition.rstrip('.')}." if profile.edition else f"{profile.title}.",
        profile.caveat,
        locked if contents.profile_locked else None,
    ]


def _source(document: Document) -> Markup:
    is_cited = document.citation != document.name
    citation = f"{document.citation.rstrip('.')}." if is_cited else "As cited beside its inputs."
    return tag("li", tag("strong", f"{document.name}."), " ", citation)
