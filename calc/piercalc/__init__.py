"""Vehicle collision checks for bridge piers. The names here are the public library; the rest may change."""

from importlib import import_module
from typing import TYPE_CHECKING

from piercalc.core.errors import Fault, InputError
from piercalc.core.result import Result
from piercalc.core.units import Quantity
from piercalc.project.document import Project
from piercalc.project.files import dumps, example, example_names, load
from piercalc.project.running import PierResult, ProjectResult, run
from piercalc.version import VERSION as __version__

if TYPE_CHECKING:
    from piercalc.inventory import Screening, screen
    from piercalc.inventory.programme import Programme, plan
    from piercalc.report.package import package_html
    from piercalc.report.package.roadway import roadway_html
    from piercalc.report.roadway.dxf import roadway_dxf
    from piercalc.report.workbook import workbook_xlsx
    from piercalc.validation import validate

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

# Loaded on first use, so that the page does not wait for them as it starts.
_LOADED_LATE = {
    "Screening": "inventory",
    "screen": "inventory",
    "Programme": "inventory.programme",
    "plan": "inventory.programme",
    "package_html": "report.package",
    "roadway_dxf": "report.roadway.dxf",
    "roadway_html": "report.package.roadway",
    "validate": "validation",
    "workbook_xlsx": "report.workbook",
}


def __getattr__(name: str) -> object:
    if name not in _LOADED_LATE:
        raise AttributeError(f"module 'piercalc' has no attribute {name!r}")
    return getattr(import_module(f"piercalc.{_LOADED_LATE[name]}"), name)
