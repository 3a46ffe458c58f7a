"""Puts the site together: a few files at the root, and everything else in one folder named for its contents."""

import base64
import hashlib
import json
import re
from pathlib import Path

from piercalc_site.bundle.cache import digest
from piercalc_site.bundle.icons import icons
from piercalc_site.bundle.licences import licences_html
from piercalc_site.bundle.output import earlier_files, write_site
from piercalc_site.bundle.packs import Files, compress, pack, unpack
from piercalc_site.bundle.prerender import fill_slots
from piercalc_site.bundle.rehearsal import Rehearsal, rehearse
from piercalc_site.bundle.runtime import prepare_runtime
from piercalc_site.bundle.server import CONTENT_SECURITY_POLICY
from piercalc_site.bundle.sources import WEB, library_folder, read_tree, stylesheet
from piercalc_site.bundle.split import START_PACKS, modules_in, split
from piercalc_site.bundle.tools import node

PAGES = ("index.html", "licences.html", "embed-example.html", "manifest.json")
SERVICE_WORKER = "sw.js"
NOT_ASSETS = (SERVICE_WORKER, "panel/")  # The second is for Panel's own host.
BLANK = re.compile(r"\{\{ (\w+) \}\}")


def build_site(out: Path) -> None:
    """Build the site into a folder. The same sources give the same bytes."""
    earlier_files(out)  # Refuse a wrong folder, or a missing Node, before the slow part.
    node()
    runtime = prepare_runtime()
    rehearsal = rehearse(runtime)
    web = read_tree(WEB)
    assets = unpack((runtime / "browser.pack").read_bytes())
    assets |= _python(runtime, rehearsal) | _scripts(web) | _styles() | icons()

    licences = licences_html()
    folder = "assets-" + digest(pack(assets), pack(web), licences.encode())
    preloads = [path for path in assets if path.startswith("page/") or path == "vendor/morphdom.js"]
    blanks = {
        "assets": folder,
        "version": rehearsal.version,
        "policy": CONTENT_SECURITY_POLICY,
        "licences": licences,
        "preloads": "\n".join(f'<link rel="modulepreload" href="{folder}/{path}">' for path in sorted(preloads)),
    }
    pages = {name: BLANK.sub(lambda blank: blanks[blank[1]], web[name].decode()) for name in PAGES}
    pages["index.html"] = fill_slots(pages["index.html"], rehearsal.slots)

    files = {f"{folder}/{path}": data for path, data in assets.items()}
    build = {"assets": folder, "pages": PAGES, "integrity": {path: _integrity(files[path]) for path in sorted(files)}}
    files |= {name: text.encode() for name, text in pages.items()}
    files[SERVICE_WORKER] = f"const BUILD = {json.dumps(build, indent=2)};\n\n".encode() + web[SERVICE_WORKER]
    files["config.json"] = web["config.json"]
    write_site(files, out)


def _python(runtime: Path, rehearsal: Rehearsal) -> Files:
    packs = split(rehearsal.files, unpack((runtime / "compiled.pack").read_bytes()), rehearsal.modules)
    contents = {name: pack(files) for name, files in packs.items()}
    contents["interpreter"] = (runtime / "pyodide/pyodide.asm.wasm").read_bytes()
    # Every server has a type for .bin, and IIS will not serve a file that it has no type for.
    files = {f"packs/{name}.bin": compress(data) for name, data in contents.items()}
    lock = json.loads((runtime / "pyodide/pyodide-lock.json").read_bytes())
    exports = {
        "startBytes": sum(len(files[f"packs/{name}.bin"]) for name in ("interpreter", *START_PACKS)),
        "deferredModules": {name: modules_in(packs[name]) for name in sorted(packs) if name not in START_PACKS},
        "pyodideLock": {"info": lock["info"], "packages": {}},
    }
    lines = (f"export const {name} = {json.dumps(value)};\n" for name, value in exports.items())
    return files | {"worker/contents.js": "".join(lines).encode()}


def _scripts(web: Files) -> Files:
    return {path: data for path, data in web.items() if path.endswith(".js") and not path.startswith(NOT_ASSETS)}


def _styles() -> Files:
    font = (library_folder() / "report/assets/math.woff2").read_bytes()
    return {"site.css": stylesheet(WEB), "fonts/math.woff2": font}


def _integrity(data: bytes) -> str:
    return "sha256-" + base64.b64encode(hashlib.sha256(data).digest()).decode()
