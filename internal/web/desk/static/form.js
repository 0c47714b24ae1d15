// Forms: their fields become a command, which is previewed as it is filled in.
import { need, source } from "./dom.js";
import { ask, previewer, showFailure } from "./server.js";
import { send, showDialog } from "./send.js";

const dialog = need("#dialog", HTMLDialogElement);

/** @param {string} value */
function quoted(value) {
  return /[\s"=#\\„“”]/.test(value) ? `"${value.replace(/["\\]/g, "\\$&")}"` : value;
}

/**
 * @param {Element} field
 * @returns {string}
 */
function valueOf(field) {
  if (field instanceof HTMLFieldSetElement) {
    const ticked = /** @type {HTMLInputElement[]} */ ([...field.querySelectorAll(":checked")]);
    const members = ticked.map((box) => {
      const time = box.closest("li")?.querySelector(".time");
      return time instanceof HTMLInputElement && time.value.trim() ? `${box.value}@${time.value.trim()}` : box.value;
    });
    return members.join(field.dataset.list);
  }
  const control = /** @type {HTMLInputElement} */ (field);
  return control.type === "checkbox" && !control.checked ? "" : quoted(control.value.trim());
}

/** @param {HTMLFormElement} form */
function commandOf(form) {
  const words = [form.dataset.verb];
  for (const field of form.querySelectorAll("[data-field]")) {
    const key = field.getAttribute("data-field");
    const value = valueOf(field);
    if (value) words.push(key ? `${key}=${value}` : value);
  }
  return words.join(" ");
}

const preview = previewer((answer) => {
  const output = dialog.querySelector("output");
  // Fields that are still empty are not mistakes yet.
  if (output) output.innerHTML = dialog.querySelector("form :invalid") && answer.outcome === "error" ? "" : answer.html;
  if (output?.textContent?.includes("name-needed")) dialog.querySelector('details:has([data-field="heard"])')?.setAttribute("open", "");
});

function refresh() {
  const form = dialog.open ? dialog.querySelector("form[data-verb]") : null;
  preview(form instanceof HTMLFormElement ? commandOf(form) : null);
}

/** @param {string} path A menu or a form, relative to the desk. */
export async function open(path) {
  try {
    showDialog(await (await ask(path)).text());
    refresh();
  } catch (error) {
    showFailure(need("#preview", HTMLElement), error);
  }
}

/** @param {SubmitEvent} event */
async function onSubmit(event) {
  const form = source(event, "form[data-verb]");
  if (!(form instanceof HTMLFormElement)) return;
  event.preventDefault();
  const output = need("output", HTMLElement, form);
  preview(null);
  if (!form.reportValidity()) return;
  const outcome = await send(commandOf(form), output);
  if (outcome === "ok" || outcome === "alarm") {
    need("#preview", HTMLElement).innerHTML = output.innerHTML;
    dialog.close();
  }
}

/**
 * Moves a train in the running order. The times stay where they are, and so in order.
 * @param {Element} row
 * @param {Element | null} past
 */
function move(row, past) {
  if (!past || past === row) return;
  const focused = document.activeElement;
  const upwards = row.compareDocumentPosition(past) & Node.DOCUMENT_POSITION_PRECEDING;
  const timeFields = () => /** @type {HTMLInputElement[]} */ ([...dialog.querySelectorAll(".order li:has(:checked) .time")]);
  const times = timeFields().map((field) => field.value);
  past.insertAdjacentElement(upwards ? "beforebegin" : "afterend", row);
  timeFields().forEach((field, i) => (field.value = times[i]));
  if (focused instanceof HTMLElement) focused.focus();
  refresh();
}

/**
 * @param {Event} event
 * @param {string | null | undefined} way
 */
function step(event, way) {
  const row = source(event, ".order li");
  const isMove = way === "up" || way === "down";
  if (!row || !isMove) return;
  event.preventDefault();
  move(row, way === "up" ? row.previousElementSibling : row.nextElementSibling);
}

export function setUpForms() {
  /** @type {Element | null} */
  let dragged = null;
  dialog.addEventListener("input", refresh);
  dialog.addEventListener("submit", onSubmit);
  dialog.addEventListener("click", (event) => step(event, source(event, "[data-move]")?.dataset.move));
  dialog.addEventListener("keydown", (event) => event.altKey && step(event, event.key.replace("Arrow", "").toLowerCase()));
  dialog.addEventListener("dragstart", (event) => (dragged = source(event, ".order li")));
  dialog.addEventListener("dragover", (event) => {
    event.preventDefault();
    if (dragged) move(dragged, source(event, ".order li"));
  });
  dialog.addEventListener("dragend", () => (dragged = null));
  document.addEventListener("desk-changed", () => !dialog.querySelector("output .refused") && refresh());
}
