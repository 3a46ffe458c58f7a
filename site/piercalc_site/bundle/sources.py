"""Finds our own files, in a checkout or in an installed package alike."""

import importlib.util
from pathlib import Path

from piercalc_site.bundle.errors import BuildError
from piercalc_site.bundle.packs import Files

SITE_PACKAGE = Path(__file__).parents[1]
WEB = SITE_PACKAGE / "web"


def library_folder() -> Path:
    """Where `piercalc` is. It is not imported, so that the build needs none of its dependencies."""
    spec = importlib.util.find_spec("piercalc")
    if spec is None or spec.origin is None:
        raise BuildError("The piercalc package was not found. Reinstall it and try again.")
    return Path(spec.origin).parent


def read_tree(folder: Path, prefix: str = "") -> Files:
    """The files under a folder, less what Python and editors leave there."""
    paths = {file.relative_to(folder): file for file in sorted(folder.rglob("*")) if file.is_file()}
    return {
        prefix + path.as_posix(): file.read_bytes()
        for path, file in paths.items()
        if not any(part == "__pycache__" or part.startswith(".") or part.endswith("~") for part in path.parts)
    }


def stylesheet(web: Path) -> bytes:
    """All the page's styles. It shows the report's drawings and equations, so they start with the report's."""
    sheets = [library_folder() / "report/assets/shared.css", web / "states.css", *sorted(web.glob("styles/*.css"))]
    return b"\n".join(sheet.read_bytes() for sheet in sheets)
