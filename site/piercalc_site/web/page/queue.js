// The user's actions, in order, on their way to Python.

/** @typedef {{action: Action, control?: Element}} Entry An edit has the control that it came from. */

export class ActionQueue {
  /** @type {Entry[]} */
  #waiting = [];
  /** @type {Entry[]} */
  #sent = [];

  /** True when every action has had its reply. */
  get empty() {
    return this.#waiting.length + this.#sent.length === 0;
  }

  /** @param {Entry} entry */
  push(entry) {
    const last = this.#waiting.at(-1);
    if (entry.control && last?.control && last.action.path === entry.action.path) this.#waiting.pop();
    this.#waiting.push(entry);
  }

  /** @param {Entry} entry */
  pushFirst(entry) {
    this.#waiting.unshift(entry);
  }

  /** The next batch. It ends at a host's request, so that the answer is about that project and no later one. */
  takeBatch() {
    const request = this.#waiting.findIndex(({ action }) => action.action === "run");
    this.#sent = this.#waiting.splice(0, request < 0 ? Infinity : request + 1);
    return this.#sent.map(({ action }) => action);
  }

  /** The batch has had its reply. @returns {Entry[]} what was in it */
  acknowledge() {
    return this.#sent.splice(0);
  }

  /** Python died. Edits are sent again; anything else in that batch may be what killed it. @returns {Entry[]} those */
  recover() {
    const batch = this.acknowledge();
    this.#waiting.unshift(...batch.filter(({ control }) => control));
    return batch.filter(({ control }) => !control);
  }

  /** @param {string | undefined} path */
  holdsEdit(path) {
    return [...this.#sent, ...this.#waiting].some(({ action, control }) => control && action.path === path);
  }
}
