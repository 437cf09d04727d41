/**
 * A message and its acknowledgment between two sensors side by side, each as far as it gets.
 * @import {MapView} from "../map/map.js"
 */

import { el } from "../dom.js";

/** How far above and below the link the two arrows run, in pixels. */
const OFFSET = 48;

/**
 * @param {MapView} map Its first sensor sends to its second, which lies to the right.
 * @param {number[]} powers
 * @param {number} weight
 * @param {boolean} answered Whether the second sensor tries to acknowledge.
 * @returns {HTMLElement[]}
 */
export function exchange(map, powers, weight, answered) {
  const [a, b] = [map.pixelOf(0), map.pixelOf(1)];
  const left = a.x + map.look.margin.l;
  const span = b.x - a.x;
  /** @type {(words: string, power: number, way: string, offset: number) => HTMLElement} */
  const arrow = (words, power, way, offset) => {
    const arrives = power >= weight;
    const radius = span * Math.sqrt(power / weight);
    const length = arrives ? span : Math.sqrt(Math.max(0, radius ** 2 - offset ** 2));
    const start = way === "out" ? left : left + span - length;
    const style = `left: ${start}px; top: ${a.y + offset}px; width: ${length}px`;
    const label = el("span", {}, arrives ? words : `${words} lost`);
    return el(`div.signal.${way}.${arrives ? "arrives" : "lost"}`, { style }, label);
  };
  const offset = OFFSET * map.boost;
  return [
    ...(powers[0] ? [arrow("message", powers[0], "out", -offset)] : []),
    ...(answered && powers[0] >= weight
      ? [arrow("acknowledgment", powers[1], "home", offset)]
      : []),
  ];
}
