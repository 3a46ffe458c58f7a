// Keys that native controls do not handle for us: moving among tabs and a drawing's dimensions, and undo.
import { isTextField } from "./controls.js";
import { root, scope } from "./scope.js";

export function watchKeyboard() {
  root.addEventListener("keydown", (event) => {
    moveAmongTabs(event);
    moveInDrawing(event);
    undo(event);
  });
}

/** @param {KeyboardEvent} event */
function moveAmongTabs(event) {
  const tab = /** @type {HTMLElement} */ (event.target);
  const list = tab.closest('[role="tablist"]');
  if (!list || !tab.matches('[role="tab"]') || event.altKey || event.ctrlKey || event.metaKey) return;
  const tabs = /** @type {HTMLElement[]} */ ([...list.querySelectorAll('[role="tab"]')]);
  const here = tabs.indexOf(tab);
  /** @type {Record<string, number>} */
  const destinations = { ArrowLeft: here - 1, ArrowRight: (here + 1) % tabs.length, Home: 0, End: -1 };
  const next = event.key in destinations && tabs.at(destinations[event.key]);
  if (!next) return;
  event.preventDefault();
  tabs.forEach((each) => (each.tabIndex = each === next ? 0 : -1));
  next.focus();
  next.click();
}

/** @param {KeyboardEvent} event */
function moveInDrawing(event) {
  const link = event.target;
  if (!(link instanceof SVGElement) || event.altKey || event.ctrlKey || event.metaKey) return;
  const links = /** @type {SVGElement[]} */ ([...(link.ownerSVGElement?.querySelectorAll("[role=link]") ?? [])]);
  const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
  if (event.key === "Enter") link.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }));
  else if (step) links.at((links.indexOf(link) + step) % links.length)?.focus();
  else return;
  event.preventDefault();
}

/** @param {KeyboardEvent} event */
function undo(event) {
  const shortcut = (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey && event.key === "z";
  const button = scope.getElementById("undo");
  // A text field has the browser's own undo.
  if (!shortcut || !button || isTextField(event.target)) return;
  event.preventDefault();
  button.click();
}
