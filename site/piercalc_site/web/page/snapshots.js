// Keeps one snapshot of Python's memory in this build's offline store, so that it is removed with the build.
// What another version of the browser wrote there counts for nothing.
import { assetsName, assetsUrl, siteUrl } from "./place.js";

const CACHE = `piercalc:${siteUrl.pathname}:${assetsName}`; // As in sw.js.
const SNAPSHOT = new URL("snapshot.bin", assetsUrl);
const FAILURES = new URL("snapshot-failures", assetsUrl);

/** @returns {Promise<{snapshot: Snapshot, madeInMs: number} | null>} */
export async function findSnapshot() {
  const found = await find(SNAPSHOT);
  const data = await found?.response.blob().catch(console.warn);
  return found && data ? { snapshot: { data, layout: found.note.layout }, madeInMs: found.note.madeInMs } : null;
}

export async function hasSnapshot() {
  const found = await find(SNAPSHOT);
  found?.response.body?.cancel();
  return Boolean(found);
}

/**
 * @param {Snapshot} snapshot
 * @param {number} madeInMs
 */
export function storeSnapshot({ data, layout }, madeInMs) {
  return store(SNAPSHOT, { layout, madeInMs }, data);
}

/** How many could not be made or restored since one was last restored. @returns {Promise<number>} */
export async function failureCount() {
  return (await find(FAILURES))?.note.count ?? 0;
}

/** Any snapshot that is stored is dropped. @param {unknown} cause */
export async function countFailure(cause) {
  console.warn("The snapshot for a fast start failed.", cause);
  await remove(SNAPSHOT);
  await store(FAILURES, { count: (await failureCount()) + 1 }, null).catch(console.warn);
}

export function forgetFailures() {
  return remove(FAILURES);
}

/** @param {URL} address */
async function find(address) {
  try {
    const response = await caches.match(address, { cacheName: CACHE });
    const note = JSON.parse(response?.headers.get("Note") ?? "{}");
    return response && note.browser === navigator.userAgent ? { response, note } : null;
  } catch {
    return null; // Plain HTTP, or storage is blocked or damaged.
  }
}

/**
 * @param {URL} address
 * @param {object} note
 * @param {Blob | null} body
 */
async function store(address, note, body) {
  const headers = { Note: JSON.stringify({ ...note, browser: navigator.userAgent }) };
  await (await caches.open(CACHE)).put(address, new Response(body, { headers }));
}

/** @param {URL} address */
async function remove(address) {
  try {
    await (await caches.open(CACHE)).delete(address);
  } catch (error) {
    console.warn(error);
  }
}
