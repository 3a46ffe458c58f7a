"""Installs a pack of modules at the first import of one of them."""

import importlib
from collections.abc import Callable


class DeferredPacks:
    """A meta-path finder that finds nothing itself: it puts the files in place for the finders after it."""

    def __init__(self, modules_by_pack: dict[str, list[str]], install: Callable[[str], None]) -> None:
        self._packs = {module: pack for pack, modules in modules_by_pack.items() for module in modules}
        self._install = install

    def find_spec(self, name: str, path: object = None, target: object = None) -> None:
        pack = self._packs.get(name)
        if pack is not None:
            self._install(pack)
            self._packs = {module: other for module, other in self._packs.items() if other != pack}
            importlib.invalidate_caches()
