// Connects the parts of the page inside a Panel component. loader.js calls `start`.
import { App } from "../page/app.js";
import { watchControls } from "../page/controls.js";
import { watchDisclosures } from "../page/disclosures.js";
import { simpleEffects } from "../page/effects.js";
import { watchKeyboard } from "../page/keyboard.js";
import { watchLengths } from "../page/keypad.js";
import { byId, confineTo } from "../page/scope.js";
import { watchVisit } from "../page/visit.js";
import { Connection } from "./connection.js";
import { Frames } from "./frames.js";

const SHELL = `
<div class="piercalc" data-state="loading">
  <section id="system" aria-label="System messages" aria-live="polite"></section>
  <main id="main" tabindex="-1" data-slot="page"></main>
  <div id="spare-frames" aria-hidden="true"></div>
</div>`;

/**
 * @param {PanelModel} model
 * @param {HTMLElement} container
 * @returns {() => void} what stops this view
 */
export function start(model, container) {
  container.innerHTML = SHELL;
  confineTo(/** @type {HTMLElement} */ (container.firstElementChild));
  /** @type {Connection} */
  let connection;
  const app = new App({
    charts: new Frames(model.get_child("frames"), byId("spare-frames")),
    newEngine: (listener) => (connection = new Connection(model, listener)),
    startAction: async () => ({ action: "attach" }),
    perform: (effect) => simpleEffects[effect.effect](effect),
    onDone() {},
    onReady() {},
    escapes: () => ({}),
  });
  const dispatch = app.dispatch.bind(app);
  watchControls(dispatch, []);
  watchDisclosures(dispatch);
  watchKeyboard();
  watchLengths();
  watchVisit(dispatch);
  return () => connection.stop();
}
