/** Keeps the page's address in step with the work, so that it can be handed out. See address.py. */

import { keep } from "./keeper.js";
import { noteAddress } from "./storage.js";

/** Browsers limit how often the address may change. */
const PAUSE_MS = 150;

/** @type {[string, string][] | null} */ let query = null;
/** @type {Record<string, string>} What a view has set, over the query. */ let own = {};
/** @type {number | null} */ let step = null;
let timer = 0;
let stale = false;

/** @returns {string} */
function address() {
  const pairs = [...(step === null ? [] : [["step", String(step)]]), ...(query ?? [])];
  const parameters = new URLSearchParams({ ...Object.fromEntries(pairs), ...own });
  const search = String(parameters).replaceAll("%2C", ",");
  return location.origin + location.pathname + (search && `?${search}`);
}

/** Write the address now, or at the end of the pause that follows the last write. */
function write() {
  stale = Boolean(timer);
  if (timer || !query || address() === location.href) return;
  history.replaceState(history.state, "", address());
  noteAddress();
  timer = setTimeout(() => {
    timer = 0;
    if (stale) write();
  }, PAUSE_MS);
}

export async function copyLink() {
  if (navigator.clipboard) return navigator.clipboard.writeText(address());
  // A class's server is plain HTTP, where browsers offer only the older way.
  const box = document.body.appendChild(
    Object.assign(document.createElement("textarea"), { value: address() }),
  );
  box.select();
  const copied = document.execCommand("copy");
  box.remove();
  if (!copied) throw new Error("The browser refused to copy.");
}

/** @param {number | null} shown The player's step, or null if there is no player. */
export function setStep(shown) {
  step = shown;
  write();
}

/** @param {Record<string, string>} parameters A view's own. It sets {} when it leaves. */
export function setQuery(parameters) {
  own = parameters;
  write();
}

/** A view with nothing to see, through which Python sets the address and what is to be kept. */
export class Address {
  /** @param {import("./keeper.js").Update & {query: [string, string][] | null}} data */
  async update(data) {
    // A session that has yet to get this tab's work must not write over its address.
    if (!(await keep(data)) || !data.query) return;
    query = this.query = data.query;
    write();
  }

  destroy() {
    if (query === this.query) query = null;
  }
}
