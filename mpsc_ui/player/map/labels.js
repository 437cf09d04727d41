/**
 * The text on a map: names, and for a network given by weights, powers and weights. A label that
 * would cover another is left out until the user zooms in.
 *
 * @import {LabelledLink, Picture} from "../types.js"
 * @import {Look} from "./figure.js"
 */

import { plain } from "../dom.js";
import { along, distance, distanceToSegment } from "./geometry.js";
import { LAYERS } from "./layers.js";
import { keyOf } from "../run/timeline.js";

const MOST_LABELS = 130;
const MOST_ACTIVE = 12;
const CROSS_PIXELS = 20;

/**
 * @param {Picture} picture
 * @param {Look} look
 * @param {{visible: number[], active: Set<number>, radius: number, lettered: boolean}} sensors
 *   Those in view, those that the step touches, their size, and whether names go inside them.
 * @returns {object[]} Plotly traces.
 */
export function labelTraces({ scene, places, moment, marks }, look, sensors) {
  const { viewport, palette, hidden, boost } = look;
  const { visible, active, radius, lettered } = sensors;
  const size = (visible.length > 40 ? 11 : visible.length > 16 ? 13 : 15) * boost;
  const pixel = (/** @type {number} */ u) => viewport.toPixel(places.x[u], places.y[u]);
  const few = visible.length <= MOST_LABELS;
  /** @type {{x: number, y: number, width: number, height: number}[]} */
  const taken = few
    ? visible.map((u) => ({ ...pixel(u), width: 1.6 * radius, height: 1.6 * radius }))
    : [];
  for (const [key, links] of Object.entries(marks)) {
    if (LAYERS[key].form !== "cross" || hidden.has(key) || !scene.links.length) continue;
    const cross = { width: CROSS_PIXELS * boost, height: CROSS_PIXELS * boost };
    taken.push(...links.map(([u, v]) => ({ ...along(pixel(u), pixel(v), 0.5), ...cross })));
  }

  /**
   * @param {string} name
   * @param {string} color
   * @param {[string, (width: number) => number[][]][]} labels Each with the spots that suit it.
   */
  const trace = (name, color, labels) => {
    /** @type {{x: number[], y: number[], text: string[]}} */
    const points = { x: [], y: [], text: [] };
    for (const [text, spots] of labels) {
      const width = 0.56 * size * text.length + 3;
      const box = spots(width)
        .map(([x, y]) => ({ x, y, width, height: size }))
        .find((a) => taken.every((b) => apart(a, b)));
      if (!box) continue;
      taken.push(box);
      const { x, y } = viewport.toData(box);
      points.x.push(x);
      points.y.push(y);
      points.text.push(plain(text));
    }
    const shadow = ["1px 1px", "-1px 1px", "1px -1px", "-1px -1px"].map(
      (at) => `${at} 1px ${palette.paper}`,
    );
    const textfont = { size, color, ...(visible.length <= 70 && { shadow: shadow.join(",") }) };
    return points.text.length ? [{ name, type: "scatter", mode: "text", ...points, textfont }] : [];
  };

  /** @type {(u: number, upward: number) => (width: number) => number[][]} */
  const around = (u, upward) => (width) => {
    const { x, y } = pixel(u);
    const [up, aside] = [(radius + 0.65 * size) * upward, radius + width / 2 + 1];
    return [
      [x, y - up],
      [x, y + up],
      [x + aside, y],
      [x - aside, y],
    ];
  };

  const segments = scene.links.map(([u, v]) => [pixel(u), pixel(v)]);

  /**
   * Spots just beside a link, those farthest from all other links first.
   * @type {(link: LabelledLink, width: number) => number[][]}
   */
  const byLink = (link, width) => {
    const own = segments[scene.links.indexOf(link)];
    const [a, b] = own;
    const length = distance(a, b) || 1;
    const [nx, ny] = [(b.y - a.y) / length, (a.x - b.x) / length];
    const clear = (Math.abs(nx) * width + Math.abs(ny) * size) / 2 + 3;
    const spots = [0.5, 0.4, 0.6, 0.3, 0.7].flatMap((share) =>
      [clear, -clear].map((offset) => {
        const { x, y } = along(a, b, share);
        const spot = { x: x + offset * nx, y: y + offset * ny };
        const others = segments.filter((other) => other !== own);
        const room = Math.min(clear + 22, ...others.map(([c, d]) => distanceToSegment(spot, c, d)));
        return [spot.x, spot.y, room];
      }),
    );
    return spots.sort((first, second) => second[2] - first[2]);
  };

  const labelled = few ? visible : [...active].slice(0, MOST_ACTIVE);
  const named = lettered || hidden.has("names") ? [] : labelled;
  const powered =
    scene.placed && !scene.showPowers
      ? []
      : labelled.filter((u) => moment.levels[u] && !(scene.placed && !moment.levels[u][2]));
  const middle = viewport.y;
  const picked = new Set([...Object.values(marks).flat(), ...moment.tree].map(keyOf));
  const weighed = hidden.has("links") ? [] : [...scene.links];
  weighed.sort((a, b) => +picked.has(keyOf([b[0], b[1]])) - +picked.has(keyOf([a[0], a[1]])));
  return [
    ...trace(
      "powers",
      palette.twoWay,
      powered.map((u) => [`p ${moment.levels[u][3]}`, around(u, places.y[u] >= middle ? 1 : -1)]),
    ),
    // Names keep their places from step to step. On a crowded map, only the step's are written.
    ...trace(
      few ? "names" : "active",
      palette.ink,
      named.map((u) => [scene.labels[u] ?? places.names[u], around(u, 1)]),
    ),
    ...trace(
      "weights",
      palette.muted,
      weighed.map((link) => [link[2], (width) => byLink(link, width)]),
    ),
  ];
}

/** @typedef {{x: number, y: number, width: number, height: number}} Box By its centre. */

/**
 * @param {Box} a
 * @param {Box} b
 * @returns {boolean}
 */
function apart(a, b) {
  return (
    2 * Math.abs(a.x - b.x) >= a.width + b.width || 2 * Math.abs(a.y - b.y) >= a.height + b.height
  );
}
