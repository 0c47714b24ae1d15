// Gives commands, one at a time.
import { awaitEntry, isLive } from "./live.js";
import { need, randomID } from "./dom.js";
import { ask, lateEntry, showFailure } from "./server.js";

// After this long the desk says that no answer has come, and goes on waiting for it.
const PATIENCE_MS = 2500;

const dialog = need("#dialog", HTMLDialogElement);

let sending = false;
/** The command whose answer was lost. Given again, it keeps its id, so that it is recorded once. */
let unanswered = { text: "", late: "", id: "" };

/**
 * @param {string} text
 * @param {HTMLElement} output Where to show the answer.
 * @param {boolean} [confirmed] Whether its warning has been seen.
 * @returns {Promise<import("./server.js").Answer["outcome"] | null>} Null if it was not answered.
 */
export async function send(text, output, confirmed = false) {
  if (sending || !isLive()) return null;
  sending = true;
  awaitEntry(Infinity);
  let entry = 0;
  const late = lateEntry.query;
  if (unanswered.text !== text || unanswered.late !== late) unanswered = { text, late, id: randomID() };
  const waiting = document.createElement("p");
  waiting.className = "verdict alarm";
  waiting.textContent = document.body.dataset.waiting ?? "";
  const patience = setTimeout(() => output.replaceChildren(waiting), PATIENCE_MS);
  try {
    /** @type {import("./server.js").Answer} */
    const answer = await (await ask("commands", { text, id: unanswered.id, confirmed })).json();
    unanswered = { text: "", late: "", id: "" };
    entry = answer.entry;
    if (answer.outcome === "confirm") showDialog(answer.html);
    else output.innerHTML = answer.html;
    return answer.outcome;
  } catch (error) {
    showFailure(output, error);
    return null;
  } finally {
    clearTimeout(patience);
    waiting.remove();
    sending = false;
    awaitEntry(entry);
  }
}

/**
 * Shows a menu, a form or a question, with the focus on what is to be filled in first.
 * @param {string} html
 */
export function showDialog(html) {
  dialog.innerHTML = html;
  if (!dialog.open) dialog.showModal();
  const fields = /** @type {HTMLInputElement[]} */ ([...dialog.querySelectorAll("form > .field :is(input, select)")]);
  const needed = fields.filter((field) => field.required || "wanted" in field.dataset);
  const first =
    needed.find((field) => !field.value) ??
    dialog.querySelector(".order li:not(:only-child) input") ??
    fields.find((field) => field.type === "text" && !field.value) ??
    dialog.querySelector("[autofocus], [type=submit]") ??
    dialog.querySelector("button");
  if (first instanceof HTMLElement) first.focus();
}
