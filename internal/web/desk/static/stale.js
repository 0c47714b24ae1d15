// Says that a page does not show the present, and why.
import { need } from "./dom.js";

/**
 * @param {boolean} live
 * @param {string} [outage] Why not, if the server is there to say.
 */
export function markLive(live, outage = "") {
  const why = need("#fault", HTMLElement);
  // A screen reader would read it out again.
  if (why.textContent !== outage) why.textContent = outage;
  need("#silence", HTMLElement).hidden = outage !== "";
  need("#stale", HTMLElement).hidden = live;
  document.body.dataset.live = live ? "yes" : "no";
}
