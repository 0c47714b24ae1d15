// Keeps the screen in step with the server, and locks it when it is not.
import { isFit, need } from "./dom.js";
import { attend, isGettingThrough } from "./presence.js";
import { address } from "./server.js";
import { soundAlarm } from "./sound.js";
import { markLive } from "./stale.js";
import { follow } from "./stream.js";

/** @typedef {import("./stream.js").Update & {date: string, entry: number, panels?: Record<string, string>}} Update */

// A step that has just moved on the screen cannot be taken yet: the dispatcher may have meant the one before.
const SETTLE_MS = 350;

let shownEntry = 0;
let awaitedEntry = 0;
let settleTimer = 0;
let followAnew = () => {};
/** @type {Record<string, string>} The panels as they came. All come again whenever another tab opens or closes. */
const received = {};
/** Set while the steps on screen are those of another late entry, or of none. */
let outdated = false;

/** @returns {boolean} Whether the screen shows the present. */
export function isLive() {
  return document.body.dataset.live === "yes" && isFit();
}

/** @returns {boolean} Whether the steps on screen have been there long enough to have been read. */
export function isSettled() {
  return document.body.dataset.settled === "yes";
}

/**
 * Holds the steps back until the screen shows a journal entry.
 * @param {number} entry
 */
export function awaitEntry(entry) {
  awaitedEntry = entry;
  unsettle();
}

function unsettle() {
  document.body.dataset.settled = "no";
  clearTimeout(settleTimer);
  if (shownEntry >= awaitedEntry && !outdated) {
    settleTimer = setTimeout(() => (document.body.dataset.settled = "yes"), SETTLE_MS);
  }
}

/**
 * @param {boolean} live
 * @param {string} [outage] Why not, if the server is there to say.
 */
function setLive(live, outage) {
  markLive(live, outage);
  // The command bar and forms stay open to typing, so that nothing half-typed is lost.
  for (const part of document.querySelectorAll(".lockable:not(#bar)")) part.toggleAttribute("inert", !live);
}

/**
 * Replaces a panel's content, keeping the focus.
 * @param {HTMLElement} panel
 * @param {string} html
 */
function swap(panel, html) {
  const focused = panel.contains(document.activeElement) ? document.activeElement?.getAttribute("data-key") : null;
  panel.innerHTML = html;
  const again = focused ? panel.querySelector(`[data-key="${CSS.escape(focused)}"]`) : null;
  if (again instanceof HTMLElement || again instanceof SVGElement) again.focus({ preventScroll: true });
  if (panel.id === "say" || panel.id === "phone") panel.scrollTop = 0;
}

/** @returns {string} What the steps on screen would do, in their order. */
function steps() {
  return [...document.querySelectorAll("#next button")].map((b) => `${b.getAttribute("data-key")} ${b.getAttribute("data-command")?.replace(/@\S+/, "")}`).join();
}

/** @param {Update} update */
function draw(update) {
  const before = steps();
  const changed = Object.entries(update.panels ?? {}).filter(([id, html]) => html !== received[id]);
  for (const [id, html] of changed) swap(need(`#${id}`, HTMLElement), (received[id] = html));
  // The clock stops with the panels, because the situation sheet takes its time from it.
  if (!update.behind) {
    need("#clock", HTMLElement).textContent = update.time;
    need("#late-date", HTMLInputElement).max = update.date;
    const caughtUp = shownEntry < awaitedEntry || outdated;
    outdated = false;
    shownEntry = update.entry;
    if (caughtUp || steps() !== before) unsettle();
  }
  if (changed.length > 0) document.dispatchEvent(new Event("desk-changed"));
}

/** @param {Update} update */
function show(update) {
  draw(update);
  if (!isFit()) return; // Nobody can see the desk, or work from it.
  attend();
  if (update.pending) return;
  need("#signed-out", HTMLElement).hidden = true;
  const fault = update.fault ?? (isGettingThrough() ? "" : document.body.dataset.blocked);
  if (fault) {
    setLive(false, fault);
  } else if (!isLive()) {
    setLive(true);
    unsettle();
  }
}

/** @param {number} [status] */
function lost(status) {
  if (status) need("#signed-out", HTMLElement).hidden = status !== 401;
  setLive(false);
  awaitedEntry = 0;
}

/** Asks for every panel anew, and holds the steps back until they have come. */
export function reconnect() {
  outdated = true;
  unsettle();
  followAnew();
}

export function connect() {
  followAnew = follow({ address: () => address("events"), show, lost, pulse: soundAlarm });
}
