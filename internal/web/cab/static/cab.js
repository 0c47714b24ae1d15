// The crew's page: it asks for the train's state every few seconds, and sends a form only as its button is pressed.
import { keepAwake } from "./cab-awake.js";
import { forget, keep, recall, store, token } from "./cab-kept.js";
import { draw, reply, say, status } from "./cab-screen.js";
import { need, randomID, source, start } from "./dom.js";
import { setUpLook } from "./look.js";

const POLL_MS = 2000;
const TICK_MS = 1000;
const PATIENCE_MS = 7000;
// After this long, the same words are a new message, not a repeat.
const REPEAT_MS = 10 * 60 * 1000;

let polls = 0;
let pollTimer = 0;
/** @type {{content: string, id: string, at: number} | null} The message whose answer has not come. */
let unanswered = null;

/**
 * @param {string} path
 * @param {RequestInit} [options]
 */
function ask(path, options) {
  return fetch(`/cab/${path}`, { ...options, headers: { Authorization: `Link ${token}` }, signal: AbortSignal.timeout(PATIENCE_MS) });
}

async function poll() {
  clearTimeout(pollTimer);
  const [mine, wall, steady] = [++polls, Date.now(), performance.now()];
  const refused = need("#refused", HTMLElement);
  try {
    const response = await ask(`view?have=${recall()?.update.version ?? ""}`);
    const text = await response.text();
    if (mine !== polls) return; // An older answer must not replace a newer one.
    if (response.ok) {
      keep(JSON.parse(text), Math.max(Date.now() - wall, performance.now() - steady));
      refused.hidden = true;
    } else if (response.status === 403) {
      forget();
      if (refused.hidden) refused.textContent = text;
      refused.hidden = false;
    }
    status.connected = response.ok;
  } catch {
    if (mine !== polls) return;
    status.connected = false;
  }
  pollTimer = setTimeout(poll, POLL_MS);
  store();
  draw();
}

/**
 * Returns the id of a message: a new one, unless it repeats the one that got no answer.
 * @param {string} content
 */
function idFor(content) {
  if (unanswered?.content !== content || Math.abs(Date.now() - unanswered.at) > REPEAT_MS) {
    unanswered = { content, id: randomID(), at: Date.now() };
  }
  return unanswered.id;
}

/** @param {SubmitEvent} event */
async function send(event) {
  event.preventDefault();
  const form = event.target;
  if (!(form instanceof HTMLFormElement) || status.sending || !draw() || !form.isConnected) return;
  const fields = { ...Object.fromEntries(new FormData(form)), form: form.dataset.form };
  const body = JSON.stringify({ ...fields, id: idFor(JSON.stringify(fields)), seen: recall()?.update.now });
  status.sending = true;
  say("sending");
  draw();
  try {
    const response = await ask("send", { method: "POST", body });
    // A proxy's error does not tell whether the server recorded the message.
    if (response.status >= 500) throw new Error(response.statusText);
    /** @type {{recorded?: boolean, text: string}} */
    const answer = response.ok ? await response.json() : { text: await response.text() };
    unanswered = null;
    reply(answer.text, answer.recorded);
    // After a wrong read-back the form is emptied, so the crew cannot just try the next choice.
    if (answer.recorded || fields.form === "readback") form.reset();
    showFields(form);
    if (answer.recorded) form.closest("details")?.removeAttribute("open");
    if (answer.recorded || fields.form === "readback") scrollTo(0, 0);
  } catch {
    say("lost");
  }
  await poll();
  status.sending = false;
  draw();
}

/**
 * Shows the fields that belong to the kind of report chosen.
 * @param {HTMLFormElement} form
 */
function showFields(form) {
  const kind = String(new FormData(form).get("kind"));
  for (const fields of form.querySelectorAll("fieldset")) {
    if (fields.dataset.for) fields.hidden = fields.disabled = !fields.dataset.for.split(" ").includes(kind);
  }
}

start(() => {
  const theme = /(?:^|; )theme=(light|dark)/.exec(document.cookie);
  if (theme) document.documentElement.dataset.theme = theme[1];
  setUpLook();
  document.addEventListener("submit", send);
  document.addEventListener("change", (event) => {
    const form = source(event, "form");
    if (form instanceof HTMLFormElement) showFields(form);
  });
  document.addEventListener("visibilitychange", () => {
    draw();
    if (!document.hidden) poll();
  });
  for (const change of ["online", "offline"]) addEventListener(change, poll);
  // Another sheet's code may be opened in this tab.
  addEventListener("hashchange", () => location.reload());
  setInterval(draw, TICK_MS);
  // Where there is no worker, as on plain HTTP, only the reload without coverage is lost.
  navigator.serviceWorker?.register("/static/cab-worker.js", { scope: location.pathname }).catch(() => {});
  keepAwake();
  draw();
  poll();
});
