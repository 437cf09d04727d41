/**
 * The legend, whose entries switch the layers.
 * @import {Palette} from "../theme.js"
 */

import { el } from "../dom.js";
import { LAYERS } from "./layers.js";
import { faded } from "../theme.js";

const SAMPLES = {
  line: "M3 8H25",
  arrow: "M2 8H25M19 4.5L25 8L19 11.5Z",
  cross: "M2 8H26M10 4L18 12M18 4L10 12",
  circle: "M7 8a7 7 0 1 0 14 0a7 7 0 1 0-14 0",
  text: "M9 14L14 2L19 14M11 10H17",
};

export class Legend {
  node = el("div.legend", { role: "group", "aria-label": "Layers of the map" });
  /** @type {Record<string, string>} Each entry's label, by layer. */ labels = {};
  #shown = "";

  /**
   * @param {Set<string>} hidden
   * @param {() => void} onSwitch
   */
  constructor(hidden, onSwitch) {
    this.hidden = hidden;
    this.onSwitch = onSwitch;
  }

  /**
   * @param {string[]} keys The layers to list.
   * @param {Palette} palette
   * @param {Record<string, string | null>} labels Any other names for them.
   */
  show(keys, palette, labels = {}) {
    const shown = JSON.stringify([keys, labels, palette.paper]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    this.labels = Object.fromEntries(keys.map((key) => [key, labels[key] ?? LAYERS[key].label]));
    this.node.replaceChildren(...keys.map((key) => this.#entry(key, this.labels[key], palette)));
  }

  /**
   * @param {string} key
   * @param {string} label
   * @param {any} palette
   * @returns {HTMLElement}
   */
  #entry(key, label, palette) {
    const { colour, width, opacity = 1, fill = 0, dash, form } = LAYERS[key];
    const solid = form === "cross" || !dash;
    const sample = el("path", {
      d: SAMPLES[form ?? "line"],
      stroke: faded(palette[colour], Math.max(opacity, form ? 0.9 : 0)),
      fill: faded(palette[colour], form === "arrow" ? 1 : 2 * fill),
      "stroke-width": form ? 1.6 : Math.min(width, 9),
      "stroke-dasharray": solid ? "none" : dash.map((length) => length * 0.8).join(" "),
    });
    const click = () => {
      if (!this.hidden.delete(key)) this.hidden.add(key);
      button.setAttribute("aria-pressed", !this.hidden.has(key));
      this.onSwitch();
    };
    const button = el(
      "button",
      { type: "button", "aria-pressed": !this.hidden.has(key), title: "Show or hide", click },
      el("svg", { viewBox: "0 0 28 16", "aria-hidden": "true" }, sample),
      label,
    );
    return button;
  }
}
