"""Vehicle collision checks for bridge piers. The names here are the public library; the rest may change."""

from importlib import import_module

TYPE_CHECKING = False  # `typing` is slow to load, and the command cannot yet answer Ctrl-C.
if TYPE_CHECKING:
    from piercalc.core.errors import Fault, InputError
    from piercalc.core.result import Result
    from piercalc.core.units import Quantity
    from piercalc.inventory import Screening, screen
    from piercalc.inventory.programme import Programme, plan
    from piercalc.project.document import Project
    from piercalc.project.files import dumps, example, example_names, load
    from piercalc.project.running import PierResult, ProjectResult, run
    from piercalc.report.package import package_html
    from piercalc.report.package.roadway import roadway_html
    from piercalc.report.roadway.dxf import roadway_dxf
    from piercalc.report.workbook import workbook_xlsx
    from piercalc.validation import validate
    from piercalc.version import VERSION

    __version__ = VERSION

__all__ = [
    "Fault",
    "InputError",
    "PierResult",
    "Programme",
    "Project",
    "ProjectResult",
    "Quantity",
    "Result",
    "Screening",
    "__version__",
    "dumps",
    "example",
    "example_names",
    "load",
    "package_html",
    "plan",
    "roadway_dxf",
    "roadway_html",
    "run",
    "screen",
    "validate",
    "workbook_xlsx",
]

# Each is loaded on first use, so that neither the command nor the page waits for what it does not need.
_NAMES_BY_MODULE = {
    "core.errors": ("Fault", "InputError"),
    "core.result": ("Result",),
    "core.units": ("Quantity",),
    "inventory": ("Screening", "screen"),
    "inventory.programme": ("Programme", "plan"),
    "project.document": ("Project",),
    "project.files": ("dumps", "example", "example_names", "load"),
    "project.running": ("PierResult", "ProjectResult", "run"),
    "report.package": ("package_html",),
    "report.package.roadway": ("roadway_html",),
    "report.roadway.dxf": ("roadway_dxf",),
    "report.workbook": ("workbook_xlsx",),
    "validation": ("validate",),
}


def __getattr__(name: str) -> object:
    if name == "__version__":
        return import_module("piercalc.version").VERSION
    for module, names in _NAMES_BY_MODULE.items():
        if name in names:
            return getattr(import_module(f"piercalc.{module}"), name)
    # Programs reach these, as in `piercalc.core.units`, with no import but `import piercalc`.
    if name in ("core", "methods", "project"):
        import_module("piercalc.project.files")
        import_module("piercalc.project.running")
    elif name not in ("glossary", "model", "profile", "version"):
        raise AttributeError(f"module 'piercalc' has no attribute {name!r}")
    return import_module(f"piercalc.{name}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
