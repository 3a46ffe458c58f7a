// Decides when to make the snapshot. It takes a second Python for some seconds, which a tablet may have no memory for.
import { assetsName, assetsUrl, siteUrl } from "./place.js";
import { root } from "./scope.js";
import { countFailure, failureCount, forgetFailures, hasSnapshot, storeSnapshot } from "./snapshots.js";

// Held alone to make a snapshot, and shared by the tabs that have an inventory loaded.
const LOCK = "piercalc:snapshot";
// In localStorage while one is being made in a tab on show. It is left there only if that tab was killed.
const MARK = `piercalc:${siteUrl.pathname}:making-snapshot`;
const MOST_FAILURES = 3;
const GIVE_UP_MS = 180_000;
/** The user's work has first call on the storage. */
const LEAST_FREE_BYTES = 300e6;

/** The root's `data-snapshot` is then `making`, or why it is not: `stored`, `failed`, `killed`, `no-room`, `waiting`. */
export class SnapshotMaking {
  #wanted = false;
  /** @type {AbortController | null} */
  #attempt = null;
  /** @type {(() => void) | null} */
  #releaseInventory = null;

  /** Call it once the site is stored for offline use. */
  begin() {
    if (!navigator.locks) return;
    this.#wanted = true;
    // A tab that is closed or put away may be ended for other reasons, so it must leave no mark.
    document.addEventListener("visibilitychange", () => this.#review());
    window.addEventListener("pagehide", () => this.#stop());
    window.addEventListener("pageshow", () => this.#review());
    this.#review();
  }

  /** At the user's request, on a device that has given up. */
  async tryAgain() {
    localStorage.removeItem(MARK);
    await forgetFailures();
    this.#stop();
    this.#wanted = true;
    this.#review();
  }

  /** @param {boolean} loaded whether this tab has an inventory in memory, or is reading a file that may be one */
  noteInventory(loaded) {
    if (loaded === Boolean(this.#releaseInventory)) return;
    this.#releaseInventory?.();
    this.#releaseInventory = null;
    if (loaded) {
      const released = new Promise((resolve) => (this.#releaseInventory = () => resolve(null)));
      navigator.locks?.request(LOCK, { mode: "shared" }, () => released).catch(() => {});
    }
    this.#review();
  }

  #review() {
    if (!this.#wanted) return;
    if (document.hidden || this.#releaseInventory) return this.#stop();
    if (this.#attempt) return;
    const { signal } = (this.#attempt = new AbortController());
    root.dataset.snapshot = "waiting";
    navigator.locks
      .request(LOCK, { signal }, async () => {
        root.dataset.snapshot = await makeIfNeeded(signal);
        this.#wanted = false;
      })
      .catch((error) => signal.aborted || console.warn(error));
  }

  #stop() {
    this.#attempt?.abort();
    this.#attempt = null;
    if (this.#wanted) root.dataset.snapshot = "waiting";
  }
}

/** @param {AbortSignal} signal */
async function makeIfNeeded(signal) {
  const stored = await hasSnapshot();
  // A browser that is killed may lose its last changes to localStorage, but this build's making did end well.
  if (stored && localStorage.getItem(MARK) === assetsName) localStorage.removeItem(MARK);
  if (stored) return "stored";
  if (localStorage.getItem(MARK)) return "killed";
  if ((await failureCount()) >= MOST_FAILURES) return "failed";
  const { quota = Infinity, usage = 0 } = (await navigator.storage?.estimate?.()) ?? {};
  if (quota - usage < LEAST_FREE_BYTES) return "no-room";
  signal.throwIfAborted();
  root.dataset.snapshot = "making";
  try {
    const began = performance.now();
    await storeSnapshot(await makeInWorker(signal), performance.now() - began);
    return "stored";
  } catch (error) {
    signal.throwIfAborted();
    await countFailure(error);
    return "failed";
  }
}

/**
 * @param {AbortSignal} signal
 * @returns {Promise<Snapshot>}
 */
function makeInWorker(signal) {
  localStorage.setItem(MARK, assetsName);
  const worker = new Worker(new URL("worker/snapshot-maker.js", assetsUrl), { type: "module" });
  return new Promise((resolve, reject) => {
    /** @param {{snapshot?: Snapshot, failure?: string}} outcome */
    function end({ snapshot, failure }) {
      clearTimeout(timer);
      signal.removeEventListener("abort", stop);
      worker.terminate();
      localStorage.removeItem(MARK);
      if (snapshot) resolve(snapshot);
      else reject(new Error(failure));
    }
    const stop = () => end({ failure: "It was stopped." });
    const timer = setTimeout(stop, GIVE_UP_MS);
    signal.addEventListener("abort", stop);
    worker.onmessage = ({ data }) => end(data);
    worker.onerror = (event) => end({ failure: event.message });
  });
}
