// Starts Pyodide from our own packs, and then the app.
import { deferredModules, pyodideLock, startBytes } from "./contents.js";
import { fetchPackNow, streamPack } from "./downloads.js";
import { PYTHON_ENVIRONMENT, installPack } from "./packs.js";

/** @typedef {import("../vendor/pyodide.js").Pyodide} Pyodide */

const VENDOR = new URL("../vendor/", import.meta.url).href;
const EMPTY_ZIP = new Uint8Array([0x50, 0x4b, 5, 6, ...new Array(18).fill(0)]);
// The download's share of the progress bar. Starting Python and importing the app have the rest.
const DOWNLOADED = 0.6;
const PYTHON_STARTED = 0.75;

/** @param {(fraction: number) => void} onProgress */
export async function startPython(onProgress) {
  let received = 0;
  const stream = (/** @type {string} */ name) =>
    streamPack(name, (bytes) => {
      received += bytes;
      onProgress((DOWNLOADED * received) / startBytes);
    });
  const read = async (/** @type {string} */ name) =>
    new Uint8Array(await new Response(await stream(name)).arrayBuffer());

  const [pyodide, ...packs] = await Promise.all([
    startInterpreter(stream("interpreter"), read("python")),
    read("libraries"),
    read("app"),
  ]);
  onProgress(PYTHON_STARTED);
  packs.forEach((pack) => installPack(pyodide.FS, pack));
  const launcher = pyodide.pyimport("piercalc_site.static_host.launch");
  launcher.defer(JSON.stringify(deferredModules), (/** @type {string} */ name) => installDeferred(pyodide, name));
  return { pyodide, bridge: launcher.launch() };
}

/**
 * @param {Promise<ReadableStream>} wasm
 * @param {Promise<Uint8Array>} standardLibrary
 * @returns {Promise<Pyodide>}
 */
async function startInterpreter(wasm, standardLibrary) {
  const headers = { "Content-Type": "application/wasm" };
  const [module, library, { loadPyodide }, { default: createPyodideModule }] = await Promise.all([
    WebAssembly.compileStreaming(wasm.then((body) => new Response(body, { headers }))),
    standardLibrary,
    import("../vendor/pyodide.js"),
    import("../vendor/pyodide.asm.js"),
  ]);

  // Pyodide has no option to take a compiled module. It fetches its own, with an archive of the standard library,
  // and if the module cannot be instantiated it only warns and never returns. So stand in for both calls meanwhile.
  const original = { fetch: self.fetch, instantiateStreaming: WebAssembly.instantiateStreaming };
  try {
    return await new Promise((resolve, reject) => {
      self.fetch = async () => new Response(EMPTY_ZIP);
      WebAssembly.instantiateStreaming = (_, imports) => {
        const instantiated = WebAssembly.instantiate(module, imports).then((instance) => ({ instance, module }));
        instantiated.catch(reject);
        return instantiated;
      };
      loadPyodide({
        indexURL: VENDOR,
        lockFileContents: pyodideLock,
        createPyodideModule,
        env: PYTHON_ENVIRONMENT,
        fsInit: async (fileSystem) => installPack(fileSystem, library),
      }).then(resolve, reject);
    });
  } finally {
    self.fetch = original.fetch;
    WebAssembly.instantiateStreaming = original.instantiateStreaming;
  }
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
