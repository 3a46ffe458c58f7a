// Connects the parts of the page. boot.js calls `start`.
import { App } from "./app.js";
import { Charts, loadBokeh } from "./charts.js";
import { watchControls } from "./controls.js";
import { watchDisclosures } from "./disclosures.js";
import { Drafts } from "./drafts.js";
import { simpleEffects } from "./effects.js";
import { Engine } from "./engine.js";
import { shrinkVerdictsOnScroll } from "./header.js";
import { rememberedSection, watchHistory } from "./history.js";
import { Host } from "./host.js";
import { watchKeyboard } from "./keyboard.js";
import { workOffline } from "./offline.js";
import { embed, forgetLinkedProject, guest, linkedProject, section } from "./place.js";
import { inspectDevice } from "./self-check.js";
import { loadSettings } from "./settings.js";
import { siteEffects } from "./site-effects.js";
import { SnapshotMaking } from "./snapshot-making.js";

/** @param {Event[]} earlyEvents what the user did to the prerendered form before this module loaded */
export function start(earlyEvents) {
  const settings = loadSettings();
  const drafts = new Drafts(!linkedProject());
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
      // After a restart the draft is newer than any link that is still in the address.
      const link = startedBefore && drafts.text ? null : linkedProject();
      const opening = { draft: drafts.text, link, embed, section: rememberedSection() ?? section };
      return { action: "start", config, config_error: error, profile_text: profileText, ...opening };
    },

    perform(effect) {
      if (effect.effect === "retry_snapshot") return snapshotMaking.tryAgain();
      if (effect.effect === "inspect_device") {
        return inspectDevice(startMs).then((found) => dispatch({ action: "device_inspected", ...found }));
      }
      if (effect.effect === "answer") return host?.answer(effect);
      if (effect.effect !== "store") return (simpleEffects[effect.effect] ?? siteEffects[effect.effect])(effect);
      // After the reply's other effects, since the draft is labelled with the title that they may set.
      queueMicrotask(() => {
        drafts.keep(effect.draft);
        // From here on a reload should bring back the draft, with any later edits, and not the link.
        if (!drafts.unsaved) forgetLinkedProject();
      });
    },

    onDone: (actions) => host?.close(actions),
    escapes: () => drafts.escapes(),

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

  const dispatch = app.dispatch.bind(app);
  const listedOrigins = settings.then(({ config }) => config.embed_origins);
  const host = guest ? new Host(listedOrigins, dispatch) : null;
  watchControls(dispatch, earlyEvents);
  watchDisclosures(dispatch);
  watchKeyboard();
  watchHistory(dispatch);
  shrinkVerdictsOnScroll();
  window.addEventListener("hashchange", () => {
    const link = linkedProject();
    if (!link) return;
    drafts.setAside();
    dispatch({ action: "open_link", link });
  });
}
