// The page's handle on its worker. It tells its owner, once, if the worker dies.
//
// A worker that is restored from a snapshot is on trial until its first reply. If it fails or is slow before then, one
// that starts afresh takes its place and its request, and the owner sees nothing of that.
import { assetsUrl } from "./place.js";
import { root } from "./scope.js";
import { countFailure, findSnapshot, forgetFailures } from "./snapshots.js";

const SILENCE_MS = 60_000;
const LEAST_TRIAL_MS = 5000;

export class Engine {
  /** Whether a request may be sent: there is only ever one in flight. */
  idle = false;
  /** @type {Worker | null} */
  #worker = null;
  #listener;
  #onInventory;
  #silence = 0;
  #restored = false;
  /** How long a worker on trial may be silent, or 0 if it is not on trial. */
  #trialMs = 0;
  #listening = false;
  /** The request that has had no reply yet. @type {{type: "turn", actions: Action[] | null} | null} */
  #unanswered = null;

  /**
   * @param {EngineListener} listener
   * @param {(loaded: boolean) => void} onInventory hears whether Python holds an inventory, or may be about to
   */
  constructor(listener, onInventory) {
    this.#listener = listener;
    this.#onInventory = onInventory;
    const worker = this.#newWorker();
    findSnapshot().then((found) => {
      if (worker !== this.#worker) return;
      // Making it included a whole start on this device, so there is nothing to gain by waiting longer than that.
      if (found) this.#trialMs = Math.min(Math.max(found.madeInMs, LEAST_TRIAL_MS), SILENCE_MS);
      this.#start(found?.snapshot ?? null);
    });
  }

  /** @param {Action[] | null} actions null to resume work that Python put off */
  request(actions) {
    this.idle = false;
    if (actions?.some(({ file }) => file)) this.#onInventory(true);
    this.#unanswered = { type: "turn", actions };
    this.#worker?.postMessage(this.#unanswered);
    this.#expectWord();
  }

  holdPacks() {
    this.#worker?.postMessage({ type: "hold-packs" });
  }

  /** @param {string} reason */
  stop(reason) {
    if (!this.#worker) return;
    this.#endWorker();
    this.idle = false;
    this.#listener.onDeath(reason);
  }

  #newWorker() {
    const worker = (this.#worker = new Worker(new URL("worker/main.js", assetsUrl), { type: "module" }));
    worker.onmessage = ({ data }) => worker === this.#worker && this.#receive(data);
    worker.onerror = (event) => worker === this.#worker && this.#fail(event.message || "The worker did not load.");
    this.#expectWord();
    return worker;
  }

  /** @param {Snapshot | null} snapshot */
  #start(snapshot) {
    this.#restored = Boolean(snapshot);
    this.#worker?.postMessage({ type: "start", snapshot });
    this.#expectWord();
  }

  #endWorker() {
    clearTimeout(this.#silence);
    this.#worker?.terminate();
    this.#worker = null;
  }

  /** @param {string} reason */
  #fail(reason) {
    if (!this.#trialMs) return this.stop(reason);
    countFailure(reason);
    this.#trialMs = 0;
    this.#endWorker();
    this.#newWorker();
    this.#start(null);
    if (this.#unanswered) this.#worker?.postMessage(this.#unanswered);
  }

  /** @param {any} message */
  #receive(message) {
    switch (message.type) {
      case "alive":
        return this.#watchLock(message.lock);
      case "died":
        return this.#fail(message.reason);
      case "progress":
        this.#expectWord();
        return this.#listener.onProgress(message.fraction);
      case "listening":
        root.dataset.start = this.#restored ? "restored" : "afresh";
        root.toggleAttribute("data-without-wasm-gc", message.avoidedWasmGc);
        if (this.#unanswered) this.#expectWord();
        else this.#becomeIdle();
        if (this.#listening) return;
        this.#listening = true;
        return this.#listener.onListening();
      default:
        if (this.#trialMs && message.failures.length) return this.#fail(message.failures[0]);
        if (this.#trialMs) forgetFailures();
        this.#trialMs = 0;
        this.#unanswered = null;
        this.#becomeIdle();
        this.#onInventory(message.holds_inventory);
        return this.#listener.onReply(message);
    }
  }

  #becomeIdle() {
    clearTimeout(this.#silence);
    this.idle = true;
  }

  /** The worker holds this lock for as long as it lives. @param {string} name */
  #watchLock(name) {
    const worker = this.#worker;
    const onFreed = () => worker === this.#worker && this.#fail("The browser ended the worker.");
    navigator.locks.request(name, onFreed).catch(console.warn);
  }

  #expectWord() {
    clearTimeout(this.#silence);
    const onSilence = () => (this.#trialMs ? this.#fail("It fell silent.") : this.#listener.onSilence());
    this.#silence = window.setTimeout(onSilence, this.#trialMs || SILENCE_MS);
  }
}
