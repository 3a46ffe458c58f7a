import pytest

from app.driver import Visitor
from piercalc.cli import main


@pytest.fixture(autouse=True)
def _searches_are_shared(shared_searches):
    pass


@pytest.fixture
def visitor():
    """A first visit, which opens the published example."""
    return Visitor()


@pytest.fixture
def cli(capsys):
    """Runs the command line, and returns what it printed."""

    def run(*arguments):
        capsys.readouterr()
        assert main([str(argument) for argument in arguments]) == 0
        return capsys.readouterr().out

    return run
