// The worker: runs Python off the page's thread, and answers each of the page's requests with one reply.
import { deferredModules } from "./contents.js";
import { downloadParts, holdPacks } from "./downloads.js";
import { avoidedWasmGc } from "./interpreter.js";
import { startAfresh, startFromSnapshot } from "./python.js";

/** @typedef {import("../vendor/pyodide.js").FileSystem} FileSystem */

// The download's share of the progress bar. Starting Python and importing the app have the rest.
const DOWNLOADED = 0.6;
const BOOTED = 0.75;
const UPLOADS = "/tmp/uploads";
let uploadCount = 0;

/**
 * Replaces the File in an action with the path of a copy that Python can read.
 * @param {FileSystem} fileSystem
 * @param {Action} action
 */
async function receiveFile(fileSystem, action) {
  const extension = /\.\w{1,8}$/.exec(action.name)?.[0] ?? "";
  const path = `${UPLOADS}/${++uploadCount}${extension}`;
  const bytes = new Uint8Array(await action.file.arrayBuffer());
  fileSystem.mkdirTree(UPLOADS);
  // The file system takes the bytes as they are, outside Python's memory: an inventory can be 300 MB.
  fileSystem.writeFile(path, bytes, { canOwn: true });
  return { ...action, file: path };
}

/**
 * @param {Awaited<ReturnType<typeof startAfresh>>} python
 * @param {Action[] | null} actions null to resume work that was put off
 */
async function takeTurn({ pyodide, bridge }, actions) {
  const readable = [];
  const unreadable = [];
  for (const action of actions ?? []) {
    try {
      readable.push(action.file instanceof File ? await receiveFile(pyodide.FS, action) : action);
    } catch {
      unreadable.push(action.name);
    }
  }
  const reply = JSON.parse(actions ? bridge.act(JSON.stringify(readable)) : bridge.resume());
  /** @type {Effect[]} */
  const effects = reply.effects;
  const buffers = [];
  for (const effect of effects.filter(({ file }) => file)) {
    effect.bytes = pyodide.FS.readFile(effect.file);
    if (effect.effect === "download") pyodide.FS.unlink(effect.file);
    buffers.push(effect.bytes.buffer);
  }
  postMessage({ ...reply, type: "reply", unreadable }, { transfer: buffers });
}

/** The bridge catches the app's own errors, so whatever gets here has left Python unfit to go on. */
function die(/** @type {any} */ error) {
  postMessage({ type: "died", reason: String(error?.message ?? error) });
}

/** A worker that the browser ends sends no word of it, but its locks are freed, and the page waits on this one. */
async function holdLifeLock() {
  const name = `piercalc:worker:${Math.random()}`;
  await navigator.locks.request(name, () => {
    postMessage({ type: "alive", lock: name });
    return new Promise(() => {});
  });
}

holdLifeLock().catch(() => {}); // There are no locks over plain HTTP, or where storage is blocked.

const showProgress = (/** @type {number} */ fraction) => postMessage({ type: "progress", fraction });
const showDownloaded = (share = 1) => showProgress(share * DOWNLOADED);
const showBooted = () => showProgress(BOOTED);

/** @param {Snapshot | null} snapshot */
async function start(snapshot) {
  const python = snapshot
    ? await startFromSnapshot(snapshot, () => showDownloaded(), showBooted)
    : await startAfresh(downloadParts(showDownloaded), showBooted);
  // For the browser's console, the tests and the benchmark.
  Object.assign(self, python);
  postMessage({ type: "listening", avoidedWasmGc: avoidedWasmGc() });
  return python;
}

/** @type {ReturnType<typeof start>} */
let started;

self.onmessage = ({ data }) => {
  if (data.type === "start") (started = start(data.snapshot)).catch(die);
  else if (data.type === "hold-packs") holdPacks(Object.keys(deferredModules)).catch(console.warn);
  else started.then((python) => takeTurn(python, data.actions)).catch(die);
};
