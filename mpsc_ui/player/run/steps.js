/**
 * What a step of a run picks out on the map.
 * @import {Best, Link, Picture, Scene} from "../types.js"
 */

import { without } from "./timeline.js";

/**
 * @param {import("./timeline.js").Timeline} timeline
 * @param {number} step
 * @param {Best | null} best
 * @returns {Picture}
 */
export function pictureOf(timeline, step, best) {
  const { scene } = timeline;
  const { added = [], removed = [], cycles = [], tried } = scene.frames[step];
  const moment = timeline.moment(step);
  /** @type {Record<string, Link[]>} */
  const marks = {
    added,
    removed,
    tried: tried ? (tried.added.length ? tried.added : tried.removed) : [],
    cycle: cycles.flatMap((path) => path.map((u, i) => /** @type {Link} */ ([u, path.at(i - 1)]))),
  };
  if (best && step >= timeline.whole) {
    // Another tree of the same cost is no better, so there is no difference worth showing.
    const matched = scene.frames[step].cost <= best.cost;
    marks.missing = matched ? [] : without(best.links, moment.tree);
    marks.surplus = matched ? [] : without(moment.tree, best.links);
  }
  return { scene, places: scene, moment, marks };
}

/**
 * Return the layers of a run's legend.
 * @param {Scene} scene
 * @param {Best | null} best
 */
export function layersOf(scene, best) {
  const used = {
    tree: true,
    twoWay: true,
    oneWay: true,
    ranges: scene.placed,
    links: scene.links.length,
    names: true,
    parts: true,
    added: true,
    removed: true,
    cycle: true,
    tried: scene.frames.some((frame) => frame.tried),
    oldRanges: scene.placed,
    missing: best,
    surplus: best,
  };
  return Object.entries(used).flatMap(([key, shown]) => (shown ? [key] : []));
}
