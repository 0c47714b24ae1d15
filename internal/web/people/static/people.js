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

// The browser asks for a missing exam itself, since a form that comes back refused has lost its password.
function requireExam() {
  const desk = document.querySelector("select#desk");
  if (desk instanceof HTMLSelectElement) need("#until", HTMLInputElement).required = desk.value !== "none";
}

setUpLook();
requireExam();

document.addEventListener("click", (event) => {
  const copy = source(event, "#copy");
  if (copy) void copySecret(copy);
});

document.addEventListener("change", (event) => {
  requireExam();
  if (source(event, "#reveal")) {
    need("#new-password", HTMLInputElement).type = need("#reveal", HTMLInputElement).checked ? "text" : "password";
  }
});

document.addEventListener("submit", (event) => {
  const question = source(event, "[data-confirm]")?.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});
