"""The projects kept on the device. `keep_projects` adds to them, and `kept_projects` reads them back."""

from piercalc_site.app.kept.projects import keep_projects, kept_projects, open_kept

__all__ = ["keep_projects", "kept_projects", "open_kept"]
