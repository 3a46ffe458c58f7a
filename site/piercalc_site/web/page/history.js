// Gives each section an entry in the browser's history, so that Back, Forward and reload keep the user's place.
import { guest } from "./place.js";
import { root } from "./scope.js";

/** The section that this entry was showing, as after a reload. @returns {string | null} */
export function rememberedSection() {
  return (!guest && history.state?.section) || null;
}

/** @param {Effect} effect the section now on show; the `first` is where the visit starts, and no move */
export function recordSection({ key, first }) {
  if (guest || rememberedSection() === key) return; // A frame's entries would clutter its host's history.
  if (first) history.replaceState({ section: key }, "");
  else history.pushState({ section: key }, "");
}

/** @param {(action: Action) => void} dispatch */
export function watchHistory(dispatch) {
  if (guest) return;
  let current = rememberedSection();
  // By the time that Python reports a move, the page that was left has gone, and its scroll position with it.
  root.addEventListener("click", ({ target }) => {
    current = rememberedSection() ?? current;
    const acts = target instanceof Element && target.closest("[data-action]:not(input, select, details)");
    if (acts && current) history.replaceState({ section: current, scroll: window.scrollY }, "");
  });
  window.addEventListener("popstate", ({ state }) => {
    if (!state?.section) return;
    dispatch({ action: "section", key: state.section, revisit: true });
    if (state.scroll !== undefined) whenSettled(() => window.scrollTo(0, state.scroll));
  });
}

/** @param {() => void} then */
function whenSettled(then) {
  const observer = new MutationObserver(() => {
    if (root.matches("[data-busy], [data-working]")) return;
    observer.disconnect();
    then();
  });
  observer.observe(root, { attributeFilter: ["data-busy", "data-working"] });
}
