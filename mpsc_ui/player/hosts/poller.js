/** Asks for the progress of running jobs, a second after each answer. See shell/jobs.py. */

const POLL_MS = 1000;

export class Poller {
  #timer = 0;

  /**
   * @param {HTMLElement} _node
   * @param {{setState: (name: string, value: unknown) => void}} host
   */
  constructor(_node, host) {
    this.host = host;
  }

  update() {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      // A job's news draws the page again, which would close a dialog with all that was typed in it.
      const busy = "[role=dialog], [data-test-script-state=running]";
      if (document.querySelector(busy)) this.update();
      else this.host.setState("poll", Date.now());
    }, POLL_MS);
  }

  destroy() {
    clearTimeout(this.#timer);
  }
}
