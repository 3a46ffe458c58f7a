"""`import piercalc` loads nothing, and still offers everything."""

import subprocess
import sys

import piercalc


def test_every_public_name_is_listed_and_loads():
    assert set(piercalc.__all__) <= set(dir(piercalc))
    assert all(getattr(piercalc, name) for name in piercalc.__all__)
    assert not hasattr(piercalc, "nothing")


def test_the_parts_are_reached_with_no_import_of_their_own():
    program = (
        "import sys, piercalc; assert 'numpy' not in sys.modules; "
        "piercalc.core.units.KIP, piercalc.project.files.load, piercalc.model.Pier, piercalc.profile.Profile"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
