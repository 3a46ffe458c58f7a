// Brings a slot into line with new HTML, changing only what differs, so that the user's place in it is kept.
import morphdom from "../vendor/morphdom.js";
import { keepDisclosure, noteDisclosure } from "./disclosures.js";
import { scope } from "./scope.js";

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

const CONTROLS = "input:not([type=file]), select, textarea";

/** Values that only the page knows, and that Python's HTML therefore lacks. @type {WeakMap<Control, string>} */
const filledIn = new WeakMap();

/**
 * @param {Element} slot
 * @param {string} html
 * @param {(control: Control) => boolean} isAhead whether a control holds input that this HTML does not know of yet
 */
export function morph(slot, html, isAhead) {
  const drawn = document.createElement(slot.tagName);
  drawn.innerHTML = html;
  const ahead = controlsOf(slot).filter(isAhead);
  const kept = new Map(ahead.map((control) => [control, currentState(control)]));
  morphdom(slot, drawn, {
    childrenOnly: true,
    getNodeKey,
    onBeforeElUpdated,
    onBeforeElChildrenUpdated,
    onNodeAdded: (node) => node instanceof HTMLDetailsElement && noteDisclosure(node),
  });
  for (const control of controlsOf(slot)) {
    setState(control, kept.get(control) ?? filledIn.get(control) ?? drawnState(control));
  }
}

/**
 * Gives a field a value that lasts through later drawings.
 * @param {HTMLInputElement} field
 * @param {string} value
 */
export function fillIn(field, value) {
  filledIn.set(field, value);
  field.value = value;
}

/** Runs a change to the page, keeping the focused field where it is on the screen, and the caret in it. */
export function keepingFocus(/** @type {() => void} */ change) {
  const focused = /** @type {HTMLInputElement | null} */ (scope.activeElement);
  const [start, end] = [focused?.selectionStart, focused?.selectionEnd];
  const top = focused?.matches("input, select") ? focused.getBoundingClientRect().top : NaN;
  change();
  // Results above a field may change height. Safari does not make up for that by itself.
  if (focused?.isConnected && top >= 0 && top < window.innerHeight) {
    window.scrollBy(0, focused.getBoundingClientRect().top - top);
  }
  if (!focused || scope.activeElement === focused) return;
  const successor = focused.isConnected ? focused : scope.getElementById(focused.id);
  successor?.focus({ preventScroll: true });
  if (successor instanceof HTMLInputElement && successor.selectionStart !== null && start != null && end != null) {
    successor.setSelectionRange(start, end);
  }
}

/** @param {Node} node */
function getNodeKey(node) {
  if (!(node instanceof Element)) return undefined;
  const slot = node.getAttribute("data-slot");
  return slot ? `slot ${slot}` : node.getAttribute("id");
}

/**
 * @param {Element} shown
 * @param {Element} drawn
 */
function onBeforeElUpdated(shown, drawn) {
  if (shown instanceof HTMLDetailsElement) keepDisclosure(shown, /** @type {HTMLDetailsElement} */ (drawn));
  return !shown.isEqualNode(drawn);
}

/**
 * Saying no here also stops morphdom from setting a field's value, which would move the caret.
 * @param {Element} shown
 * @param {Element} drawn
 */
function onBeforeElChildrenUpdated(shown, drawn) {
  if (shown instanceof HTMLTextAreaElement) shown.defaultValue = drawn.textContent ?? "";
  return !shown.matches("input, textarea, [data-slot]");
}

/** The slot's own controls, not those of the slots inside it. @param {Element} slot */
function controlsOf(slot) {
  const controls = /** @type {Control[]} */ ([...slot.querySelectorAll(CONTROLS)]);
  return controls.filter((control) => control.closest("[data-slot]") === slot);
}

/**
 * @param {Control} control
 * @returns {control is HTMLInputElement & {type: "checkbox" | "radio"}}
 */
function isTickable(control) {
  return control.type === "checkbox" || control.type === "radio";
}

/** @param {Control} control */
function currentState(control) {
  return isTickable(control) ? control.checked : control.value;
}

/** What the control's attributes say, which is what Python drew. @param {Control} control */
function drawnState(control) {
  if (control instanceof HTMLSelectElement) {
    return ([...control.options].find((option) => option.defaultSelected) ?? control.options[0])?.value ?? "";
  }
  return isTickable(control) ? control.defaultChecked : control.defaultValue;
}

/**
 * @param {Control} control
 * @param {string | boolean} state
 */
function setState(control, state) {
  const blankList = control instanceof HTMLSelectElement && control.selectedIndex < 0;
  if (state === currentState(control) && !blankList) return;
  if (isTickable(control)) control.checked = Boolean(state);
  else control.value = String(state);
}
