/**
 * A picture as a Plotly figure. Each layer is one named shape, and the sensors are one trace.
 *
 * @import {Picture} from "../types.js"
 * @import {Palette} from "../theme.js"
 * @import {Viewport} from "./viewport.js"
 */

import { plain } from "../dom.js";
import { mapLabels } from "./labels.js";
import { layerShapes } from "./shapes.js";
import { FONT } from "../theme.js";
import { weighedLinks } from "./weighed.js";

/**
 * @typedef {object} Look
 * @property {Viewport} viewport
 * @property {Palette} palette
 * @property {Set<string>} hidden The layers that are switched off.
 * @property {number} boost How much to enlarge lines and type.
 * @property {string} [font]
 * @property {{l: number, r: number, t: number, b: number}} margin
 */

/**
 * @param {Picture} picture
 * @param {Look} look
 * @returns {{data: object[], layout: any}}
 */
export function mapFigure(picture, look) {
  const { scene, places, marks, selected } = picture;
  const { viewport, palette, hidden, boost, margin } = look;
  const ranges = viewport.ranges();
  const visible = [...places.names.keys()].filter(
    (u) => !places.gone?.has(u) && within(places.x[u], ranges.x) && within(places.y[u], ranges.y),
  );
  const spread = Math.sqrt((viewport.width * viewport.height) / (visible.length || 1));
  const spacing = Math.min(0.6 * spread, typicalSpacing(picture, viewport, visible));
  const fineness = Math.min(1, Math.max(0.3, spacing / 55, spread / 170));
  const lettered =
    !hidden.has("names") &&
    spacing > (scene.few ? 26 : 34) * boost &&
    places.names.every((name) => name.length <= 3) &&
    new Set(visible.map((u) => `${places.x[u]} ${places.y[u]}`)).size === visible.length;
  const radius = boost * (lettered ? 11.5 : Math.max(1.8, 6.5 * fineness));

  const touched = ["added", "removed", "tried", "spot"].flatMap((key) => marks[key]?.flat() ?? []);
  const weighed = hidden.has("links") ? [] : weighedLinks(picture);
  const shapes = layerShapes(picture, look, { fineness, radius, touched, weighed });
  const active = new Set(selected == null ? touched : [selected, ...touched]);
  const labels = mapLabels(picture, look, { visible, active, radius, lettered, weighed });
  const sensors = {
    name: "sensors",
    type: "scatter",
    mode: lettered ? "markers+text" : "markers",
    x: visible.map((u) => places.x[u]),
    y: visible.map((u) => places.y[u]),
    ids: visible.map(String),
    text: lettered ? visible.map((u) => plain(places.names[u])) : undefined,
    textfont: { size: 12 * boost, weight: 600, color: palette.ink },
    marker: {
      size: 2 * radius,
      symbol:
        scene.root == null
          ? "circle"
          : visible.map((u) => (u === scene.root ? "square" : "circle")),
      color: lettered ? palette.paper : palette.ink,
      line: { width: boost * (lettered ? 1.8 : 1.3 * fineness), color: palette.ink },
    },
  };

  const axis = {
    type: "linear",
    visible: scene.placed,
    zeroline: false,
    gridcolor: palette.grid,
    nticks: 7,
    tickfont: { size: 11 * boost, color: palette.muted },
    exponentformat: "SI",
    minexponent: 3,
  };
  return {
    data: [sensors, ...labels.traces],
    layout: {
      width: viewport.width + margin.l + margin.r,
      height: viewport.height + margin.t + margin.b,
      margin: { ...margin, autoexpand: false },
      xaxis: { ...axis, range: ranges.x, tickangle: 0 },
      yaxis: { ...axis, range: ranges.y, tickangle: -90 },
      shapes: [...shapes, ...labels.shapes],
      showlegend: false,
      font: { family: look.font ?? FONT, color: palette.ink },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
    },
  };
}

/**
 * Return how far apart the sensors in view are, in pixels: the lower third of the distances to a
 * nearest neighbour, over a sample. It decides how bold the drawing can be.
 *
 * @param {Picture} picture
 * @param {Viewport} viewport
 * @param {number[]} visible
 * @returns {number}
 */
function typicalSpacing({ places: { x, y } }, viewport, visible) {
  const stride = Math.ceil(visible.length / 40);
  const nearest = visible
    .filter((_, i) => i % stride === 0)
    .map((u) => {
      let least = Infinity;
      for (const v of visible)
        least = Math.min(least, (x[u] - x[v]) ** 2 + (y[u] - y[v]) ** 2 || Infinity);
      return Math.sqrt(least) * viewport.scale;
    })
    .sort((a, b) => a - b);
  return 1.7 * (nearest[Math.floor(nearest.length / 3)] ?? Infinity);
}

/**
 * @param {number} value
 * @param {number[]} range
 * @returns {boolean}
 */
function within(value, [low, high]) {
  const slack = (high - low) * 0.03;
  return value >= low - slack && value <= high + slack;
}
