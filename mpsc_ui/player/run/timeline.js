/**
 * Replays a scene's frames, forward and back.
 * @import {Level, Link, Moment, Scene} from "../types.js"
 */

/**
 * @param {Link} link
 * @returns {string}
 */
export const keyOf = ([u, v]) => (u < v ? `${u}-${v}` : `${v}-${u}`);

/**
 * @param {Link} arc A sender and a receiver.
 * @returns {string}
 */
const arcKey = ([u, v]) => `${u}>${v}`;

/**
 * Return the links that are not among the others.
 * @param {Link[]} links
 * @param {Link[]} others
 * @param {boolean} arcs Whether a link's direction counts.
 * @returns {Link[]}
 */
export function without(links, others, arcs = false) {
  const key = arcs ? arcKey : keyOf;
  const keys = new Set(others.map(key));
  return links.filter((link) => !keys.has(key(link)));
}

export class Timeline {
  /** @type {Level[]} */ #levels = [];
  /** @type {Level[][]} For each frame reached so far, the levels that it replaced. */ #before = [];
  /** @type {Map<string, Link>} */ #tree = new Map();
  #at = -1;

  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    this.key = scene.arcs ? arcKey : keyOf;
    this.last = scene.frames.length - 1;
    /** For each sensor, the place of each neighbour in its list. */
    this.ranks = scene.neighbours.map((near) => new Map(near.map((v, rank) => [v, rank])));
    const whole = scene.frames.findIndex(({ solved }) => solved);
    /** The first step at which the problem is solved. */
    this.whole = whole < 0 ? Infinity : whole;
  }

  /**
   * @param {number} step
   * @returns {Moment}
   */
  moment(step) {
    while (this.#at < step) {
      const { levels, added, removed } = this.scene.frames[++this.#at];
      this.#before[this.#at] = levels.flatMap(([u]) => (this.#levels[u] ? [this.#levels[u]] : []));
      this.#change(levels, added, removed);
    }
    while (this.#at > step) {
      const { added, removed } = this.scene.frames[this.#at];
      this.#change(this.#before[this.#at--], removed, added);
    }
    const tree = [...this.#tree.values()];
    const [before, { solved }] = [this.#before[step], this.scene.frames[step]];
    return { levels: [...this.#levels], before, tree, solved, ...this.#otherLinks() };
  }

  /**
   * @param {Link} link
   * @param {number} step
   * @returns {string} The arithmetic of adding the link after this step, if it joins two parts.
   */
  priceOf(link, step) {
    const key = keyOf(link);
    const frame = this.scene.frames.findLast(
      ({ prices }, at) => at <= step && prices && key in prices,
    );
    return frame?.prices?.[key] ?? "";
  }

  /**
   * @param {Level[]} levels
   * @param {Link[]} added
   * @param {Link[]} removed
   */
  #change(levels, added = [], removed = []) {
    for (const level of levels) this.#levels[level[0]] = level;
    for (const link of removed) this.#tree.delete(this.key(link));
    for (const link of added) this.#tree.set(this.key(link), link);
  }

  /** @returns {{oneWay: Link[], twoWay: Link[]}} */
  #otherLinks() {
    /** @type {Link[]} */ const oneWay = [];
    /** @type {Link[]} */ const twoWay = [];
    for (const [u, reached] of this.#levels) {
      for (const v of this.scene.neighbours[u].slice(0, reached)) {
        const answers = (this.ranks[v].get(u) ?? Infinity) < this.#levels[v][1];
        if (this.#tree.has(this.key([u, v]))) continue;
        if (!answers || this.scene.arcs) oneWay.push([u, v]);
        else if (u < v) twoWay.push([u, v]);
      }
    }
    return { oneWay, twoWay };
  }
}
