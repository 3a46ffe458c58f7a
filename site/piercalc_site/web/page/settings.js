// Reads config.json and the files that it names. An agency edits them by hand, so they come from the network first.
import { siteUrl } from "./place.js";
import { byId } from "./scope.js";

/**
 * @typedef {object} Settings
 * @property {Record<string, any>} config
 * @property {string | null} error
 * @property {string | null} profileText
 */

const COPIES = `piercalc:${siteUrl.pathname}:settings`;
// On one bar of signal a request can hang for minutes. With a copy to hand, this is long enough to wait.
const PATIENCE_MS = 3000;
const GIVE_UP_MS = 45_000;

/** The files that the calculator cannot start without. @type {URL[]} */
const needed = [];

/** @returns {Promise<Settings>} */
export async function loadSettings() {
  /** @type {Settings} */
  const settings = { config: {}, error: null, profileText: null };
  let reading = "config.json";
  try {
    const config = JSON.parse(await readNeeded(reading));
    if (config === null || typeof config !== "object" || Array.isArray(config)) throw new Error("it is not an object");
    settings.config = config;
    showAgency(config);
    // Built-in names have neither a dot nor a slash.
    if (typeof config.profile === "string" && /[./]/.test(config.profile)) {
      reading = config.profile;
      settings.profileText = await readNeeded(reading);
    }
  } catch (error) {
    settings.error = `${reading} could not be read: ${/** @type {Error} */ (error).message}`;
  }
  return settings;
}

/** Whether a start with no signal would find the settings. */
export async function settingsAreStored() {
  const copies = await Promise.all(needed.map((url) => caches.match(url, { cacheName: COPIES, ignoreVary: true })));
  return copies.every(Boolean);
}

/** @param {string} path */
async function readNeeded(path) {
  const url = ownUrl(path);
  needed.push(url);
  const bytes = new Uint8Array(await (await fetchOrRecall(url)).arrayBuffer());
  // Notepad and PowerShell can save as UTF-16.
  const encoding = bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8";
  return new TextDecoder(encoding).decode(bytes);
}

/** @param {string} path */
function ownUrl(path) {
  const url = new URL(path, siteUrl);
  if (url.origin !== siteUrl.origin) throw new Error("it must be on the same host as the calculator");
  return url;
}

/**
 * The server's answer if there is one, else the copy from last time. "Not found" is an answer, and ends the copy.
 * @param {URL} url
 */
async function fetchOrRecall(url) {
  const copies = await openCopies();
  const copy = await copies?.match(url, { ignoreVary: true });
  const signal = AbortSignal.timeout(GIVE_UP_MS);
  const fresh = fetch(url, { cache: "no-cache", mode: "same-origin", signal }).then(async (response) => {
    if (response.status >= 500) throw new Error(`HTTP ${response.status}`);
    // Full storage shows as the lack of "Ready offline".
    await (response.ok ? copies?.put(url, response.clone()) : copies?.delete(url))?.catch(console.warn);
    return response;
  });
  const response = await (copy ? promptlyOrElse(fresh, copy) : fresh);
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  return response;
}

/**
 * @param {Promise<Response>} fresh
 * @param {Response} copy
 * @returns {Promise<Response>}
 */
function promptlyOrElse(fresh, copy) {
  return new Promise((resolve) => {
    fresh.then(resolve, () => resolve(copy));
    setTimeout(resolve, PATIENCE_MS, copy);
  });
}

async function openCopies() {
  try {
    return await caches.open(COPIES);
  } catch {
    return null; // Plain HTTP, or storage is blocked.
  }
}

/** @param {Record<string, any>} config */
async function showAgency({ agency, logo }) {
  const holder = byId("agency");
  const name = typeof agency === "string" ? agency : "";
  holder.textContent = name;
  holder.hidden = !name;
  if (typeof logo !== "string") return;
  try {
    const reader = new FileReader();
    reader.onload = () => {
      // A data URL is the one kind that works both offline and under the content security policy.
      holder.prepend(Object.assign(new Image(), { src: reader.result, alt: name ? "" : "Agency logo" }));
      holder.hidden = false;
    };
    reader.readAsDataURL(await (await fetchOrRecall(ownUrl(logo))).blob());
  } catch (error) {
    console.warn(`The logo ${logo} could not be read.`, error);
  }
}
