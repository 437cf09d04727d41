/**
 * Many circles, lines or arrows as one SVG path, in data units. One Plotly shape for a whole layer
 * draws many times faster than a shape or a trace for each.
 *
 * @import {Level, Link, Places, Point, Wall} from "../types.js"
 */

import { outline } from "../editing/shadows.js";

/** How far a Bézier's handles reach, in radii, to follow an eighth of a circle within 0.0005%. */
const HANDLE = (4 / 3) * Math.tan(Math.PI / 16);
const EIGHTHS = Array.from({ length: 8 }, (_, i) => {
  const [from, to] = [(i * Math.PI) / 4, ((i + 1) * Math.PI) / 4];
  return [
    [Math.cos(from) - HANDLE * Math.sin(from), Math.sin(from) + HANDLE * Math.cos(from)],
    [Math.cos(to) + HANDLE * Math.sin(to), Math.sin(to) - HANDLE * Math.cos(to)],
    [Math.cos(to), Math.sin(to)],
  ];
});
/** Quarters stray by 0.03% of the radius, which only a large circle shows. */
const K = (4 / 3) * Math.tan(Math.PI / 8);
const QUARTERS = [
  [
    [1, K],
    [K, 1],
    [0, 1],
  ],
  [
    [-K, 1],
    [-1, K],
    [-1, 0],
  ],
  [
    [-1, -K],
    [-K, -1],
    [0, -1],
  ],
  [
    [K, -1],
    [1, -K],
    [1, 0],
  ],
];
const LARGE_PIXELS = 500;

/** @type {WeakMap<Wall[], Map<string, ReturnType<typeof outline>>>} */
const outlines = new WeakMap();

/** @type {typeof outline} Each outline is worked out once for a list of walls. */
function shadowed(x, y, radius, walls, exponent) {
  const known = outlines.get(walls) ?? new Map();
  outlines.set(walls, known);
  const key = `${x} ${y} ${radius} ${exponent}`;
  if (!known.has(key)) known.set(key, outline(x, y, radius, walls, exponent));
  return known.get(key);
}

export class Pen {
  /**
   * @param {Places} places
   * @param {number} scale Pixels for each data unit.
   */
  constructor(places, scale) {
    this.places = places;
    this.pixel = 1 / scale;
    // A hundredth of a pixel is fine enough, and short numbers are quicker to write and to parse.
    this.grain = 10 ** Math.ceil(Math.log10(100 * scale));
  }

  /**
   * @param {number} x
   * @param {number} y
   * @returns {string}
   */
  #at(x, y) {
    const { grain } = this;
    return `${Math.round(x * grain) / grain},${Math.round(y * grain) / grain}`;
  }

  /**
   * @param {Point[]} points
   * @returns {string}
   */
  line(points) {
    return `M${points.map(({ x, y }) => this.#at(x, y)).join("L")}`;
  }

  /**
   * Return a box with round corners, to go behind a label.
   *
   * @param {Point} centre
   * @param {number} width
   * @param {number} height In pixels.
   * @returns {string}
   */
  tag({ x, y }, width, height) {
    const [w, h, r] = [width / 2, height / 2, height / 3];
    /** @type {(dx: number, dy: number) => string} */
    const at = (dx, dy) => this.#at(x + dx * this.pixel, y + dy * this.pixel);
    return (
      `M${at(w - r, h)}Q${at(w, h)} ${at(w, h - r)}L${at(w, r - h)}Q${at(w, -h)} ${at(w - r, -h)}` +
      `L${at(r - w, -h)}Q${at(-w, -h)} ${at(-w, r - h)}L${at(-w, h - r)}Q${at(-w, h)} ${at(r - w, h)}Z`
    );
  }

  /**
   * @param {Level[]} levels
   * @param {Wall[]} walls Behind these, a range is cut short.
   * @param {number} exponent
   * @returns {string}
   */
  circles(levels, walls = [], exponent = 2) {
    let path = "";
    for (const [u, , radius] of levels) {
      if (!radius || this.places.gone?.has(u)) continue;
      const [x, y] = [this.places.x[u], this.places.y[u]];
      const edge = walls.length ? shadowed(x, y, radius, walls, exponent) : null;
      if (edge) {
        path += `M${edge.map((point) => this.#at(...point)).join("L")}Z`;
        continue;
      }
      path += `M${this.#at(x + radius, y)}`;
      const arcs = radius > LARGE_PIXELS * this.pixel ? EIGHTHS : QUARTERS;
      for (const arc of arcs) {
        // After the first arc, S stands for the first handle, which mirrors the one before.
        const [command, points] = arc === arcs[0] ? ["C", arc] : ["S", arc.slice(1)];
        path +=
          command + points.map(([dx, dy]) => this.#at(x + dx * radius, y + dy * radius)).join(" ");
      }
      path += "Z";
    }
    return path;
  }

  /**
   * Return the corners of a square around a sensor, which nobody will take for a range.
   *
   * @param {number} u
   * @param {number} reach In pixels.
   * @returns {string}
   */
  corners(u, reach) {
    const size = reach * this.pixel;
    /** @type {(dx: number, dy: number) => string} */
    const at = (dx, dy) => this.#at(this.places.x[u] + dx * size, this.places.y[u] + dy * size);
    return [-1, 1]
      .flatMap((dx) => [-1, 1].map((dy) => `M${at(dx / 2, dy)}L${at(dx, dy)}L${at(dx, dy / 2)}`))
      .join("");
  }

  /**
   * @param {Link[]} links
   * @param {string} [form] "arrow" for a head at the second sensor, "cross" for a cross halfway.
   * @param {number} size Of the head or the cross, in pixels.
   * @param {number} gap Between the head and the sensor's centre, in pixels.
   * @returns {{lines: string, signs: string}}
   */
  links(links, form, size = 0, gap = 0) {
    const { x, y, gone } = this.places;
    let [lines, signs] = ["", ""];
    for (const [u, v] of links) {
      if (gone?.has(u) || gone?.has(v)) continue;
      lines += `M${this.#at(x[u], y[u])}L${this.#at(x[v], y[v])}`;
      const length = Math.hypot(x[v] - x[u], y[v] - y[u]) / this.pixel;
      if (!form || length <= gap) continue;
      const [dx, dy] = [(x[v] - x[u]) / length, (y[v] - y[u]) / length];
      /** @type {(back: number, aside: number) => string} A point, in pixels from the far end. */
      const near = (back, aside) =>
        this.#at(x[v] - back * dx - aside * dy, y[v] - back * dy + aside * dx);
      if (form === "arrow") {
        signs += `M${near(gap, 0)}L${near(gap + size, size / 2.6)}L${near(gap + size, -size / 2.6)}Z`;
      } else {
        const [before, after] = [length / 2 + size, length / 2 - size];
        signs += `M${near(before, size)}L${near(after, -size)}M${near(before, -size)}L${near(after, size)}`;
      }
    }
    return { lines, signs };
  }
}
