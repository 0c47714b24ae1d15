// Holds the one stream that all of a browser's tabs share, and hands each tab its own updates.
// It belongs to no tab, so none can silence the others, and a browser does not slow its timers down.

const TICK_MS = 1000;
// A connection that has said nothing for this long is opened anew.
const SILENT_TICKS = 4;
// A tab that has not answered for this long is frozen or gone. It joins again if it wakes.
const ABSENT_TICKS = 15;
// Tabs that come or go together cost one new connection.
const GATHER_MS = 20;

/**
 * What a tab says: the stream that it wants, that it leaves, or only that it is alive.
 * @typedef {{follow?: {address: string, language: string}, leave?: boolean, lock?: string}} FromTab
 */

/**
 * @typedef {object} Tab
 * @property {{postMessage(message: object): void}} port
 * @property {string} screen Its number, language and address, as the server wants them.
 * @property {number} heardAt The tick at which it last spoke.
 * @property {boolean} watched Whether its lock is being waited for.
 */

/** @type {Map<string, Tab>} By their numbers. */
const tabs = new Map();
let lastNumber = 0;
let ticks = 0;
let serverHeardAt = 0;
let gathering = 0;
/** @type {AbortController | null} */
let connection = null;

/**
 * Every message says when it was sent, because a frozen tab gets it late.
 * @param {Tab | undefined} tab
 * @param {object} message
 */
function tell(tab, message) {
  tab?.port.postMessage({ ...message, at: Date.now() });
}

/** @param {string} event As the server wrote it. A comment matches nothing. */
function deliver(event) {
  const [, number, data] = /^event: (\d+)\ndata: (.*)$/s.exec(event) ?? [];
  if (data) tell(tabs.get(number), { data });
}

/**
 * Reads a stream to its end.
 * @param {ReadableStream<Uint8Array>} body
 * @param {AbortSignal} signal
 */
async function read(body, signal) {
  const [reader, decoder] = [body.getReader(), new TextDecoder()];
  let unfinished = "";
  for (let chunk = await reader.read(); !chunk.done && !signal.aborted; chunk = await reader.read()) {
    serverHeardAt = ticks;
    const events = (unfinished + decoder.decode(chunk.value, { stream: true })).split("\n\n");
    unfinished = events.pop() ?? "";
    events.forEach(deliver);
  }
}

/** Replaces the connection with one for the tabs that there are now. The server sends each all its panels again. */
async function connect() {
  clearTimeout(gathering);
  gathering = 0;
  connection?.abort();
  connection = null;
  if (tabs.size === 0) return;
  const { signal } = (connection = new AbortController());
  const query = new URLSearchParams([...tabs.values()].map((tab) => ["screen", tab.screen]));
  serverHeardAt = ticks;
  let status = 0;
  try {
    const response = await fetch(`/screens/events?${query}`, { signal, headers: { Accept: "text/event-stream" } });
    status = response.status;
    if (response.ok && response.body) await read(response.body, signal);
  } catch {
    // It ends as any other stream does.
  }
  if (signal.aborted) return;
  connection.abort();
  connection = null;
  for (const tab of tabs.values()) tell(tab, { data: JSON.stringify({ ended: status }) });
}

function connectSoon() {
  gathering ||= setTimeout(connect, GATHER_MS);
}

/** @param {string} number */
function drop(number) {
  if (tabs.delete(number)) connectSoon();
}

function tick() {
  ticks++;
  for (const [number, tab] of tabs) {
    if (ticks - tab.heardAt > ABSENT_TICKS) drop(number);
    else tell(tab, { tick: true });
  }
  if (!connection || ticks - serverHeardAt > SILENT_TICKS) connect();
}

/** @param {Tab["port"] & {onmessage: unknown}} port One tab's, for one address. */
function serve(port) {
  const number = String(++lastNumber);
  port.onmessage = (/** @type {MessageEvent<FromTab>} */ { data: { follow, leave, lock } }) => {
    if (follow) {
      tabs.set(number, { port, screen: `${number} ${follow.language} ${follow.address}`, heardAt: 0, watched: false });
      connectSoon();
    }
    if (leave) drop(number);
    const tab = tabs.get(number);
    if (!tab) return;
    tab.heardAt = ticks;
    if (lock && !tab.watched) {
      // The lock comes free when its tab is gone. A browser does not freeze a tab that another waits for.
      tab.watched = true;
      navigator.locks.request(lock, () => drop(number)).catch(() => {});
    }
  };
}

// As a shared worker it gets a port for each tab. Where there are none, one tab runs it as its own worker.
if ("onconnect" in self) addEventListener("connect", (event) => serve(/** @type {MessageEvent} */ (event).ports[0]));
else serve(self);
setInterval(tick, TICK_MS);
