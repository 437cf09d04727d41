/**
 * Keeps this tab's work, and offers it to each new session on the server. See shell/keeping.py.
 *
 * @import {Work} from "./storage.js"
 *
 * @typedef {object} Greeting
 * @property {string} session
 * @property {number | null} answered The number of the last offer that the session has taken.
 * @property {boolean} [asking] Whether the session must hear from us, even if nothing was kept.
 *
 * @typedef {Greeting & {stamp: number, version: number, index: Record<string, string>,
 *   texts: Record<string, string>}} Update
 */

import { el } from "../dom.js";
import { isOpenedLink, load, save } from "./storage.js";

/** @type {Work | null} */ let work = null;
/** @type {Keeper | null} */ let keeper = null;
/** @type {Map<string, string>} Every text that has arrived, or is still in use. */
let texts = new Map();
let lastOffer = 0;
let lastStamp = 0;
let opened = isOpenedLink();
let trouble = "";

const loaded = load().then((found) => {
  work = found;
  texts = new Map(found?.texts);
}, warn);
let saving = loaded;

/** @param {any} [error] Why the storage failed; nothing if it works again. */
function warn(error) {
  const cause = error?.name === "QuotaExceededError" ? "is full" : "is not available";
  trouble =
    error === undefined
      ? ""
      : `This browser's storage ${cause}, so a reload would lose your work. Save what you need.`;
  keeper?.showTrouble();
}

/**
 * Whether the session holds this tab's work, or there is none to hold.
 * @param {Greeting} greeting
 */
function isOurs({ session, answered }) {
  return lastOffer ? answered === lastOffer : !work || work.session === session;
}

/**
 * Store what a session sent, unless it has yet to get this tab's work.
 * @param {Update} update
 * @returns {Promise<boolean>} Whether the session is up to date.
 */
export async function keep(update) {
  await loaded;
  if (!isOurs(update)) return false;
  for (const [digest, text] of Object.entries(update.texts)) texts.set(digest, text);
  if (update.session === work?.session && update.stamp < lastStamp) return true;
  lastStamp = update.stamp;
  opened = false;
  const { version, session, index } = update;
  const digests = Object.values(index);
  if (!digests.every((digest) => texts.has(digest))) {
    keeper?.host.setState("request", Date.now());
  } else if (JSON.stringify([session, index]) !== JSON.stringify([work?.session, work?.index])) {
    texts = new Map(digests.map((digest) => [digest, texts.get(digest) ?? ""]));
    const next = (work = { version, session, index, texts: new Map(texts) });
    // Of several changes that wait for the storage, only the last is written.
    saving = saving.then(() => (next === work ? save(next).then(() => warn(), warn) : undefined));
  }
  return true;
}

/** The view through which a session hears from the browser. It shows only a warning. */
export class Keeper {
  /** The session to which the last offer was made. */ #offeredTo = "";
  #unanswered = false;
  #shown = "";

  /**
   * @param {HTMLElement} node
   * @param {{setState: (name: string, value: unknown) => void}} host
   */
  constructor(node, host) {
    this.node = node;
    this.host = host;
    keeper = this;
    node.classList.add("waiting");
    this.showTrouble();
    // Streamlit may reconnect to a new session in silence, which the next click would then meet.
    const app = node.closest("[data-test-connection-state]") ?? node;
    this.watcher = new MutationObserver(() => {
      if (work && app.getAttribute("data-test-connection-state") === "CONNECTED") this.#offer("");
    });
    this.watcher.observe(app, { attributeFilter: ["data-test-connection-state"] });
  }

  /** @param {Greeting} greeting */
  async update(greeting) {
    await loaded;
    if (isOurs(greeting)) {
      // Left in place, the offer would be sent again with every later request.
      if (this.#unanswered) this.host.setState("offer", null);
      this.#unanswered = false;
      if (greeting.asking && !lastOffer) this.#offer(greeting.session);
    } else if (!this.#unanswered || this.#offeredTo !== greeting.session) {
      this.#offer(greeting.session);
    }
    this.node.classList.toggle("waiting", this.#unanswered);
  }

  destroy() {
    this.watcher.disconnect();
  }

  showTrouble() {
    if (trouble === this.#shown) return;
    this.#shown = trouble;
    const click = () => this.node.replaceChildren();
    const close = el("button", { type: "button", "aria-label": "Close", click }, "×");
    const notice = el("div.notice.error", { role: "alert" }, el("p", {}, trouble), close);
    this.node.replaceChildren(...(trouble ? [notice] : []));
  }

  /** @param {string} session The one that is being spoken to, if that is known. */
  #offer(session) {
    lastOffer = Math.max(lastOffer + 1, Date.now());
    [this.#offeredTo, this.#unanswered] = [session, true];
    this.node.classList.add("waiting");
    const named = Object.entries(work?.index ?? {}).map(([name, id]) => [
      name,
      work?.texts.get(id),
    ]);
    this.host.setState("offer", {
      number: lastOffer,
      version: work?.version,
      session: work?.session,
      texts: Object.fromEntries(named),
      address: location.search,
      opened,
    });
  }
}
