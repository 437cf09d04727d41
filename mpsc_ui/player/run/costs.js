/**
 * A run's costs as a Plotly figure: the climb from zero and, if improvers follow, a close-up of
 * their steps, where a gain of 1% is plain to see.
 *
 * @import {Best, Point, Scene} from "../types.js"
 * @import {Palette} from "../theme.js"
 */

import { plain } from "../dom.js";
import { Room } from "../map/placing.js";
import { FONT, faded } from "../theme.js";

/**
 * @typedef {object} Panel
 * @property {number} from The first step that it shows.
 * @property {number} to The last.
 * @property {number[]} steps The range of the x axis.
 * @property {number[]} costs The range of the y axis.
 * @property {{left: number, right: number, top: number, bottom: number}} box In pixels.
 *
 * @typedef {{scene: Scene, best: Best | null}} Charted
 * @typedef {{width: number, height: number, boost: number, palette: Palette}} Canvas
 * @typedef {{text: string, cost: number, color: string, dash: string, above: boolean}} Reference
 */

const MOST_DOTS = 30;
const TYPE_PIXELS = 11.5;

/**
 * @param {Panel} panel
 * @param {number} step
 * @param {number} cost
 * @returns {Point}
 */
export function pixelIn({ steps, costs, box }, step, cost) {
  return {
    x: box.left + ((step - steps[0]) / (steps[1] - steps[0])) * (box.right - box.left),
    y: box.top + ((costs[1] - cost) / (costs[1] - costs[0])) * (box.bottom - box.top),
  };
}

/**
 * @param {Charted} run
 * @param {Canvas} canvas
 * @returns {{data: object[], layout: object, panels: Panel[]}}
 */
export function costFigure({ scene, best }, canvas) {
  const { width, height, boost, palette } = canvas;
  const size = TYPE_PIXELS * boost;
  const costs = scene.frames.map((frame) => frame.cost);
  const references = referencesOf(scene, best, palette);
  const panels = panelsOf(scene, costs, references, canvas);
  const [{ box: rows }, last] = [panels[0], panels[panels.length - 1]];

  /** @type {any} */
  const layout = {
    width,
    height,
    margin: { l: 0, r: 0, t: rows.top, b: height - rows.bottom, autoexpand: false },
    showlegend: false,
    font: { family: FONT, size, color: palette.muted },
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
    ...stageMarks(scene, last, size, palette),
  };
  layout.annotations.push(...referenceLabels(references, last, costs, canvas));
  const data = panels.map((panel, i) => {
    const { from, to, steps, box } = panel;
    const suffix = i ? "2" : "";
    const [x, y] = [`x${suffix}`, `y${suffix}`];
    const axis = { type: "linear", zeroline: false, gridcolor: palette.grid, ticklabelstandoff: 2 };
    layout[`xaxis${suffix}`] = {
      ...axis,
      anchor: y,
      range: steps,
      dtick: roundStep(((to - from) * 4.5 * size) / (box.right - box.left)),
      tickangle: 0,
      showgrid: false,
      domain: [box.left / width, box.right / width],
    };
    layout[`yaxis${suffix}`] = {
      ...axis,
      anchor: x,
      range: panel.costs,
      nticks: 5,
      exponentformat: "B",
    };
    for (const { text, cost, color, dash } of panel === last ? references : []) {
      const across = { xref: `${x} domain`, yref: y, x0: 0, x1: 1, y0: cost, y1: cost };
      layout.shapes.push({
        name: text,
        type: "line",
        ...across,
        line: { color, dash, width: 1.5 * boost },
      });
    }
    return {
      name: i ? "close-up" : "climb",
      type: "scatter",
      mode: panel === last && to - from < MOST_DOTS ? "lines+markers" : "lines",
      x0: from,
      y: costs.slice(from, to + 1),
      xaxis: x,
      yaxis: y,
      line: { color: palette.twoWay, width: 2.2 * boost, shape: "hv" },
      marker: { size: 5 * boost },
    };
  });
  return { data, layout, panels };
}

/**
 * @param {Scene} scene
 * @param {number[]} costs
 * @param {Reference[]} references
 * @param {Canvas} canvas
 * @returns {Panel[]}
 */
function panelsOf({ stages, frames }, costs, references, { width, height, boost }) {
  const size = TYPE_PIXELS * boost;
  const gutter = 3.7 * size;
  const rows = { top: Math.round(1.7 * size), bottom: Math.round(height - 1.8 * size) };
  /** @type {(from: number, to: number, range: number[], left: number, right: number) => Panel} */
  const panel = (from, to, range, left, right) => {
    const slack = 0.03 * Math.max(1, to - from);
    return {
      from,
      to,
      steps: [from - slack, to + slack],
      costs: range,
      box: { ...rows, left, right },
    };
  };
  const levels = references.map(({ cost }) => cost);
  const [built, last] = [frames.findIndex(({ closing }) => closing) - 1, costs.length - 1];
  const top = costs.reduce((a, b) => Math.max(a, b), Math.max(0, ...levels));
  if (stages.length === 1) return [panel(0, last, [0, 1.18 * top || 1], gutter, width - 4)];

  const close = [...costs.slice(built), ...levels].sort((a, b) => a - b);
  const [low, high] = [close[0], close[close.length - 1]];
  const room = high - low > 1e-7 * high ? 0.25 * (high - low) : 0.02 * high || 1;
  const split = gutter + 0.36 * (width - 2 * gutter);
  return [
    panel(0, built, [0, 1.1 * top || 1], gutter, split),
    panel(built, last, [low - room, high + room], split + gutter + 4, width - 4),
  ];
}

