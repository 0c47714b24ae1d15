// Tells the server that this page's script is running. A frozen tab says nothing, and so is not at its desk.
import { ask } from "./server.js";

const EVERY_MS = 5000;

let askedAt = -Infinity;
let asking = false;
let timedOut = false;

/** @returns {boolean} False while requests get no answer, though updates may still come. A command would get none. */
export function isGettingThrough() {
  return !timedOut;
}

/** Gives a sign of life, if one is due. */
export async function attend() {
  const isDue = timedOut || performance.now() - askedAt >= EVERY_MS;
  if (!isDue || asking || "watching" in document.body.dataset) return;
  asking = true;
  askedAt = performance.now();
  try {
    await ask("presence", {});
    timedOut = false;
  } catch (error) {
    // A refusal or a broken connection is the stream's to report.
    timedOut = error instanceof DOMException;
  } finally {
    asking = false;
  }
}
