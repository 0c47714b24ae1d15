// A timer for one tab that keeps time while the tab is hidden. With it, the tab notices if the shared worker has died.

const PULSE_MS = 1000;

setInterval(() => postMessage(null), PULSE_MS);
