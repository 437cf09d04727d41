/**
 * A picture's layers as named Plotly shapes, from the bottom up.
 *
 * @import {LabelledLink, Level, Picture, Wall} from "../types.js"
 * @import {Look} from "./figure.js"
 */

import { LAYERS } from "./layers.js";
import { partColours } from "./parts.js";
import { Pen } from "./paths.js";
import { without } from "../run/timeline.js";
import { faded } from "../theme.js";

const CROWDED = 0.31;

/**
 * @param {Picture} picture
 * @param {boolean} inParts
 * @returns {Record<string, any[] | undefined>} What there is to draw, by layer.
 */
function contentsOf({ scene, places, moment, marks }, inParts) {
  const ranges = (/** @type {Level[]} */ levels = []) =>
    scene.placed ? levels.filter(([, , radius]) => radius) : [];
  return {
    ranges: ranges(moment.levels),
    oldRanges: ranges(moment.before),
    newRanges: ranges(moment.before.map(([u]) => moment.levels[u])),
    triedRanges: ranges(moment.trial),
    walls: places.walls ?? scene.walls,
    parts: inParts ? moment.tree : [],
    oneWay: moment.oneWay,
    twoWay: moment.twoWay,
    tree: moment.tree,
    ...marks,
  };
}

/**
 * @param {Picture} picture
 * @returns {(key: string) => boolean} Whether a layer that marks one step has anything to draw.
 */
export function isOnMap(picture) {
  const contents = contentsOf(picture, !picture.moment.solved);
  return (key) =>
    Boolean(
      contents[key]?.length ||
      (key === "candidates" && picture.prices?.some(({ chosen }) => !chosen)),
    );
}

/**
 * @param {Picture} picture
 * @param {Look} look
 * @param {{fineness: number, radius: number, touched: number[], weighed: LabelledLink[]}} crowd
 * @returns {object[]}
 */
export function layerShapes(picture, look, { fineness, radius, touched, weighed }) {
  const { scene, places, moment, marks, selected } = picture;
  const { palette, hidden, boost } = look;
  const pen = new Pen(places, look.viewport.scale);
  const part =
    hidden.has("parts") || moment.solved
      ? null
      : partColours(scene.names.length, moment.tree, palette.parts.length);
  /** @type {Record<string, any[] | undefined>} */
  const contents = { ...contentsOf(picture, part !== null), links: weighed };
  const covering = Object.entries(marks).flatMap(([key, links]) =>
    LAYERS[key].covers && !hidden.has(key) ? links : [],
  );
  const ends = new Set(covering.flat());
  for (const key of /** @type {const} */ (["oneWay", "twoWay"])) {
    const near = moment[key].filter(([u]) => ends.has(u));
    contents[key] = [...moment[key].filter(([u]) => !ends.has(u)), ...without(near, covering)];
  }
  const walls = contents.walls ?? [];
  /** @type {(wall: Wall) => string} */
  const wallLine = ([x1, y1, x2, y2]) =>
    pen.line([
      { x: x1, y: y1 },
      { x: x2, y: y2 },
    ]);
  /** @type {(u: number) => Level} */
  const ringAround = (u) => [u, 0, (radius + 4 * boost * fineness) * pen.pixel, "", ""];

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
      const path = pen.circles(content, walls, scene.exponent ?? 2);
      return [shape(key, path, line, faded(colour, layer.fill ?? 0))];
    }
    if (layer.form === "ring")
      return [shape(key, pen.circles(content.map(([u]) => ringAround(u))), line)];
    if (key === "walls") return [shape(key, content.map(wallLine).join(""), line)];
    if (key === "parts" && part) {
      return palette.parts.map((tint, index) => {
        const { lines } = pen.links(content.filter(([u]) => part[u] === index));
        return shape(`part ${index}`, lines, { ...line, color: faded(tint, layer.opacity ?? 1) });
      });
    }
    const headed = layer.form === "arrow" || (scene.arcs && layer.headed);
    const headSize = boost * (1 + 8 * fineness) + 1.7 * line.width;
    const { lines, signs } = pen.links(content, headed ? "arrow" : "", headSize, radius + 1);
    const crosses = layer.form === "cross" ? pen.links(content, "cross", 6 * weight).signs : "";
    return [
      // The tree has drawn these lines already, and the step may have marked some.
      shape(key, lines, key === "parents" ? { width: 0 } : line),
      shape(`${key} heads`, signs, { width: 0 }, colour),
      shape(`${key} crosses`, crosses, { color: line.color, width: line.width }),
    ];
  });

  const wall = walls[places.selectedWall ?? -1];
  if (wall) {
    const line = { color: faded(palette.best, 0.5), width: 14 * boost };
    const ends = [0, 2].map((i) => pen.tag({ x: wall[i], y: wall[i + 1] }, 11 * boost, 11 * boost));
    shapes.push(
      shape("selected wall", wallLine(wall), line),
      shape("wall ends", ends.join(""), { color: palette.best, width: 2 }, palette.paper),
    );
  }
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
export function shape(name, path, line, fillcolor = "rgba(0,0,0,0)") {
  return { name, type: "path", path, line, fillcolor, fillrule: "nonzero", layer: "between" };
}
