/**
 * The cost chart on the page. A step only moves its cursor; nothing is redrawn.
 *
 * @import {Charted, Panel} from "./costs.js"
 */

import { costFigure, pixelIn } from "./costs.js";
import { el } from "../dom.js";
import { boostOf } from "../present.js";
import { PLOT_CONFIG, discardPlot, paletteOf } from "../theme.js";

export class CostChart {
  #plot = el("div.plot", { "aria-hidden": "true" });
  #cursor = el("div.cursor");
  /** @type {Panel[]} */ #panels = [];
  /** @type {Charted | null} */ #run = null;
  #step = 0;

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
      const { steps, box } =
        this.#panels.findLast((panel) => x > panel.box.left - 30) ?? this.#panels[0];
      const share = Math.min(1, Math.max(0, (x - box.left) / (box.right - box.left)));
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

  /** @param {Charted} run */
  show(run) {
    this.#run = run;
    this.draw();
  }

  draw() {
    const { clientWidth: width, clientHeight: height } = this.node;
    const run = this.#run?.scene.stages.length && width > 100 && height > 60 ? this.#run : null;
    this.#plot.hidden = this.#cursor.hidden = !run;
    this.#panels = [];
    if (!run) return;
    const canvas = { width, height, boost: boostOf(this.node), palette: paletteOf(this.node) };
    const { data, layout, panels } = costFigure(run, canvas);
    this.#panels = panels;
    this.Plotly.react(this.#plot, data, layout, PLOT_CONFIG);
    this.point(this.#step);
  }

  /**
   * Move the cursor.
   *
   * @param {number} step
   */
  point(step) {
    this.#step = step;
    const frame = this.#run?.scene.frames[step];
    if (!this.#run || !frame || !this.#panels.length) return;
    const panel = this.#panels.findLast(({ from }) => from <= step) ?? this.#panels[0];
    const { x, y } = pixelIn(panel, step, frame.cost);
    this.#cursor.style.translate = `${x}px ${y}px`;
  }

  destroy() {
    this.observer.disconnect();
    discardPlot(this.Plotly, this.#plot);
  }
}
