"""The values that the sources published, computed again, and the sources' errata."""

from piercalc.validation.counting import KINDS, Tally, tally
from piercalc.validation.outcomes import Outcome, Rerun, errata_of, unchecked_of, validate, validation_json

__all__ = ["KINDS", "Outcome", "Rerun", "Tally", "errata_of", "tally", "unchecked_of", "validate", "validation_json"]
