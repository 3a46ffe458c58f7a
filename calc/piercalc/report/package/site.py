"""What both packages show of the whole site: the cross-sections, and each bridge's total."""

from __future__ import annotations

from piercalc.project.bridges import ERRATUM
from piercalc.report.bridge import bridge_html, bridge_title
from piercalc.report.html import Content, block, tag
from piercalc.report.package.chapter import drawing_html
from piercalc.report.package.contents import Contents


def site_html(contents: Contents) -> Content:
    link = None if contents.is_brief else contents.erratum_link
    name = contents.erratum_names.get(ERRATUM, "")
    return [
        (drawing_html(each, 3) for each in contents.sections),
        (
            block("div", tag("h3", bridge_title(each)), bridge_html(each, link, name), class_="whole")
            for each in contents.bridges
        ),
    ]
