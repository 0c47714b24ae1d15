// Keeps the overview in step with the server, and says so when it is not.
import { need } from "./dom.js";
import { setUpLook } from "./look.js";
import { markLive } from "./stale.js";

const SILENCE_MS = 4000;
const RETRY_MS = 2000;

const lines = need("#lines", HTMLTableSectionElement);
const filter = need("#filter", HTMLInputElement);

/** @returns {Map<string, HTMLTableRowElement>} The rows, by their lines' ids. */
function rows() {
  return new Map([...lines.rows].map((row) => [row.dataset.line ?? "", row]));
}

/**
 * @param {string} text
 * @returns {string} The text without case or accents.
 */
function fold(text) {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Hides the rows that do not match the filter. A line in danger always stays in view. */
function narrow() {
  const sought = fold(filter.value.trim());
  for (const row of lines.rows) row.hidden = !row.matches(".line-danger") && !fold(row.textContent ?? "").includes(sought);
  need("#no-match", HTMLElement).hidden = [...lines.rows].some((row) => !row.hidden);
}

/** @param {string[]} order */
function arrange(order) {
  const known = rows();
  // After a restart the server may have other lines.
  lines.replaceChildren(...order.flatMap((id) => known.get(id) ?? []));
}

/** @param {Record<string, string>} changed */
function redraw(changed) {
  const known = rows();
  for (const [id, html] of Object.entries(changed)) (known.get(id) ?? lines.insertRow()).outerHTML = html;
}

/** @param {{time: string, summary: string, rows?: Record<string, string>, order?: string[]}} update */
function show(update) {
  need("#clock", HTMLElement).textContent = update.time;
  const summary = need("#summary", HTMLElement);
  // A screen reader would read it out again.
  if (summary.textContent !== update.summary) summary.textContent = update.summary;
  if (!update.rows && !update.order) return;
  const focused = lines.contains(document.activeElement) ? document.activeElement?.getAttribute("href") : null;
  redraw(update.rows ?? {});
  if (update.order) arrange(update.order);
  narrow();
  const again = focused ? lines.querySelector(`[href="${CSS.escape(focused)}"]`) : null;
  if (again instanceof HTMLElement) again.focus({ preventScroll: true });
}

function connect() {
  const stream = new EventSource("/overview/events");
  let watchdog = 0;
  const lost = () => {
    clearTimeout(watchdog);
    stream.close();
    markLive(false);
    setTimeout(connect, RETRY_MS);
  };
  watchdog = setTimeout(lost, SILENCE_MS);
  stream.onerror = lost;
  stream.onmessage = (event) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(lost, SILENCE_MS);
    const update = JSON.parse(event.data);
    show(update);
    markLive(!update.fault, update.fault);
  };
}

setUpLook();
filter.addEventListener("input", narrow);
connect();
