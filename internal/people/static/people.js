// Conveniences of the accounts' pages. Their forms work without it.
import { need, source } from "./dom.js";
import { setUpLook } from "./look.js";

/** @param {HTMLElement | SVGElement} button */
async function copySecret(button) {
  const secret = need("#secret", HTMLInputElement);
  secret.select(); // If the browser keeps its clipboard to itself, Ctrl+C still works.
  await navigator.clipboard.writeText(secret.value);
  button.textContent = button.dataset.copied ?? "";
}

setUpLook();

document.addEventListener("click", (event) => {
  const copy = source(event, "#copy");
  if (copy) void copySecret(copy);
});

document.addEventListener("change", (event) => {
  if (source(event, "#reveal")) {
    need("#new-password", HTMLInputElement).type = need("#reveal", HTMLInputElement).checked ? "text" : "password";
  }
});

document.addEventListener("submit", (event) => {
  const question = source(event, "[data-confirm]")?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});
