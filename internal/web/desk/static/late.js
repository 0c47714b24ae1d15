// Late entry: while it is on, every request says when its command happened.
import { reconnect } from "./live.js";
import { need } from "./dom.js";
import { lateEntry } from "./server.js";

const form = need("#late", HTMLFormElement);
const date = need("#late-date", HTMLInputElement);
const time = need("#late-time", HTMLInputElement);

/** Next is worked out anew for the time that is being entered. */
function changed() {
  lateEntry.query = form.hidden ? "" : String(new URLSearchParams({ "late-date": date.value, "late-time": time.value }));
  reconnect();
}

/** @param {boolean} on */
function switchTo(on) {
  form.hidden = !on;
  changed();
}

export function setUpLateEntry() {
  need("#late-start", HTMLElement).addEventListener("click", () => {
    if (form.hidden) {
      // A time left over from before would be taken for the next entry's.
      time.value = "";
      date.value = date.max;
      switchTo(true);
    }
    time.focus();
    time.select();
  });
  need("#late-end", HTMLElement).addEventListener("click", () => switchTo(false));
  form.addEventListener("input", changed);
  form.addEventListener("keydown", (event) => {
    // Leaving the field gives the digits back to Next.
    if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
    event.preventDefault();
    if (form.reportValidity()) event.target.blur();
  });
}
