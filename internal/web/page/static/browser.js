// Unlocks a live page, if the browser has all that the page needs to show the truth. Until then base.css shows
// only #unfit. This is no module, and its syntax is old on purpose: every browser must be able to read it.
(function () {
  var root = document.documentElement;

  function fitsAnyPage() {
    return "noModule" in HTMLScriptElement.prototype && "timeout" in AbortSignal && CSS.supports("selector(:is(a))");
  }

  function fitsADesk() {
    var hasStyles = CSS.supports("selector(:has(a))") && CSS.supports("color", "color-mix(in srgb, red, blue)");
    var element = HTMLElement.prototype;
    var hasElements = "inert" in element && "showPopover" in element && "ariaDisabled" in element;
    return hasStyles && hasElements && "Worker" in window && "AudioContext" in window;
  }

  // A browser that lacks even what is asked here fails with an error, and stays locked too.
  var isCrewsPage = root.hasAttribute("data-crew");
  if (fitsAnyPage() && (isCrewsPage || fitsADesk())) root.setAttribute("data-browser", "fit");

  /** @param {HTMLLinkElement} link */
  function isLoaded(link) {
    try {
      return link.sheet !== null && link.sheet.cssRules.length > 0;
    } catch (error) { // eslint-disable-line no-unused-vars -- Old syntax needs the name.
      return false;
    }
  }

  // By now the modules have run, unless one could not be fetched or read, or has failed.
  // A style sheet that did not come would hide held track.
  window.addEventListener("load", function () {
    var hasStyles = Array.prototype.every.call(document.querySelectorAll("link[rel=stylesheet]"), isLoaded);
    if (!hasStyles || !root.hasAttribute("data-started")) root.removeAttribute("data-browser");
  });
})();
