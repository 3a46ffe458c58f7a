"""Settings and fixtures for every test."""

import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

from piercalc_site.bundle.assemble import build_site

# The same examples on every run, and no limit on time: a busy machine must not fail a test.
settings.register_profile(
    "repeatable", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("repeatable")
# Hypothesis also draws constants from the modules imported so far, which would tie its examples to the order of tests.
providers._get_local_constants = lambda: providers._local_constants


@pytest.fixture(scope="session")
def site(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """The built site: the one that PIERCALC_SITE names, or else a new build."""
    if built := os.environ.get("PIERCALC_SITE"):
        return Path(built)
    out = tmp_path_factory.mktemp("site")
    build_site(out)
    return out
