"""Settings and fixtures for every test."""

import gc
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers

from piercalc.methods.case import Case
from piercalc_site.bundle.assemble import build_site

# The same examples on every run, and no limit on time: a busy machine must not fail a test.
settings.register_profile(
    "repeatable", derandomize=True, database=None, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("repeatable")
# Hypothesis also draws constants from the modules imported so far, which would tie its examples to the order of tests.
providers._get_local_constants = lambda: providers._local_constants

# With its usual settings the garbage collector takes a tenth of the time, mostly in looking over the modules again.
gc.set_threshold(50_000, 20, 20)


def pytest_collection_modifyitems(items):
    """The workers start at even intervals along the list, and take over each other's last tests when they run out.

    So the first one has the browser to itself, the long seeded tests open the second half, and short ones end both.
    """
    folders = {"browser": [], "properties": [], "app": []}
    others = []
    for item in items:
        folders.get(item.path.parent.name, others).append(item)
    filling = max(0, len(items) // 2 - len(folders["browser"]))
    items[:] = [*folders["browser"], *others[:filling], *folders["properties"], *folders["app"], *others[filling:]]


def pytest_collection_finish():
    gc.freeze()


@pytest.fixture(scope="session")
def searches_done():
    return {}


@pytest.fixture
def shared_searches(searches_done, monkeypatch):
    """For tests of how results are shown: the slow search for options is made once for each pier, whoever asks."""
    run = Case._run

    def run_once(case, name):
        if name != "remedies":
            return run(case, name)
        # All that a case is built from. A profile is the same only if it is the same object.
        key = repr((case.pier.raw, case.pier.roads.raw, case.pier.path, case.system)), id(case.profile)
        if key not in searches_done:
            searches_done[key] = run(case, name), case.profile
        return searches_done[key][0]

    monkeypatch.setattr(Case, "_run", run_once)


@pytest.fixture(scope="session")
def site(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """The built site: the one that PIERCALC_SITE names, or else a new build."""
    if built := os.environ.get("PIERCALC_SITE"):
        return Path(built)
    out = tmp_path_factory.mktemp("site")
    build_site(out)
    return out
