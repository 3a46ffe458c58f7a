"""Runs in Pyodide: compiles our packages, draws the opening form, and notes the modules that using the app imports."""

import importlib.util
import json
import py_compile
import sys
import sysconfig
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from piercalc_site.app.bridge import Bridge

FIRST_VISIT = {
    "action": "start",
    "config": json.loads(Path("/config.json").read_text("utf-8")),
    "config_error": None,
    "profile_text": None,
    "draft": None,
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


def perform(bridge: "Bridge", action: Mapping[str, Any]) -> None:
    reply = json.loads(bridge.act(json.dumps([action])))
    while reply["more"] and not reply["failures"]:
        reply = json.loads(bridge.resume())
    if reply["failures"]:
        raise RuntimeError(f"The action {action} failed:\n{reply['failures'][0]}")


def main() -> None:
    log = ImportLog()
    sys.meta_path.insert(0, log)
    compile_our_packages()
    from piercalc_site.app.launch import launch

    bridge = launch()
    slots = {slot: pane.object for slot, (pane, _) in bridge.stage.roots.items() if isinstance(pane.object, str)}
    from piercalc.version import VERSION
    from piercalc_site.app.rehearsal import ACTIONS

    if not ACTIONS or ACTIONS[0]["action"] != "start":
        perform(bridge, FIRST_VISIT)
    for action in ACTIONS:
        perform(bridge, action)
    notes = {"version": VERSION, "slots": slots, "modules": sorted(log.names)}
    Path("/out/notes.json").write_text(json.dumps(notes))


main()
