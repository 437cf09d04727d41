/**
 * A view's actions on their way to Python. One request is in flight at a time, and what the user
 * does meanwhile goes with the next. Each action is sent again until Python has taken it.
 *
 * @import {Action} from "../types.js"
 */

/** After this long, an action that is not part of a drag interrupts the slow one ahead of it. */
const PATIENCE_MS = 1500;

/** A drag is sent no more often than this, which leaves the server time for others. */
const DRAG_MS = 150;

let lastNumber = 0;

export class Outbox {
  /** @type {Action[]} Sent, and not yet taken. */ #flying = [];
  /** @type {Action[]} */ #held = [];
  #timer = 0;
  #posted = -Infinity;
  #alone = false;

  /** @param {(actions: Action[]) => void} post */
  constructor(post) {
    this.post = post;
  }

  get pending() {
    return [...this.#flying, ...this.#held];
  }

  /** @param {Action} action */
  send(action) {
    lastNumber = Math.max(lastNumber + 1, Date.now());
    // Each action of a gesture starts from where the gesture began, so only the last one matters.
    const last = this.#held.at(-1);
    if (last?.live && last.gesture === action.gesture) this.#held.pop();
    this.#held.push({ ...action, number: lastNumber });
    if (!this.#flying.length) this.#releaseSoon();
    else if (!action.live) this.#timer ||= setTimeout(() => this.#release(), PATIENCE_MS);
  }

  /**
   * @param {number} number The last action that Python has taken.
   * @param {boolean} [alone] Whether the view is in a fragment.
   */
  taken(number, alone = false) {
    lastNumber = Math.max(lastNumber, number);
    const isOpen = (/** @type {Action} */ action) => (action.number ?? 0) > number;
    // Left in place, a film's megabytes would be sent again with every later request.
    const filmed = this.#flying.some((action) => action.frames && !isOpen(action));
    this.#flying = this.#flying.filter(isOpen);
    // Streamlit drops a request for a fragment that has left the page.
    const dropped = this.#alone && !alone && this.#flying.length;
    this.#alone = alone;
    if (filmed || dropped) this.#release();
    else if (this.#held.length && !this.#flying.length) this.#releaseSoon();
  }

  #releaseSoon() {
    const early = this.#posted + DRAG_MS - performance.now();
    if (early <= 0 || this.#held.some((action) => !action.live)) this.#release();
    else this.#timer ||= setTimeout(() => this.#release(), early);
  }

  #release() {
    clearTimeout(this.#timer);
    [this.#flying, this.#held, this.#timer] = [this.pending, [], 0];
    this.#posted = performance.now();
    this.post(this.#flying);
  }
}
