/**
 * A run's costs as a Plotly figure in two panels: the climb from zero, and a close-up from the
 * first whole tree, where a gain of 1% is plain to see.
 *
 * @import {Best, Scene} from "../types.js"
 * @import {Palette} from "../theme.js"
 */

import { FONT, faded } from "../theme.js";

/**
 * @typedef {object} Panel
 * @property {number[]} steps The range of the x axis.
 * @property {number[]} costs The range of the y axis.
 * @property {{left: number, right: number, top: number, bottom: number}} box In pixels.
 *
 * @typedef {{scene: Scene, whole: number, best: Best | null}} Charted
 * @typedef {{width: number, height: number, boost: number, palette: Palette}} Canvas
 */

const MOST_DOTS = 30;

/**
 * @param {Charted} run
 * @param {Canvas} canvas
 * @returns {{data: object[], layout: object, panels: Panel[]}}
 */
export function costFigure({ scene, whole, best }, { width, height, boost, palette }) {
  const size = 11.5 * boost;
  const costs = scene.frames.map((frame) => frame.cost);
  const levels = referenceLevels(scene, best, palette);
  const close = [...costs.slice(whole), ...levels.map(({ cost }) => cost)].sort((a, b) => a - b);
  const [low, high] = [close[0], close[close.length - 1]];
  const room = high - low > 1e-7 * high ? 0.22 * (high - low) : 0.02 * high || 1;
  const gutter = 3.7 * size;
  const split = gutter + 0.3 * (width - 2 * gutter);
  const rows = { top: Math.round(1.7 * size), bottom: Math.round(height - 1.8 * size) };
  const spans = [
    [0, whole],
    [whole, costs.length - 1],
  ];
  const [climb, closeUp] = spans.map(([from, to]) => {
    const slack = 0.03 * Math.max(1, to - from);
    return [from - slack, to + slack];
  });
  const panels = [
    { steps: climb, costs: [0, 1.1 * high || 1], box: { ...rows, left: gutter, right: split } },
    {
      steps: closeUp,
      costs: [low - room, high + room],
      box: { ...rows, left: split + gutter + 4, right: width - 4 },
    },
  ];

  /** @type {any} */
  const layout = {
    width,
    height,
    margin: { l: 0, r: 0, t: rows.top, b: height - rows.bottom, autoexpand: false },
    showlegend: false,
    font: { family: FONT, size, color: palette.muted },
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
    ...stageMarks(scene, panels[1], size, palette),
  };
  const data = panels.map(({ steps, costs: range, box }, i) => {
    const [suffix, [from, to]] = [i ? "2" : "", spans[i]];
    const [x, y] = [`x${suffix}`, `y${suffix}`];
    const axis = { type: "linear", zeroline: false, gridcolor: palette.grid, ticklabelstandoff: 2 };
    const dtick = roundStep((to - from) / (i ? 4 : 2));
    const domain = [box.left / width, box.right / width];
    layout[`xaxis${suffix}`] = {
      ...axis,
      anchor: y,
      range: steps,
      dtick,
      tickangle: 0,
      showgrid: false,
      domain,
    };
    layout[`yaxis${suffix}`] = { ...axis, anchor: x, range, nticks: 5, exponentformat: "B" };
    for (const { text, cost, color, dash, place } of i ? levels : levels.slice(0, 1)) {
      const across = { xref: `${x} domain`, yref: y };
      const line = { color, dash, width: 1.5 * boost };
      layout.shapes.push({
        name: text,
        type: "line",
        ...across,
        x0: 0,
        x1: 1,
        y0: cost,
        y1: cost,
        line,
      });
      if (i)
        layout.annotations.push({
          text,
          ...across,
          y: cost,
          ...place,
          showarrow: false,
          font: { color },
        });
    }
    return {
      name: i ? "close-up" : "climb",
      type: "scatter",
      mode: i && to - from < MOST_DOTS ? "lines+markers" : "lines",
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
 * Return the costs to compare with. Each label has its own corner, since the lines may coincide.
 *
 * @param {Scene} scene
 * @param {Best | null} best
 * @param {Palette} palette
 */
function referenceLevels({ mst }, best, palette) {
  /** @type {(text: string, cost: number, color: string, dash: string, corner: string) => any} */
  const level = (text, cost, color, dash, corner) => {
    const [yanchor, xanchor] = corner.split(" ");
    return {
      text,
      cost,
      color,
      dash,
      place: { x: xanchor === "left" ? 0.04 : 0.93, xanchor, yanchor },
    };
  };
  const levels = [level(`MST ${mst?.text}`, mst?.cost ?? 0, palette.muted, "dash", "bottom right")];
  if (best) {
    const text = `${best.proven ? "Optimum" : "Best found"} ${best.text}`;
    levels.push(level(text, best.cost, palette.best, "solid", "top left"));
  }
  if (best && !best.proven) {
    levels.push(level(`Bound ${best.boundText}`, best.bound, palette.best, "dot", "top right"));
  }
  return levels;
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
  const annotations = [{ ...heading, text: stages[0].title, xref: "x domain", x: 0.5 }];
  if (stages.length === 1)
    annotations.push({ ...heading, text: "Close-up", xref: "x2 domain", x: 0.5 });
  for (const [stage, { title }] of [...stages.entries()].slice(1)) {
    const x0 = frames.findIndex((frame) => frame.stage === stage) - 1;
    const x1 = frames.findLastIndex((frame) => frame.stage === stage);
    const fillcolor = faded(stage % 2 ? palette.range : palette.oneWay, 0.1);
    const band = { type: "rect", xref: "x2", yref: "paper", y0: 0, y1: 1, layer: "below" };
    shapes.push({ name: title, ...band, x0, x1, fillcolor, line: { width: 0 } });
    const pixels = ((x1 - x0) / (steps[1] - steps[0])) * (box.right - box.left);
    const upright = pixels < 0.6 * size * title.length && { textangle: -90, y: 0 };
    annotations.push({ ...heading, text: title, xref: "x2", x: (x0 + x1) / 2, ...upright });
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
