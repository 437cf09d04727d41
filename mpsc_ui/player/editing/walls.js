/**
 * Finding walls under the pointer, and where a dragged wall comes to lie.
 *
 * @import {Action, Point, Wall} from "../types.js"
 * @import {Viewport} from "../map/viewport.js"
 *
 * @typedef {{index: number, end: 0 | 1 | null}} WallPart A wall, held by one end or by its middle.
 */

import { distance, distanceToSegment } from "../map/geometry.js";

/** How near a pointer must come, in pixels. */
const REACH = { fine: 8, coarse: 16 };
/** The loss of a first wall, in dB, which makes a link ten times as heavy. */
const FIRST_LOSS = 10;

/**
 * Return the wall at a pixel. Where several meet, the preferred one wins.
 *
 * @param {Wall[]} walls
 * @param {Viewport} viewport
 * @param {Point} pixel
 * @param {{coarse?: boolean, preferred?: number | null}} [options]
 * @returns {WallPart | null}
 */
export function wallAt(walls, viewport, pixel, { coarse = false, preferred = null } = {}) {
  const reach = coarse ? REACH.coarse : REACH.fine;
  /** @type {WallPart | null} */
  let found = null;
  let least = reach;
  for (const [index, [x1, y1, x2, y2]] of walls.entries()) {
    const [a, b] = [viewport.toPixel(x1, y1), viewport.toPixel(x2, y2)];
    const apart = distanceToSegment(pixel, a, b);
    if (apart >= (index === preferred ? reach : least)) continue;
    // A short wall keeps a middle to hold it by.
    const tip = Math.min(1.5 * reach, distance(a, b) / 3);
    found = { index, end: distance(pixel, a) < tip ? 0 : distance(pixel, b) < tip ? 1 : null };
    least = index === preferred ? 0 : apart;
  }
  return found;
}

/**
 * Return the edit that a drag from `start` makes, by where it has got to; null while the wall has
 * no length. If it holds no wall, it draws a new one, which loses as much as the last.
 *
 * @param {Wall[]} walls
 * @param {WallPart | null} held
 * @param {Viewport} viewport
 * @param {Point} start
 * @returns {(point: Point) => Action | null}
 */
export function wallDrag(walls, held, viewport, start) {
  const [first, loss] = [wallEnd(walls, viewport, start), walls.at(-1)?.[4] ?? FIRST_LOSS];
  return (point) => {
    const wall = held
      ? draggedWall(walls, held, viewport, start, point)
      : [...first, ...wallEnd(walls, viewport, point), loss];
    const index = held?.index ?? walls.length;
    return wall[0] === wall[2] && wall[1] === wall[3] ? null : { do: "wall", index, wall };
  };
}

/**
 * Return where to put a wall's end: on another wall's end if one is near, so that no link slips
 * between them, and otherwise on a round position.
 *
 * @param {Wall[]} others
 * @param {Viewport} viewport
 * @param {Point} pixel
 * @returns {number[]}
 */
function wallEnd(others, viewport, pixel) {
  const { x, y } = viewport.snapped(pixel);
  let [found, least] = [[x, y], 1.5 * REACH.fine];
  for (const end of others.flatMap((wall) => [wall.slice(0, 2), wall.slice(2, 4)])) {
    const apart = distance(pixel, viewport.toPixel(end[0], end[1]));
    if (apart < least) [found, least] = [end, apart];
  }
  return found;
}

/**
 * Return the wall after a drag from one pixel to another.
 *
 * @param {Wall[]} walls
 * @param {WallPart} part
 * @param {Viewport} viewport
 * @param {Point} from
 * @param {Point} to
 * @returns {Wall}
 */
function draggedWall(walls, { index, end }, viewport, from, to) {
  const wall = [...walls[index]];
  if (end !== null) {
    const others = walls.filter((_, i) => i !== index);
    wall.splice(2 * end, 2, ...wallEnd(others, viewport, to));
    return wall;
  }
  const [start, now] = [viewport.snapped(from), viewport.snapped(to)];
  const shift = [now.x - start.x, now.y - start.y];
  // Rounding takes off the crumbs that adding decimals leaves, such as 0.30000000000000004.
  return wall.map((value, i) => (i < 4 ? +(value + shift[i % 2]).toPrecision(12) : value));
}
