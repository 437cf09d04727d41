/**
 * The true shape of a range among walls. Behind a wall of L dB, the same power carries only
 * 10^(−L / (10 × exponent)) times as far, and if that falls short of the wall, the range ends there.
 *
 * @import {Wall} from "../types.js"
 */

import { distanceToSegment } from "../map/geometry.js";

const FIRST_RAYS = 48;
/** The angle, in radians, between the two rays that pass either side of a wall's end. */
const HAIR = 1e-6;
/** How far the outline may stray from the true edge, as a share of the radius. */
const TOLERANCE = 0.001;
const MOST_HALVINGS = 7;

/**
 * Return the edge of a sensor's range, or null if no wall comes within its circle.
 *
 * @param {number} x
 * @param {number} y
 * @param {number} radius How far the sensor reaches where no wall is in the way.
 * @param {Wall[]} walls
 * @param {number} exponent
 * @returns {[number, number][] | null}
 */
export function outline(x, y, radius, walls, exponent) {
  const near = walls
    .map(([x1, y1, x2, y2, loss]) => ({
      a: { x: x1 - x, y: y1 - y },
      b: { x: x2 - x, y: y2 - y },
      share: 10 ** (-loss / (10 * exponent)),
    }))
    .filter(({ a, b, share }) => share < 1 && distanceToSegment({ x: 0, y: 0 }, a, b) < radius);
  if (!near.length) return null;

  /** @param {number} angle */
  const edgeAt = (angle) => {
    const [dx, dy] = [Math.cos(angle), Math.sin(angle)];
    const hits = [];
    for (const { a, b, share } of near) {
      const [sideA, sideB] = [dx * a.y - dy * a.x, dx * b.y - dy * b.x];
      const at = (a.x * b.y - a.y * b.x) / (sideB - sideA);
      // A sensor that stands on a wall talks freely to both sides.
      if (sideA > 0 !== sideB > 0 && at > 0) hits.push({ at, share });
    }
    let reach = radius;
    let free = radius;
    for (const { at, share } of hits.sort((one, other) => one.at - other.at)) {
      if (at >= free) break;
      free *= share;
      reach = Math.max(at, free);
    }
    return { angle, x: reach * dx, y: reach * dy };
  };

  const turn = 2 * Math.PI;
  const ends = near
    .flatMap(({ a, b }) => [a, b])
    .filter((end) => Math.hypot(end.x, end.y) < radius);
  const angles = [
    ...Array.from({ length: FIRST_RAYS }, (_, i) => (i * turn) / FIRST_RAYS),
    ...ends.flatMap((end) =>
      [-HAIR, HAIR].map((by) => (Math.atan2(end.y, end.x) + by + turn) % turn),
    ),
  ].sort((one, other) => one - other);
  const rays = [...angles, turn].map(edgeAt);

  /** @type {[number, number][]} */
  const edge = [];
  /** @type {(from: typeof rays[0], to: typeof rays[0], halvings: number) => void} */
  const trace = (from, to, halvings) => {
    const middle = edgeAt((from.angle + to.angle) / 2);
    if (halvings && distanceToSegment(middle, from, to) > TOLERANCE * radius) {
      trace(from, middle, halvings - 1);
      trace(middle, to, halvings - 1);
    } else edge.push([x + from.x, y + from.y]);
  };
  angles.forEach((_, i) => trace(rays[i], rays[i + 1], MOST_HALVINGS));
  return edge;
}
