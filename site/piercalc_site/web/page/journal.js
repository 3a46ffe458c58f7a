// What this tab would lose if it were killed now: the record on its way to the database, and edits not yet answered.
// It goes to localStorage, which is written before the keystroke's handler returns. The next start takes it up.
import { OURS } from "./database.js";

/** @typedef {{id: string, stamp: string, record?: KeptRecord, edits: Action[]}} Entry */

const JOURNALS = `${OURS}journal:`;
const DRAFTS = `${OURS}draft:`; // of the first release
// Any other action may change which project or pier a later edit's path means.
const CHANGES_NOTHING = /^(toggle|section|dismiss|device_state|device_images)$/;

export class Journal {
  #key = JOURNALS + crypto.getRandomValues(new Uint32Array(2)).join("-");
  /** @type {Action[]} */
  #unanswered = [];

  /** @param {Action} action */
  note(action) {
    const last = this.#unanswered.at(-1);
    if (action.action === "edit" && last?.action === "edit" && last.path === action.path) this.#unanswered.pop();
    this.#unanswered.push(action);
  }

  /** @param {Action[]} actions */
  strike(actions) {
    this.#unanswered.splice(0, Math.max(-1, ...actions.map((action) => this.#unanswered.indexOf(action))) + 1);
  }

  get hasEdits() {
    return this.#unanswered.some(({ action }) => action === "edit");
  }

  /** @param {Omit<Entry, "edits">} project the open one */
  write(project) {
    const actions = this.#unanswered.filter(({ action }) => !CHANGES_NOTHING.test(action));
    const other = actions.findIndex(({ action }) => action !== "edit");
    const edits = other < 0 ? actions : actions.slice(0, other);
    quietly(() => {
      if (edits.length || project.record) localStorage.setItem(this.#key, JSON.stringify({ ...project, edits }));
      else localStorage.removeItem(this.#key);
    });
  }

  /** What other tabs and the first release left, and a way to remove it once the database has it. */
  leftovers() {
    const keys = (quietly(() => Object.keys(localStorage)) ?? []).filter((key) => key !== this.#key);
    const texts = new Map(keys.filter((key) => key.startsWith(OURS)).map((key) => [key, localStorage.getItem(key)]));
    const under = (/** @type {string} */ prefix) =>
      [...texts].filter(([key]) => key.startsWith(prefix)).map(([key, text]) => ({ ...quietly(() => JSON.parse(text ?? "")), key }));
    /** @type {(Entry & {key: string})[]} */
    const journals = under(JOURNALS).filter(({ edits }) => Array.isArray(edits));
    const drafts = under(DRAFTS)
      .filter(({ text }) => typeof text === "string")
      .map(({ key, text, savedAt }) => ({ key, text, savedAt: Number(savedAt) || 0 }));
    const remove = () => {
      // One that has changed since belongs to a tab that is still open.
      for (const { key } of [...journals, ...drafts]) if (localStorage.getItem(key) === texts.get(key)) localStorage.removeItem(key);
    };
    return { journals, drafts, remove };
  }
}

/**
 * For storage that the page can do without.
 * @template T
 * @param {() => T} use
 */
export function quietly(use) {
  try {
    return use();
  } catch {
    return undefined;
  }
}
