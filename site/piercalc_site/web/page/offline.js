// Has the service worker store the site, says truthfully whether it has, and offers a new version when there is one.
import { notify } from "./notices.js";
import { assetsName, guest, siteUrl } from "./place.js";
import { byId, root } from "./scope.js";
import { settingsAreStored } from "./settings.js";

const UNAVAILABLE = "Not available offline";

/** @param {() => void} onStored called once, when everything is first found to be stored */
export function workOffline(onStored) {
  if (!window.isSecureContext) return showStatus("Offline use needs HTTPS");
  if (!hasServiceWorkers()) return showStatus(UNAVAILABLE);
  showStatus("Storing for offline use…");
  /** @type {ServiceWorkerRegistration | null} */
  let registration = null;
  let announced = false;

  async function review() {
    if (!registration) return showStatus(UNAVAILABLE);
    if (!(await reviewStore(registration)) || announced) return;
    announced = true;
    onStored();
  }

  function followNewWorker() {
    (registration?.installing ?? registration?.waiting)?.addEventListener("statechange", review);
  }

  async function connect() {
    // Registering again retries a first attempt that lost its signal half way.
    if (registration?.active) registration.update().catch(() => {});
    else registration = await register();
    registration?.addEventListener("updatefound", followNewWorker);
    followNewWorker();
    review();
  }

  navigator.serviceWorker.addEventListener("controllerchange", review);
  // A tablet may keep one tab for weeks, so look again whenever the user or the signal comes back.
  document.addEventListener("visibilitychange", () => document.hidden || connect());
  window.addEventListener("online", connect);
  connect();
}

function hasServiceWorkers() {
  try {
    return Boolean(navigator.serviceWorker);
  } catch {
    return false; // Some browsers throw where storage is blocked.
  }
}

async function register() {
  try {
    return await navigator.serviceWorker.register(new URL("sw.js", siteUrl), { updateViaCache: "none" });
  } catch (error) {
    console.warn("The site cannot be stored for offline use.", error);
    return null;
  }
}

/**
 * @param {ServiceWorkerRegistration} registration
 * @returns {Promise<boolean>} whether the site would start with no signal
 */
async function reviewStore(registration) {
  const { active, waiting, installing } = registration;
  if (waiting && active) offerIfNewer(waiting);
  if (!active && (installing || waiting)) return false;
  const store = active && (await ask(active, "check"));
  const complete = Boolean(store?.complete) && (await settingsAreStored().catch(() => false));
  showStatus(complete ? "Ready offline" : UNAVAILABLE);
  if (complete) root.dataset.offline = "ready";
  else delete root.dataset.offline;
  // Another tab has accepted the update.
  if (store && store.assets !== assetsName && !waiting && !installing && navigator.serviceWorker.controller) {
    offerUpdate(() => location.reload());
  }
  return complete;
}

/** @param {ServiceWorker} waiting */
async function offerIfNewer(waiting) {
  // After a forced reload, the page is already the version that waits.
  if ((await ask(waiting, "identify")).assets === assetsName) return;
  offerUpdate(() => {
    if (waiting.state !== "installed") return location.reload();
    waiting.addEventListener("statechange", () => waiting.state === "activated" && location.reload());
    ask(waiting, "take-over");
  });
}

/** @param {() => void} accept */
function offerUpdate(accept) {
  if (guest) return; // A frame keeps no work, so a reload would lose its work. It updates on a later visit.
  notify("update", "info", "A new version of the calculator is ready. Updating reloads this page.", {
    "Update now": accept,
    Later: () => {},
  });
}

/**
 * @param {ServiceWorker} worker
 * @param {"check" | "identify" | "take-over"} type
 * @returns {Promise<{assets: string, complete?: boolean}>}
 */
function ask(worker, type) {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }) => resolve(data);
    worker.postMessage({ type, assets: assetsName }, [port2]);
  });
}

/** @param {string} text */
function showStatus(text) {
  const status = byId("offline-status");
  if (status.textContent !== text) status.textContent = text;
}
