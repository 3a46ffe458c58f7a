// The line to Python through Panel. app/panel_host/component.py is the other end.

// In base 64 a piece stays well under the 10 MB that a Jupyter server allows a message.
const PIECE_BYTES = 3_000_000;

export class Connection {
  idle = true;
  #view = String(Math.random());
  #model;
  #listener;
  /** @type {string[]} */
  #unreadable = [];
  #onStored = () => {};

  /**
   * @param {PanelModel} model
   * @param {EngineListener} listener
   */
  constructor(model, listener) {
    this.#model = model;
    this.#listener = listener;
    model.on("msg:custom", this.#receive);
    queueMicrotask(listener.onListening);
  }

  /** @param {Action[] | null} actions null to resume work that Python put off */
  async request(actions) {
    this.idle = false;
    const ready = [];
    for (const action of actions ?? []) {
      try {
        ready.push(action.file instanceof File ? await this.#upload(action) : action);
      } catch {
        this.#unreadable.push(action.name);
      }
    }
    this.#send({ type: "turn", actions: actions && ready });
  }

  stop() {
    this.idle = false;
    this.#model.off("msg:custom", this.#receive);
  }

  /**
   * Sends an action's file ahead of it.
   * @param {Action} action
   */
  async #upload({ file, ...action }) {
    const upload = String(Math.random());
    for (let start = 0; start === 0 || start < file.size; start += PIECE_BYTES) {
      const bytes = await toBase64(file.slice(start, start + PIECE_BYTES));
      await new Promise((resolve) => {
        this.#onStored = () => resolve(undefined);
        this.#send({ type: "piece", upload, bytes });
      });
    }
    return { ...action, upload };
  }

  /** @param {object} message */
  #send(message) {
    this.#model.send_msg(JSON.stringify({ ...message, view: this.#view }));
  }

  #receive = (/** @type {string} */ text) => {
    const message = JSON.parse(text);
    const ours = message.view === this.#view;
    if (message.type === "stored") return ours ? this.#onStored() : undefined;
    // Another view's download or change of focus is not for this one.
    const effects = ours || message.view === null ? message.effects.map(withBytes) : [];
    if (!ours) return this.#listener.onChange({ ...message, effects, unreadable: [] });
    this.idle = true;
    this.#listener.onReply({ ...message, effects, unreadable: this.#unreadable.splice(0) });
  };
}

/** @param {Effect} effect */
function withBytes(effect) {
  if (!("bytes" in effect)) return effect;
  const text = atob(effect.bytes);
  return { ...effect, bytes: new Uint8Array(text.length).map((_, place) => text.charCodeAt(place)) };
}

/**
 * @param {Blob} blob
 * @returns {Promise<string>}
 */
function toBase64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}
