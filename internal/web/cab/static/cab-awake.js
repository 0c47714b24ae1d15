// Keeps the phone's screen on, so that an order to stop is seen. The page says when it cannot.
import { need } from "./dom.js";

const RETRY_MS = 5000;

/** @type {WakeLockSentinel | undefined} */
let held;
let asking = false;

function showState() {
  need("#sleep", HTMLElement).hidden = held?.released === false;
}

async function hold() {
  if (asking || document.hidden || held?.released === false) return;
  asking = true;
  try {
    held = await navigator.wakeLock.request("screen");
    held.addEventListener("release", showState);
  } catch {
    // An old browser and plain HTTP have no wake lock, and a phone that saves power may refuse it.
  }
  asking = false;
  showState();
}

export function keepAwake() {
  // The browser takes the lock away whenever the page is hidden. Some give it only after a touch.
  for (const chance of ["visibilitychange", "click"]) document.addEventListener(chance, hold);
  setInterval(hold, RETRY_MS);
  hold();
}
