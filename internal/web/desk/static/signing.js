// A second dispatcher's signature, given with their own password on this screen.
import { need, source } from "./dom.js";
import { ask, showFailure } from "./server.js";

const dialog = need("#dialog", HTMLDialogElement);

/** @param {SubmitEvent} event */
async function onSubmit(event) {
  const form = source(event, "form[data-signs]");
  if (!(form instanceof HTMLFormElement)) return;
  event.preventDefault();
  const output = need("output", HTMLElement, form);
  const typed = Object.fromEntries(new FormData(form));
  need("[type=password]", HTMLInputElement, form).value = "";
  try {
    /** @type {import("./server.js").Answer} */
    const answer = await (await ask(form.dataset.signs ?? "", typed)).json();
    output.innerHTML = answer.html;
    if (answer.outcome === "ok") dialog.close();
  } catch (error) {
    showFailure(output, error);
  }
}

export function setUpSigning() {
  dialog.addEventListener("submit", onSubmit);
}
