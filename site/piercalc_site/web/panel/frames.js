// Panel draws each chart in one of the component's frames. This moves the frame into the chart's slot.
import { findSlot } from "../page/slots.js";

export class Frames {
  #frames;
  #spare;

  /**
   * @param {HTMLElement[]} frames
   * @param {HTMLElement} spare holds those not in use, since Panel draws only what is on the page
   */
  constructor(frames, spare) {
    this.#frames = frames;
    this.#spare = spare;
    this.clear();
  }

  /** @param {Reply} reply */
  async update({ charts }) {
    const places = new Map(Object.entries(charts).map(([slot, number]) => [Number(number), findSlot(slot)]));
    this.#frames.forEach((frame, number) => {
      const place = places.get(number) ?? this.#spare;
      if (frame.parentElement !== place) place.append(frame);
    });
  }

  clear() {
    this.#spare.append(...this.#frames);
  }
}
