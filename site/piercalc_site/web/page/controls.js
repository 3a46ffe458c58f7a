// Turns what the user does to the app's controls into actions. Listeners are on the root, so they outlive any view.
import { root } from "./scope.js";

/** @typedef {(action: Action, control?: Element) => void} Dispatch */

const NOT_TYPED = "select, [type=checkbox], [type=radio], [type=file]";

/** @param {EventTarget | null} target */
export function isTextField(target) {
  return target instanceof Element && target.matches("input, textarea") && !target.matches(NOT_TYPED);
}

/**
 * @param {Dispatch} dispatch
 * @param {Event[]} earlyEvents what happened before this module loaded
 */
export function watchControls(dispatch, earlyEvents) {
  /** @type {Record<string, (event: Event, dispatch: Dispatch) => void>} */
  const handlers = { input: onInput, change: onChange, click: onClick };
  const handle = (/** @type {Event} */ event) => handlers[event.type](event, dispatch);
  earlyEvents.forEach(handle);
  Object.keys(handlers).forEach((type) => root.addEventListener(type, handle));
  // Results follow each edit, so Enter has nothing to submit, and submitting would put the project in a request.
  root.addEventListener("submit", (event) => event.preventDefault());
}

/**
 * @param {Event} event
 * @param {Dispatch} dispatch
 */
function onInput({ target }, dispatch) {
  if (isTextField(target)) edit(/** @type {HTMLInputElement} */ (target), dispatch);
}

/**
 * @param {Event} event
 * @param {Dispatch} dispatch
 */
function onChange({ target }, dispatch) {
  const control = /** @type {HTMLInputElement} */ (target);
  if (control.matches("[type=file][data-action]")) pickFile(control, dispatch);
  else if (control.matches(NOT_TYPED)) edit(control, dispatch);
}

/**
 * @param {Event} event
 * @param {Dispatch} dispatch
 */
function onClick(event, dispatch) {
  const button = event.target instanceof Element && event.target.closest(":is(button, a, [role=link])[data-action]");
  if (!(button instanceof HTMLElement || button instanceof SVGElement)) return;
  event.preventDefault();
  if (button.getAttribute("aria-disabled") !== "true") dispatch({ action: "", ...button.dataset });
}

/**
 * @param {HTMLInputElement} control
 * @param {Dispatch} dispatch
 */
function edit(control, dispatch) {
  if (control.dataset.path === undefined) return;
  const value = control.type === "checkbox" ? control.checked : control.value;
  dispatch({ action: "edit", ...control.dataset, value }, control);
}

/**
 * @param {HTMLInputElement} input
 * @param {Dispatch} dispatch
 */
function pickFile(input, dispatch) {
  const file = input.files?.[0];
  if (!file) return;
  const limit = Number(input.dataset.limit ?? Infinity);
  // With `data-head`, what matters is at the start of the file, however long the rest is.
  const head = "head" in input.dataset && { file: new File([file.slice(0, limit + 1)], file.name) };
  const content = file.size > limit ? head || { too_large: true } : { file };
  dispatch({ action: "", ...input.dataset, name: file.name, ...content });
  input.value = ""; // Otherwise picking the same file again would not count as a change.
}
