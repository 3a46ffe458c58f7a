// Starts Pyodide from parts that we fetched. Every private call to it from JavaScript is here or in webkit.js.
import { pyodideLock } from "./contents.js";
import { PYTHON_ENVIRONMENT, filesIn, installPack } from "./packs.js";
import { avoidWasmGcOnWebKit } from "./webkit.js";

/** @typedef {import("../vendor/pyodide.js").Pyodide} Pyodide */
/** @typedef {import("../vendor/pyodide.js").FileSystem} FileSystem */
/** @typedef {{memory: WebAssembly.Memory, __indirect_function_table: WebAssembly.Table}} Exports */

/**
 * @typedef {object} Parts
 * @property {Promise<WebAssembly.Module>} wasm
 * @property {Promise<Uint8Array<ArrayBuffer>>} standardLibrary
 * @property {Promise<Uint8Array<ArrayBuffer>>} libraries
 * @property {Promise<Uint8Array<ArrayBuffer>>} app
 */

const VENDOR = new URL("../vendor/", import.meta.url).href;
const EMPTY_ZIP = new Uint8Array([0x50, 0x4b, 5, 6, ...new Array(18).fill(0)]);
const WASM_PAGE = 65536;

// Before Pyodide's scripts, one of which compiles a module as it loads.
export const avoidedWasmGc = avoidWasmGcOnWebKit();
const scripts = Promise.all([import("../vendor/pyodide.js"), import("../vendor/pyodide.asm.js")]);

/** @param {Parts} parts */
export function boot(parts) {
  return load(parts, {}, 0, async (fileSystem) => installPack(fileSystem, await parts.standardLibrary));
}

/**
 * A Python whose memory can be saved.
 * @param {Parts} parts
 */
export async function bootForSnapshot(parts) {
  let functionCount = 0;
  /** @type {WebAssembly.Memory} */
  let memory;
  const pyodide = await load(parts, { _makeSnapshot: true }, 0, async (fileSystem, exports) => {
    memory = exports.memory;
    installPack(fileSystem, await parts.standardLibrary);
    functionCount = await linkExtensions(fileSystem, exports, await parts.libraries);
  });
  const takeSnapshot = () => ({
    memory: withoutLastZeros(pyodide.makeMemorySnapshot()),
    shape: { functionCount, memoryBytes: memory.buffer.byteLength },
  });
  return { pyodide, takeSnapshot };
}

/** Memory grows in large steps, so its end is unused. @param {Uint8Array<ArrayBuffer>} bytes */
function withoutLastZeros(bytes) {
  const words = new Int32Array(bytes.buffer);
  let count = words.length;
  while (words[count - 1] === 0) count--;
  return bytes.subarray(0, count * words.BYTES_PER_ELEMENT);
}

/**
 * @param {Parts} parts
 * @param {Promise<Uint8Array>} saved
 * @param {Snapshot["layout"]["shape"]} shape
 */
export function restore(parts, saved, { functionCount, memoryBytes }) {
  return load(parts, { _loadSnapshot: saved }, memoryBytes, async (fileSystem, exports) => {
    installPack(fileSystem, await parts.standardLibrary);
    const linked = await linkExtensions(fileSystem, exports, await parts.libraries);
    if (linked !== functionCount) throw new Error("The table of functions has changed.");
  });
}

/**
 * A snapshot holds no linked code. So numpy's extensions are linked before Python starts, always in one order, which
 * puts them at the same addresses when it is made and when it is restored.
 * @param {FileSystem} fileSystem
 * @param {Exports} exports
 * @param {Uint8Array} pack
 * @returns {Promise<number>} the number of functions that Python can then call
 */
async function linkExtensions(fileSystem, exports, pack) {
  const [READABLE, WRITABLE, LINK_ONLY] = [true, false, true];
  for (const [path, bytes] of filesIn(pack)) {
    if (!path.endsWith(".so")) continue;
    await new Promise((resolve, reject) =>
      fileSystem.createPreloadedFile(path, "", bytes, READABLE, WRITABLE, resolve, reject, LINK_ONLY),
    );
  }
  return exports.__indirect_function_table.length;
}

/**
 * @param {Parts} parts
 * @param {{_makeSnapshot?: boolean, _loadSnapshot?: Promise<Uint8Array>}} options
 * @param {number} memoryBytes the least to start with: Pyodide does not make room for a snapshot by itself
 * @param {(fileSystem: FileSystem, exports: Exports) => Promise<void>} prepare runs just before Python starts
 * @returns {Promise<Pyodide>}
 */
async function load({ wasm }, options, memoryBytes, prepare) {
  const [module, [{ loadPyodide }, { default: createPyodideModule }]] = await Promise.all([wasm, scripts]);

  // Pyodide has no option to take a compiled module. It fetches its own, with an archive of the standard library.
  // So stand in for both calls meanwhile.
  const original = { fetch: self.fetch, instantiateStreaming: WebAssembly.instantiateStreaming };
  try {
    return await new Promise((resolve, reject) => {
      // After a failure in these steps Pyodide only warns, or carries on. So report it, and leave Pyodide waiting.
      const fail = (/** @type {unknown} */ error) => /** @type {Promise<never>} */ (new Promise(() => reject(error)));
      /** @type {Exports} */
      let exports;
      self.fetch = async () => new Response(EMPTY_ZIP);
      WebAssembly.instantiateStreaming = async (_, imports) => {
        const instance = await WebAssembly.instantiate(module, imports).catch(fail);
        exports = /** @type {Exports} */ (instance.exports);
        const missing = memoryBytes - exports.memory.buffer.byteLength;
        if (missing > 0) exports.memory.grow(missing / WASM_PAGE);
        return { instance, module };
      };
      loadPyodide({
        indexURL: VENDOR,
        lockFileContents: pyodideLock,
        createPyodideModule,
        env: PYTHON_ENVIRONMENT,
        fsInit: (fileSystem) => prepare(fileSystem, exports).catch(fail),
        ...options,
      }).then(resolve, reject);
    });
  } finally {
    self.fetch = original.fetch;
    WebAssembly.instantiateStreaming = original.instantiateStreaming;
  }
}
