/** First, back, play, forward, last, the slider, the speed, and the pause that asks the class. */

import { el, icon, iconButton } from "../dom.js";

const SPEEDS = [0.5, 1, 2, 5, 20, 100];
/** At a higher speed than this many frames a second, steps are skipped. */
const MOST_FRAMES = 20;

export class Transport {
  step = 0;
  last = 0;
  /** Whether the run is at its result only because it has just opened. */
  fresh = false;
  /** Whether it has paused to ask what the next step will be. */
  asking = false;
  #timer = 0;
  #count = el("span.count");

  /**
   * @param {{speed?: number, ask?: boolean}} memory
   * @param {() => void} onChange
   * @param {(step: number) => boolean} [canAsk] Whether a step makes a question. Without this
   *   there is no "Ask first" switch.
   */
  constructor(memory, onChange, canAsk) {
    this.memory = memory;
    this.onChange = onChange;
    this.canAsk = canAsk;
    this.buttons = {
      first: iconButton("first", "First step", () => this.go(0), "Home"),
      back: iconButton("back", "Step back", () => this.back(), "Left"),
      play: iconButton("play", "Play", () => this.toggle(), "Space"),
      forward: iconButton("forward", "Step forward", () => this.forward(), "Right"),
      last: iconButton("last", "Last step", () => this.go(this.last), "End"),
    };
    this.buttons.play.classList.add("primary");
    const input = () => this.go(this.slider.valueAsNumber);
    this.slider = el("input", { type: "range", min: 0, "aria-label": "Step", input });
    const change = () => {
      memory.speed = +this.speed.value;
      if (this.playing) this.#wait();
    };
    const options = SPEEDS.map((speed) => el("option", { value: speed }, `${speed} / s`));
    this.speed = el(
      "select",
      { "aria-label": "Speed, in steps a second", title: "Steps a second", change },
      ...options,
    );
    this.speed.value = memory.speed ?? 1;
    this.ask = el("input", { type: "checkbox", role: "switch", change: () => this.toggleAsk() });
    const title = "Pause before each step, with its answer hidden (A)";
    this.node = el(
      "div.transport",
      { role: "group", "aria-label": "Playback" },
      ...Object.values(this.buttons),
      this.slider,
      this.#count,
      this.speed,
      ...(canAsk ? [el("label.ask", { title }, this.ask, "Ask first")] : []),
    );
  }

  get playing() {
    return this.#timer !== 0;
  }

  /** @returns {Record<string, () => void>} For `bindKeys`. Clickers send PageUp and PageDown. */
  get keys() {
    return {
      Home: () => this.go(0),
      End: () => this.go(this.last),
      ArrowLeft: () => this.back(),
      PageUp: () => this.back(),
      ArrowRight: () => this.forward(),
      PageDown: () => this.forward(),
      " ": () => this.toggle(),
      ...(this.canAsk && { a: () => this.toggleAsk() }),
    };
  }

  /**
   * Start on another run.
   * @param {number} last
   * @param {number | null} step Null for its result.
   */
  load(last, step) {
    this.last = this.slider.max = last;
    this.#count.style.minWidth = `${2 * String(last).length + 2}ch`;
    this.stop();
    this.#show(step ?? last, { fresh: step === null && last > 0 });
  }

  /**
   * Step on, or first ask. From a run that has just opened, go to its start.
   * @returns {boolean} False if the run was at its end.
   */
  forward() {
    const moves = this.fresh || this.step < this.last;
    this.stop();
    if (this.fresh) this.#show(0);
    else this.#advance(1);
    return moves;
  }

  /** @returns {boolean} False if the run was at its start. */
  back() {
    const moves = this.asking || this.step > 0;
    this.go(this.asking ? this.step : this.step - 1);
    return moves;
  }

  /**
   * Pause at a step.
   * @param {number} step
   */
  go(step) {
    this.stop();
    this.#show(step);
  }

  toggle() {
    if (this.playing || !this.last) return this.go(this.step);
    this.#wait();
    if (this.step === this.last) this.#show(0);
    else this.#advance(1);
  }

  toggleAsk() {
    this.memory.ask = !this.memory.ask;
    this.#show(this.step, { fresh: this.fresh });
  }

  stop() {
    clearTimeout(this.#timer);
    this.#timer = 0;
  }

  #wait() {
    const stride = Math.ceil(this.speed.value / MOST_FRAMES);
    const advance = () => {
      this.#wait();
      this.#advance(this.memory.ask ? 1 : stride);
    };
    this.stop();
    this.#timer = setTimeout(advance, (1000 * stride) / this.speed.value);
  }

  /** @param {number} stride */
  #advance(stride) {
    const due = this.memory.ask && !this.asking && this.step < this.last;
    if (due && this.canAsk?.(this.step + 1)) this.#show(this.step, { asking: true });
    else this.#show(this.step + stride);
  }

  /** @param {number} step */
  #show(step, { fresh = false, asking = false } = {}) {
    Object.assign(this, { fresh, asking });
    this.step = this.slider.value = Math.max(0, Math.min(this.last, step));
    if (this.step === this.last || asking) this.stop();
    this.slider.ariaValueText = `Step ${this.step} of ${this.last}`;
    this.#count.textContent = `${this.step} / ${this.last}`;
    this.ask.checked = Boolean(this.memory.ask);
    const { first, back, play, forward, last } = this.buttons;
    // Not `disabled`, which would throw the keyboard's focus away.
    first.ariaDisabled = back.ariaDisabled = String(this.step === 0 && !asking);
    last.ariaDisabled = String(this.step === this.last);
    forward.ariaDisabled = String(this.step === this.last && !fresh);
    const label = this.playing ? "Pause" : "Play";
    if (play.ariaLabel !== label) {
      Object.assign(play, { ariaLabel: label, title: `${label} (Space)` });
      play.replaceChildren(icon(this.playing ? "pause" : "play"));
    }
    this.onChange();
  }
}
