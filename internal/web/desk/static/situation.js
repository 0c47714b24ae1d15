// The situation sheet: shrinks it to one page of paper. Nothing here needs the server.
import { need } from "./dom.js";

// A4 within its margins is 273 mm tall; the rest is slack for the printer's own layout.
const PAGE_PX = (262 / 25.4) * 96;
const SMALLEST_PERCENT = 30;

const page = need("#situation-page", HTMLElement);

function showLastHeard() {
  need("#last-heard", HTMLElement).textContent = need("#clock", HTMLElement).textContent;
}

function fit() {
  showLastHeard();
  for (let percent = 100; percent >= SMALLEST_PERCENT; percent -= 5) {
    page.style.setProperty("--fit", String(percent / 100));
    if (page.offsetHeight <= PAGE_PX) return;
  }
}

export function setUpSituation() {
  addEventListener("beforeprint", fit);
  addEventListener("afterprint", () => page.style.removeProperty("--fit"));
  new MutationObserver(showLastHeard).observe(need("#clock", HTMLElement), { childList: true });
}
