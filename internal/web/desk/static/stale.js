// Says that a page does not show the present, and why.
import { need } from "./dom.js";

/**
 * @param {boolean} live
 * @param {string} [fault] Why not, if the server is there to say.
 */
export function markLive(live, fault = "") {
  const why = need("#fault", HTMLElement);
  // A screen reader would read it out again.
  if (why.textContent !== fault) why.textContent = fault;
  need("#silence", HTMLElement).hidden = fault !== "";
  need("#stale", HTMLElement).hidden = live;
  document.body.dataset.live = live ? "yes" : "no";
}
