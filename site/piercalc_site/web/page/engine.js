// The page's handle on one worker. It tells its owner, once, if the worker dies.
import { assetsUrl } from "./place.js";

const SILENCE_MS = 60_000;

export class Engine {
  /** Whether a request may be sent: there is only ever one in flight. */
  idle = false;
  #worker = new Worker(new URL("worker/main.js", assetsUrl), { type: "module" });
  #listener;
  #stopped = false;
  #silence = 0;

  /** @param {EngineListener} listener */
  constructor(listener) {
    this.#listener = listener;
    this.#worker.onmessage = ({ data }) => this.#receive(data);
    this.#worker.onerror = (event) => this.stop(event.message || "The worker's script did not load.");
    this.#expectWord();
  }

  /** @param {Action[] | null} actions null to resume work that Python put off */
  request(actions) {
    this.idle = false;
    this.#worker.postMessage({ type: "turn", actions });
    this.#expectWord();
  }

  holdPacks() {
    this.#worker.postMessage({ type: "hold-packs" });
  }

  /** @param {string} reason */
  stop(reason) {
    if (this.#stopped) return;
    this.#stopped = true;
    this.idle = false;
    clearTimeout(this.#silence);
    this.#worker.terminate();
    this.#listener.onDeath(reason);
  }

  /** @param {any} message */
  #receive(message) {
    if (this.#stopped) return;
    switch (message.type) {
      case "alive":
        return this.#watchLock(message.lock);
      case "died":
        return this.stop(message.reason);
      case "progress":
        this.#expectWord();
        return this.#listener.onProgress(message.fraction);
      default:
        clearTimeout(this.#silence);
        this.idle = true;
        return message.type === "reply" ? this.#listener.onReply(message) : this.#listener.onListening();
    }
  }

  /** The worker holds this lock for as long as it lives. @param {string} name */
  #watchLock(name) {
    navigator.locks.request(name, () => this.stop("The browser ended the worker.")).catch(console.warn);
  }

  #expectWord() {
    clearTimeout(this.#silence);
    this.#silence = window.setTimeout(() => this.#listener.onSilence(), SILENCE_MS);
  }
}
