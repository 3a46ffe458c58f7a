// The message interface for a page that embeds the calculator. It talks to its own origin and to listed ones only.

export class Host {
  /** @type {Promise<string[]>} */
  #origins;
  /** Requests by a ticket of our own, since a host's ids need not be unique, or JSON. */
  #requests = /** @type {Map<number, (answer: object) => void>} */ (new Map());
  #tickets = 0;

  /**
   * @param {Promise<unknown>} listed `embed_origins`, as found in config.json
   * @param {(action: Action) => void} dispatch
   */
  constructor(listed, dispatch) {
    this.#origins = listed.then(allowedOrigins);
    window.addEventListener("message", (event) => this.#receive(event, dispatch));
    new ResizeObserver(() => this.#reportHeight()).observe(document.documentElement);
  }

  announceReady() {
    this.#tellParent({ type: "piercalc:ready" });
    this.#reportHeight();
  }

  /** @param {Effect} effect */
  answer({ id, result, errors }) {
    this.#requests.get(id)?.(errors ? { type: "piercalc:error", errors } : { type: "piercalc:result", result });
    this.#requests.delete(id);
  }

  /** No host is left waiting, even if Python failed. @param {Action[]} actions that will get no further reply */
  close(actions) {
    for (const { action, id } of actions) {
      if (action === "run") this.answer({ effect: "answer", id, errors: ["The calculator failed on this project."] });
    }
  }

  /**
   * @param {MessageEvent} event
   * @param {(action: Action) => void} dispatch
   */
  async #receive({ data, origin, source }, dispatch) {
    if (data?.type !== "piercalc:run" || !source || !(await this.#origins).includes(origin)) return;
    const id = ++this.#tickets;
    this.#requests.set(id, (answer) => source.postMessage({ ...answer, id: data.id }, { targetOrigin: origin }));
    try {
      const project = typeof data.project === "string" ? data.project : JSON.stringify(data.project ?? null);
      dispatch({ action: "run", id, project });
    } catch {
      this.answer({ effect: "answer", id, errors: ["The project cannot be written as JSON."] });
    }
  }

  #reportHeight() {
    const height = Math.ceil(document.documentElement.getBoundingClientRect().height);
    this.#tellParent({ type: "piercalc:height", height });
  }

  /** @param {object} message */
  async #tellParent(message) {
    if (window.parent === window) return;
    // Where the browser does not name the parent's origin, try each: it delivers to none but the right one.
    const parent = location.ancestorOrigins?.[0] ?? "null";
    const origins = (await this.#origins).filter((origin) => parent === "null" || origin === parent);
    origins.forEach((origin) => window.parent.postMessage(message, origin));
  }
}

/** There are no wildcards. @param {unknown} listed */
function allowedOrigins(listed) {
  const origins = new Set([location.origin]);
  for (const entry of Array.isArray(listed) ? listed : []) {
    try {
      origins.add(new URL(entry).origin);
    } catch {
      console.warn("embed_origins takes origins such as https://example.gov, not", entry);
    }
  }
  origins.delete("null");
  return [...origins];
}
