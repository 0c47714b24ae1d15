// Keeps the overview in step with the server, and says so when it is not.
import { need, start } from "./dom.js";
import { setUpLook } from "./look.js";
import { markLive } from "./stale.js";
import { follow } from "./stream.js";

/**
 * @typedef {import("./stream.js").Update & {summary: string, rows?: Record<string, string>, order?: string[]}} Update
 */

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

/** @param {Update} update */
function draw(update) {
  if (!update.behind) need("#clock", HTMLElement).textContent = update.time;
  const summary = need("#summary", HTMLElement);
  // A screen reader would read it out again.
  if (update.summary && summary.textContent !== update.summary) summary.textContent = update.summary;
  if (!update.rows && !update.order) return;
  const focused = lines.contains(document.activeElement) ? document.activeElement?.getAttribute("href") : null;
  redraw(update.rows ?? {});
  if (update.order) arrange(update.order);
  narrow();
  const again = focused ? lines.querySelector(`[href="${CSS.escape(focused)}"]`) : null;
  if (again instanceof HTMLElement) again.focus({ preventScroll: true });
}

/** @param {Update} update */
function show(update) {
  if (update.pending) return;
  draw(update);
  markLive(!update.fault, update.fault);
}

start(() => {
  setUpLook();
  filter.addEventListener("input", narrow);
  follow({ address: () => "/overview/events", show, lost: () => markLive(false) });
});
