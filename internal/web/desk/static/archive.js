// The books and the history. Both work by their links alone; this makes stepping quick.
import { setUpLook } from "./look.js";
import { need, source } from "./dom.js";
import { ask } from "./server.js";

const steps = /** @type {HTMLAnchorElement[]} */ ([...document.querySelectorAll("#entries a")]);
let at = steps.findIndex((step) => step.ariaCurrent);
let wanted = at;
let loading = false;

/**
 * @param {string} selector
 * @param {HTMLAnchorElement | undefined} step
 */
function point(selector, step) {
  const link = need(selector, HTMLAnchorElement);
  if (step) link.href = step.href;
  else link.removeAttribute("href");
}

/**
 * The list, the address and the diagram move together, so that they never disagree.
 * @param {number} index
 * @param {string} html
 */
function show(index, html) {
  need("#moment", HTMLElement).innerHTML = html;
  const inList = document.activeElement?.closest("#entries");
  steps[at].removeAttribute("aria-current");
  at = index;
  steps[at].ariaCurrent = "step";
  steps[at].scrollIntoView({ block: "nearest" });
  if (inList) steps[at].focus();
  point("#earlier", steps[at - 1]);
  point("#later", steps[at + 1]);
  history.replaceState(null, "", steps[at].href);
}

/**
 * Goes to a step. A key held down skips those that the server had no time for.
 * @param {number} index
 */
async function go(index) {
  wanted = Math.max(0, Math.min(index, steps.length - 1));
  if (loading) return;
  loading = true;
  try {
    while (wanted !== at) {
      const next = wanted;
      show(next, await (await ask(`history/${steps[next].dataset.step}`)).text());
    }
  } catch {
    location.assign(steps[wanted].href); // The whole page says what is wrong.
  } finally {
    loading = false;
  }
}

const PLAY_MS = 1200;
let player = 0;

/** @param {boolean} on Whether the steps follow each other by themselves, to the day's end. */
function play(on) {
  clearInterval(player);
  player = on ? setInterval(() => (wanted < steps.length - 1 ? go(wanted + 1) : play(false)), PLAY_MS) : 0;
  need("#play", HTMLElement).ariaPressed = String(on);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || source(event, "input")) return;
  if (event.key.toLowerCase() === "p") play(!player);
  // Up and down are left to scroll a long entry.
  if (/Up|Down/.test(event.key) && source(event, ".entry")) return;
  const index = { ArrowLeft: wanted - 1, ArrowUp: wanted - 1, ArrowRight: wanted + 1, ArrowDown: wanted + 1, Home: 0, End: steps.length }[event.key];
  if (index === undefined) return;
  event.preventDefault();
  play(false);
  go(index);
}

/** @param {MouseEvent} event */
function onClick(event) {
  if (source(event, "#play")) play(!player);
  const link = source(event, "#entries a, #earlier[href], #later[href]");
  if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  go(steps.findIndex((step) => step.href === link.href));
}

setUpLook();
if (at >= 0) {
  steps[at].scrollIntoView({ block: "center" });
  document.addEventListener("keydown", onKey);
  document.addEventListener("click", onClick);
}
