/**
 * A picture's layers as named Plotly shapes, from the bottom up.
 *
 * @import {Picture} from "../types.js"
 * @import {Look} from "./figure.js"
 */

import { LAYERS } from "./layers.js";
import { Pen } from "./paths.js";
import { faded } from "../theme.js";

const CROWDED = 0.31;

/**
 * @param {Picture} picture
 * @param {Look} look
 * @param {{fineness: number, radius: number, part: number[] | null, touched: number[]}} sensors
 * @returns {object[]}
 */
export function layerShapes(picture, look, { fineness, radius, part, touched }) {
  const { scene, places, moment, marks, selected } = picture;
  const { palette, hidden, boost } = look;
  const pen = new Pen(places, look.viewport.scale);
  /** @type {Record<string, any[]>} */
  const contents = {
    ranges: scene.placed ? moment.levels : [],
    oldRanges: scene.placed ? moment.before : [],
    newRanges: scene.placed ? moment.before.map(([u]) => moment.levels[u]) : [],
    links: scene.links,
    parts: part ? moment.tree : [],
    oneWay: moment.oneWay,
    twoWay: moment.twoWay,
    tree: moment.tree,
    ...marks,
  };
  const shapes = Object.entries(LAYERS).flatMap(([key, layer]) => {
    const content = contents[key];
    if (!content?.length || hidden.has(layer.with ?? key)) return [];
    const colour = /** @type {any} */ (palette)[layer.colour];
    const weight = boost * (layer.steady ? Math.max(0.65, fineness) : fineness);
    const line = {
      color: faded(colour, layer.opacity ?? 1),
      width: Math.max(0.6, layer.width * weight),
      dash: layer.dash
        ?.map((length) => `${(length * Math.max(0.6, weight)).toFixed(1)}px`)
        .join(","),
    };
    if (layer.form === "circle") {
      return [shape(key, pen.circles(content), line, faded(colour, layer.fill ?? 0))];
    }
    if (key === "parts" && part) {
      return palette.parts.map((tint, index) => {
        const { lines } = pen.links(content.filter(([u]) => part[u] === index));
        return shape(`part ${index}`, lines, { ...line, color: faded(tint, layer.opacity ?? 1) });
      });
    }
    const arrows = layer.form === "arrow";
    const size = arrows ? boost * (3 + 8 * fineness) : 6 * weight;
    const { lines, signs } = pen.links(content, layer.form, size, radius + 1);
    const sign = { color: line.color, width: arrows ? 0 : line.width };
    return [
      shape(key, lines, line),
      shape(`${key} signs`, signs, sign, arrows ? colour : undefined),
    ];
  });

  if (selected != null) {
    const ring = pen.circles([[selected, 0, (radius + 5 * boost) * pen.pixel, "", ""]]);
    shapes.push(shape("selected", ring, { color: palette.best, width: 3 * boost }));
  }
  // On a crowded map, the step's own links are too short to catch the eye.
  if (fineness < CROWDED && touched.length && !hidden.has("added")) {
    const corners = pen.corners(touched[0], 30 * boost);
    shapes.push(shape("beacon", corners, { color: palette.added, width: 3.5 * boost }));
  }
  return shapes.filter(({ path }) => path);
}

/**
 * @param {string} name
 * @param {string} path
 * @param {object} line
 * @param {string} fillcolor
 */
function shape(name, path, line, fillcolor = "rgba(0,0,0,0)") {
  return { name, type: "path", path, line, fillcolor, fillrule: "nonzero", layer: "between" };
}
