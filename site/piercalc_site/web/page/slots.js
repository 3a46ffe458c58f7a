// Keeps each fragment in the element that bears its name. Slots nest, and come and go with the HTML around them.
import { keepingFocus, morph } from "./morph.js";
import { root } from "./scope.js";

/** @param {string} name */
export function findSlot(name) {
  return root.querySelector(`[data-slot="${CSS.escape(name)}"]`);
}

export class Slots {
  /** `element` is where the HTML was last drawn. @type {Map<string, {html: string, element?: Element}>} */
  #fragments = new Map();
  #isAhead;

  /** @param {(control: HTMLElement) => boolean} isAhead whether a control holds input that Python has not seen */
  constructor(isAhead) {
    this.#isAhead = isAhead;
  }

  /** Has a control's slot drawn again even if its HTML is the same, since the user changed what it shows. */
  markEdited(/** @type {Element} */ control) {
    const fragment = this.#fragments.get(control.closest("[data-slot]")?.getAttribute("data-slot") ?? "");
    if (fragment) fragment.element = undefined;
  }

  /** @param {Reply} reply */
  update({ slots, html, charts }) {
    for (const name of this.#fragments.keys()) {
      if (slots.includes(name) && !(name in charts)) continue;
      this.#fragments.delete(name);
      findSlot(name)?.replaceChildren();
    }
    for (const [name, text] of Object.entries(html)) this.#fragments.set(name, { html: text });
    keepingFocus(() => this.#drawWithin(root));
  }

  /** Outer slots go first, since drawing one may bring new slots into being. @param {ParentNode} parent */
  #drawWithin(parent) {
    for (const element of parent.querySelectorAll("[data-slot]")) {
      const fragment = this.#fragments.get(element.getAttribute("data-slot") ?? "");
      if (!fragment || fragment.element === element || !element.isConnected) continue;
      fragment.element = element;
      morph(element, fragment.html, this.#isAhead);
      this.#drawWithin(element);
    }
  }
}
