/** A view's place among a few steps. */

export class Steps {
  step = 0;
  last = 0;

  /** @returns {Record<string, () => void>} */
  get keys() {
    return { Home: () => this.go(0), End: () => this.go(this.last) };
  }

  /** @param {number} step */
  go(step) {
    this.step = Math.max(0, Math.min(this.last, step));
  }

  /** @returns {boolean} False if this was the last step. */
  forward() {
    if (this.step === this.last) return false;
    this.go(this.step + 1);
    return true;
  }

  back() {
    this.go(this.step - 1);
  }
}
