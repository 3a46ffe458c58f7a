// Where this page is, and how it was opened.

export const siteUrl = new URL(".", location.href);
export const assetsUrl = new URL("..", import.meta.url);
/** The name of that folder, which is different for each build. */
export const assetsName = /** @type {string} */ (assetsUrl.pathname.split("/").at(-2));

const query = new URLSearchParams(location.search);
export const embed = query.has("embed");
export const section = query.get("section");

/** In someone else's page. A guest listens to its host, and leaves the user's kept work alone. */
export const guest = embed || window.parent !== window;

/** The project in the address, if there is one. */
export function linkedProject() {
  return location.hash.startsWith("#project=") ? location.hash.slice(1) : null;
}

export function forgetLinkedProject() {
  if (linkedProject()) history.replaceState(history.state, "", location.pathname + location.search);
}

/** @param {string} fragment */
export function fullPageUrl(fragment) {
  return `${location.origin}${location.pathname}#${fragment}`;
}
