/**
 * Steps as images for slides, with a heading, the step's sentence and a legend.
 *
 * @import {Picture} from "../types.js"
 * @import {Legend} from "../map/legend.js"
 * @import {Look} from "../map/figure.js"
 */

import { plain } from "../dom.js";
import { mapFigure } from "../map/figure.js";
import { LAYERS } from "../map/layers.js";
import { isOnMap } from "../map/shapes.js";
import { PLOT_CONFIG, faded } from "../theme.js";

const WIDTH = 960;
const HEIGHT = 720;
const MARGIN = { l: 30, r: 190, t: 108, b: 30 };
const FAMILY = "Helvetica, Arial, sans-serif";
const LINE_LETTERS = 120;
const MOST_FILM_FRAMES = 100;

/**
 * @param {any} Plotly
 * @param {Picture} picture
 * @param {{look: Look, legend: Pick<Legend, "labels" | "hints">, format: "svg" | "png", scale?: number}} options
 * @returns {Promise<string>} A data URL.
 */
export function stepImage(Plotly, picture, { look, legend, format, scale = 1 }) {
  const { scene, heading = "", text } = picture;
  const { palette } = look;
  const viewport = look.viewport.resized(WIDTH - MARGIN.l - MARGIN.r, HEIGHT - MARGIN.t - MARGIN.b);
  const { data, layout } = mapFigure(picture, {
    ...look,
    viewport,
    margin: MARGIN,
    boost: 1.15,
    font: FAMILY,
  });
  const corner = {
    xref: "paper",
    yref: "paper",
    x: 0,
    y: 1,
    xanchor: "left",
    yanchor: "top",
    align: "left",
    showarrow: false,
  };
  const sentence =
    `${text} ${scene.remark}`.match(new RegExp(`\\S.{0,${LINE_LETTERS}}(?=\\s|$)|\\S+`, "g")) ?? [];
  Object.assign(layout, {
    paper_bgcolor: palette.paper,
    font: { family: FAMILY, color: palette.ink },
    showlegend: true,
    legend: { x: 1.01, y: 1, font: { size: 13 } },
    annotations: [
      { ...corner, yshift: 98, text: plain(heading), font: { size: 21, weight: 700 } },
      {
        ...corner,
        yshift: 68,
        text: sentence.slice(0, 3).map(plain).join("<br>"),
        font: { size: 15 },
      },
    ],
  });
  const drawn = isOnMap(picture);
  const keys = Object.keys(legend.labels).filter(
    (key) => key !== "names" && !look.hidden.has(key) && (LAYERS[key].hint || drawn(key)),
  );
  const traces = [
    ...data.map((trace) => ({ ...trace, showlegend: false })),
    ...keys.map((key) => legendEntry(key, legend.labels[key], legend.hints[key], palette)),
  ];
  return Plotly.toImage(
    { data: traces, layout, config: PLOT_CONFIG },
    { format, width: WIDTH, height: HEIGHT, scale },
  );
}

/**
 * Return a trace with no points, which shows only in the legend.
 * @param {string} key
 * @param {string} label
 * @param {string} hint
 * @param {any} palette
 */
function legendEntry(key, label, hint, palette) {
  const { colour, width, opacity = 1, dash, form } = LAYERS[key];
  const color = faded(palette[colour], form ? 1 : opacity);
  const round = form === "circle" || form === "ring";
  const symbols = { arrow: "triangle-right", cross: "x", tag: "square", text: "" };
  const symbol = round ? "circle-open" : symbols[form ?? "text"];
  const alone = (round && !dash) || form === "tag";
  const mode = alone ? "markers" : form && !round ? "lines+markers" : "lines";
  const line = {
    color,
    width: Math.min(width, 12),
    dash: dash?.map((length) => `${Math.max(2, length)}px`).join(","),
  };
  return {
    name: plain(label) + (hint && `<br><span style="font-size:11px">${plain(hint)}</span>`),
    type: "scatter",
    x: [null],
    y: [null],
    mode,
    line,
    marker: symbol ? { symbol, color, size: 12 } : {},
  };
}

/**
 * Return the steps to film. A long run is thinned, the construction before the improvements.
 *
 * @param {import("../run/timeline.js").Timeline} timeline
 * @returns {number[]}
 */
export function filmSteps({ scene, last, whole }) {
  /** @type {(steps: number[], most: number) => number[]} */
  const thinned = (steps, most) =>
    steps.length <= most
      ? steps
      : Array.from(
          { length: most },
          (_, i) => steps[Math.round((i * (steps.length - 1)) / (most - 1))],
        );
  const all = [...scene.frames.keys()];
  const steps = all.filter((step) => last < MOST_FILM_FRAMES || !scene.frames[step].tried);
  const improving = thinned(
    steps.filter((step) => step > whole),
    MOST_FILM_FRAMES - Math.min(whole + 1, 40),
  );
  return [
    ...thinned(
      steps.filter((step) => step <= whole),
      MOST_FILM_FRAMES - improving.length,
    ),
    ...improving,
  ];
}
