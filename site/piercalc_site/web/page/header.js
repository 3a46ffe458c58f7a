// Shrinks the verdicts once they stick to the top. Their place in the page keeps its height, so nothing below moves.
import { root } from "./scope.js";
import { findSlot } from "./slots.js";

export function shrinkVerdictsOnScroll() {
  const follow = () => {
    const slot = findSlot("verdicts");
    if (!(slot instanceof HTMLElement)) return;
    const stuck = window.scrollY > 0 && slot.getBoundingClientRect().top < 1 && getComputedStyle(slot).position === "sticky";
    if (stuck === root.hasAttribute("data-scrolled")) return;
    root.style.setProperty("--verdicts-height", `${slot.getBoundingClientRect().height}px`);
    root.toggleAttribute("data-scrolled", stuck);
  };
  window.addEventListener("scroll", follow, { passive: true });
}
