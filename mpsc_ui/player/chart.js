/**
 * The cost at each step, in two panels: the climb from zero, and a close-up from the first whole
 * tree, where a gain of 1% is plain to see. A step only moves the cursor; nothing is redrawn.
 *
 * @import {Best, Scene} from "./types.js"
 */

import { el } from "./dom.js";
import { FONT, PLOT_CONFIG, faded, paletteOf } from "./theme.js";

/** @typedef {{steps: number[], costs: number[], left: number, right: number}} Panel In pixels. */

export class CostChart {
  #plot = el("div.plot", { "aria-hidden": "true" });
  #cursor = el("div.cursor", {}, el("i"));
  /** @type {Panel[]} */ #panels = [];
  /** @type {{scene: Scene, whole: number, best: Best | null} | null} */ #run = null;
  #step = 0;
  #top = 0;
  #bottom = 0;
  boost = 1;

  /**
   * @param {any} Plotly
   * @param {(step: number) => void} jump
   */
  constructor(Plotly, jump) {
    this.Plotly = Plotly;
    /** @param {PointerEvent} event */
    const point = (event) => {
      if (event.buttons !== 1 || !this.#panels.length) return;
      const x = event.clientX - this.node.getBoundingClientRect().left;
      const { steps, left, right } = this.#panels[+(x > this.#panels[0].right + 12)];
      const share = Math.min(1, Math.max(0, (x - left) / (right - left)));
      jump(Math.round(steps[0] + share * (steps[1] - steps[0])));
    };
    const attributes = {
      role: "img",
      "aria-label": "Cost at each step",
      title: "Click to jump to a step",
    };
    this.node = el(
      "div.chart",
      { ...attributes, pointerdown: point, pointermove: point },
      this.#plot,
      this.#cursor,
    );
    this.observer = new ResizeObserver(() => this.draw());
    this.observer.observe(this.node);
  }

  /**
   * @param {Scene} scene
   * @param {number} whole The first step with a whole tree.
   * @param {Best | null} best
   */
  show(scene, whole, best) {
    this.#run = { scene, whole, best };
    this.draw();
  }

  draw() {
    const { clientWidth: width, clientHeight: height } = this.node;
    const mst = this.#run?.scene.mst;
    this.#plot.hidden = this.#cursor.hidden = !mst;
    this.#panels = [];
    if (!this.#run || !mst || width < 100 || height < 60) return;
    const { scene, whole, best } = this.#run;
    const palette = paletteOf(this.node);
    const size = 11.5 * this.boost;
    const costs = scene.frames.map((frame) => frame.cost);
    const last = costs.length - 1;

    const marks = [
      { label: `MST ${mst.text}`, cost: mst.cost, color: palette.muted, dash: "dash", above: true },
    ];
    if (best) {
      const label = `${best.proven ? "Optimum" : "Best found"} ${best.text}`;
      marks.push({
        label,
        cost: best.cost,
        color: palette.best,
        dash: "solid",
        above: !best.proven,
      });
      if (!best.proven) {
        marks.push({
          label: `Bound ${best.boundText}`,
          cost: best.bound,
          color: palette.best,
          dash: "dot",
          above: false,
        });
      }
    }
    const close = [...costs.slice(whole), ...marks.map((mark) => mark.cost)];
    const [low, high] = [
      close.reduce((a, b) => Math.min(a, b)),
      close.reduce((a, b) => Math.max(a, b)),
    ];
    const room = 0.2 * (high - low) || 0.02 * high || 1;
    const gutter = 3.7 * size;
    const split = gutter + 0.3 * (width - 2 * gutter);
    [this.#top, this.#bottom] = [Math.round(1.7 * size), Math.round(height - 1.8 * size)];
    const pad = (/** @type {number} */ from, /** @type {number} */ to) => {
      const slack = 0.03 * Math.max(1, to - from);
      return [from - slack, to + slack];
    };
    this.#panels = [
      { steps: pad(0, whole), costs: [0, 1.1 * high || 1], left: gutter, right: split },
      {
        steps: pad(whole, last),
        costs: [low - room, high + room],
        left: split + gutter + 4,
        right: width - 4,
      },
    ];

    const tickfont = { size, color: palette.muted };
    /** @type {any} */
    const layout = { shapes: [], annotations: [] };
    /** @type {(text: string, place: object) => void} */
    const note = (text, place) =>
      layout.annotations.push({ text, showarrow: false, font: tickfont, ...place });
    const data = this.#panels.map(({ steps, costs: range, left, right }, i) => {
      const [x, y] = i ? ["x2", "y2"] : ["x", "y"];
      const [from, to] = i ? [whole, last] : [0, whole];
      const axis = { type: "linear", zeroline: false, tickfont, gridcolor: palette.grid };
      const dtick = roundStep((to - from) / (i ? 4 : 2));
      layout[`xaxis${x.slice(1)}`] = {
        ...axis,
        anchor: y,
        range: steps,
        dtick,
        tickangle: 0,
        showgrid: false,
        domain: [left / width, right / width],
      };
      layout[`yaxis${y.slice(1)}`] = { ...axis, anchor: x, range, nticks: 5, exponentformat: "B" };
      for (const { label, cost, color, dash, above } of i ? marks : marks.slice(0, 1)) {
        const line = { color, dash, width: 1.5 * this.boost };
        layout.shapes.push({
          name: label,
          type: "line",
          xref: `${x} domain`,
          yref: y,
          x0: 0,
          x1: 1,
          y0: cost,
          y1: cost,
          line,
        });
        const side =
          color === palette.best && (best?.proven || above)
            ? { x: 0, xanchor: "left" }
            : { x: 1, xanchor: "right" };
        if (i)
          note(label, {
            xref: "x2 domain",
            yref: y,
            y: cost,
            yanchor: above ? "bottom" : "top",
            ...side,
            font: { size, color },
          });
      }
      const shown = costs.slice(from, to + 1);
      const line = { color: palette.twoWay, width: 2.2 * this.boost, shape: "hv" };
      const marker = { size: 5 * this.boost };
      const mode = i && shown.length <= 30 ? "lines+markers" : "lines";
      return {
        name: i ? "close-up" : "climb",
        type: "scatter",
        mode,
        x0: from,
        y: shown,
        xaxis: x,
        yaxis: y,
        line,
        marker,
      };
    });

    const heading = {
      yref: "paper",
      y: 1,
      yanchor: "bottom",
      font: { size, color: palette.ink, weight: 600 },
    };
    note(scene.stages[0].title, { ...heading, xref: "x domain", x: 0.5 });
    if (scene.stages.length === 1) note("Close-up", { ...heading, xref: "x2 domain", x: 0.5 });
    const { steps, left, right } = this.#panels[1];
    scene.stages.forEach(({ title }, stage) => {
      if (!stage) return;
      const x0 = scene.frames.findIndex((frame) => frame.stage === stage) - 1;
      const x1 = scene.frames.findLastIndex((frame) => frame.stage === stage);
      const fillcolor = faded(stage % 2 ? palette.range : palette.oneWay, 0.1);
      layout.shapes.push({
        name: title,
        type: "rect",
        xref: "x2",
        yref: "paper",
        x0,
        x1,
        y0: 0,
        y1: 1,
        fillcolor,
        line: { width: 0 },
        layer: "below",
      });
      const narrow =
        ((x1 - x0) / (steps[1] - steps[0])) * (right - left) < 0.6 * size * title.length;
      const upright = narrow && {
        textangle: -90,
        yanchor: "bottom",
        y: 0,
        xanchor: "right",
        x: x1,
      };
      note(title, { ...heading, xref: "x2", x: (x0 + x1) / 2, ...upright });
    });

    Object.assign(layout, {
      width,
      height,
      margin: { l: 0, r: 0, t: this.#top, b: height - this.#bottom, autoexpand: false },
      showlegend: false,
      font: { family: FONT },
      paper_bgcolor: "rgba(0,0,0,0)",
      plot_bgcolor: "rgba(0,0,0,0)",
    });
    this.Plotly.react(this.#plot, data, layout, PLOT_CONFIG);
    this.point(this.#step);
  }

  /**
   * Move the cursor.
   * @param {number} step
   */
  point(step) {
    this.#step = step;
    const frame = this.#run?.scene.frames[step];
    if (!this.#run || !frame || !this.#panels.length) return;
    const { steps, costs, left, right } = this.#panels[+(step >= this.#run.whole)];
    const height = this.#bottom - this.#top;
    const x = left + ((step - steps[0]) / (steps[1] - steps[0])) * (right - left);
    const y = ((costs[1] - frame.cost) / (costs[1] - costs[0])) * height;
    this.#cursor.style.cssText = `height: ${height}px; translate: ${x}px ${this.#top}px; --y: ${y}px`;
  }

  destroy() {
    this.observer.disconnect();
    this.Plotly.purge(this.#plot);
  }
}

/**
 * Return 1, 2 or 5 times a power of ten, at least `least` and at least 1.
 * @param {number} least
 */
function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, least)));
  return power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10);
}
