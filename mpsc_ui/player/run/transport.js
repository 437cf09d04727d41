/** First, back, play, forward, last, the slider and the speed. */

import { el, icon, iconButton } from "../dom.js";

const SPEEDS = [0.5, 1, 2, 5, 20, 100];
/** At a higher speed than this many frames a second, steps are skipped. */
const MOST_FRAMES = 20;

export class Transport {
  step = 0;
  last = 0;
  /** Whether the run is at its result only because it has just opened. */
  fresh = false;
  #timer = 0;
  #count = el("span.count");

  /**
   * @param {{speed?: number}} memory
   * @param {() => void} onChange
   */
  constructor(memory, onChange) {
    this.onChange = onChange;
    this.buttons = {
      first: iconButton("first", "First step", () => this.go(0), "Home"),
      back: iconButton("back", "Step back", () => this.go(this.step - 1), "Left"),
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
    const group = { role: "group", "aria-label": "Playback" };
    this.node = el(
      "div.transport",
      group,
      ...Object.values(this.buttons),
      this.slider,
      this.#count,
      this.speed,
    );
  }

  get playing() {
    return this.#timer !== 0;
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
    this.#show(step ?? last, step === null && last > 0);
  }

  /** Step on. From a run that has just opened, that is to its start. */
  forward() {
    this.go(this.fresh ? 0 : this.step + 1);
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
    this.#show(this.step === this.last ? 0 : this.step + 1);
  }

  stop() {
    clearTimeout(this.#timer);
    this.#timer = 0;
  }

  #wait() {
    const stride = Math.ceil(this.speed.value / MOST_FRAMES);
    const advance = () => {
      this.#wait();
      this.#show(this.step + stride);
    };
    this.stop();
    this.#timer = setTimeout(advance, (1000 * stride) / this.speed.value);
  }

  /** @param {number} step */
  #show(step, fresh = false) {
    this.fresh = fresh;
    this.step = this.slider.value = Math.max(0, Math.min(this.last, step));
    if (this.step === this.last) this.stop();
    this.slider.ariaValueText = `Step ${this.step} of ${this.last}`;
    this.#count.textContent = `${this.step} / ${this.last}`;
    const { first, back, play, forward, last } = this.buttons;
    // Not `disabled`, which would throw the keyboard's focus away.
    first.ariaDisabled = back.ariaDisabled = String(this.step === 0);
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
