/**
 * The text on a map: names, powers, prices and weights. A label for which there is no room is left
 * out until the user zooms in.
 *
 * @import {LabelledLink, Link, Picture, Point} from "../types.js"
 * @import {Look} from "./figure.js"
 * @import {Spots} from "./placing.js"
 */

import { el, plain } from "../dom.js";
import { along } from "./geometry.js";
import { LAYERS } from "./layers.js";
import { Pen } from "./paths.js";
import { Room, around, onLine } from "./placing.js";
import { shape } from "./shapes.js";
import { keyOf } from "../run/timeline.js";
import { FONT, faded } from "../theme.js";

const MOST_LABELS = 130;
const MOST_ACTIVE = 12;
const MOST_LED = 40;
const CROSS_PIXELS = 18;
const ZOOM_BUTTONS = { width: 42, height: 96 };
/** Shares of the way along a link that carries two labels. */
const NEAR_START = [0.3, 0.24, 0.36, 0.42];
const NEAR_END = [0.6, 0.66, 0.54, 0.72, 0.48, 0.36];

/**
 * @typedef {object} Crowd
 * @property {number[]} visible The sensors in view.
 * @property {Set<number>} active Those that the step touches.
 * @property {number} radius A sensor's, in pixels.
 * @property {boolean} lettered Whether names go inside the sensors.
 * @property {LabelledLink[]} weighed
 *
 * @typedef {{ink: string, fill?: string, edge?: string}} Style Without a fill, bare text.
 * @typedef {[string, Spots]} Label
 */

/**
 * @param {Picture} picture
 * @param {Look} look
 * @param {Crowd} crowd
 * @returns {{traces: object[], shapes: object[]}} The text, and the tags behind it.
 */
export function mapLabels(picture, look, crowd) {
  const { scene, places, moment } = picture;
  const { viewport, palette, hidden } = look;
  const { visible, active, radius, lettered } = crowd;
  const pixel = (/** @type {number} */ u) => viewport.toPixel(places.x[u], places.y[u]);
  const few = visible.length <= MOST_LABELS;
  const writer = new Writer(picture, look, crowd, pixel);
  const labelled = few ? visible : [...active].slice(0, MOST_ACTIVE);
  const rings = visible.length <= MOST_LED ? 4 : 1;

  // Names keep their places from step to step. On a crowded map, only the step's are written.
  const named = lettered || hidden.has("names") ? [] : labelled;
  writer.write(
    few ? "names" : "active",
    { ink: palette.ink },
    named.map((u) => [scene.labels[u] ?? places.names[u], around(pixel(u), radius)]),
  );

  /** @type {(u: number) => Spots} Clear of every line that the run ever draws at this sensor. */
  const beside = (u) => {
    const linked = scene.links.flatMap(([a, b]) => (a === u ? [b] : b === u ? [a] : []));
    const heard = scene.few ? labelled.filter((v) => scene.neighbours[v]?.includes(u)) : [];
    const ends = [...linked, ...heard, ...(scene.neighbours[u]?.slice(0, 12) ?? [])];
    return around(pixel(u), radius + (picture.marks.visited ? 4 : 0), ends.map(pixel), rings);
  };
  if (!hidden.has("powers") && (scene.showPowers || !scene.placed)) {
    const changes = new Map(
      moment.before.map(([u, , , old]) => [u, `${old} → ${moment.levels[u][3]}`]),
    );
    for (const [u, , , power] of moment.trial ?? [])
      changes.set(u, `${moment.levels[u][3]} → ${power}?`);
    const powered = labelled.filter((u) => moment.levels[u]);
    writer.write(
      "changed powers",
      { ink: palette.paper, fill: palette.twoWay },
      powered.flatMap((u) => (changes.has(u) ? [[changes.get(u) ?? "", beside(u)]] : [])),
    );
    writer.write(
      "powers",
      { ink: palette.twoWay, fill: palette.tag, edge: faded(palette.twoWay, 0.55) },
      powered.flatMap((u) => (changes.has(u) ? [] : [[moment.levels[u][3], beside(u)]])),
    );
  }
  if (scene.root != null && scene.rootName && visible.includes(scene.root)) {
    writer.write("root", { ink: palette.paper, fill: palette.ink }, [
      [scene.rootName, beside(scene.root)],
    ]);
  }

  const inView = new Set(visible);
  const weighed = few ? crowd.weighed.filter(([u, v]) => inView.has(u) || inView.has(v)) : [];
  const drawn =
    weighed.length <= MOST_LABELS ? [...weighed, ...(scene.few ? moment.oneWay : [])] : [];
  /** @type {(link: Link, shares?: number[], aside?: boolean) => Spots} */
  const on = ([u, v], shares, aside) => {
    const others = drawn.filter(([a, b]) => !((a === u && b === v) || (a === v && b === u)));
    return onLine(
      [pixel(u), pixel(v)],
      others.map(([a, b]) => [pixel(a), pixel(b)]),
      shares,
      aside,
    );
  };
  const unpriced = hidden.has("candidates") || (hidden.has("links") && !scene.few);
  const prices = unpriced ? [] : (picture.prices ?? []);
  const priced = new Set(prices.map(({ link }) => keyOf(link)));
  writer.write(
    "weights",
    { ink: palette.ink, fill: palette.paper, edge: palette.faint },
    weighed.flatMap(([u, v, weight, , back = weight]) => {
      if (back === weight)
        return [[weight, on([u, v], priced.has(keyOf([u, v])) ? NEAR_START : undefined)]];
      /** @type {Label[]} */
      const both = [
        [weight, on([u, v], NEAR_START)],
        [back, on([v, u], NEAR_START)],
      ];
      return both.map(([text, spots]) => /** @type {Label} */ ([text || "∞", spots]));
    }),
  );
  for (const chosen of [true, false]) {
    writer.write(
      chosen ? "price" : "other prices",
      { ink: palette.paper, fill: chosen ? palette.chosen : palette.offer },
      prices.flatMap((price) =>
        price.chosen === chosen ? [[price.text, on(price.link, NEAR_END, chosen)]] : [],
      ),
    );
  }

  const walls = hidden.has("walls") ? [] : (places.walls ?? scene.walls ?? []);
  writer.write(
    "wall losses",
    { ink: palette.wall },
    (walls.length <= MOST_LED ? walls : []).map(([x1, y1, x2, y2, loss], i) => [
      `wall ${i + 1} (${loss} dB)`,
      onLine(
        [viewport.toPixel(x1, y1), viewport.toPixel(x2, y2)],
        [],
        [0.12, 0.88, 0.25, 0.75, 0.5],
        true,
      ),
    ]),
  );
  return writer;
}

