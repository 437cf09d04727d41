/**
 * Steps as images for slides, with a heading, the step's sentence and a legend.
 *
 * @import {Picture} from "../types.js"
 * @import {Look} from "../map/figure.js"
 */

import { plain } from "../dom.js";
import { mapFigure } from "../map/figure.js";
import { LAYERS } from "../map/layers.js";
import { PLOT_CONFIG, faded } from "../theme.js";

const WIDTH = 960;
const HEIGHT = 720;
const MARGIN = { l: 30, r: 170, t: 108, b: 30 };
const LINE_LETTERS = 100;
const MOST_FILM_FRAMES = 100;

/**
 * @param {any} Plotly
 * @param {Picture} picture
 * @param {number} step
 * @param {{look: Look, layers: Record<string, string>, format: "svg" | "png", scale?: number}} options
 * @returns {Promise<string>} A data URL.
 */
export function stepImage(Plotly, picture, step, { look, layers, format, scale = 1 }) {
  const { scene } = picture;
  const { palette } = look;
  const frame = scene.frames[step];
  const viewport = look.viewport.resized(WIDTH - MARGIN.l - MARGIN.r, HEIGHT - MARGIN.t - MARGIN.b);
  const { data, layout } = mapFigure(picture, { ...look, viewport, margin: MARGIN, boost: 1.15 });
  const heading = `${scene.title} · step ${step} of ${scene.frames.length - 1} · cost ${frame.costText}`;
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
    `${frame.text} ${scene.remark}`.match(
      new RegExp(`\\S.{0,${LINE_LETTERS}}(?=\\s|$)|\\S+`, "g"),
    ) ?? [];
  Object.assign(layout, {
    paper_bgcolor: palette.paper,
    font: { family: "Helvetica, Arial, sans-serif", color: palette.ink },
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
  const keys = Object.keys(layers).filter((key) => key !== "names" && !look.hidden.has(key));
  const traces = [
    ...data.map((trace) => ({ ...trace, showlegend: false })),
    ...keys.map((key) => legendEntry(key, layers[key], palette)),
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
 * @param {any} palette
 */
function legendEntry(key, label, palette) {
  const { colour, width, opacity = 1, dash, form } = LAYERS[key];
  const color = faded(palette[colour], form ? 1 : opacity);
  const symbol = { circle: "circle-open", arrow: "triangle-right", cross: "x", text: "" }[
    form ?? "text"
  ];
  const mode = form === "circle" ? (dash ? "lines" : "markers") : form ? "lines+markers" : "lines";
  const line = { color, width, dash: dash?.map((length) => `${Math.max(2, length)}px`).join(",") };
  return {
    name: label,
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
