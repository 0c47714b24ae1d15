// How a desk's scripts talk to the server.

/**
 * @typedef {object} Answer
 * @property {"ok" | "alarm" | "refused" | "error" | "confirm"} outcome
 * @property {string} command
 * @property {number} entry The journal entry that it became, or 0.
 * @property {string} html
 * @property {string} stem
 * @property {string[] | null} completions
 */

const deskPath = document.body.dataset.path ?? "";

/** In late entry, the query that tells the server its date and time; otherwise empty. */
export const lateEntry = { query: "" };

/**
 * @param {string} path Relative to the desk.
 * @returns {string}
 */
export function address(path) {
  const query = lateEntry.query && (path.includes("?") ? "&" : "?") + lateEntry.query;
  return `${deskPath}/${path}${query}`;
}

const ANSWER_TIMEOUT_MS = 8000;

/** The server answered, and said no: nothing was stored. */
export class Declined extends Error {}

/**
  * Asks the server once. A request is never repeated automatically.
 * @param {string} path Relative to the desk.
 * @param {object} [body]
 * @returns {Promise<Response>}
 */
export async function ask(path, body) {
  const options = body ? { method: "POST", body: JSON.stringify(body) } : {};
  const response = await fetch(address(path), { ...options, signal: AbortSignal.timeout(ANSWER_TIMEOUT_MS) });
  if (!response.ok) throw new Declined(await response.text());
  return response;
}

/**
 * Shows why a request came to nothing, or that nobody knows what came of it.
 * @param {HTMLElement} output
 * @param {unknown} error
 */
export function showFailure(output, error) {
  const note = document.createElement("p");
  note.className = "verdict alarm";
  note.textContent = error instanceof Declined ? error.message : (document.body.dataset.unknown ?? "");
  output.replaceChildren(note);
}

/**
 * Returns a function that previews a command, and ignores answers that have been overtaken.
 * @param {(answer: Answer) => void} show
 * @returns {(text: string | null) => void} Null only drops the answers still on their way.
 */
export function previewer(show) {
  let latest = 0;
  return (text) => {
    const mine = ++latest;
    if (text === null) return;
    ask("preview", { text })
      .then((response) => response.json())
      .then((answer) => mine === latest && show(answer))
      .catch(() => {}); // A lost connection is shown by the screen locking.
  };
}
