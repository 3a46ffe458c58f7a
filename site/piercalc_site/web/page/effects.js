// The things that Python asks of either host and that need no memory of earlier ones.
import { scope } from "./scope.js";

// Safari reads the file only once the user has agreed to the download.
const DOWNLOAD_LIFETIME_MS = 120_000;

/** @type {Record<string, (effect: Effect) => void>} */
export const simpleEffects = {
  download({ name, mime, bytes }) {
    const href = URL.createObjectURL(new Blob([bytes], { type: mime }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME_MS);
  },

  /** With `top`, the element's start comes into view, if it is not already. With `stay`, the page does not scroll. */
  focus({ selector, top, stay }) {
    const element = scope.querySelector(selector);
    if (!(element instanceof HTMLElement)) return;
    for (let outer = element.parentElement; outer; outer = outer.parentElement) {
      if (outer instanceof HTMLDetailsElement) outer.open = true;
    }
    if (element.tabIndex < 0) element.tabIndex = -1; // Lets a heading or a panel take the focus.
    const fits = element.offsetHeight < window.innerHeight / 2;
    // What floats is in view already, and scrolling to it would only move the page beneath.
    const floats = getComputedStyle(element.closest("[data-slot]") ?? element).position === "fixed";
    if (top && element.getBoundingClientRect().top < 0) scope.getElementById("main")?.scrollIntoView();
    else if (!top && !stay && !floats) element.scrollIntoView({ block: fits ? "center" : "start" });
    element.focus({ preventScroll: true });
  },

  reveal({ selector }) {
    scope.querySelector(selector)?.scrollIntoView({ block: "nearest" });
  },
};
