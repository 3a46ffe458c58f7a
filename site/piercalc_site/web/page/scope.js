// The part of the browser's page that is ours: all of it on the static site, and one component under Panel.

/** Where ids and the focus are looked up. @type {Document | ShadowRoot} */
export let scope = document;
/** Hears the controls' events, and shows the app's state in its attributes. */
export let root = document.documentElement;

/** @param {HTMLElement} element one that is already in a shadow root */
export function confineTo(element) {
  scope = /** @type {ShadowRoot} */ (element.getRootNode());
  root = element;
}

/** @param {string} id an element that is always there */
export function byId(id) {
  return /** @type {HTMLElement} */ (scope.getElementById(id));
}
