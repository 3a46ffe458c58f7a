// Fetches the packs. They are gzip files that we inflate ourselves, so the server need not compress anything.
import { startBytes } from "./contents.js";

/** Deferred packs that are already in memory, still compressed. @type {Map<string, Uint8Array>} */
const held = new Map();

/** @param {string} name */
function packUrl(name) {
  return new URL(`../packs/${name}.bin`, import.meta.url);
}

/**
 * Begins to fetch all that a start needs.
 * @param {(share: number) => void} onProgress
 * @returns {import("./interpreter.js").Parts}
 */
export function downloadParts(onProgress) {
  let received = 0;
  const count = (/** @type {number} */ bytes) => onProgress((received += bytes) / startBytes);
  const headers = { "Content-Type": "application/wasm" };
  return {
    wasm: WebAssembly.compileStreaming(streamPack("interpreter", count).then((body) => new Response(body, { headers }))),
    standardLibrary: readPack("python", count),
    libraries: readPack("libraries", count),
    app: readPack("app", count),
  };
}

/**
 * @param {string} name
 * @param {(bytes: number) => void} onReceived
 */
export async function readPack(name, onReceived = () => {}) {
  return new Uint8Array(await new Response(await streamPack(name, onReceived)).arrayBuffer());
}

/**
 * @param {string} name
 * @param {(bytes: number) => void} onReceived called with the size of each piece as it arrives
 * @returns {Promise<ReadableStream>} the pack, inflated
 */
async function streamPack(name, onReceived) {
  const response = await fetch(packUrl(name));
  if (!response.ok || !response.body) throw new Error(`${name}.bin: HTTP ${response.status}`);
  const counter = new TransformStream({
    transform(piece, controller) {
      onReceived(piece.length);
      controller.enqueue(piece);
    },
  });
  return response.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
}

/**
 * Python cannot wait for a promise in the middle of an import, so this blocks.
 * @param {string} name
 * @returns {Uint8Array} the pack, still compressed
 */
export function fetchPackNow(name) {
  const pack = held.get(name);
  held.delete(name);
  if (pack) return pack;
  const request = new XMLHttpRequest();
  request.open("GET", packUrl(name), false);
  request.responseType = "arraybuffer";
  try {
    request.send();
  } catch (error) {
    console.warn(error);
  }
  if (request.status === 200) return new Uint8Array(request.response);
  throw new Error(`${name}.bin could not be downloaded. Check the connection, then try again.`);
}

/**
 * Reads packs out of the offline store ahead of need. On a first visit this worker is older than the service worker,
 * and not every browser then sends its requests that way.
 * @param {string[]} names
 */
export async function holdPacks(names) {
  for (const name of names) {
    const response = await caches.match(packUrl(name), { ignoreVary: true });
    if (response) held.set(name, new Uint8Array(await response.arrayBuffer()));
  }
}
