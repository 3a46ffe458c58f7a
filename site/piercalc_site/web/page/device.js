// Keeps on the device what Python asks it to. app/kept/keeper.py is the other end.
//
// Whatever could not be written stays here in memory, where Python can still fetch it, and is tried again at the next
// change. In another site's frame nothing is ever written, and this memory serves only a restarted worker.
import { OURS, changeProjects, isLackOfRoom, read, readAll, write, writeImage } from "./database.js";
import { Journal, quietly } from "./journal.js";
import { DISMISS, dismiss, notify } from "./notices.js";
import { forgetLinkedProject, guest } from "./place.js";
import { byId, root } from "./scope.js";

const THIS_TAB = `${OURS}tab`; // in sessionStorage: the project to come back to after a reload
const LAST_OPEN = `${OURS}last`; // the same for a new tab; boot.js looks for it
const NO_PROJECT = "none";
const TROUBLES = {
  full: "This browser's storage is full, so your latest work is not being kept. What was kept before is safe. Save to a file now, then delete some bridges.",
  blocked: "This browser blocks storage, so your work is not being kept. Save it to a file before you leave.",
};

export class Device {
  #dispatch;
  #journal = new Journal();
  #open = { id: "", stamp: "" };
  /** @type {Map<string, KeptRecord | KeptVersion>} One with no text is to be removed. */
  #projects = new Map();
  /** @type {Record<string, Map<string, any>>} */
  #unwritten = { items: new Map(), images: new Map(), files: new Map() };
  /** Storage is used in the order of asking. @type {Promise<unknown>} */
  #turn = Promise.resolve();
  /** @type {"" | "full" | "blocked"} */
  #trouble = "";
  #persistent = false;
  #hasAskedToPersist = false;
  #otherTabs = guest ? undefined : quietly(() => new BroadcastChannel(`${OURS}kept`));
  /** @type {ReturnType<Journal["leftovers"]> | undefined} */
  #leftovers;
  #isTakenIn = false;
  #reopens = false;
  /** @type {Promise<Record<string, any>> | null} */
  #firstReading;

  /**
   * @param {(action: Action) => void} dispatch
   * @param {boolean} reopen whether to start from earlier work
   */
  constructor(dispatch, reopen) {
    this.#dispatch = dispatch;
    byId("kept-note").hidden = guest;
    const wanted = [quietly(() => sessionStorage.getItem(THIS_TAB)), quietly(() => localStorage.getItem(LAST_OPEN))];
    this.#firstReading = this.#inTurn(() => this.#readFirst(reopen && wanted[0] !== NO_PROJECT ? wanted : null));
    this.#otherTabs?.addEventListener("message", ({ data }) => this.#inTurn(() => this.#tellPython(data)));
    // A courtesy where nothing else holds the work. An iPad never asks.
    window.addEventListener("beforeunload", (event) => {
      if ((guest || this.#trouble) && this.#projects.size + this.#unwritten.images.size) event.preventDefault();
    });
  }

  /** Whether a project of this visit's is open, which is then newer than any link in the address. */
  get hasProject() {
    return Boolean(this.#open.id);
  }

  /** All that a new worker must know. */
  async contents() {
    const reading = this.#firstReading ?? this.#inTurn(() => this.#read(this.#open.id ? [this.#open.id] : null));
    this.#firstReading = null;
    return reading;
  }

  /** @param {Action} action one that is on its way to Python */
  note(action) {
    this.#journal.note(action);
    this.#writeJournal();
  }

  /** @param {Action[]} actions that have had their reply */
  close(actions) {
    this.#journal.strike(actions);
    this.#writeJournal();
  }

  /** A way out, should the project be what stops the app from starting. @returns {Record<string, () => void>} */
  escapes() {
    const leave = () => {
      sessionStorage.setItem(THIS_TAB, NO_PROJECT);
      location.reload();
    };
    return this.#reopens ? { "Start from the example": leave } : {};
  }

  /** @type {Record<string, (effect: Effect) => void>} */
  effects = {
    keep: ({ records, removed, images, items, id, stamp }) => {
      for (const change of [...records, ...removed]) this.#projects.set(change.id, change);
      for (const [key, text] of Object.entries(images)) this.#unwritten.images.set(key, decoded(text));
      for (const [name, text] of Object.entries(items)) this.#unwritten.items.set(name, text);
      this.#open = { id, stamp };
      if (guest) return;
      quietly(() => sessionStorage.setItem(THIS_TAB, id || NO_PROJECT));
      quietly(() => (id ? localStorage.setItem(LAST_OPEN, id) : localStorage.removeItem(LAST_OPEN)));
      if (records.length) this.#askToPersist();
      this.#inTurn(() => this.#flush());
    },

    taken_in: () => {
      this.#isTakenIn = true;
      if (!guest) this.#inTurn(() => this.#flush());
    },

    fetch_images: ({ keys, ticket }) => {
      this.#inTurn(async () => {
        const found = await this.#fetch("images", keys);
        const sizes = Object.fromEntries([...found].map(([key, bytes]) => [key, bytes.byteLength]));
        const file = new File(Object.keys(sizes).map((key) => found.get(key)), "photos");
        this.#dispatch({ action: "device_images", ticket, sizes, file, name: "the photos" });
      });
    },

    keep_file: ({ key, bytes }) => {
      if (guest) return;
      const said = "There was no room to keep this inventory on the device. Choose its file again after a reload.";
      this.#inTurn(async () => {
        await write("files", [[key, null]]); // An older file must not pass for this one.
        if (bytes) await write("files", [[key, bytes]]);
      }).catch(() => notify("inventory", "warning", said, DISMISS));
    },