/**
 * Return the costs to compare with.
 *
 * @param {Scene} scene
 * @param {Best | null} best
 * @param {Palette} palette
 * @returns {Reference[]}
 */
function referencesOf({ baseline }, best, palette) {
  const references = [];
  if (baseline) {
    const text = `${baseline.title} ${baseline.text}`;
    references.push({ text, cost: baseline.cost, color: palette.muted, dash: "dash", above: true });
  }
  const pink = { color: palette.best, above: false };
  if (best) {
    const text = `${best.proven ? "Optimum" : "Best found"} ${best.text}`;
    references.push({ text, cost: best.cost, dash: "solid", ...pink });
  }
  if (best && !best.proven) {
    references.push({ text: `Bound ${best.boundText}`, cost: best.bound, dash: "dot", ...pink });
  }
  return references;
}

/**
 * Label each line where the cursor never goes and no other label is.
 *
 * @param {Reference[]} references
 * @param {Panel} panel
 * @param {number[]} costs
 * @param {Canvas} canvas
 * @returns {object[]} Annotations.
 */
function referenceLabels(references, panel, costs, canvas) {
  const size = TYPE_PIXELS * canvas.boost;
  const { from, to, box } = panel;
  const dots = costs.slice(from, to + 1).map((cost, i) => pixelIn(panel, from + i, cost));
  const room = new Room(
    canvas,
    dots.map((dot) => ({ ...dot, width: size, height: size })),
  );
  return references.map(({ text, cost, color, above }) => {
    const { y } = pixelIn(panel, from, cost);
    const width = 0.55 * size * text.length;
    const spots = [1.05, -1.05, 2.1, -2.1].flatMap((rows) =>
      [0, 1, 0.5].map((share) => ({
        x: box.left + 4 + width / 2 + share * (box.right - box.left - width - 8),
        y: y + (above ? -rows : rows) * size,
      })),
    );
    const inside = spots.filter((spot) => spot.y > box.top && spot.y < box.bottom - size / 2);
    const spot = room.take(() => inside, width, size) ?? spots[0];
    const at = { x: spot.x / canvas.width, y: (box.bottom - spot.y) / (box.bottom - box.top) };
    const centred = { xref: "paper", yref: "paper", xanchor: "center", yanchor: "middle" };
    return { text: plain(text), ...centred, ...at, showarrow: false, font: { color } };
  });
}

/**
 * Return a heading for each stage, and a band behind each improver's steps.
 *
 * @param {Scene} scene
 * @param {Panel} closeUp
 * @param {number} size
 * @param {Palette} palette
 * @returns {{shapes: object[], annotations: object[]}}
 */
function stageMarks({ stages, frames }, { steps, box }, size, palette) {
  const font = { color: palette.ink, weight: 600 };
  const heading = { yref: "paper", y: 1, yanchor: "bottom", showarrow: false, font };
  const shapes = [];
  const first = stages.length === 1 ? "Cost after each step" : `Cost: ${stages[0].title}`;
  const annotations = [{ ...heading, text: plain(first), xref: "x domain", x: 0.5 }];
  for (const [stage, { title }] of [...stages.entries()].slice(1)) {
    const x0 = frames.findIndex((frame) => frame.stage === stage) - 1;
    const x1 = frames.findLastIndex((frame) => frame.stage === stage);
    const fillcolor = faded(stage % 2 ? palette.range : palette.oneWay, 0.1);
    const band = { type: "rect", xref: "x2", yref: "paper", y0: 0, y1: 1, layer: "below" };
    shapes.push({ name: title, ...band, x0, x1, fillcolor, line: { width: 0 } });
    const pixels = ((x1 - x0) / (steps[1] - steps[0])) * (box.right - box.left);
    const upright = pixels < 0.6 * size * title.length && { textangle: -90, y: 0 };
    const text = plain(stages.length === 2 && !upright ? `then ${title}` : title);
    annotations.push({ ...heading, text, xref: "x2", x: (x0 + x1) / 2, ...upright });
  }
  return { shapes, annotations };
}

/**
 * Return 1, 2 or 5 times a power of ten, at least `least` and at least 1.
 *
 * @param {number} least
 */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, least)));
  return power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10);
}
