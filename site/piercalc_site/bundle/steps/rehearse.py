"""Runs in Pyodide: compiles our packages, draws the opening form, and notes the modules that using the app imports."""

import importlib.util
import json
import py_compile
import sys
import sysconfig
from pathlib import Path

FIRST_VISIT = {
    "action": "start",
    "config": json.loads(Path("/config.json").read_text("utf-8")),
    "config_error": None,
    "profile_text": None,
    "device": None,
    "link": None,
    "embed": False,
    "section": None,
}


class ImportLog:
    """A meta-path finder that only takes notes. Unlike `sys.modules`, it also sees imports that are tried and fail."""

    def __init__(self) -> None:
        self.names = set(sys.modules)

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        self.names.add(name)


def compile_our_packages() -> None:
    for source in sorted(Path(sysconfig.get_path("purelib")).glob("piercalc*/**/*.py")):
        bytecode = Path(importlib.util.cache_from_source(str(source)))
        unchecked = py_compile.PycInvalidationMode.UNCHECKED_HASH
        py_compile.compile(str(source), str(bytecode), doraise=True, invalidation_mode=unchecked)
        copy = Path(f"/out{bytecode}")
        copy.parent.mkdir(parents=True, exist_ok=True)
        copy.write_bytes(bytecode.read_bytes())


def main() -> None:
    log = ImportLog()
    sys.meta_path.insert(0, log)
    compile_our_packages()
    from piercalc_site.static_host.launch import launch

    bridge = launch()
    from piercalc.version import VERSION
    from piercalc_site.static_host.rehearsal import checked, perform, visit

    opening = checked(bridge.resume(), "Drawing the opening form")
    for action in (FIRST_VISIT, *visit(bridge.calculator)):
        perform(bridge, action)
    notes = {"version": VERSION, "slots": opening["html"], "modules": sorted(log.names)}
    Path("/out/notes.json").write_text(json.dumps(notes))


main()
