// Runs before the first paint, and in any browser: it is a plain script, so that it can say why the rest will not run.
"use strict";

(function () {
  const root = document.documentElement;
  const query = new URLSearchParams(location.search);
  const EARLY_EVENTS = ["input", "change", "click"];

  /** @returns {string | null} */
  function obstacle() {
    if (location.protocol === "file:") {
      return "It cannot run from a file on disk. Put its folder on a web server, or run: piercalc-site serve";
    }
    if (window.origin === "null") {
      return "Its frame needs the sandbox flags allow-scripts and allow-same-origin.";
    }
    if (!["WebAssembly", "Worker", "DecompressionStream"].every((feature) => feature in window)) {
      return "It needs a current Chrome, Edge, Firefox or Safari, with WebAssembly turned on.";
    }
    return null;
  }

  /** @param {string} reason */
  function giveUp(reason) {
    const text = /** @type {HTMLElement} */ (document.querySelector("#cannot-start p"));
    text.textContent = "The calculator cannot start. " + reason;
    root.removeAttribute("data-started");
    root.dataset.state = "error";
  }

  function hasKeptWork() {
    try {
      const prefix = "piercalc:" + new URL(".", location.href).pathname + ":";
      return Object.keys(localStorage).some((key) => key.startsWith(prefix) && /:(last$|draft:|journal:)/.test(key));
    } catch (blocked) {
      return false;
    }
  }

  const embed = query.has("embed");
  const guest = embed || window.parent !== window;
  const elsewhere = query.has("section") || (history.state && history.state.section !== "site");
  const replaced = location.hash.startsWith("#project=") || elsewhere || (!guest && hasKeptWork());
  root.toggleAttribute("data-started", true);
  root.toggleAttribute("data-embed", embed);
  root.toggleAttribute("data-alone", embed && query.has("section"));
  root.toggleAttribute("data-restoring", replaced);

  // The form takes input from the moment it is drawn, which is before the page's modules have arrived.
  /** @type {Event[]} */
  const earlyEvents = [];
  const keep = (/** @type {Event} */ event) => earlyEvents.push(event);
  EARLY_EVENTS.forEach((type) => document.addEventListener(type, keep));

  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  document.addEventListener("DOMContentLoaded", () => {
    const reason = obstacle();
    if (reason) return giveUp(reason);
    import(new URL("page/main.js", script.src).href)
      .then((page) => {
        EARLY_EVENTS.forEach((type) => document.removeEventListener(type, keep));
        return page.start(earlyEvents);
      })
      .catch((error) => {
        console.error(error);
        giveUp("Some of its files did not load. Check the connection, then reload the page.");
      });
  });
})();
