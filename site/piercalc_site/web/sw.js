// The service worker: stores one build whole, and serves it with or without a signal. The build puts BUILD above this.
// It leaves every other request alone, config.json included: the page keeps its own copy of that.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const SITE = new URL(".", location.href);
const CACHE_PREFIX = `piercalc:${SITE.pathname}:assets-`;
const CACHE = `piercalc:${SITE.pathname}:${BUILD.assets}`;
const FILES = [...BUILD.pages, ...Object.keys(BUILD.integrity)];

/** Fetches a file, refusing anything but this build's: an upload may be half done. @param {string} path */
async function fetchExact(path) {
  const integrity = BUILD.integrity[path];
  const url = new URL(path, SITE);
  if (integrity) {
    return fetch(url, { integrity }).catch(() => fetch(url, { integrity, cache: "reload" }));
  }
  // Some hosts add to pages as they serve them, so a page is known by the folder that it links to.
  const response = await fetch(url, { cache: "no-cache" });
  const text = await response.text();
  if (!response.ok || !text.includes(BUILD.assets)) throw new Error(`${path} is not from this build`);
  // A new response, since a browser will not open a stored page that came by a redirect.
  const headers = new Headers(response.headers);
  ["Content-Encoding", "Content-Length"].forEach((name) => headers.delete(name));
  return new Response(text, { headers });
}

async function storeMissingFiles() {
  const cache = await caches.open(CACHE);
  const stored = new Set((await cache.keys()).map((request) => request.url));
  const missing = FILES.filter((path) => !stored.has(new URL(path, SITE).href));
  await Promise.all(missing.map(async (path) => cache.put(new URL(path, SITE), await fetchExact(path))));
}

/** Old builds stay for as long as another tab may be running one. */
async function removeOtherBuilds() {
  const windows = await worker.clients.matchAll({ type: "window", includeUncontrolled: true });
  const alone = windows.filter((client) => client.url.startsWith(SITE.href)).length <= 1;
  const others = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  if (!alone || worker.registration.installing || worker.registration.waiting) return;
  await Promise.all(others.map((name) => caches.delete(name)));
}

/** @param {{type: string, assets: string}} message */
async function answer({ type, assets }) {
  if (type === "take-over") await worker.skipWaiting();
  if (type !== "check") return { assets: BUILD.assets };
  try {
    await storeMissingFiles();
    if (assets === BUILD.assets) await removeOtherBuilds();
    return { assets: BUILD.assets, complete: true };
  } catch {
    return { assets: BUILD.assets, complete: false };
  }
}

/**
 * @param {Request} request
 * @param {string} path
 * @param {string} folder the build whose store should have it
 */
async function serve(request, path, folder) {
  const options = { cacheName: `piercalc:${SITE.pathname}:${folder}`, ignoreVary: true };
  const stored = await caches.match(new URL(path, SITE), options).catch(() => undefined);
  return stored ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(storeMissingFiles()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) => {
  event.waitUntil(answer(event.data).then((reply) => event.ports[0].postMessage(reply)));
});
worker.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  if (event.request.method !== "GET" || origin !== SITE.origin || !pathname.startsWith(SITE.pathname)) return;
  const path = pathname.slice(SITE.pathname.length) || "index.html";
  const folder = BUILD.pages.includes(path) ? BUILD.assets : /^assets-\w+(?=\/)/.exec(path)?.[0];
  if (folder) event.respondWith(serve(event.request, path, folder));
});
