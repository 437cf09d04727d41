/**
 * Colours for the parts of a forest.
 * @import {Link} from "../types.js"
 */

/**
 * Give each sensor its part's colour, or -1 if it is alone. A new part takes the least used colour,
 * and keeps it until it joins a larger one, so colours hold still from step to step.
 *
 * @param {number} size
 * @param {Link[]} links In the order of adding.
 * @param {number} colours How many there are.
 * @returns {number[] | null} Null once there is only one part.
 */
export function partColours(size, links, colours) {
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
  return parts.every((part) => part === parts[0]) ? null : parts.map((part) => part.colour);
}
