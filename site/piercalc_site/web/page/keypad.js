// A touch screen's number pad has no marks for feet and inches, so a length gets keys for them while it is typed in.
import { root, scope } from "./scope.js";

const LENGTHS = 'input[data-unit="ft"], input[data-unit="in"]';
/** Each key's face, name and text. */
const KEYS = [
  ["ft ′", "Feet", "' "],
  ["in ″", "Inches", '"'],
  ["¼", "A quarter", " 1/4"],
  ["½", "A half", " 1/2"],
  ["¾", "Three quarters", " 3/4"],
];

export function watchLengths() {
  const keys = Object.assign(document.createElement("div"), { className: "length-keys", hidden: true });
  keys.setAttribute("role", "toolbar");
  keys.setAttribute("aria-label", "Feet and inches");
  for (const [face, name, text] of KEYS) {
    const key = Object.assign(document.createElement("button"), { type: "button", textContent: face, tabIndex: -1 });
    key.setAttribute("aria-label", name);
    key.addEventListener("click", () => type(text));
    keys.append(key);
  }
  keys.addEventListener("mousedown", (event) => event.preventDefault()); // The field keeps the focus, and its keypad.
  const main = /** @type {HTMLElement} */ (scope.getElementById("main"));
  main.after(keys);

  const follow = () => {
    const field = focusedLength();
    keys.hidden = !field || !matchMedia("(any-pointer: coarse)").matches;
    if (!field || keys.hidden) return;
    // Above the field: the keyboard may cover what is below, and an error is shown there.
    const [at, now] = [field.getBoundingClientRect(), keys.getBoundingClientRect()];
    keys.style.top = `${keys.offsetTop + at.top - now.bottom - 4}px`;
    keys.style.left = `${Math.max(keys.offsetLeft + at.right - now.right, 0)}px`;
  };
  for (const type of ["focusin", "focusout"]) root.addEventListener(type, () => requestAnimationFrame(follow));
  // Results above the field may change height.
  new MutationObserver(() => keys.hidden || follow()).observe(root, { attributeFilter: ["data-busy", "data-working"] });
  new ResizeObserver(follow).observe(main);
}

function focusedLength() {
  const field = scope.activeElement;
  return field instanceof HTMLInputElement && field.matches(LENGTHS) ? field : null;
}

/** @param {string} text */
function type(text) {
  const field = focusedLength();
  if (!field) return;
  const [start, end] = [field.selectionStart ?? 0, field.selectionEnd ?? 0];
  const before = field.value.slice(0, start);
  field.setRangeText(/\S$/.test(before) ? text : text.trimStart(), start, end, "end");
  field.dispatchEvent(new Event("input", { bubbles: true }));
}
