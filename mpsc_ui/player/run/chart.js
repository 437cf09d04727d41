/**
 * The cost chart on the page. A step only moves its cursor; nothing is redrawn.
 *
 * @import {Charted, Panel} from "./costs.js"
 */

import { costFigure } from "./costs.js";
import { el } from "../dom.js";
import { boostOf } from "../present.js";
import { PLOT_CONFIG, paletteOf } from "../theme.js";

export class CostChart {
  #plot = el("div.plot", { "aria-hidden": "true" });
  #cursor = el("div.cursor", {}, el("i"));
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
      const { steps, box } = this.#panels[+(x > this.#panels[0].box.right + 12)];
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
    const run = this.#run?.scene.mst && width > 100 && height > 60 ? this.#run : null;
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
    const { steps, costs, box } = this.#panels[+(step >= this.#run.whole)];
    const height = box.bottom - box.top;
    const x = box.left + ((step - steps[0]) / (steps[1] - steps[0])) * (box.right - box.left);
    const y = ((costs[1] - frame.cost) / (costs[1] - costs[0])) * height;
    this.#cursor.style = `height: ${height}px; translate: ${x}px ${box.top}px; --y: ${y}px`;
  }

  destroy() {
    this.observer.disconnect();
    this.Plotly.purge(this.#plot);
  }
}
