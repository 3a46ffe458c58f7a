// Whether a <details> is open is the user's affair. Python may open one that they have not touched, and closes none.
import { root } from "./scope.js";

/** @type {WeakSet<HTMLDetailsElement>} */
const touched = new WeakSet();
/** The state that Python drew or was last told of. @type {WeakMap<Element, boolean>} */
const reported = new WeakMap();

/** @param {(action: Action) => void} dispatch */
export function watchDisclosures(dispatch) {
  const report = (/** @type {EventTarget | null} */ details) => {
    // The browser also fires this event for elements that were drawn open.
    if (!(details instanceof HTMLDetailsElement) || details.open === (reported.get(details) ?? false)) return;
    reported.set(details, details.open);
    touched.add(details);
    if (details.dataset.action) dispatch({ action: "", ...details.dataset, open: details.open });
  };
  root.querySelectorAll("details").forEach(report); // Those opened before this module loaded.
  root.addEventListener("toggle", (event) => report(event.target), { capture: true });
}

/**
 * Gives a new drawing the state that the element on the page should end up in.
 * @param {HTMLDetailsElement} shown
 * @param {HTMLDetailsElement} drawn
 */
export function keepDisclosure(shown, drawn) {
  const toggledJustNow = shown.open !== (reported.get(shown) ?? false);
  if (drawn.open && !touched.has(shown) && !toggledJustNow) reported.set(shown, true);
  else drawn.open = shown.open;
}

/** @param {HTMLDetailsElement} details an element that Python has just added */
export function noteDisclosure(details) {
  reported.set(details, details.open);
}
