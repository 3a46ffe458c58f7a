// The device's storage, in IndexedDB. Each function is one transaction, so a failure leaves what was there.
import { siteUrl } from "./place.js";

/** Our names in any storage start with this. It holds the path, since one host may serve several copies of the site. */
export const OURS = `piercalc:${siteUrl.pathname}:`;
const STORES = ["projects", "images", "items", "files"];

/** @type {Promise<IDBDatabase> | null} */
let connection = null;

function connect() {
  connection ??= new Promise((resolve, reject) => {
    const request = indexedDB.open(`${OURS}kept`, 1);
    request.onupgradeneeded = () => {
      const [projects, ...others] = STORES;
      request.result.createObjectStore(projects, { keyPath: "id" }).createIndex("images", "images", { multiEntry: true });
      others.forEach((name) => request.result.createObjectStore(name));
    };
    request.onsuccess = () => {
      request.result.onversionchange = () => request.result.close(); // or a newer piercalc would wait on this tab
      resolve(request.result);
    };
    request.onerror = () => reject(request.error);
  });
  return connection;
}

/**
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(stores: Record<string, IDBObjectStore>) => Promise<T>} work
 * @returns {Promise<T>}
 */
async function transact(mode, work, tries = 2) {
  try {
    const transaction = (await connect()).transaction(STORES, mode, { durability: "strict" });
    const ended = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    const stores = Object.fromEntries(STORES.map((name) => [name, transaction.objectStore(name)]));
    const [done, end] = await Promise.allSettled([work(stores), ended]);
    if (end.status === "rejected") throw end.reason; // It has the cause, where a request says only that it was aborted.
    if (done.status === "rejected") throw done.reason;
    return done.value;
  } catch (error) {
    if (isLackOfRoom(error)) throw error;
    connection = null; // Safari drops the connection of a tab that was in the background.
    if (tries > 1) return transact(mode, work, tries - 1);
    throw error;
  }
}

/**
 * @template T
 * @param {IDBRequest<T>} request
 * @returns {Promise<T>}
 */
function answer(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

/** @returns {Promise<{records: KeptRecord[], items: Record<string, string>}>} */
export function readAll() {
  return transact("readonly", async ({ projects, items }) => {
    const [records, names, texts] = await Promise.all([projects.getAll(), items.getAllKeys(), items.getAll()].map(answer));
    return { records, items: Object.fromEntries(names.map((name, place) => [name, texts[place]])) };
  });
}

/**
 * @param {string} store
 * @param {string[]} keys
 * @returns {Promise<any[]>} with `undefined` for each that is not there
 */
export function read(store, keys) {
  return transact("readonly", (stores) => Promise.all(keys.map((key) => answer(stores[store].get(key)))));
}

/**
 * @param {string} store
 * @param {[string, unknown][]} entries null removes one
 */
export function write(store, entries) {
  return transact("readwrite", async (stores) => {
    entries.forEach(([key, value]) => (value === null ? stores[store].delete(key) : stores[store].put(value, key)));
  });
}

/**
 * @param {string} key
 * @param {Uint8Array} bytes
 * @returns {Promise<boolean>} whether a stored project names it. If none does, it is not written
 */
export function writeImage(key, bytes) {
  return transact("readwrite", async ({ projects, images }) => {
    const isNamed = (await answer(projects.index("images").count(key))) > 0;
    if (isNamed) images.put(bytes, key);
    return isNamed;
  });
}

/** @param {KeptVersion} version */
const stampOf = ({ writer, serial }) => `${writer}:${serial}`;

/**
 * Whether a change was made to the very record that is stored, and not to one that another tab has since replaced.
 * @param {KeptVersion} change
 * @param {KeptRecord | undefined} stored
 */
const follows = (change, stored) => !stored || stored.writer === change.writer || stampOf(stored) === change.base;

/**
 * Writes and removes projects, and frees the images that none names any more. A record that does not follow the stored
 * one is kept beside it, and such a removal is not made.
 * @param {(KeptRecord | KeptVersion)[]} changes one with no text is a removal
 * @param {string[]} spared images that a record on its way here names
 * @returns {Promise<Map<string, string>>} where each of those went, by its id
 */
export function changeProjects(changes, spared) {
  return transact("readwrite", async ({ projects, images }) => {
    const parted = new Map();
    const released = new Set();
    for (const change of changes) {
      let { id } = change;
      let stored = await answer(projects.get(id));
      if (!follows(change, stored)) {
        if ("text" in change && change.text === stored.text) continue;
        if ("text" in change) id = `${id}.${change.writer}`;
        parted.set(change.id, id);
        if (id === change.id) continue;
        stored = await answer(projects.get(id));
      }
      if (stored?.writer === change.writer && stored.serial > change.serial) continue;
      stored?.images.forEach((/** @type {string} */ key) => released.add(key));
      await answer(/** @type {IDBRequest} */ ("text" in change ? projects.put({ ...change, id }) : projects.delete(id)));
    }
    spared.forEach((key) => released.delete(key));
    for (const key of released) {
      if (!(await answer(projects.index("images").count(key)))) images.delete(key);
    }
    return parted;
  });
}

/** @param {unknown} error */
export function isLackOfRoom(error) {
  return error instanceof DOMException && error.name === "QuotaExceededError";
}
