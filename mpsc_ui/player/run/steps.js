/**
 * What a step of a run picks out on the map, before it is made and after.
 *
 * @import {Best, Candidate, Link, Picture, Scene} from "../types.js"
 */

import { visitMarks } from "./rooted.js";
import { Timeline, keyOf, without } from "./timeline.js";

/**
 * @param {Timeline} timeline
 * @param {number} step
 * @param {Best | null} best
 * @returns {Picture} The map just after the step.
 */
export function pictureOf(timeline, step, best) {
  const { scene } = timeline;
  const frame = scene.frames[step];
  const { added = [], removed = [], cycles = [], candidates = [], tried, visit } = frame;
  const moment = { ...timeline.moment(step), trial: tried?.levels };
  const prices = priceTags(candidates, !tried);
  /** @type {Record<string, Link[]>} */
  const marks = {
    added,
    removed,
    tried: tried?.added ?? [],
    spared: tried?.removed ?? [],
    candidates: without(
      candidates.slice(1).flatMap((rival) => (isPlain(rival) ? rival.added : [])),
      [...added, ...(tried?.added ?? [])],
    ),
    // A walk's step is about a subtree, and the cycle would only cover it.
    cycle: visit ? [] : cycles.flatMap(linksAround),
    ...(visit && visitMarks(scene, moment.tree, visit)),
  };
  if (best && frame.solved) {
    // Another tree of the same cost is no better, so there is no difference worth showing.
    const matched = frame.cost <= best.cost;
    marks.missing = matched ? [] : without(best.links, moment.tree, scene.arcs);
    marks.surplus = matched ? [] : without(moment.tree, best.links, scene.arcs);
  }
  const priceOf = (/** @type {Link} */ link) => {
    const [then, now] = [step - 1, step].map((at) => timeline.priceOf(link, at));
    const weighed = candidates.some(
      ({ added }) => added.length === 1 && keyOf(added[0]) === keyOf(link),
    );
    if (!weighed || !then || then === now) return now ? [now] : [];
    return now ? [then, `After this step, it ${now}`] : [then];
  };
  const heading = `${scene.title} · step ${step} of ${timeline.last} · cost ${costOf(scene, step)}`;
  const words = { frame, heading, text: frame.text };
  return {
    scene,
    places: scene,
    moment,
    marks,
    open: openLinks(scene, step),
    prices,
    priceOf,
    ...words,
  };
}

/**
 * @param {Timeline} timeline
 * @param {number} step
 * @returns {Picture} The map after this step, with the next one's candidates but not its answer.
 */
export function questionOf(timeline, step) {
  const { scene } = timeline;
  const { visit, stage, candidates: all = [] } = scene.frames[step + 1];
  const { title } = scene.stages[stage];
  // Listed by name, since the best comes first. One new link alone would be the answer.
  const candidates =
    all.length > 1 || stage > 0 ? all.toSorted((a, b) => a.label.localeCompare(b.label)) : [];
  const moment = { ...timeline.moment(step), before: [] };
  const marks = {
    candidates: candidates.flatMap(({ added }) => added),
    spared: candidates.length === 1 ? candidates[0].removed : [],
    ...(visit && visitMarks(scene, moment.tree, visit)),
  };
  let text = `What does ${title} do next?`;
  if (candidates.length === 1) text = "Would this change lower the cost, and by how much?";
  if (candidates.length > 1) text = `Which of these does ${title} take${stage ? ", if any" : ""}?`;
  if (visit && !scene.arcs) {
    const [u, v] = [scene.orders?.[visit[0]][visit[1]] ?? 0, visit[2]].map((w) => scene.labels[w]);
    text = `${title} visits ${u}. Would moving ${v} under ${u} lower the cost?`;
  }
  return {
    scene,
    places: scene,
    moment,
    marks,
    open: openLinks(scene, step),
    priceOf: (link) => [timeline.priceOf(link, step)].filter(Boolean),
    frame: { ...scene.frames[step], stage, candidates, tried: undefined, closing: false },
    heading: `${scene.title} · before step ${step + 1} · cost ${costOf(scene, step)}`,
    text,
  };
}

/**
 * @param {Scene} scene
 * @param {Best} best
 * @returns {Picture} The optimum alone, with its own ranges and powers.
 */
