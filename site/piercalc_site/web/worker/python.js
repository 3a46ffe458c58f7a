// Starts the app: in a new Python, or in one restored from a snapshot of its memory. Also makes that snapshot.
import { deferredModules } from "./contents.js";
import { fetchPackNow, readPack } from "./downloads.js";
import { boot, bootForSnapshot, restore } from "./interpreter.js";
import { installPack } from "./packs.js";
import { joinSnapshot, readPiece } from "./snapshot-format.js";

/** @typedef {import("../vendor/pyodide.js").Pyodide} Pyodide */
/** @typedef {import("./interpreter.js").Parts} Parts */

const LAUNCHER = "piercalc_site.static_host.launch";

/**
 * @param {Parts} parts
 * @param {() => void} onBooted
 */
export async function startAfresh(parts, onBooted) {
  const [pyodide] = await Promise.all([boot(parts), ...Object.values(parts)]);
  onBooted();
  await installPackages(pyodide, parts);
  return { pyodide, bridge: withDeferredPacks(pyodide).launch() };
}

/**
 * @param {Snapshot} snapshot
 * @param {() => void} onRead
 * @param {() => void} onBooted
 */
export async function startFromSnapshot(snapshot, onRead, onBooted) {
  const parts = {
    wasm: readPiece(snapshot, "wasm").then((bytes) => WebAssembly.compile(bytes)),
    libraries: readPiece(snapshot, "libraries"),
    standardLibrary: readPiece(snapshot, "standardLibrary"),
    app: readPiece(snapshot, "app"),
  };
  const memory = readPiece(snapshot, "memory");
  const restored = restore(parts, memory, snapshot.layout.shape);
  const [pyodide] = await Promise.all([restored, Promise.all([memory, ...Object.values(parts)]).then(onRead)]);
  onBooted();
  await installPackages(pyodide, parts);
  return { pyodide, bridge: withDeferredPacks(pyodide).wake() };
}

/**
 * The deferred packs are left out: a snapshot holds neither their files nor the function that installs them.
 * @param {Parts} parts
 * @returns {Promise<Snapshot>}
 */
export async function makeSnapshot(parts) {
  const { pyodide, takeSnapshot } = await bootForSnapshot(parts);
  await installPackages(pyodide, parts);
  pyodide.pyimport(LAUNCHER).warm_up();
  const { memory, shape } = takeSnapshot();
  const pieces = {
    wasm: await readPack("interpreter"),
    libraries: await parts.libraries,
    standardLibrary: await parts.standardLibrary,
    app: await parts.app,
    memory,
  };
  return joinSnapshot(pieces, shape);
}

/**
 * Not before Python has started: Pyodide would list the packages that it found, and then refuse to make a snapshot.
 * @param {Pyodide} pyodide
 * @param {Parts} parts
 */
async function installPackages(pyodide, { libraries, app }) {
  for (const pack of await Promise.all([libraries, app])) installPack(pyodide.FS, pack);
}

/** @param {Pyodide} pyodide */
function withDeferredPacks(pyodide) {
  const launcher = pyodide.pyimport(LAUNCHER);
  launcher.defer(JSON.stringify(deferredModules), (/** @type {string} */ name) => installDeferred(pyodide, name));
  return launcher;
}

/**
 * @param {Pyodide} pyodide
 * @param {string} name
 */
function installDeferred(pyodide, name) {
  // The browser inflates only asynchronously, so borrow Python's zlib, which is built in and needs no pack.
  const GZIP_WINDOW = 31;
  const compressed = pyodide.toPy(fetchPackNow(name));
  const inflated = pyodide.pyimport("zlib").decompress(compressed, GZIP_WINDOW);
  installPack(pyodide.FS, inflated.toJs());
  compressed.destroy();
  inflated.destroy();
}
