// What every page's buttons share: language, theme and printing.
import { source } from "./dom.js";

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

export function setUpLook() {
  document.addEventListener("click", (event) => {
    const language = source(event, "#language");
    if (source(event, "#theme")) switchTheme();
    else if (source(event, "[data-print]")) print();
    else if (language) {
      remember("language", language.getAttribute("lang") ?? "");
      location.reload();
    }
  });
}
