/**
 * A handle on each sensor's circle, laid over a map. The whole edge can be dragged too.
 *
 * @import {Point} from "../types.js"
 * @import {MapView} from "../map/map.js"
 */

import { el } from "../dom.js";
import { distance } from "../map/geometry.js";

/** In pixels: how near an edge a press takes it, and how near a sensor an edge snaps to it. */
const [GRAB, SNAP] = [12, 9];
/** A handle keeps this far from its own sensor, even at a power of 0. */
const LEAST_RADIUS = 26;
const DIRECTIONS = Array.from({ length: 24 }, (_, i) => (i * Math.PI) / 12);

/**
 * @typedef {object} Circles
 * @property {string[]} names
 * @property {number[][]} weights Squared distances.
 * @property {number[]} powers
 * @property {number[]} movable The sensors that have a handle.
 * @property {number} most The greatest power on offer.
 */

export class Handles {
  node = el("div.handles");
  /** @type {Circles} */ #circles = { names: [], weights: [], powers: [], movable: [], most: 0 };
  /** @type {{sensor: number, angle?: number} | null} */ #held = null;
  /** @type {HTMLElement[][]} Each movable sensor's ring and handle. */ #parts = [];

  /**
   * @param {MapView} map
   * @param {(sensor: number, power: number) => void} onChange
   */
  constructor(map, onChange) {
    this.map = map;
    this.onChange = onChange;
    const node = /** @type {HTMLElement} */ (map.node);
    node.append(this.node);
    // These come before the map's own listeners, which would pan.
    node.addEventListener("pointerdown", (event) => this.#press(event), { capture: true });
    node.addEventListener("pointermove", (event) => this.#move(event), { capture: true });
    node.addEventListener("lostpointercapture", () => {
      this.#held = null;
      this.place();
    });
  }

  /** @param {Circles} circles The same sensors each time. */
  show(circles) {
    if (!this.#parts.length) {
      this.#parts = circles.movable.map((u) => [el("div.ring"), this.#handle(u, circles)]);
      this.node.append(...this.#parts.flat());
    }
    this.#circles = circles;
    circles.movable.forEach((u, i) => (this.#parts[i][1].ariaValueNow = `${circles.powers[u]}`));
  }

  /** Put each handle on its circle, clear of sensors, other circles and the map's border. */
  place() {
    const { names, movable } = this.#circles;
    const { width, height } = this.map.options.viewport;
    const centres = names.map((_, u) => this.map.pixelOf(u));
    const taken = [...centres];
    const shift = (/** @type {Point} */ { x, y }) => `${x + this.map.look.margin.l}px ${y}px`;
    movable.forEach((u, i) => {
      const radius = Math.max(LEAST_RADIUS * this.map.boost, this.#radius(u));
      const at = (/** @type {number} */ angle) => ({
        x: centres[u].x + radius * Math.cos(angle),
        y: centres[u].y - radius * Math.sin(angle),
      });
      const merit = (/** @type {number} */ angle) => {
        const { x, y } = at(angle);
        const spots = taken.map((spot) => distance(spot, { x, y }) / 2);
        const edges = centres.map((centre, v) =>
          v === u ? Infinity : Math.abs(distance(centre, { x, y }) - this.#radius(v)) + 12,
        );
        const room = Math.min(40, x, y, width - x, height - y, ...spots, ...edges);
        return room + Math.sin(angle + 0.5);
      };
      const best = DIRECTIONS.reduce((a, b) => (merit(b) > merit(a) ? b : a));
      const spot = at(this.#held?.sensor === u ? (this.#held.angle ?? best) : best);
      taken.push(spot);
      const [ring, handle] = this.#parts[i];
      ring.style.translate = shift(centres[u]);
      ring.style.setProperty("--radius", `${this.#radius(u)}px`);
      handle.style.translate = shift(spot);
    });
  }

  /**
   * @param {number} u
   * @param {Circles} circles
   * @returns {HTMLElement}
   */
  #handle(u, { names, most }) {
    const keydown = (/** @type {KeyboardEvent} */ event) => {
      const change = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 }[event.key];
      if (!change) return;
      event.preventDefault();
      this.#set(u, this.#circles.powers[u] + change);
    };
    const range = { "aria-valuemin": 0, "aria-valuemax": most, "data-sensor": u };
    const label = { role: "slider", tabindex: 0, "aria-label": `Power of ${names[u]}` };
    return el("div.handle", { ...label, ...range, keydown }, `↔ ${names[u]}`);
  }

  /** @param {PointerEvent} event */
  #press(event) {
    const sensor = this.#edgeAt(event);
    if (sensor === null || event.button !== 0) return;
    event.stopPropagation();
    this.map.node.setPointerCapture(event.pointerId);
    this.#held = { sensor };
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const lit = this.#held?.sensor ?? this.#edgeAt(event);
    this.map.node.classList.toggle("on-edge", lit !== null);
    this.#circles.movable.forEach((u, i) => this.#parts[i][0].classList.toggle("lit", u === lit));
    if (!this.#held) return;
    const { sensor } = this.#held;
    const [point, centre] = [this.#locate(event), this.map.pixelOf(sensor)];
    const { scale } = this.map.options.viewport;
    const radius = distance(point, centre);
    const miss = (/** @type {number} */ weight) => Math.abs(Math.sqrt(weight) * scale - radius);
    const nearest = this.#circles.weights[sensor].reduce((a, b) => (miss(b) < miss(a) ? b : a));
    this.#held.angle = Math.atan2(centre.y - point.y, point.x - centre.x);
    this.#set(sensor, miss(nearest) < SNAP ? nearest : Math.round((radius / scale) ** 2));
  }

  /**
   * @param {number} u
   * @param {number} power
   */
  #set(u, power) {
    this.onChange(u, Math.max(0, Math.min(this.#circles.most, power)));
  }

  /**
   * Return the sensor whose circle a press would take: by its handle, its centre or its edge.
   * @param {PointerEvent} event
   * @returns {number | null}
   */
  #edgeAt(event) {
    const target = /** @type {HTMLElement} */ (event.target);
    if (target.dataset.sensor) return +target.dataset.sensor;
    if (!this.map.picture) return null;
    const { movable } = this.#circles;
    const from = (/** @type {number} */ u) => distance(this.#locate(event), this.map.pixelOf(u));
    const near = (/** @type {number} */ gap) => Math.abs(gap) < GRAB * this.map.boost;
    return (
      movable.find((u) => near(from(u))) ??
      movable.find((u) => near(from(u) - this.#radius(u))) ??
      null
    );
  }

  /**
   * @param {PointerEvent} event
   * @returns {Point}
   */
  #locate(event) {
    const { left, top } = this.node.getBoundingClientRect();
    return { x: event.clientX - left - this.map.look.margin.l, y: event.clientY - top };
  }

  /** @param {number} u */
  #radius(u) {
    return Math.sqrt(this.#circles.powers[u]) * this.map.options.viewport.scale;
  }
}
