/** Asks for the progress of running jobs, a second after each answer. See shell/jobs.py. */

const POLL_MS = 1000;
/** A request can be lost: Streamlit drops one that crosses a run of the whole page. */
const RETRY_MS = 5000;

export class Poller {
  #timer = 0;

  /**
   * @param {HTMLElement} node
   * @param {{setState: (name: string, value: unknown) => void}} host
   */
  constructor(node, host) {
    this.node = node;
    this.host = host;
  }

  update() {
    this.#askIn(POLL_MS);
  }

  /** @param {number} milliseconds */
  #askIn(milliseconds) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      if (!this.node.isConnected) return;
      // A job's news draws the page again, which would close a dialog with all that was typed in it.
      const busy = "[role=dialog], [data-test-script-state=running]";
      if (document.querySelector(busy)) return this.update();
      this.host.setState("poll", Date.now());
      this.#askIn(RETRY_MS);
    }, milliseconds);
  }

  destroy() {
    clearTimeout(this.#timer);
  }
}
