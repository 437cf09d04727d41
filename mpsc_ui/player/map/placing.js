/**
 * Finding room for labels, in pixels, so that none covers a sensor or another label.
 * @import {Point} from "../types.js"
 */

import { along, distance, distanceToSegment } from "./geometry.js";

/**
 * @typedef {{x: number, y: number, width: number, height: number}} Box By its centre.
 * @typedef {Point & {from?: Point}} Spot A place for a label. If it is far from what it labels, a
 *   line leads to it from there.
 * @typedef {(width: number, height: number) => Iterable<Spot>} Spots The best first.
 */

const TURNS = Array.from({ length: 16 }, (_, i) => (i * Math.PI) / 8 - Math.PI / 2);
const SHARES = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74];

export class Room {
  /**
   * @param {{width: number, height: number}} area
   * @param {Box[]} taken
   */
  constructor(area, taken) {
    this.area = area;
    this.taken = taken;
  }

  /**
   * Take the first of these spots at which a box of this size is in view and clear of all others.
   *
   * @param {Spots} spots
   * @param {number} width
   * @param {number} height
   * @returns {(Box & Spot) | null}
   */
  take(spots, width, height) {
    for (const spot of spots(width, height)) {
      const box = { ...spot, width, height };
      if (!this.#holds(box) || this.taken.some((other) => overlap(box, other))) continue;
      this.taken.push(box);
      return box;
    }
    return null;
  }

  /** @param {Box} box */
  #holds({ x, y, width, height }) {
    const { area } = this;
    const across = Math.abs(2 * x - area.width) + width <= area.width;
    return across && Math.abs(2 * y - area.height) + height <= area.height;
  }
}

/**
 * Spots around a sensor, first where its lines leave the widest gap.
 *
 * @param {Point} centre
 * @param {number} radius
 * @param {Point[]} ends The far ends of its lines.
 * @param {number} rings How many rings of spots. All but the first need a leading line.
 * @returns {Spots}
 */
export function around(centre, radius, ends = [], rings = 1) {
  const lines = ends.map(({ x, y }) => Math.atan2(y - centre.y, x - centre.x));
  const gap = (/** @type {number} */ turn) =>
    Math.min(1.2, ...lines.map((line) => Math.acos(Math.cos(line - turn))));
  // Of equally clear spots, those straight above, below or beside read best.
  const merit = TURNS.map((turn, i) => gap(turn) + (i % 4 ? 0 : i % 8 ? 0.01 : 0.02));
  const turns = [...TURNS.keys()].sort((i, j) => merit[j] - merit[i]).map((i) => TURNS[i]);
  return function* (width, height) {
    for (let ring = 0; ring < rings; ring++) {
      for (const turn of turns) {
        const [dx, dy] = [Math.cos(turn), Math.sin(turn)];
        const clear = [(radius + width / 2) / Math.abs(dx), (radius + height / 2) / Math.abs(dy)];
        const away = Math.min(...clear) + 1 + ring * height;
        yield { x: centre.x + away * dx, y: centre.y + away * dy, ...(ring && { from: centre }) };
      }
    }
  };
}

/**
 * Spots on a line, first where no other line is near; then beside it; then farther off.
 *
 * @param {Point[]} line
 * @param {Point[][]} others
 * @param {number[]} shares How far along the line to look.
 * @param {boolean} aside Whether the label must leave the line in view.
 * @returns {Spots}
 */
export function onLine([a, b], others, shares = SHARES, aside = false) {
  const length = distance(a, b) || 1;
  const [nx, ny] = [(b.y - a.y) / length, (a.x - b.x) / length];
  return function* (width, height) {
    const feet = shares.map((share) => along(a, b, share));
    /** @type {(spots: Spot[]) => Spot[]} */
    const clearestFirst = (spots) => {
      const room = (/** @type {Point} */ spot) =>
        Math.min(height, ...others.map(([c, d]) => distanceToSegment(spot, c, d)));
      const ranked = spots.map((spot) => ({ spot, room: room(spot) }));
      return ranked.sort((first, second) => second.room - first.room).map(({ spot }) => spot);
    };
    // On a line this short, a label would hide most of it.
    const short = length < 1.5 * (Math.abs(ny) * width + Math.abs(nx) * height) + 30;
    if (!short && !aside) yield* clearestFirst(feet);
    const beside = (Math.abs(nx) * width + Math.abs(ny) * height) / 2 + 2;
    for (const ring of [0, 1, 2, 3]) {
      const offset = beside + ring * height;
      yield* clearestFirst(
        feet.flatMap((foot) =>
          [offset, -offset].map((away) => ({
            x: foot.x + away * nx,
            y: foot.y + away * ny,
            ...(ring && { from: foot }),
          })),
        ),
      );
    }
  };
}

/**
 * @param {Box} a
 * @param {Box} b
 * @returns {boolean}
 */
function overlap(a, b) {
  return (
    2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height
  );
}
