// The desk: what each click and key does.
import { setUpBar } from "./bar.js";
import { open, setUpForms } from "./form.js";
import { setUpGraph } from "./graph.js";
import { setUpLateEntry } from "./late.js";
import { connect, isLive, isSettled } from "./live.js";
import { setUpLook } from "./look.js";
import { need, source, start } from "./dom.js";
import { send } from "./send.js";
import { setUpSigning } from "./signing.js";
import { setUpSituation } from "./situation.js";
import { setUpSound } from "./sound.js";

const dialog = need("#dialog", HTMLDialogElement);
const bar = need("#command", HTMLInputElement);

const CONTROLS = "[data-command], [data-open], [data-entry]";
/** @type {Record<string, string>} */
const LETTERS = { m: '[data-key="commands"]', a: ".sounding button", "!": '[data-key="emergency"]', l: "#late-start:not([inert])", s: "#situation-open", b: "#books" };

/** @param {HTMLElement | SVGElement} control */
async function activate(control) {
  const { command, open: path, entry, confirmed } = control.dataset;
  const stepJustMoved = command && control.closest("#next") && !isSettled();
  if (!isLive() || control.ariaDisabled || stepJustMoved) return;
  if (path) await open(path);
  else if (entry) await open(`menu?topic=entry&id=${entry}`);
  else if (command) {
    const outcome = await send(command, need("#preview", HTMLElement), confirmed !== undefined);
    if (outcome && outcome !== "confirm") dialog.close();
  }
}

/** @param {MouseEvent} event */
function onClick(event) {
  const control = source(event, CONTROLS);
  if (control) activate(control);
  else if (source(event, "[data-close]")) dialog.close();
}

/**
 * Returns the control that a key stands for. No verb begins with a digit, so
 * digits work in an empty command bar too.
 * @param {KeyboardEvent} event
 * @returns {string | null}
 */
function shortcut(event) {
  const typing = source(event, "input, select");
  // The situation sheet covers Next, and a step that is not seen must not be taken.
  const covered = document.querySelector(":popover-open");
  const inEmptyBar = typing === bar && !bar.value;
  const digitsAreFree = !typing || inEmptyBar;
  if (/^[1-9]$/.test(event.key) && !covered && digitsAreFree) return `#next [data-digit="${event.key}"]`;
  if (typing) return null;
  return LETTERS[event.key.toLowerCase()] ?? null;
}

/** @param {HTMLElement | SVGElement} control */
function press(control) {
  if (control.matches(CONTROLS)) activate(control);
  else if (control instanceof HTMLElement) control.click();
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || dialog.open) return;
  const selector = shortcut(event);
  const shape = event.key === "Enter" || event.key === " " ? source(event, "g[data-open]") : null;
  const control = selector ? document.querySelector(selector) : shape;
  if (control instanceof HTMLElement || control instanceof SVGElement) {
    // A key held down takes one step, not each that comes up after it.
    if (!event.repeat) press(control);
  } else if (event.key === "/" && document.activeElement !== bar) {
    bar.focus();
  } else if (!selector) {
    return;
  }
  event.preventDefault();
}

start(() => {
  document.addEventListener("click", onClick);
  document.addEventListener("keydown", onKey);
  setUpBar();
  setUpForms();
  setUpGraph();
  if (!("watching" in document.body.dataset)) setUpLateEntry();
  setUpLook();
  setUpSigning();
  setUpSituation();
  setUpSound();
  connect();
});
