"""Downloads the packages in pins.toml through npm and pip, checks their hashes, and reads files out of them."""

import hashlib
import tarfile
import tomllib
import zipfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from piercalc_site.bundle import tools
from piercalc_site.bundle.cache import cache_folder, cached, scratch
from piercalc_site.bundle.errors import BuildError

PYTHON_VERSION = "3.14"
PYODIDE_PLATFORM = "pyemscripten_2026_0_wasm32"


@dataclass(frozen=True)
class Pin:
    """One package at one version."""

    name: str
    registry: str
    version: str
    sha256: str
    platform: str = PYODIDE_PLATFORM
    licence: str | None = None

    @property
    def archive(self) -> Path:
        return cache_folder() / "downloads" / self.sha256

    def read(self, wanted: Callable[[str], object] = bool) -> dict[str, bytes]:
        """The package's files whose paths are wanted."""
        fetch([self])
        if self.registry == "pypi":
            with zipfile.ZipFile(self.archive) as wheel:
                return {path: wheel.read(path) for path in wheel.namelist() if path[-1] != "/" and wanted(path)}
        with tarfile.open(self.archive) as tarball:
            members = ((member.name.removeprefix("package/"), member) for member in tarball)
            return {
                path: file.read() for path, member in members if wanted(path) and (file := tarball.extractfile(member))
            }

    def extracted(self) -> Path:
        """A folder that holds the package's files."""

        def extract(folder: Path) -> None:
            for path, data in self.read().items():
                (folder / path).parent.mkdir(parents=True, exist_ok=True)
                (folder / path).write_bytes(data)

        return cached("extracted", self.sha256, extract)


PINS = {
    name: Pin(name, **fields)
    for name, fields in tomllib.loads(Path(__file__).with_name("pins.toml").read_text("utf-8")).items()
}
SHIPPED = [pin for pin in PINS.values() if pin.licence]


def fetch(pins: Iterable[Pin]) -> None:
    """See that the cache holds a true copy of each package."""
    groups: dict[tuple[str, str], list[Pin]] = {}
    for pin in pins:
        if not (pin.archive.is_file() and _sha256(pin.archive) == pin.sha256):
            groups.setdefault((pin.registry, pin.platform), []).append(pin)
    for group in groups.values():
        names = ", ".join(pin.name for pin in group)
        print(f"Downloading {names}", flush=True)
        with scratch(group[0].archive.parent) as folder:
            tools.run(_download_command(group), f"download {names}", cwd=folder)
            received = {_sha256(file): file for file in folder.iterdir()}
            for pin in group:
                if pin.sha256 not in received:
                    raise BuildError(f"The download of {pin.name} {pin.version} does not have the hash in pins.toml.")
                received[pin.sha256].replace(pin.archive)


def _download_command(group: list[Pin]) -> list[str]:
    if group[0].registry == "npm":
        return [tools.npm(), "pack", "--ignore-scripts", *(f"{pin.name}@{pin.version}" for pin in group)]
    target = ["--python-version", PYTHON_VERSION, "--platform", group[0].platform, "--only-binary=:all:"]
    return [*tools.pip(), "download", "--no-deps", *target, *(f"{pin.name}=={pin.version}" for pin in group)]


def _sha256(file: Path) -> str:
    return hashlib.sha256(file.read_bytes()).hexdigest()
