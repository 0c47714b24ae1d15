// The desk's graph: fetched at the size of its panel, panned by dragging or the arrows, zoomed by the wheel or + and −.
import { need, source } from "./dom.js";
import { ask } from "./server.js";

const USUAL_SPAN = 180;
const DAY = 24 * 60;
const REFRESH_MS = 15000;
const RETRY_MS = 1000;
const ZOOM = 1.25;

const panel = need("#graph", HTMLElement);
// In minutes: how much is shown, and how far its middle is from now.
let span = USUAL_SPAN;
let shift = USUAL_SPAN / 6;
let drawing = false;
let wanted = false;
let retry = 0;

async function draw() {
  wanted = true;
  // The browser's few connections are kept for the tabs that are seen.
  if (drawing || document.hidden) return;
  drawing = true;
  while (wanted) {
    wanted = false;
    const query = `span=${Math.round(span)}&shift=${Math.round(shift)}&width=${panel.clientWidth}&height=${panel.clientHeight}`;
    try {
      panel.innerHTML = await (await ask(`graph/panel?${query}`)).text();
    } catch {
      // A lost connection is shown by the screen locking.
    }
  }
  drawing = false;
  // A newer forecast is being worked out.
  clearTimeout(retry);
  if (panel.querySelector(".forecast-age")) retry = setTimeout(draw, RETRY_MS);
}

/**
 * @param {number} by Minutes to pan.
 * @param {number} factor How much more to show.
 */
function move(by, factor) {
  shift = Math.min(Math.max(shift + by, -DAY), DAY);
  span = Math.min(Math.max(span * factor, 30), DAY);
  draw();
}

/** @type {Record<string, () => void>} */
const MOVES = {
  ArrowLeft: () => move(-span / 6, 1),
  ArrowRight: () => move(span / 6, 1),
  "+": () => move(0, 1 / ZOOM),
  "-": () => move(0, ZOOM),
  Home: () => move(USUAL_SPAN / 6 - shift, USUAL_SPAN / span),
};

export function setUpGraph() {
  panel.addEventListener("keydown", (event) => {
    const action = MOVES[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  });
  document.addEventListener("click", (event) => MOVES[source(event, "[data-graph]")?.dataset.graph ?? ""]?.());
  panel.addEventListener("wheel", (event) => move(0, event.deltaY > 0 ? ZOOM : 1 / ZOOM), { passive: true });
  panel.addEventListener("pointerdown", (event) => panel.setPointerCapture(event.pointerId));
  panel.addEventListener("pointermove", (event) => {
    if (panel.hasPointerCapture(event.pointerId)) move((-event.movementX * span) / panel.clientWidth, 1);
  });
  document.addEventListener("desk-changed", draw);
  document.addEventListener("visibilitychange", draw);
  new ResizeObserver(draw).observe(panel);
  setInterval(draw, REFRESH_MS);
}