export function bestAlone(scene, best) {
  const alone = { ...scene, ...best.alone };
  const name = best.proven ? "The optimum" : "The best found";
  const cost = costOf(alone, 0);
  return {
    scene: alone,
    places: scene,
    moment: new Timeline(alone).moment(0),
    marks: {},
    frame: alone.frames[0],
    heading: `${name} · cost ${cost}`,
    text: best.proven
      ? `These powers cost ${cost}, and it is proven that none cost less.`
      : `These powers cost ${cost}. None can cost less than ${best.boundText}${scene.unit}.`,
  };
}

/**
 * Return the layers that a run ever uses, for its legend.
 * @param {Scene} scene
 * @param {Best | null} best
 */
export function layersOf(scene, best) {
  /** @type {(has: (frame: import("../types.js").Frame) => unknown) => boolean} */
  const ever = (has) => [...scene.frames, ...(best?.alone.frames ?? [])].some(has);
  const walks = ever(({ visit }) => visit);
  const used = {
    tree: ever(({ added }) => added),
    links: scene.links.length,
    powers: scene.names.length,
    ranges: scene.placed && scene.names.length,
    oneWay: ever(({ oneWay, spare }) => (scene.arcs ? spare : oneWay)),
    twoWay: !scene.arcs && ever(({ spare }) => spare),
    // A few short names sit inside the sensors, where they are in nobody's way.
    names: !scene.few || scene.names.some((name) => name.length > 3),
    added: ever(({ added }) => added),
    removed: ever(({ removed }) => removed),
    tried: ever(({ tried }) => tried),
    spared: ever(({ tried, removed }) => tried || removed),
    candidates: ever(({ candidates }) => candidates),
    parts: ever(({ added, solved }) => added && !solved),
    cycle: ever(({ cycles, visit }) => cycles && !visit),
    visited: walks,
    waiting: walks,
    parents: walks && !scene.arcs,
    subtree: walks && !scene.arcs,
    oldRanges: scene.placed && scene.names.length > 2,
    triedRanges: scene.placed && ever(({ tried }) => tried),
    missing: best,
    surplus: best,
  };
  return Object.entries(used).flatMap(([key, shown]) => (shown ? [key] : []));
}

/**
 * Return the legend's words where this run needs other than the usual ones.
 * @param {Scene} scene
 * @param {Best | null} best
 * @returns {Record<string, string>}
 */
export function wordsOf(scene, best) {
  return {
    ...(scene.arcs && {
      tree: "Links: sender to receiver",
      oneWay: "Unused: in range, not needed",
    }),
    ...(scene.unit && { links: "Weights: mA a link needs", powers: "Powers: mA each draws" }),
    ...(scene.directed && { links: "Weights: nearer end's need" }),
    ...(best && !best.proven && { missing: "In best found", surplus: "Not in best found" }),
  };
}

/**
 * @param {Scene} scene
 * @param {number} step
 */
function costOf(scene, step) {
  return scene.frames[step].costText + (scene.unit ?? "");
}

/**
 * Return enough links to work out the next step of a small run's construction: that step's
 * candidates, and all that the run will add, in no order that tells which comes first.
 *
 * @param {Scene} scene
 * @param {number} step
 * @returns {Link[]}
 */
function openLinks({ few, frames }, step) {
  if (!few || frames[step].solved) return [];
  return [...(frames[step + 1]?.candidates ?? []), ...frames].flatMap(({ added = [] }) => added);
}

/**
 * @param {number[]} path
 * @returns {Link[]} The path's links, and the one that closes it.
 */
function linksAround(path) {
  return path.map((u, i) => /** @type {Link} */ ([u, path.at(i - 1)]));
}

/**
 * @param {Candidate} candidate
 * @returns {boolean} Whether it is simple enough to draw beside the others.
 */
function isPlain({ added, removed }) {
  return added.length + removed.length <= 2;
}

/**
 * Put each candidate's price on a link that no better candidate has.
 * @param {Candidate[]} candidates
 * @param {boolean} made Whether the first was made.
 */
function priceTags(candidates, made) {
  const tagged = new Set();
  return candidates.flatMap((candidate, rank) => {
    const links = rank && !isPlain(candidate) ? [] : [...candidate.added, ...candidate.removed];
    const link = links.find((ends) => !tagged.has(keyOf(ends)));
    links.forEach((ends) => tagged.add(keyOf(ends)));
    return link && candidate.price
      ? [
          {
            link: /** @type {Link} */ (link.toSorted((u, v) => u - v)),
            text: candidate.price,
            chosen: made && !rank,
          },
        ]
      : [];
  });
}
