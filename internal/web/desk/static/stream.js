// A tab's end of the stream that the whole browser shares. A hidden tab's timers may be a minute late,
// so all that must be on time is driven by messages from workers.
import { randomID } from "./dom.js";

const WORKER = "/static/stream-worker.js";
const SILENCE_MS = 4000;
const CHECK_MS = 500;

/**
 * What every screen's update has.
 * @typedef {object} Update
 * @property {string} time
 * @property {string} [fault] Why the screen is locked.
 * @property {boolean} [behind] Set while the server has not drawn the present.
 * @property {boolean} [pending] Set while that is only because the stream has just begun.
 */

/**
 * @template {Update} U
 * @typedef {object} Follower
 * @property {() => string} address Of the screen's own stream.
 * @property {(update: U) => void} show
 * @property {(status?: number) => void} lost With the HTTP status, if the server ended or refused the stream.
 * @property {() => void} [pulse] Called after each update, and about once a second in any case.
 */

/** The name of the lock that this tab holds, once it does. */
let lock = "";

/** Holds a lock for as long as the page lives, which keeps a browser from freezing it. Plain HTTP has no locks. */
function stayAwake() {
  const name = `screen ${randomID()}`;
  const hold = () => new Promise(() => (lock = name));
  navigator.locks?.request(name, hold).catch(() => {});
}

/**
 * Whether a moment is not within the last few seconds. The wall clock is used, because
 * a steady one stops while the computer sleeps. If the wall clock jumps either way, the moment counts as old.
 * @param {number} moment
 */
function isOld(moment) {
  return Math.abs(Date.now() - moment) > SILENCE_MS;
}

/** @returns {{port: MessagePort | Worker, close(): void}} */
function openWorker() {
  try {
    const { port } = new SharedWorker(WORKER);
    return { port, close: () => port.postMessage({ leave: true }) };
  } catch {
    // The browser has no shared workers, or its settings forbid them. This tab then has a stream of its own.
    const own = new Worker(WORKER);
    return { port: own, close: () => own.terminate() };
  }
}

/**
 * Follows a screen's stream for as long as the page lives.
 * @template {Update} U
 * @param {Follower<U>} follower
 * @returns {() => void} Asks for the stream anew. Nothing more comes from the old one.
 */
export function follow(follower) {
  /** @type {ReturnType<typeof openWorker> | undefined} */
  let worker;
  let workerHeardAt = 0;
  let serverHeardAt = Date.now();

  function join() {
    if (worker) worker.port.onmessage = null;
    worker?.close();
    worker = openWorker();
    workerHeardAt = Date.now();
    worker.port.onmessage = receive;
    worker.port.postMessage({ follow: { address: follower.address(), language: document.documentElement.lang } });
  }

  /** @param {MessageEvent<{at: number, tick?: boolean, data?: string}>} event */
  function receive({ data: { at, tick, data } }) {
    // What has waited for a frozen tab is not the present.
    if (isOld(at)) {
      follower.lost();
      join();
      return;
    }
    workerHeardAt = at;
    if (tick) worker?.port.postMessage({ lock });
    if (data) {
      const update = JSON.parse(data);
      if ("ended" in update) follower.lost(update.ended);
      else follower.show(update);
      if (!update.pending) serverHeardAt = at;
    }
    check();
  }

  function check() {
    if (isOld(serverHeardAt)) follower.lost();
    if (isOld(workerHeardAt)) join();
    follower.pulse?.();
  }

  stayAwake();
  join();
  setInterval(check, CHECK_MS);
  new Worker("/static/pulse-worker.js").onmessage = check;
  // A tab that wakes must lock before it is seen.
  for (const waking of ["resume", "visibilitychange"]) document.addEventListener(waking, check);
  addEventListener("pagehide", () => {
    worker?.close();
    serverHeardAt = workerHeardAt = 0;
  });
  addEventListener("pageshow", check);
  return join;
}
