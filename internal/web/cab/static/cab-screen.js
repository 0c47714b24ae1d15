// Draws what was last heard, and says when that may no longer be true.
import { recall } from "./cab-kept.js";
import { need } from "./dom.js";

const FRESH_MS = 8000;
const REPLY_MS = 6000;

/** @type {Record<string, string>} */
const drawn = {};
let replyTimer = 0;

/** Connected says whether the last request was answered, and sending whether a message is on its way. */
export const status = { connected: false, sending: false };

/**
 * Shows an answer. Only good news goes away by itself.
 * @param {string} text
 * @param {boolean} [recorded]
 */
export function reply(text, recorded = false) {
  const output = need("#reply", HTMLElement);
  output.textContent = text;
  output.classList.toggle("recorded", recorded);
  clearTimeout(replyTimer);
  if (recorded) replyTimer = setTimeout(() => reply(""), REPLY_MS);
}

/** @param {"lost" | "changed" | "sending"} what */
export function say(what) {
  reply(document.getElementById(`say-${what}`)?.textContent ?? "");
}

/**
 * Replaces a panel if it differs. A half-filled read-back is then about an older authority, and is dropped.
 * @param {string} id
 * @param {string} html
 */
function swap(id, html) {
  if (html === drawn[id]) return;
  const panel = need(`#${id}`, HTMLElement);
  if (id === "readback" && panel.querySelector(":checked") && !status.sending) say("changed");
  if (id === "limit" && drawn[id]) {
    scrollTo(0, 0);
    if (navigator.userActivation?.hasBeenActive) navigator.vibrate?.(300);
  }
  panel.innerHTML = drawn[id] = html;
}

/**
 * @param {number} age In milliseconds.
 * @param {string[]} units The words for hours, minutes and seconds.
 */
function inWords(age, units) {
  const seconds = Math.floor(age / 1000);
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60].map((count, i) => `${count} ${units[i]}`);
  return (seconds >= 3600 ? parts.slice(0, 2) : parts.slice(seconds >= 60 ? 1 : 2)).join(" ");
}

/** @returns {boolean} Whether the screen shows the present. */
export function draw() {
  const kept = recall();
  const live = status.connected && kept !== null && kept.age < FRESH_MS;
  const panels = kept?.update.panels ?? {};
  for (const id of Object.keys({ ...drawn, ...panels })) swap(id, panels[id] ?? "");
  document.body.dataset.live = live ? "yes" : "no";
  need("#blank", HTMLElement).hidden = kept !== null || !need("#refused", HTMLElement).hidden;
  need("#stale", HTMLElement).hidden = live || !kept;
  for (const button of document.querySelectorAll("form button")) button.toggleAttribute("disabled", !live || status.sending);
  if (!kept) return false;
  document.documentElement.lang = kept.update.language;
  document.title = `${need("h1", HTMLElement).textContent} · Mehet`;
  const age = need("#age", HTMLElement);
  age.textContent = (kept.atLeast ? "≥ " : "") + inWords(kept.age, age.dataset.units?.split(" ") ?? []);
  need("#heard", HTMLElement).textContent = kept.update.time;
  return live;
}
