"""How a yearly frequency is worded against its limit."""

from __future__ import annotations

from piercalc.core.formatting import against, figures
from piercalc.core.variables import Var

LIMIT = Var("Limit a year", "AF_limit")
RETURN_PERIOD = Var("Return period, years", "T")


def against_limit(frequency: float, limit: float) -> str:
    return f"{against(frequency, limit)} {'<' if frequency < limit else '≥'} {figures(limit)} a year"


def return_period(frequency: float) -> float | None:
    return 1 / frequency if frequency > 1e-300 else None


def once_in(frequency: float) -> str:
    years = return_period(frequency)
    return f"once in {figures(years, 3)} years" if years else "too rarely for the tables to tell"