    fetch_file: ({ key, then }) => {
      this.#inTurn(async () => {
        const bytes = (await this.#fetch("files", [key])).get(key);
        this.#dispatch({ ...then, ...(bytes ? { file: new File([bytes], then.name) } : { is_lost: true }) });
      });
    },
  };

  /**
   * @template T
   * @param {() => Promise<T>} work
   */
  #inTurn(work) {
    const done = this.#turn.then(work);
    this.#turn = done.catch(console.warn);
    return done;
  }

  /** @param {(string | null | undefined)[] | null} wanted */
  async #readFirst(wanted) {
    if (guest) return this.#read(null);
    const { journals, drafts } = (this.#leftovers = this.#journal.leftovers());
    this.#persistent = (await navigator.storage?.persisted?.().catch(() => false)) ?? false;
    for (const journal of journals) {
      if (!journal.record) continue;
      try {
        journal.id = (await changeProjects([journal.record], journal.record.images)).get(journal.id) ?? journal.id;
        this.#otherTabs?.postMessage([journal.id]); // Its own tab was gone before it could tell them.
      } catch {
        this.#projects.set(journal.id, journal.record);
      }
    }
    const contents = await this.#read(wanted);
    const typed = journals.filter(({ edits }) => edits.length);
    // What was typed into the example's form while that was on show must not land in another project.
    this.#reopens = Boolean(wanted && contents.records.length + drafts.length + typed.length) && !this.#journal.hasEdits;
    if (this.#reopens) root.toggleAttribute("data-restoring", true);
    return { ...contents, drafts, journals: typed, reopen: this.#reopens ? wanted : null };
  }

  /** @param {(string | null | undefined)[] | null} reopen */
  async #read(reopen) {
    const stored = guest ? undefined : await readAll().catch((error) => this.#report(error));
    const records = new Map([...(stored?.records ?? []).map((each) => /** @type {const} */ ([each.id, each])), ...this.#projects]);
    const items = Object.entries({ ...stored?.items, ...Object.fromEntries(this.#unwritten.items) });
    return {
      records: [...records.values()].filter((record) => "text" in record),
      items: Object.fromEntries(items.filter(([, text]) => text !== null)),
      storage: this.#storage,
      reopen,
    };
  }

  /**
   * @param {string} store
   * @param {string[]} keys
   * @returns {Promise<Map<string, any>>} those that there are
   */
  async #fetch(store, keys) {
    const stored = guest ? [] : await read(store, keys).catch(() => []);
    const found = keys.map((key, place) => /** @type {const} */ ([key, this.#unwritten[store].get(key) ?? stored[place]]));
    return new Map(found.filter(([, bytes]) => bytes));
  }

  /** Each kind is written apart, so that a photo with no room does not hold back what was typed. */
  async #flush() {
    /** @type {string[]} */
    const written = [];
    const writes = [
      () => this.#writeProjects((change) => !("text" in change), written),
      () => this.#writeProjects((change) => "text" in change, written),
      () => this.#writeItems(),
      () => this.#writeImages(),
    ];
    /** @type {unknown[]} */
    const errors = [];
    const hasWork = this.#projects.size + this.#unwritten.items.size + this.#unwritten.images.size > 0;
    for (const step of writes) await step().catch((error) => errors.push(error ?? new Error("The write was aborted")));
    this.#writeJournal();
    if (written.length) this.#otherTabs?.postMessage(written); // Only now are their images there too.
    if (hasWork) this.#report(errors.at(0));
    if (this.#trouble) return;
    if (this.#isTakenIn) quietly(() => this.#leftovers?.remove());
    if (this.#isTakenIn) this.#leftovers = undefined;
    // From here on a reload should bring back the project, with any later edits, and not the link.
    if (this.#open.id) forgetLinkedProject();
  }

  /**
   * @param {(change: KeptVersion) => boolean} chosen
   * @param {string[]} written gets their ids
   */
  async #writeProjects(chosen, written) {
    const changes = [...this.#projects.values()].filter(chosen);
    if (!changes.length) return;
    const parted = await changeProjects(changes, this.#awaitedImages);
    for (const change of changes) if (this.#projects.get(change.id) === change) this.#projects.delete(change.id);
    changes.forEach(({ id }) => written.push(parted.get(id) ?? id));
    if (parted.size) await this.#tellPython([...parted].flat());
  }

  async #writeItems() {
    const { items } = this.#unwritten;
    const entries = [...items];
    if (entries.length) await write("items", entries);
    entries.forEach(([name, text]) => items.get(name) === text && items.delete(name));
  }

  async #writeImages() {
    for (const [key, bytes] of [...this.#unwritten.images]) {
      if ((await writeImage(key, bytes)) || !this.#awaitedImages.includes(key)) this.#unwritten.images.delete(key);
    }
  }

  /** Those that a record names which is not yet written. */
  get #awaitedImages() {
    return [...this.#projects.values()].flatMap((change) => ("images" in change ? change.images : []));
  }

  /** @param {string[]} ids of projects that another tab has changed */
  async #tellPython(ids) {
    const records = await read("projects", ids);
    const entries = ids.map((id, place) => [id, records[place] ?? null]);
    this.#dispatch({ action: "device_changed", records: Object.fromEntries(entries) });
  }

  #writeJournal() {
    const record = this.#projects.get(this.#open.id);
    if (!guest) this.#journal.write({ ...this.#open, record: record && "text" in record ? record : undefined });
  }

  async #askToPersist() {
    if (this.#persistent || this.#hasAskedToPersist) return;
    this.#hasAskedToPersist = true;
    this.#persistent = (await navigator.storage?.persist?.().catch(() => false)) ?? false;
    if (this.#persistent) this.#dispatch({ action: "device_state", storage: this.#storage });
  }

  get #storage() {
    return this.#trouble || (this.#persistent ? "persistent" : "");
  }

  /** @param {unknown} error none if all is written @returns {undefined} */
  #report(error) {
    const isFull = isLackOfRoom(error);
    const trouble = error ? (isFull ? "full" : "blocked") : "";
    if (trouble === this.#trouble) return;
    this.#trouble = trouble;
    if (trouble) notify("storage", isFull ? "error" : "warning", TROUBLES[trouble]);
    else dismiss("storage");
    this.#dispatch({ action: "device_state", storage: this.#storage });
  }
}

/** @param {string} base64 */
function decoded(base64) {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, place) => text.charCodeAt(place));
}
