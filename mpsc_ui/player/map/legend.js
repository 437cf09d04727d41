/**
 * The legend, whose entries switch the layers. Those that stay through a run come first, each with
 * its meaning. Those that mark one step follow in a row of their own.
 *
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
  ring: "M8 8a6 6 0 1 0 12 0a6 6 0 1 0-12 0",
  text: "M9 14L14 2L19 14M11 10H17",
};

export class Legend {
  node = el("div.legend", { role: "group", "aria-label": "Layers of the map" });
  /** @type {Record<string, string>} Each entry's label, by layer. */ labels = {};
  /** @type {Record<string, string>} What each entry means, by layer. */ hints = {};
  /** @type {Record<string, HTMLElement>} */ #entries = {};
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
   * @param {Record<string, string | null>} labels Other words for them: "Label" or "Label: hint".
   * @param {boolean} arcs Whether the problem's links are one-way.
   */
  show(keys, palette, labels = {}, arcs = false) {
    const shown = JSON.stringify([keys, labels, palette.paper, arcs, [...this.hidden]]);
    if (shown === this.#shown) return;
    this.#shown = shown;
    [this.labels, this.hints, this.#entries] = [{}, {}, {}];
    const [lasting, passing] = [el("div.lasting"), el("div.passing")];
    for (const key of keys) {
      const layer = LAYERS[key];
      const [label = "", hint = ""] = labels[key]?.split(": ") ?? [layer.label, layer.hint];
      [this.labels[key], this.hints[key]] = [label, hint];
      this.#entries[key] = this.#entry(key, sample(key, palette, arcs));
      (layer.hint ? lasting : passing).append(this.#entries[key]);
    }
    lasting.style.setProperty("--entries", lasting.children.length);
    this.node.replaceChildren(...[lasting, passing].filter((row) => row.children.length));
  }

  /**
   * Of the layers that mark one step, list only those that mark this one.
   * @param {(key: string) => boolean} isOnMap
   * @param {Record<string, number>} counts Figures to put after labels, by layer.
   */
  follow(isOnMap, counts = {}) {
    for (const [key, entry] of Object.entries(this.#entries)) {
      entry.hidden = !LAYERS[key].hint && !isOnMap(key);
      const count = entry.querySelector("data");
      if (count && key in counts) count.textContent = counts[key].toLocaleString("en");
    }
  }

  /**
   * @param {string} key
   * @param {Element} sign
   * @returns {HTMLElement}
   */
  #entry(key, sign) {
    const click = () => {
      if (!this.hidden.delete(key)) this.hidden.add(key);
      button.setAttribute("aria-pressed", !this.hidden.has(key));
      this.#shown = "";
      this.onSwitch();
    };
    const [label, hint] = [this.labels[key], this.hints[key]];
    const button = el(
      "button",
      { type: "button", "aria-pressed": !this.hidden.has(key), title: "Show or hide", click },
      el("span", {}, sign, el("span", {}, label), el("data")),
      ...(hint ? [el("small", {}, hint)] : []),
    );
    Object.assign(button, { ariaLabel: label, ariaDescription: hint });
    button.dataset.layer = key;
    return button;
  }
}

/**
 * @param {string} key
 * @param {any} palette
 * @param {boolean} arcs
 * @returns {Element} A small picture of the layer.
 */
function sample(key, palette, arcs) {
  const { colour, width, opacity = 1, fill = 0, dash, headed } = LAYERS[key];
  const form = LAYERS[key].form ?? (arcs && headed && !dash ? "arrow" : undefined);
  if (form === "tag" || key === "links") return el(`i.${key}`, { "aria-hidden": "true" }, "9");
  const solid = form === "cross" || !dash;
  const path = el("path", {
    d: SAMPLES[form ?? "line"],
    stroke: faded(palette[colour], Math.max(opacity, form ? 0.9 : 0)),
    fill: faded(palette[colour], form === "arrow" ? 1 : 2 * fill),
    "stroke-width": form ? Math.max(1.6, 0.6 * width) : Math.min(width, 9),
    "stroke-dasharray": solid ? "none" : dash.map((length) => length * 0.8).join(" "),
  });
  const paths = key === "parts" ? partSamples(palette, opacity) : [path];
  return el("svg", { viewBox: "0 0 28 16", "aria-hidden": "true" }, ...paths);
}

/**
 * @param {Palette} palette
 * @param {number} opacity
 * @returns {Element[]} Three short bands, since each part has a colour of its own.
 */
function partSamples(palette, opacity) {
  return [0, 1, 3].map((colour, place) =>
    el("path", {
      d: `M${1 + 9 * place} 8h8`,
      stroke: faded(palette.parts[colour], 1.5 * opacity),
      "stroke-width": 9,
    }),
  );
}
