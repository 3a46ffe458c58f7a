// Connects the parts of the page. boot.js calls `start`.
import { App } from "./app.js";
import { Charts, loadBokeh } from "./charts.js";
import { watchControls } from "./controls.js";
import { Device } from "./device.js";
import { watchDisclosures } from "./disclosures.js";
import { simpleEffects } from "./effects.js";
import { Engine } from "./engine.js";
import { shrinkVerdictsOnScroll } from "./header.js";
import { rememberedSection, watchHistory } from "./history.js";
import { Host } from "./host.js";
import { watchKeyboard } from "./keyboard.js";
import { watchLengths } from "./keypad.js";
import { workOffline } from "./offline.js";
import { embed, guest, linkedProject, section } from "./place.js";
import { inspectDevice } from "./self-check.js";
import { loadSettings } from "./settings.js";
import { siteEffects } from "./site-effects.js";
import { SnapshotMaking } from "./snapshot-making.js";
import { watchVisit } from "./visit.js";

/** @param {Event[]} earlyEvents what the user did to the prerendered form before this module loaded */
export function start(earlyEvents) {
  const settings = loadSettings();
  const device = new Device((action) => dispatch(action), !linkedProject());
  const snapshotMaking = new SnapshotMaking();
  let startedBefore = false;
  let startMs = 0;
  /** @type {Engine} */
  let engine;

  const app = new App({
    charts: new Charts(),
    newEngine: (listener) => (engine = new Engine(listener, (loaded) => snapshotMaking.noteInventory(loaded))),

    async startAction() {
      const { config, error, profileText } = await settings;
      // After a restart the project is newer than any link that is still in the address.
      const link = startedBefore && device.hasProject ? null : linkedProject();
      const opening = { device: await device.contents(), link, embed, guest, section: rememberedSection() ?? section };
      return { action: "start", config, config_error: error, profile_text: profileText, ...opening };
    },

    perform(effect) {
      if (effect.effect === "retry_snapshot") return snapshotMaking.tryAgain();
      if (effect.effect === "inspect_device") {
        return inspectDevice(startMs).then((found) => dispatch({ action: "device_inspected", ...found }));
      }
      if (effect.effect === "answer") return host?.answer(effect);
      (simpleEffects[effect.effect] ?? siteEffects[effect.effect] ?? device.effects[effect.effect])(effect);
    },

    onDone(actions) {
      host?.close(actions);
      device.close(actions);
    },

    escapes: () => device.escapes(),

    onReady() {
      host?.announceReady();
      if (startedBefore) return;
      startedBefore = true;
      startMs = performance.now();
      loadBokeh().catch(console.warn);
      workOffline(() => {
        engine.holdPacks();
        if (!guest) snapshotMaking.begin();
      });
    },
  });

  /** @type {App["dispatch"]} */
  const dispatch = (action, control) => {
    device.note(action);
    app.dispatch(action, control);
  };
  const listedOrigins = settings.then(({ config }) => config.embed_origins);
  const host = guest ? new Host(listedOrigins, dispatch) : null;
  watchControls(dispatch, earlyEvents);
  watchDisclosures(dispatch);
  watchKeyboard();
  watchLengths();
  watchVisit(dispatch);
  watchHistory(dispatch);
  shrinkVerdictsOnScroll();
  window.addEventListener("hashchange", () => {
    const link = linkedProject();
    if (link) dispatch({ action: "open_link", link });
  });
}
