/**
 * A few sensors whose circles the user drags, with the links, the verdict and the total following
 * at once. Powers are whole numbers, and a range of r takes r². See mpsc_ui/lesson/slides.py.
 *
 * @import {Host, Level, Scene} from "../types.js"
 */

import { el } from "../dom.js";
import { Legend } from "../map/legend.js";
import { MapView } from "../map/map.js";
import { Viewport } from "../map/viewport.js";
import { paletteOf } from "../theme.js";
import { exchange } from "./exchange.js";
import { Handles } from "./handles.js";
import { reachAt, verdict } from "./reach.js";
import { Steps } from "./steps.js";

/**
 * @typedef {object} RangesData
 * @property {Scene} scene Each sensor lists all others as its neighbours.
 * @property {number[][]} weights
 * @property {{x: number[], y: number[]}} bounds What to keep in view.
 * @property {number[][]} settings The powers at each step.
 * @property {string[]} presets If any, a button's label for each step.
 * @property {number[]} movable
 * @property {boolean} answered Whether a message needs an acknowledgment yet.
 * @property {number | null} least The optimum's cost, if that is the aim.
 * @property {Record<string, string | null>} layers The legend's entries, with any other labels.
 * @property {number} [step]
 */

export class Ranges extends Steps {
  /** @type {RangesData} */ #data = /** @type {any} */ (null);
  /** @type {number[]} */ #powers = [];
  #verdict = el("p.verdict", { role: "status" });
  #table = el("table.powers", { "aria-label": "Powers" });
  #presets = el("div.presets");
  #signals = el("div.signals", { "aria-hidden": "true" });

  /**
   * @param {HTMLElement} node
   * @param {Host} host
   */
  constructor(node, host) {
    super();
    this.node = node;
    this.host = host;
    const hidden = new Set(["parts"]);
    const onDraw = () => this.#overlay();
    const grip = () => ({ move() {}, drop() {} }); // A drag that misses a circle must not pan.
    this.map = new MapView(host.Plotly, { viewport: new Viewport(), hidden, onDraw, grip });
    this.map.node.append(this.#signals);
    this.handles = new Handles(this.map, (u, power) => {
      node.classList.remove("untried");
      this.#powers[u] = power;
      this.#show();
    });
    this.legend = new Legend(hidden, () => this.map.redraw());
    node.classList.add("ranges", "untried");
    node.append(
      el("div.stage", {}, this.map.node, this.legend.node),
      el("div.side", {}, this.#verdict, this.#table, this.#presets),
    );
  }

  /** @param {RangesData} data */
  update(data) {
    const opening = !this.#data;
    this.#data = data;
    this.legend.show(Object.keys(data.layers), paletteOf(this.node), data.layers);
    if (!opening) return this.#show();
    this.last = data.settings.length - 1;
    this.map.options.viewport.fit({ names: [], ...data.bounds });
    this.#presets.append(
      ...data.presets.map((label, step) =>
        el("button.outlined", { type: "button", click: () => this.go(step) }, label),
      ),
    );
    const left = this.host.memory.powers;
    this.go(data.step ?? 0, left);
  }

  /**
   * @param {number} step
   * @param {number[]} [powers] In place of the step's own.
   */
  go(step, powers) {
    super.go(step);
    this.#powers = this.host.memory.powers = powers ?? [...this.#data.settings[this.step]];
    this.#show();
    if (this.host.embedded) this.host.onStep?.(this.step);
  }

  /** @returns {boolean} False at the end, or if the user has found the answer already. */
  forward() {
    return String(this.#powers) !== String(this.#data.settings[this.last]) && super.forward();
  }

  destroy() {
    this.map.destroy();
  }

  #show() {
    const { scene, weights, movable, least, answered } = this.#data;
    const { names } = scene;
    const powers = this.#powers;
    const reach = reachAt(weights, powers);
    /** @type {Level[]} */
    const levels = powers.map((power, u) => {
      const reached = scene.neighbours[u].filter((v) => weights[u][v] <= power).length;
      return [u, reached, Math.sqrt(power), String(power), rangeText(power)];
    });
    const { twoWay, oneWay } = reach;
    const moment = { levels, before: [], tree: twoWay, twoWay: [], oneWay: answered ? oneWay : [] };
    this.map.show({ scene, places: scene, moment, marks: {} });
    this.handles.show({ names, weights, powers, movable, most: 2 * Math.max(...weights.flat()) });

    const { text, tone } = verdict(reach, { names, weights, powers, least, answered });
    this.#verdict.className = `verdict ${tone}`;
    if (this.#verdict.textContent !== text) this.#verdict.textContent = text;
    /** @type {(tag: string, cells: string[]) => HTMLElement} */
    const row = (tag, cells) => el("tr", {}, ...cells.map((cell) => el(tag, {}, cell)));
    const total = powers.reduce((sum, power) => sum + power);
    this.#table.hidden = !total && !movable.length;
    this.#table.replaceChildren(
      el("thead", {}, row("th", ["Sensor", "Range", "Power = range²"])),
      el(
        "tbody",
        {},
        ...levels.map(([u, , , power, range]) => row("td", [names[u], range, power])),
      ),
      el("tfoot", {}, row("td", ["Total", "", String(total)])),
    );
  }

  #overlay() {
    const { weights, answered } = this.#data;
    this.handles.place();
    if (weights.length === 2) {
      this.#signals.replaceChildren(...exchange(this.map, this.#powers, weights[0][1], answered));
    }
  }
}

/**
 * @param {number} power
 * @returns {string} Its square root, marked where it is rounded.
 */
function rangeText(power) {
  const range = Math.sqrt(power);
  return Number.isInteger(range) ? String(range) : `≈ ${range.toFixed(2)}`;
}
