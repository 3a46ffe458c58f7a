"""Other people's code: Pyodide, its standard library and the wheels, compiled once and kept in the cache."""

import io
import re
import zipfile
from pathlib import Path

from piercalc_site.bundle import tools
from piercalc_site.bundle.cache import cache_folder, cached, digest, scratch
from piercalc_site.bundle.packs import Files, pack
from piercalc_site.bundle.pins import PINS, PYODIDE_PLATFORM, PYTHON_VERSION, SHIPPED, Pin, fetch
from piercalc_site.bundle.sources import WEB

STANDARD_LIBRARY = "/lib/standard/"  # web/worker/packs.js puts it on the path.
SITE_PACKAGES = f"/lib/python{PYTHON_VERSION}/site-packages/"
STEPS = Path(__file__).with_name("steps")

PYODIDE_FILES = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "pyodide-lock.json", "python_stdlib.zip")
# Tests, browser bundles, build tools and type stubs: nothing that Python can need in the worker.
NEVER_RUN = re.compile(
    r"(^|/)(tests?|typings|static|sphinxext|f2py|_pyinstaller|_examples|include)/"
    r"|^panel/dist/|^[^/]+\.data/|\.dist-info/(?!METADATA$)"
    # ezdxf's viewers and converters, and the font editing that it never asks of fontTools.
    r"|^ezdxf/(addons|resources)/|^fontTools/(?!(misc|ttLib|pens|config|encodings)/|feaLib/(__init__|lookupD)|\w+\.py)"
    r"|(_tests\..*so|conftest\.py|package-lock\.json|\.(pyi|pxd|ts|less|a|c))$"
)
BOKEH_SCRIPT = "bokeh/server/static/js/bokeh.min.js"


def prepare_runtime() -> Path:
    """A folder with `pyodide/`, `compiled.pack` (all Python but ours) and `browser.pack` (scripts, fonts, styles)."""
    recipe = [Path(__file__), STEPS / "compile_libraries.py", STEPS / "run.mjs"]
    key = digest(repr(SHIPPED).encode(), *(file.read_bytes() for file in recipe))
    return cached("runtime", key, _make)


def run_in_pyodide(runtime: Path, step: str, files: Files, purpose: str, *packs: Path) -> Files:
    """Run a script from steps/ among these files, in the very Pyodide that ships. Returns what it wrote to /out."""
    with scratch(cache_folder()) as work:
        out, given = work / "out", work / "given.pack"
        out.mkdir()
        given.write_bytes(pack(files))
        scripts = [STEPS / "run.mjs", WEB / "worker/packs.js", STEPS / step]
        tools.run([tools.node(), *scripts, runtime / "pyodide", out, *packs, given], purpose)
        return {"/" + file.relative_to(out).as_posix(): file.read_bytes() for file in out.rglob("*") if file.is_file()}


def _make(folder: Path) -> None:
    fetch(SHIPPED)
    print("Compiling Python's libraries for the browser (first build only)", flush=True)
    pyodide = PINS["pyodide"].read(PYODIDE_FILES.__contains__)
    (folder / "browser.pack").write_bytes(pack(_browser_files(pyodide)))
    with zipfile.ZipFile(io.BytesIO(pyodide["python_stdlib.zip"])) as archive:
        files = {STANDARD_LIBRARY + path: archive.read(path) for path in archive.namelist() if path[-1] != "/"}
    for pin in SHIPPED:
        if pin.registry == "pypi":
            files |= _wheel_files(pin)

    (folder / "pyodide").mkdir()
    for name, data in pyodide.items():
        (folder / "pyodide" / name).write_bytes(data)
    # The standard library comes in packs like everything else, but Pyodide insists on an archive.
    zipfile.ZipFile(folder / "pyodide/python_stdlib.zip", "w").close()

    bytecode = run_in_pyodide(folder, "compile_libraries.py", files, "compile Python's libraries")
    others = {path: data for path, data in files.items() if not path.endswith(".py")}
    (folder / "compiled.pack").write_bytes(pack(bytecode | others))


def _wheel_files(pin: Pin) -> Files:
    foreign = pin.platform != PYODIDE_PLATFORM  # Its extension modules only speed it up, and are for another machine.
    files = pin.read(lambda path: not NEVER_RUN.search(path) and not (foreign and path.endswith(".so")))
    return {SITE_PACKAGES + path: data for path, data in files.items()}


def _browser_files(pyodide: Files) -> Files:
    # Scripts are named .js because some servers have no type for .mjs.
    files = {
        "vendor/pyodide.js": pyodide["pyodide.mjs"],
        "vendor/pyodide.asm.js": pyodide["pyodide.asm.mjs"],
        "vendor/bokeh.js": _one_file("bokeh", BOKEH_SCRIPT),
    }
    for weight in (400, 600, 700):
        font = _one_file("@fontsource/public-sans", f"files/public-sans-latin-{weight}-normal.woff2")
        files[f"fonts/public-sans-{weight}.woff2"] = font
    return files


def _one_file(package: str, path: str) -> bytes:
    return PINS[package].read(path.__eq__)[path]
