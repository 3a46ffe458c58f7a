// The things that Python asks of the page and that need no memory of earlier ones.
import { fillIn } from "./morph.js";
import { DISMISS, notify } from "./notices.js";
import { fullPageUrl } from "./place.js";

// Safari reads the file only once the user has agreed to the download.
const DOWNLOAD_LIFETIME_MS = 120_000;

/** @type {Record<string, (effect: Effect) => void>} */
export const simpleEffects = {
  download({ name, mime, bytes }) {
    const href = URL.createObjectURL(new Blob([bytes], { type: mime }));
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFETIME_MS);
  },

  focus({ selector }) {
    const element = document.querySelector(selector);
    if (!(element instanceof HTMLElement)) return;
    for (let outer = element.parentElement; outer; outer = outer.parentElement) {
      if (outer instanceof HTMLDetailsElement) outer.open = true;
    }
    if (element.tabIndex < 0) element.tabIndex = -1; // Lets a heading or a panel take the focus.
    const fits = element.offsetHeight < window.innerHeight / 2;
    element.scrollIntoView({ block: fits ? "center" : "start" });
    element.focus({ preventScroll: true });
  },

  link({ fragment }) {
    const url = fullPageUrl(fragment);
    const field = document.getElementById("link-text");
    if (field instanceof HTMLInputElement) {
      fillIn(field, url);
      field.select();
    }
    // A browser may refuse, and the field is there for that case.
    navigator.clipboard?.writeText(url).catch(() => {});
  },

  open_full({ fragment }) {
    const open = () => {
      const tab = window.open(fullPageUrl(fragment), "_blank");
      if (tab) tab.opener = null;
      return tab;
    };
    // By now the click may be too long ago for a pop-up blocker. A second one is acted on at once.
    if (!open()) notify("blocked-tab", "warning", "The browser blocked the new tab.", { "Open it": open, ...DISMISS });
  },

  title({ text }) {
    document.title = text;
  },
};
