// Keeps one snapshot of Python's memory in this build's offline store, so that it is removed with the build.
import { assetsName, assetsUrl, siteUrl } from "./place.js";

/**
 * A snapshot, and how long it took to make. With no snapshot, the entry only counts failures.
 * @typedef {{snapshot: Snapshot | null, madeInMs: number, failures: number}} Entry
 */

const CACHE = `piercalc:${siteUrl.pathname}:${assetsName}`; // As in sw.js.
const ADDRESS = new URL("snapshot.bin", assetsUrl);
/** @type {Entry} */
const NONE = { snapshot: null, madeInMs: 0, failures: 0 };

/** An entry that another version of the browser wrote counts for nothing. @returns {Promise<Entry>} */
export async function findSnapshot() {
  try {
    const stored = await caches.match(ADDRESS, { cacheName: CACHE });
    const { browser, layout, madeInMs, failures } = JSON.parse(stored?.headers.get("Note") ?? "{}");
    if (!stored || browser !== navigator.userAgent) return NONE;
    return { snapshot: layout ? { data: await stored.blob(), layout } : null, madeInMs, failures };
  } catch {
    return NONE; // Plain HTTP, or storage is blocked or damaged.
  }
}

/** @param {Entry} entry */
export async function storeSnapshot({ snapshot, madeInMs, failures }) {
  const note = { browser: navigator.userAgent, layout: snapshot?.layout, madeInMs, failures };
  const response = new Response(snapshot?.data, { headers: { Note: JSON.stringify(note) } });
  await (await caches.open(CACHE)).put(ADDRESS, response);
}

/** One could not be made, or could not be restored. Any that is stored is dropped. @param {unknown} cause */
export async function countFailure(cause) {
  console.warn("The snapshot for a fast start failed.", cause);
  const { failures } = await findSnapshot();
  await storeSnapshot({ ...NONE, failures: failures + 1 }).catch(console.warn);
}
