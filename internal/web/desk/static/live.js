// Keeps the screen in step with the server, and locks it when it is not.
import { need } from "./dom.js";
import { address } from "./server.js";
import { markLive } from "./stale.js";

const SILENCE_MS = 4000;
const RETRY_MS = 1000;
// A step that has just moved on the screen cannot be taken yet: the dispatcher may have meant the one before.
const SETTLE_MS = 350;

let shownEntry = 0;
let awaitedEntry = 0;
let settleTimer = 0;
let hangUp = () => {};
/** Set while the steps on screen are those of another late entry, or of none. */
let outdated = false;

/** @returns {boolean} Whether the screen shows the present. */
export function isLive() {
  return document.body.dataset.live === "yes";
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

/** @param {{time: string, date: string, entry: number, panels?: Record<string, string>}} update */
function show(update) {
  const before = steps();
  need("#clock", HTMLElement).textContent = update.time;
  need("#late-date", HTMLInputElement).max = update.date;
  for (const [id, html] of Object.entries(update.panels ?? {})) swap(need(`#${id}`, HTMLElement), html);
  const caughtUp = shownEntry < awaitedEntry || outdated;
  outdated = false;
  shownEntry = update.entry;
  if (caughtUp || steps() !== before) unsettle();
  if (update.panels) document.dispatchEvent(new Event("desk-changed"));
}

/** The server has answered, and declined the stream: it may be that the sign-in has ended. */
function offerSignIn() {
  fetch(address("menu?topic=line")).then(
    (response) => (need("#signed-out", HTMLElement).hidden = response.status !== 401),
    () => {},
  );
}

/** Asks for every panel anew, and holds the steps back until they have come. */
export function reconnect() {
  hangUp();
  outdated = true;
  unsettle();
  connect();
}

export function connect() {
  const stream = new EventSource(address("events"));
  let watchdog = 0;
  hangUp = () => {
    clearTimeout(watchdog);
    stream.close();
  };
  const lost = () => {
    if (stream.readyState === EventSource.CLOSED) offerSignIn();
    hangUp();
    setLive(false);
    awaitedEntry = 0;
    watchdog = setTimeout(connect, RETRY_MS);
  };
  const listen = () => {
    clearTimeout(watchdog);
    watchdog = setTimeout(lost, SILENCE_MS);
  };
  listen();
  stream.onerror = lost;
  stream.onmessage = (event) => {
    listen();
    const wasLive = isLive();
    const update = JSON.parse(event.data);
    show(update);
    if (update.fault) {
      setLive(false, update.fault);
    } else if (!wasLive) {
      setLive(true);
      unsettle();
    }
  };
}
