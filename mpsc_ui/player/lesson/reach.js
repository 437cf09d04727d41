/**
 * Who reaches whom at given powers, and that in words. For a handful of sensors.
 * @import {Link} from "../types.js"
 */

/**
 * @typedef {object} Reach
 * @property {Link[]} twoWay
 * @property {Link[]} oneWay From the sensor that reaches to the one that cannot answer.
 * @property {Link[]} unanswered The one-way links that two-way links cannot get round.
 * @property {Link[]} apart The pairs that two-way links do not join, lightest first.
 * @property {boolean} strong Whether a message can get from every sensor to every other.
 */

/**
 * @param {number[][]} weights
 * @param {number[]} powers
 * @returns {Reach}
 */
export function reachAt(weights, powers) {
  const sensors = [...powers.keys()];
  /** @type {Link[]} */
  const pairs = sensors.flatMap((u) => sensors.filter((v) => v !== u).map((v) => pair(u, v)));
  const reaches = (/** @type {Link} */ [u, v]) => weights[u][v] <= powers[u];
  const mutual = (/** @type {Link} */ [u, v]) => reaches([u, v]) && reaches([v, u]);
  /** @type {(start: number, usable: (link: Link) => boolean) => Set<number>} */
  const spread = (start, usable) => {
    const seen = new Set([start]);
    for (const u of seen) for (const v of sensors) if (v !== u && usable([u, v])) seen.add(v);
    return seen;
  };
  const apart = pairs
    .filter(([u, v]) => !spread(u, mutual).has(v))
    .sort(([a, b], [c, d]) => weights[a][b] - weights[c][d]);
  return {
    twoWay: pairs.filter((link) => link[0] < link[1] && mutual(link)),
    oneWay: pairs.filter((link) => reaches(link) && !mutual(link)),
    unanswered: apart.filter(reaches),
    apart,
    strong: sensors.every((u) => spread(u, reaches).size === sensors.length),
  };
}

/**
 * Say what these powers achieve, or the nearest thing that they lack.
 *
 * @param {Reach} reach
 * @param {{names: string[], weights: number[][], powers: number[], least: number | null,
 *   answered: boolean}} state
 *   `least` is the optimum's cost, if that is the aim.
 * @returns {{text: string, tone: "success" | "error" | "info"}}
 */
export function verdict({ unanswered, apart, strong }, state) {
  const { names, weights, powers, least, answered } = state;
  if (!powers.some(Boolean))
    return { text: "All radios are off: nobody hears anything.", tone: "info" };
  /** @type {(u: number, v: number) => string} */
  const lacks = (u, v) =>
    `${names[u]} needs a power of ${weights[u][v]} to reach ${names[v]}, and has ${powers[u]}.`;
  if (unanswered.length) {
    const [u, v] = unanswered[0];
    if (!answered) return { text: `${names[v]} hears ${names[u]}.`, tone: "success" };
    const lead = strong ? "Messages can get everywhere, but not every hop is answered. " : "";
    const text = `${lead}${names[v]} hears ${names[u]}, but its acknowledgment is lost.`;
    return { text: `${text} ${lacks(v, u)}`, tone: "error" };
  }
  if (apart.length) {
    const [u, v] = apart[0];
    return { text: `${names[v]} does not hear ${names[u]}. ${lacks(u, v)}`, tone: "info" };
  }
  const joined =
    names.length === 2
      ? "The link is two-way: the message arrives, and so does its acknowledgment."
      : `Two-way links join all ${names.length} sensors.`;
  if (least === null) return { text: joined, tone: "success" };
  const excess = powers.reduce((sum, power) => sum + power) - least;
  return excess
    ? { text: `${joined} But that can be done for ${excess} less.`, tone: "info" }
    : { text: `${joined} No lower total does that.`, tone: "success" };
}

/** @type {(u: number, v: number) => Link} */
const pair = (u, v) => [u, v];
