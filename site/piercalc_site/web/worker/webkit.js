// Pyodide uses two small wasm-gc modules, and falls back on JavaScript for either if it does not compile. One of them
// crashed tabs on iPadOS 18 (WebKit bug 293113), so on WebKit we refuse to compile both.

/** A function that each of them exports. */
const WASM_GC_EXPORTS = ["trampoline_call", "JsvError_Check"];
const LARGEST_BYTES = 2048;

/** Every browser on an iPad is WebKit, whatever it calls itself, and only WebKit's errors have a `sourceURL`. */
function isWebKit() {
  const { userAgent } = navigator;
  return "sourceURL" in new Error() || (userAgent.includes("AppleWebKit") && !userAgent.includes("Chrome/"));
}

/** @returns {() => boolean} whether Pyodide has by then been refused both modules */
export function avoidWasmGcOnWebKit() {
  const refused = new Set();

  /** @param {BufferSource} bytes */
  function refuseWasmGc(bytes) {
    const text = bytes.byteLength <= LARGEST_BYTES ? new TextDecoder().decode(bytes) : "";
    const name = WASM_GC_EXPORTS.find((each) => text.includes(each));
    if (!name) return;
    refused.add(name);
    throw new WebAssembly.CompileError("wasm-gc is not used on WebKit");
  }

  if (isWebKit()) {
    const { compile, Module } = WebAssembly;
    WebAssembly.compile = async (bytes) => {
      refuseWasmGc(bytes);
      return compile(bytes);
    };
    WebAssembly.Module = new Proxy(Module, {
      construct(_, [bytes]) {
        refuseWasmGc(bytes);
        return new Module(bytes);
      },
    });
  }
  return () => refused.size === WASM_GC_EXPORTS.length;
}
