"""Vehicle collision checks for bridge piers. The names here are the public library; the rest may change."""

from piercalc.core.errors import Fault, InputError
from piercalc.core.result import Result
from piercalc.core.units import Quantity
from piercalc.project.document import Project
from piercalc.project.files import dumps, example, example_names, load
from piercalc.project.running import PierResult, ProjectResult, run
from piercalc.version import VERSION as __version__

__all__ = [
    "Fault",
    "InputError",
    "PierResult",
    "Project",
    "ProjectResult",
    "Quantity",
    "Result",
    "__version__",
    "dumps",
    "example",
    "example_names",
    "load",
    "run",
]
