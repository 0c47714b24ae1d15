// What the phone last heard, and how long ago. It is kept through a reload.

/**
 * @typedef {object} Update
 * @property {number} now The server's clock.
 * @property {string} time The same, as the line's clocks show it.
 * @property {string} language
 * @property {string} version
 * @property {Record<string, string>} [panels]
 */

/**
 * @typedef {object} Kept
 * @property {Update} update
 * @property {number} age In milliseconds, when the phone's clock showed `wall`.
 * @property {number} wall
 * @property {boolean} [atLeast] Set once the phone's clock has gone back, so that time may have passed unseen.
 */

const PREFIX = "cab:";
const KEEP_MS = 48 * 3600 * 1000;

export const token = location.hash.slice(1);

/** @type {Kept | null} */
let kept = null;
let steady = performance.now();

/** @param {(storage: Storage) => void} use */
function withStorage(use) {
  try {
    use(localStorage);
  } catch {
    // Without storage the page still works, until it is reloaded with no coverage.
  }
}

withStorage((storage) => {
  for (const key of Object.keys(storage).filter((name) => name.startsWith(PREFIX))) {
    /** @type {Kept} */
    const stored = JSON.parse(storage[key]);
    if (key === PREFIX + token) kept = stored;
    else if (Date.now() - stored.wall > KEEP_MS) storage.removeItem(key);
  }
});

/**
 * Returns what was last heard, aged to this moment. The steady clock stops while
 * a phone sleeps and the wall clock can be set back, so whichever has run further counts.
 * @returns {Kept | null}
 */
export function recall() {
  const [wall, before] = [Date.now(), steady];
  steady = performance.now();
  if (!kept) return null;
  kept = { update: kept.update, age: kept.age + Math.max(wall - kept.wall, steady - before), wall, atLeast: kept.atLeast || wall < kept.wall - 1000 };
  return kept;
}

/**
 * @param {Update} update
 * @param {number} age How long ago it was asked for: it may have been that long on its way.
 */
export function keep(update, age) {
  steady = performance.now();
  kept = { update: { ...update, panels: update.panels ?? kept?.update.panels }, age, wall: Date.now() };
}

export function store() {
  if (recall()) withStorage((storage) => storage.setItem(PREFIX + token, JSON.stringify(kept)));
}

export function forget() {
  kept = null;
  withStorage((storage) => storage.removeItem(PREFIX + token));
}
