// Keeps the page's own files, so that it opens without coverage. It touches nothing
// else: no authority is answered from a cache, and no message is held to be sent later.

const CACHE = "cab";
const PATIENCE_MS = 2500;
const FILES = [
  "cab.html", "cab.css", "cab.js", "cab-awake.js", "cab-kept.js", "cab-screen.js",
  "base.css", "browser.js", "dom.js", "look.js", "icon.svg",
].map((name) => `/static/${name}`);

/** @typedef {Event & {request: Request, waitUntil(work: Promise<unknown>): void, respondWith(answer: Promise<Response>): void}} WorkerEvent */

/**
 * @param {string} path
 * @returns {Promise<Response>}
 */
async function freshOrKept(path) {
  const cache = await caches.open(CACHE);
  const kept = await cache.match(path);
  try {
    const response = await fetch(path, { signal: kept && AbortSignal.timeout(PATIENCE_MS) });
    if (!response.ok) return kept ?? response;
    await cache.put(path, response.clone());
    return response;
  } catch {
    return kept ?? Response.error();
  }
}

addEventListener("install", (event) => {
  // An older worker does not know every file that the page needs now.
  /** @type {{skipWaiting?(): void}} */ (self).skipWaiting?.();
  /** @type {WorkerEvent} */ (event).waitUntil(caches.open(CACHE).then((cache) => cache.addAll(FILES)));
});

addEventListener("fetch", (event) => {
  const asked = /** @type {WorkerEvent} */ (event);
  const { pathname } = new URL(asked.request.url);
  if (FILES.includes(pathname)) asked.respondWith(freshOrKept(pathname));
});
