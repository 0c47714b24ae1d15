// A private desk's clock: its buttons and their keys.
import { need, source } from "./dom.js";
import { awaitEntry, isLive } from "./live.js";
import { ask, showFailure } from "./server.js";

const pace = need("#pace", HTMLElement);
const dialog = need("#dialog", HTMLDialogElement);

let asking = false;

/** @param {HTMLElement | SVGElement} button */
async function press(button) {
  if (asking || !isLive()) return;
  asking = true;
  try {
    await ask(`../pace/${button.dataset.pace}`, {});
    // The steps may be about to move.
    awaitEntry(0);
  } catch (error) {
    showFailure(need("#preview", HTMLElement), error);
  } finally {
    asking = false;
  }
}

pace.addEventListener("click", (event) => {
  const button = source(event, "[data-pace]");
  if (button) press(button);
});

document.addEventListener("keydown", (event) => {
  const modified = event.ctrlKey || event.metaKey || event.altKey;
  const busy = dialog.open || source(event, "input, select");
  const isLetter = /^[a-z]$/i.test(event.key);
  if (modified || event.repeat || busy || !isLetter) return;
  const button = pace.querySelector(`[aria-keyshortcuts="${event.key.toUpperCase()}"]`);
  if (button instanceof HTMLElement) press(button);
});

// A desk that was over when it was opened is being looked at again, and stays.
if (!pace.querySelector("#debrief")) {
  document.addEventListener("desk-changed", () => {
    const link = pace.querySelector("#debrief");
    if (link instanceof HTMLAnchorElement) location.assign(link.href);
  });
}
