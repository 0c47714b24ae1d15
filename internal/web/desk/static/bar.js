// The command bar: completion, and a preview of what Enter would do.
import { need, source } from "./dom.js";
import { previewer } from "./server.js";
import { send } from "./send.js";

const input = need("#command", HTMLInputElement);
const list = need("#completions", HTMLElement);
const output = need("#preview", HTMLElement);

/** What is on offer: the text that it was worked out for, the part of it that stays, and the words. */
let offer = { text: "", stem: "", words: /** @type {string[]} */ ([]) };
let chosen = 0;
let asked = "";
let completeOnAnswer = false;
/** Set from Enter until the next edit: what stands beside the bar is then an answer, not a preview. */
let given = false;

function showOffer() {
  const items = offer.words.map((word, i) => {
    const item = document.createElement("li");
    Object.assign(item, { id: `completion-${i}`, textContent: word, role: "option", ariaSelected: String(i === chosen) });
    return item;
  });
  list.replaceChildren(...items);
  list.hidden = items.length === 0 || document.activeElement !== input;
  input.ariaExpanded = String(!list.hidden);
  input.setAttribute("aria-activedescendant", list.hidden ? "" : `completion-${chosen}`);
}

const preview = previewer((answer) => {
  if (offer.text !== asked) chosen = 0;
  offer = { text: asked, stem: answer.stem, words: asked.trim() ? (answer.completions ?? []) : [] };
  output.innerHTML = answer.html;
  showOffer();
  if (completeOnAnswer) complete(offer.words[0]);
});

function refresh() {
  // "/" moves the focus to the bar. It is not part of a command, even if it is typed here.
  if (input.value.startsWith("/")) input.value = input.value.slice(1);
  given = false;
  asked = input.value;
  preview(asked);
}

/** @param {string | undefined} word */
function complete(word) {
  completeOnAnswer = false;
  if (!word) return;
  input.value = offer.stem + word + (word.endsWith("=") ? "" : " ");
  refresh();
}

function clear() {
  preview(null);
  input.value = "";
  offer = { text: "", stem: "", words: [] };
  showOffer();
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const count = offer.words.length;
  const pending = offer.text !== input.value;
  const mayHaveWords = count > 0 || pending;
  const canComplete = input.value && !given && mayHaveWords;
  const isArrow = event.key === "ArrowDown" || event.key === "ArrowUp";
  if (event.key === "Tab" && !event.shiftKey && canComplete) {
    if (pending) completeOnAnswer = true;
    else complete(offer.words[chosen]);
  } else if (isArrow && count > 0) {
    chosen = (chosen + (event.key === "ArrowDown" ? 1 : count - 1)) % count;
    showOffer();
  } else if (event.key === "Escape") {
    clear();
    output.replaceChildren();
    input.blur();
  } else {
    return;
  }
  event.preventDefault();
}

/** @param {Event} event */
async function onSubmit(event) {
  event.preventDefault();
  const text = input.value;
  if (!text.trim()) return;
  preview(null);
  given = true;
  const outcome = await send(text, output);
  // What was refused or not understood stays, to be put right; so does anything typed meanwhile.
  const accepted = outcome && outcome !== "refused" && outcome !== "error";
  if (accepted && input.value === text) clear();
  else list.hidden = true;
}

export function setUpBar() {
  input.addEventListener("input", refresh);
  input.addEventListener("keydown", onKey);
  input.addEventListener("blur", showOffer);
  need("#bar", HTMLFormElement).addEventListener("submit", onSubmit);
  list.addEventListener("mousedown", (event) => {
    event.preventDefault();
    complete(source(event, "li")?.textContent ?? undefined);
  });
  // A preview must not outlive the state that it was made for.
  document.addEventListener("desk-changed", () => {
    const typing = input.value && document.activeElement === input;
    if (!given && typing) refresh();
  });
}
