/**
 * Which sensors the links have joined so far, and a colour for each such part.
 * @import {Link} from "../types.js"
 */

/** @typedef {{members: number[], colour: number}} Part The colour is -1 for a sensor alone. */

/**
 * Return each sensor's part. A new part takes the least used colour, and keeps it until it joins a
 * larger one, so colours hold still from step to step.
 *
 * @param {number} size
 * @param {Link[]} links In the order of adding.
 * @param {number} colours How many there are.
 * @returns {Part[]}
 */
export function partsOf(size, links, colours = 1) {
  const parts = Array.from({ length: size }, (_, u) => ({ members: [u], colour: -1 }));
  const used = Array(colours).fill(0);
  for (const [u, v] of links) {
    const [large, small] = [parts[u], parts[v]].sort((a, b) => b.members.length - a.members.length);
    if (large === small) continue;
    if (small.colour >= 0) used[small.colour]--;
    if (large.colour < 0) used[(large.colour = used.indexOf(Math.min(...used)))]++;
    for (const member of small.members) parts[member] = large;
    large.members.push(...small.members);
  }
  return parts;
}

/**
 * @param {number} size
 * @param {Link[]} links
 * @param {number} colours
 * @returns {number[] | null} Each sensor's colour, or null if there is only one part.
 */
export function partColours(size, links, colours) {
  const parts = partsOf(size, links, colours);
  return parts.every((part) => part === parts[0]) ? null : parts.map((part) => part.colour);
}
