// What every script needs of its page.

/**
 * Returns an element that the page is known to have.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} [within]
 * @returns {T}
 */
export function need(selector, type, within = document) {
  const element = within.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`the page has no ${selector}`);
  return element;
}

/**
 * Returns the element that an event came from, or its nearest ancestor, that matches.
 * @param {Event} event
 * @param {string} selector
 * @returns {HTMLElement | SVGElement | null}
 */
export function source(event, selector) {
  return event.target instanceof Element ? event.target.closest(selector) : null;
}

/** @returns {boolean} Whether browser.js has found that the page works here. */
export function isFit() {
  return document.documentElement.dataset.browser === "fit";
}

/**
 * Sets a live page up, unless the browser is unfit. A page that is not set up stays locked.
 * @param {() => void} setUp
 */
export function start(setUp) {
  if (!isFit()) return;
  setUp();
  document.documentElement.dataset.started = "yes";
}

/** @returns {string} An id that nothing else has. Plain HTTP has no crypto.randomUUID. */
export function randomID() {
  return crypto.getRandomValues(new Uint32Array(4)).join("");
}
