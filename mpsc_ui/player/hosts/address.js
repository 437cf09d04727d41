/** Keeps the page's address in step with the work, so that it can be handed out. See address.py. */

/** Browsers limit how often the address may change. */
const PAUSE_MS = 150;

/** @type {[string, string][] | null} */ let query = null;
/** @type {number | null} */ let step = null;
let timer = 0;

/** @returns {string} */
function address() {
  const pairs = [...(step === null ? [] : [["step", String(step)]]), ...(query ?? [])];
  const search = String(new URLSearchParams(pairs)).replaceAll("%2C", ",");
  return location.origin + location.pathname + (search && `?${search}`);
}

function write() {
  clearTimeout(timer);
  timer = setTimeout(() => query && history.replaceState(history.state, "", address()), PAUSE_MS);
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

/** A view with nothing to see, through which Python sets the rest of the address. */
export class Address {
  /** @param {{query: [string, string][]}} data */
  update(data) {
    query = this.query = data.query;
    write();
  }

  destroy() {
    if (query === this.query) query = null;
  }
}
