"""The registry is the only list of methods, and what it says of their needs is true."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

import piercalc
from piercalc import methods
from piercalc.methods.registry import COLLAPSE, METHODS, METHODS_BY_ID

FOLDER = Path(methods.__file__).parent


def test_every_folder_is_a_listed_method():
    assert {path.parent.name for path in FOLDER.glob("*/method.py")} == set(METHODS_BY_ID)


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method.id)
def test_a_method_imports_only_those_that_it_needs(method):
    source = "".join(path.read_text(encoding="utf-8") for path in (FOLDER / method.id).glob("*.py"))
    imported = set(re.findall(r"from piercalc\.methods\.(\w+)", source)) & METHODS_BY_ID.keys()
    assert imported <= {method.id, *(needed.id for needed in method.needs)}


def test_a_method_cannot_ask_for_a_result_that_it_does_not_list(monkeypatch):
    monkeypatch.setitem(METHODS_BY_ID, "collapse", replace(COLLAPSE, needs=()))
    with pytest.raises(TypeError, match="collapse uses capacity"):
        piercalc.example("interstate-median").case(0).result("collapse")
