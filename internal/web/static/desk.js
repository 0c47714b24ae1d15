// The desk: what each click and key does.
import { setUpBar } from "./bar.js";
import { open, setUpForms } from "./form.js";
import { connect, isLive, isSettled } from "./live.js";
import { need, source } from "./page.js";
import { send } from "./send.js";
import { setUpSound } from "./sound.js";

const dialog = need("#dialog", HTMLDialogElement);
const bar = need("#command", HTMLInputElement);

/** @param {HTMLElement | SVGElement} control */
async function activate(control) {
  const { command, open: path, entry, confirmed } = control.dataset;
  if (!isLive() || control.ariaDisabled || (command && control.closest("#next") && !isSettled())) return;
  if (path) await open(path);
  else if (entry) await open(`menu?topic=entry&id=${entry}`);
  else if (command) {
    const outcome = await send(command, need("#preview", HTMLElement), confirmed !== undefined);
    if (outcome && outcome !== "confirm") dialog.close();
  }
}

/**
 * @param {string} name
 * @param {string} value
 */
function remember(name, value) {
  document.cookie = `${name}=${value}; path=/; max-age=31536000; samesite=strict`;
}

function switchTheme() {
  const root = document.documentElement;
  const dark = root.dataset.theme ? root.dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.theme = dark ? "light" : "dark";
  remember("theme", root.dataset.theme);
}

/** @param {MouseEvent} event */
function onClick(event) {
  const control = source(event, "[data-command], [data-open], [data-entry]");
  const language = source(event, "#language");
  if (control) activate(control);
  else if (source(event, "[data-close]")) dialog.close();
  else if (source(event, "#theme")) switchTheme();
  else if (language) {
    remember("language", language.getAttribute("lang") ?? "");
    location.reload();
  }
}

/**
 * Returns the control that a key stands for. No verb begins with a digit, so
 * digits work in an empty command bar too.
 * @param {KeyboardEvent} event
 * @returns {string | null}
 */
function shortcut(event) {
  const typing = source(event, "input, select");
  if (/^[1-9]$/.test(event.key) && (!typing || (typing === bar && !bar.value))) return `#next [data-digit="${event.key}"]`;
  if (typing) return null;
  return { m: '[data-key="commands"]', a: ".sounding button", "!": '[data-key="emergency"]' }[event.key.toLowerCase()] ?? null;
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || dialog.open) return;
  const selector = shortcut(event);
  const shape = event.key === "Enter" || event.key === " " ? source(event, "g[data-open]") : null;
  const control = selector ? document.querySelector(selector) : shape;
  if (control instanceof HTMLElement || control instanceof SVGElement) {
    // A key held down takes one step, not each that comes up after it.
    if (!event.repeat) activate(control);
  } else if (event.key === "/" && document.activeElement !== bar) {
    bar.focus();
  } else if (!selector) {
    return;
  }
  event.preventDefault();
}

document.addEventListener("click", onClick);
document.addEventListener("keydown", onKey);
setUpBar();
setUpForms();
setUpSound();
connect();
