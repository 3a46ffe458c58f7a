// Gathers what only the browser knows, for Help's self-check. app/sections/self_check.py puts it into words.
import { siteUrl } from "./place.js";
import { byId, root } from "./scope.js";

/** @param {number} startMs how long this visit took to its first result */
export async function inspectDevice(startMs) {
  const { usage = null, quota = null } = (await attempt(() => navigator.storage.estimate())) ?? {};
  return {
    browser: navigator.userAgent,
    start_ms: startMs,
    restored: root.dataset.start === "restored",
    snapshot: root.dataset.snapshot ?? "",
    without_wasm_gc: root.hasAttribute("data-without-wasm-gc"),
    offline: root.dataset.offline === "ready",
    offline_status: byId("offline-status").textContent,
    can_store: Boolean(await attempt(tryStorage)),
    persistent: Boolean(await attempt(() => navigator.storage.persisted())),
    usage,
    quota,
  };
}

/** Writes to both kinds of storage that hold the user's work, and leaves nothing behind. */
async function tryStorage() {
  const name = `piercalc:${siteUrl.pathname}:self-check`;
  localStorage.setItem(name, name);
  localStorage.removeItem(name);
  /** @type {IDBDatabase} */
  const database = await new Promise((resolve, reject) => {
    const opening = indexedDB.open(name);
    opening.onupgradeneeded = () => opening.result.createObjectStore("trial").put(name, name);
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
  database.close();
  indexedDB.deleteDatabase(name);
  return true;
}

/**
 * Over plain HTTP, or where storage is blocked, these calls are missing or they throw.
 * @template T
 * @param {() => Promise<T>} ask
 */
async function attempt(ask) {
  try {
    return await ask();
  } catch {
    return null;
  }
}
