"""Runs in Pyodide: compiles the standard library and the wheels to bytecode that needs no source beside it."""

import py_compile
import warnings
from pathlib import Path

WITHOUT_DOCSTRINGS = 2

warnings.simplefilter("ignore", SyntaxWarning)
for source in sorted(Path("/lib").rglob("*.py")):
    py_compile.compile(
        str(source),
        f"/out{source}c",
        doraise=True,
        optimize=WITHOUT_DOCSTRINGS,
        invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH,
    )
