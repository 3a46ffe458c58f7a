// Lays out a pack, as bundle/packs.py writes it, in Pyodide's file system.

const INDEX_START = 4;

/** For a Python that runs from packs. The fixed seed makes the build's rehearsal and the browser behave alike. */
export const PYTHON_ENVIRONMENT = { PYTHONPATH: "/lib/standard", PYTHONHASHSEED: "0", PYTHONDONTWRITEBYTECODE: "1" };

/**
 * @param {Uint8Array} pack
 * @returns {Generator<[string, Uint8Array]>} each file's path and bytes
 */
export function* filesIn(pack) {
  let start = INDEX_START + new DataView(pack.buffer, pack.byteOffset).getUint32(0, true);
  /** @type {Record<string, number>} */
  const sizes = JSON.parse(new TextDecoder().decode(pack.subarray(INDEX_START, start)));
  for (const [path, size] of Object.entries(sizes)) {
    yield [path, pack.subarray(start, start + size)];
    start += size;
  }
}

/**
 * @param {import("../vendor/pyodide.js").FileSystem} fileSystem
 * @param {Uint8Array} pack
 */
export function installPack(fileSystem, pack) {
  const folders = new Set();
  for (const [path, bytes] of filesIn(pack)) {
    const folder = path.slice(0, path.lastIndexOf("/"));
    if (!folders.has(folder)) {
      fileSystem.mkdirTree(folder);
      folders.add(folder);
    }
    fileSystem.writeFile(path, bytes, { canOwn: true });
  }
}
