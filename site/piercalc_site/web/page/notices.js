// Messages about the page itself, as opposed to the project: starting, storage, updates.
import { byId, scope } from "./scope.js";

/**
 * Shows a message, in place of any earlier one with the same name.
 * @param {string} name
 * @param {"info" | "warning" | "error"} level
 * @param {string} text
 * @param {Record<string, () => void>} buttons by label; pressing one also dismisses the message
 */
export function notify(name, level, text, buttons = {}) {
  const id = `notice-${name}`;
  if (scope.querySelector(`#${id} p`)?.textContent === text) return;
  dismiss(name);
  const notice = Object.assign(document.createElement("div"), { id, className: `alert alert-${level}` });
  if (level === "error") notice.setAttribute("role", "alert");
  notice.append(Object.assign(document.createElement("p"), { textContent: text }));
  for (const [label, press] of Object.entries(buttons)) {
    const button = Object.assign(document.createElement("button"), { type: "button", className: "button" });
    button.textContent = label;
    button.addEventListener("click", () => {
      dismiss(name);
      byId("main").focus({ preventScroll: true });
      press();
    });
    notice.append(button, " ");
  }
  byId("system").append(notice);
}

/** @param {string} name */
export function dismiss(name) {
  scope.getElementById(`notice-${name}`)?.remove();
}

export const DISMISS = { Dismiss: () => {} };
export const RELOAD = { Reload: () => location.reload() };

/** @param {number} fraction */
export function showProgress(fraction) {
  const bar = /** @type {HTMLProgressElement} */ (byId("loading").querySelector("progress"));
  bar.value = fraction;
}
