"""The calculator as a Panel app: `Calculator().servable()`. It uses only Panel's public interface."""

from importlib.util import find_spec
from sys import modules

if "panel" not in modules and find_spec("panel") is None:
    raise ModuleNotFoundError('The app needs Panel. Install it with: pip install "piercalc[panel]"', name="panel")

from piercalc_site.app.calculator import Calculator

__all__ = ["Calculator"]
