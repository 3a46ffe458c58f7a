"""The values that the sources published, computed again, and the sources' errata."""

from piercalc.validation.outcomes import Outcome, Rerun, errata_of, validate, validation_json

__all__ = ["Outcome", "Rerun", "errata_of", "validate", "validation_json"]
