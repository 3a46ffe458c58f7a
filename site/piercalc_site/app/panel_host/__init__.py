"""How Panel itself draws the page, under `panel serve` or in a notebook. web/panel/ is the browser's side."""

from piercalc_site.app.panel_host.component import PageComponent

__all__ = ["PageComponent"]
