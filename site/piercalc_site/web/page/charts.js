// Mirrors the document's Bokeh roots, and builds each one's view in its slot. Nothing flows back to Python.
import { assetsUrl } from "./place.js";
import { findSlot } from "./slots.js";

/** @type {Promise<any> | undefined} */
let loading;

/** BokehJS is large, and the page can start without it. */
export function loadBokeh() {
  loading ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = new URL("vendor/bokeh.js", assetsUrl).href;
    script.onload = () => resolve(Reflect.get(window, "Bokeh"));
    script.onerror = () => {
      loading = undefined;
      reject(new Error("BokehJS did not load"));
    };
    document.head.append(script);
  });
  return loading;
}

export class Charts {
  /** @type {any} */
  #document;
  /** @type {Map<string, {view: any, element: Element}>} by the root's id */
  #mounted = new Map();
  /** @type {Reply[]} */
  #backlog = [];
  #drawing = Promise.resolve();

  /**
   * @param {Reply} reply
   * @returns {Promise<void>} settles when the charts have caught up with this reply
   */
  update(reply) {
    if (this.#document || this.#backlog.length || reply.patch) this.#backlog.push(reply);
    const catchUp = () => this.#catchUp();
    this.#drawing = this.#drawing.then(catchUp, catchUp);
    return this.#drawing;
  }

  /** Takes every chart off the page. */
  clear() {
    this.#backlog = [];
    this.#unmountExcept(() => false);
    this.#document?.clear();
  }

  async #catchUp() {
    if (!this.#backlog.length) return;
    const Bokeh = await loadBokeh();
    this.#document ??= this.#newDocument(Bokeh);
    let charts = {};
    for (const reply of this.#backlog.splice(0)) {
      charts = reply.charts;
      this.#apply(reply);
    }
    const places = new Map(Object.entries(charts).map(([slot, id]) => [id, findSlot(slot)]));
    this.#unmountExcept((id, element) => places.get(id) === element);
    for (const [id, element] of places) {
      if (!element || this.#mounted.has(id)) continue;
      const view = await this.#document.views_manager.build_view(this.#document.get_model_by_id(id));
      element.replaceChildren();
      view.build(element);
      this.#mounted.set(id, { view, element });
    }
  }

  /** @param {any} Bokeh */
  #newDocument(Bokeh) {
    // Python sends a model again if it left the document and came back, so this side must forget it just as promptly.
    const created = new (Bokeh.require("document").Document)({ recompute_timeout: 0 });
    created.views_manager = new (Bokeh.require("core/view_manager").ViewManager)([], Bokeh.index);
    return created;
  }

  /** @param {Reply} reply */
  #apply({ patch, charts }) {
    const ids = Object.values(charts);
    this.#unmountExcept((id) => ids.includes(id));
    // Dropped roots go last, and the document is held meanwhile: a new root may share models with one of them.
    this.#document.freeze_all_models(() => {
      if (patch) this.#document.apply_json_patch(patch);
      const dropped = this.#document.roots().filter((/** @type {any} */ root) => !ids.includes(root.id));
      dropped.forEach((/** @type {any} */ root) => this.#document.remove_root(root));
    });
  }

  /** @param {(id: string, element: Element) => boolean} stays */
  #unmountExcept(stays) {
    for (const [id, { view, element }] of this.#mounted) {
      if (stays(id, element)) continue;
      view.remove();
      this.#mounted.delete(id);
    }
  }
}
