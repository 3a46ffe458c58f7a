// Keeps the user's work on the device as they type.
//
// Each page load writes under a key of its own, so no tab can overwrite another's work. Once it has written, it removes
// the draft that it started from. If that draft's tab is still open, that tab sees the removal and writes it back.
import { DISMISS, dismiss, notify } from "./notices.js";
import { guest, siteUrl } from "./place.js";

/** @typedef {{key: string, text: string, title: string, savedAt: number}} Draft */

// boot.js looks for the same prefix. It holds the path, since one host may serve several copies of the site.
const PREFIX = `piercalc:${siteUrl.pathname}:draft:`;
// In sessionStorage, which belongs to one tab: the draft to come back to after a reload.
const THIS_TAB = `piercalc:${siteUrl.pathname}:tab`;
const NO_DRAFT = "none";
const MOST_OFFERS = 3;

export class Drafts {
  /** The latest work, which a restarted worker needs even where nothing can be stored. @type {string | null} */
  text = null;
  /** Whether a reload would lose work. */
  unsaved = false;
  #key = newKey();
  #written = false;
  /** @type {Draft | undefined} */
  #origin;

  /** @param {boolean} reopen whether to start from earlier work */
  constructor(reopen) {
    if (guest) return;
    try {
      const drafts = storedDrafts();
      const last = sessionStorage.getItem(THIS_TAB);
      if (reopen && last !== NO_DRAFT) this.#origin = drafts.find(({ key }) => key === last) ?? drafts[0];
      this.text = this.#origin?.text ?? null;
      if (this.#origin) sessionStorage.setItem(THIS_TAB, this.#origin.key);
      this.#offerOthers();
    } catch (error) {
      warn(error);
    }
    window.addEventListener("storage", () => this.#writeBackIfRemoved());
    window.addEventListener("pageshow", () => this.#writeBackIfRemoved());
    window.addEventListener("beforeunload", (event) => this.unsaved && event.preventDefault());
  }

  /** @param {string} text */
  keep(text) {
    if (text === this.text && !this.unsaved) return;
    this.text = text;
    if (guest) this.unsaved = true;
    else this.#write();
  }

  /** Another project is about to take this one's place: leave this one stored, to be offered. */
  setAside() {
    if (guest || this.unsaved) return;
    this.#key = newKey();
    this.#written = false;
    this.#origin = undefined;
  }

  /** A way out, should the stored draft be what stops the app from starting. @returns {Record<string, () => void>} */
  escapes() {
    return this.#origin ? { "Start from the example": () => reloadWith(NO_DRAFT) } : {};
  }

  #write() {
    const record = JSON.stringify({ savedAt: Date.now(), title: document.title, text: this.text });
    try {
      localStorage.setItem(this.#key, record);
      sessionStorage.setItem(THIS_TAB, this.#key);
      this.#written = true;
      this.unsaved = false;
      dismiss("storage");
      if (this.#origin) discard(this.#origin);
      this.#origin = undefined;
    } catch (error) {
      this.unsaved = true;
      warn(error);
    }
  }

  #writeBackIfRemoved() {
    if (this.#written && localStorage.getItem(this.#key) === null) this.#write();
  }

  #offerOthers() {
    const others = storedDrafts().filter(({ text }) => text !== this.text);
    others.slice(0, MOST_OFFERS).forEach((draft, index) => {
      const when = new Date(draft.savedAt).toLocaleString("en-US", { dateStyle: "medium", timeStyle: "short" });
      const [name] = draft.title.split(" · ");
      notify(`draft-${index}`, "info", `Other work is kept on this device: ${name}, last changed ${when}.`, {
        "Open it": () => reloadWith(draft.key),
        "Discard it": () => discard(draft),
        ...DISMISS,
      });
    });
  }
}

function newKey() {
  return PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/** Newest first. @returns {Draft[]} */
function storedDrafts() {
  const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  return keys.flatMap((key) => read(key) ?? []).sort((a, b) => b.savedAt - a.savedAt);
}

/** @param {string} key */
function read(key) {
  try {
    const { text, title, savedAt } = JSON.parse(localStorage.getItem(key) ?? "");
    return typeof text === "string" ? { key, text, title: String(title), savedAt: Number(savedAt) } : null;
  } catch {
    return null;
  }
}

/** Removes a draft, unless its tab has changed it since we read it. @param {Draft} draft */
function discard({ key, text }) {
  if (read(key)?.text === text) localStorage.removeItem(key);
}

/** @param {string} key */
function reloadWith(key) {
  sessionStorage.setItem(THIS_TAB, key);
  location.reload();
}

/** @param {unknown} error */
function warn(error) {
  const full = error instanceof DOMException && error.name === "QuotaExceededError";
  const cause = full ? "This browser's storage is full" : "This browser blocks storage";
  notify("storage", "warning", `${cause}, so your work is not being kept. Save it to a file before you leave.`);
}
