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
 * Return the links that are not among the others.
 * @param {Link[]} links
 * @param {Link[]} others
 * @returns {Link[]}
 */
export function without(links, others) {
  const keys = new Set(others.map(keyOf));
  return links.filter((link) => !keys.has(keyOf(link)));
}

export class Timeline {
  /** @type {Level[]} */ #levels = [];
  /** @type {Level[][]} For each frame reached so far, the levels that it replaced. */ #before = [];
  /** @type {Map<string, Link>} */ #tree = new Map();
  #at = -1;

  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    this.last = scene.frames.length - 1;
    /** For each sensor, the place of each neighbour in its list. */
    this.ranks = scene.neighbours.map((near) => new Map(near.map((v, rank) => [v, rank])));
    let links = 0;
    const whole = scene.frames.findIndex((frame) => {
      links += (frame.added?.length ?? 0) - (frame.removed?.length ?? 0);
      return links >= scene.names.length - 1;
    });
    /** The first step at which the tree joins all sensors. */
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
    return { levels: [...this.#levels], before: this.#before[step], tree, ...this.#otherLinks() };
  }

  /**
   * @param {Level[]} levels
   * @param {Link[]} added
   * @param {Link[]} removed
   */
  #change(levels, added = [], removed = []) {
    for (const level of levels) this.#levels[level[0]] = level;
    for (const link of removed) this.#tree.delete(keyOf(link));
    for (const link of added) this.#tree.set(keyOf(link), link);
  }

  /** @returns {{oneWay: Link[], twoWay: Link[]}} */
  #otherLinks() {
    /** @type {Link[]} */ const oneWay = [];
    /** @type {Link[]} */ const twoWay = [];
    for (const [u, reached] of this.#levels) {
      for (const v of this.scene.neighbours[u].slice(0, reached)) {
        const answers = (this.ranks[v].get(u) ?? Infinity) < this.#levels[v][1];
        if (this.#tree.has(keyOf([u, v]))) continue;
        if (!answers) oneWay.push([u, v]);
        else if (u < v) twoWay.push([u, v]);
      }
    }
    return { oneWay, twoWay };
  }
}
