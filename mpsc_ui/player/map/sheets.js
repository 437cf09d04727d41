/**
 * A map's figure as three Plotly plots laid over each other: the grid, the layers and the sensors.
 *
 * Plotly restyles every marker and label whenever anything in a plot changes, and that is most of
 * its work. A step changes only the layers, so the other two plots are left alone.
 */

import { el } from "../dom.js";
import { PLOT_CONFIG, discardPlot } from "../theme.js";

/** @typedef {{data: any[], layout: any}} Figure */

export class Sheets {
  #plots = ["grid", "layers", "sensors"].map((name) => el(`div.plot.${name}`));
  /** @type {string[]} What each plot shows now. */ #shown = [];
  node = el("div.plot", { "aria-hidden": "true" }, ...this.#plots);

  /** @param {any} Plotly */
  constructor(Plotly) {
    this.Plotly = Plotly;
  }

  /** @param {Figure} figure */
  draw(figure) {
    for (const [i, sheet] of split(figure).entries()) {
      const shown = JSON.stringify(sheet);
      if (shown === this.#shown[i]) continue;
      this.#shown[i] = shown;
      this.Plotly.react(this.#plots[i], sheet.data, sheet.layout, PLOT_CONFIG);
    }
    // Plotly leaves shapes of the "between" layer on screen when the list gets shorter.
    for (const shape of this.#plots[1].querySelectorAll(".shape-group")) {
      if (shape.dataset.index >= figure.layout.shapes.length) shape.remove();
    }
  }

  destroy() {
    this.#plots.forEach((plot) => discardPlot(this.Plotly, plot));
  }
}

/**
 * @param {Figure} figure
 * @returns {Figure[]}
 */
function split({ data, layout: { shapes, ...frame } }) {
  const bare = () => {
    const layout = structuredClone(frame);
    layout.xaxis.visible = layout.yaxis.visible = false;
    return layout;
  };
  const active = data.filter(({ name }) => name === "active");
  return [
    { data: [], layout: structuredClone(frame) },
    // Beside even one trace, Plotly would parse every path once more, to find its extent.
    { data: [], layout: { ...bare(), shapes, annotations: active.flatMap(annotationsOf) } },
    { data: data.filter(({ name }) => name !== "active"), layout: bare() },
  ];
}

/**
 * @param {{x: number[], y: number[], text: string[], textfont: object}} trace
 * @returns {object[]} Its labels, as annotations.
 */
function annotationsOf({ x, y, text, textfont }) {
  return text.map((label, i) => ({
    x: x[i],
    y: y[i],
    text: label,
    font: textfont,
    showarrow: false,
  }));
}