/** Places labels one after another, and gathers them as Plotly traces and shapes. */
class Writer {
  /** @type {object[]} */ traces = [];
  /** @type {object[]} */ shapes = [];

  /**
   * @param {Picture} picture
   * @param {Look} look
   * @param {Crowd} crowd
   * @param {(u: number) => Point} pixel
   */
  constructor({ places, marks }, look, { visible, radius }, pixel) {
    const { viewport, hidden, boost } = look;
    this.look = look;
    this.pen = new Pen(places, viewport.scale);
    this.size = (visible.length > 40 ? 11 : visible.length > 14 ? 12 : 13.5) * boost;
    this.shadowed = visible.length <= 70;
    /** @type {(at: Point, side: number) => import("./placing.js").Box} */
    const square = (at, side) => ({ ...at, width: side, height: side });
    const crossed = Object.entries(marks).flatMap(([key, links]) =>
      LAYERS[key].form === "cross" && !hidden.has(key) && !hidden.has("links") ? links : [],
    );
    const [width, height] = [ZOOM_BUTTONS.width * boost, ZOOM_BUTTONS.height * boost];
    this.room = new Room(viewport, [
      { x: viewport.width - width / 2, y: height / 2, width, height },
      ...(visible.length <= MOST_LABELS ? visible : []).map((u) => square(pixel(u), 2 * radius)),
      ...crossed.map(([u, v]) => square(along(pixel(u), pixel(v), 0.5), CROSS_PIXELS * boost)),
    ]);
  }

  /**
   * @param {string} name
   * @param {Style} style
   * @param {Label[]} labels
   */
  write(name, { ink, fill, edge }, labels) {
    const { size, pen } = this;
    const { viewport, palette, font = FONT } = this.look;
    const padding = fill ? 0.62 * size : 2;
    /** @type {{x: number[], y: number[], text: string[]}} */
    const points = { x: [], y: [], text: [] };
    let [tags, leaders] = ["", ""];
    for (const [text, spots] of labels) {
      const width = size * widthOf(text, font) + padding;
      const box = this.room.take(spots, width + 1, (fill ? 1.25 : 1) * size + 1);
      if (!box) continue;
      const centre = viewport.toData(box);
      points.x.push(centre.x);
      points.y.push(centre.y);
      points.text.push(plain(text));
      if (fill) tags += pen.tag(centre, width, box.height - 1);
      if (box.from) leaders += pen.line([viewport.toData(box.from), centre]);
    }
    if (!points.text.length) return;
    const line = { color: edge ?? fill, width: 1 };
    if (leaders)
      this.shapes.unshift(
        shape(`${name} leaders`, leaders, { ...line, color: palette.muted, dash: "1px,2px" }),
      );
    if (tags) this.shapes.push(shape(`${name} tags`, tags, line, fill));
    const shadow = ["1px 1px", "-1px 1px", "1px -1px", "-1px -1px"]
      .map((at) => `${at} 1px ${palette.paper}`)
      .join(",");
    const textfont = {
      size,
      color: ink,
      ...(fill ? { weight: 600 } : this.shadowed && { shadow }),
    };
    this.traces.push({ name, type: "scatter", mode: "text", ...points, textfont });
  }
}

const ruler = /** @type {CanvasRenderingContext2D} */ (el("canvas").getContext("2d"));

/**
 * @param {string} text
 * @param {string} font
 * @returns {number} In ems.
 */
function widthOf(text, font) {
  const wanted = `600 100px ${font}`;
  if (ruler.font !== wanted) ruler.font = wanted;
  return ruler.measureText(text).width / 100;
}
