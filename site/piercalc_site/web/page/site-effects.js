// What Python asks only of the static site, which has an address and a title of its own.
import { recordSection } from "./history.js";
import { fillIn } from "./morph.js";
import { DISMISS, notify } from "./notices.js";
import { fullPageUrl } from "./place.js";

/** @type {Record<string, (effect: Effect) => void>} */
export const siteEffects = {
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

  section: recordSection,

  title({ text }) {
    document.title = text;
  },
};
