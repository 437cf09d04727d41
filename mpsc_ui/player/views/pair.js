/**
 * Two or three maps side by side, with one zoom. Runs among them are stepped together.
 * @import {Host, Picture, Scene} from "../types.js"
 */

import { counted, el } from "../dom.js";
import { bindKeys } from "../keys.js";
import { Legend } from "../map/legend.js";
import { MapView } from "../map/map.js";
import { isOnMap } from "../map/shapes.js";
import { Viewport } from "../map/viewport.js";
import { pictureOf, wordsOf } from "../run/steps.js";
import { Timeline, without } from "../run/timeline.js";
import { Transport } from "../run/transport.js";
import { paletteOf } from "../theme.js";

/**
 * @typedef {object} PairData
 * @property {{title: string, scene: Scene, text?: string}[]} sides `text` goes under a still map.
 * @property {string} frame The zoom is kept for as long as this stays the same.
 * @property {boolean} [marksDifferences] Whether to mark the links that only one of two maps has.
 * @property {boolean} [bothRun] Whether there are two runs.
 * @property {number | null} [firstDifference] The first step after which their links differ.
 */

/** Layers that would crowd a small map. */
const HIDDEN = ["oneWay", "twoWay", "parts", "oldRanges", "links", "powers"];

/** One map, with a heading above it and a sentence below. */
class Side {
  title = el("strong");
  cost = el("span.cost");
  remark = el("small");
  text = el("p.sentence");

  /** @param {MapView} map */
  constructor(map) {
    this.map = map;
    const caption = el("figcaption", {}, this.title, " ", this.cost, " ", this.remark);
    this.node = el("figure", {}, caption, map.node, this.text);
  }
}

export class Pair {
  /** @type {Side[]} */ #sides = [];
  /** @type {Timeline[]} */ #timelines = [];
  /** @type {PairData} */ #data = { sides: [], frame: "" };
  #row = el("div.sides");
  #unbind = () => {};

  /**
   * @param {HTMLElement} node
   * @param {Host} host
   */
  constructor(node, { Plotly, memory }) {
    this.node = node;
    this.Plotly = Plotly;
    this.memory = memory;
    memory.viewport ??= new Viewport();
    memory.hidden ??= new Set(HIDDEN);
    this.legend = new Legend(memory.hidden, () => this.#redraw());
    this.transport = new Transport(memory, () => this.#show());
    const click = () => this.#jump();
    const title = "Go to the first step after which their links differ (D)";
    this.jump = el("button.jump", { type: "button", title, click });
    this.controls = el("div.controls", {}, this.transport.node, this.jump);
    node.classList.add("pair");
    node.append(this.#row, this.controls, this.legend.node);
  }

  /** @param {PairData} data */
  update(data) {
    const { memory, transport } = this;
    const { sides, frame, bothRun, firstDifference } = (this.#data = data);
    this.#makeSides(sides.length);
    this.#timelines = sides.map(({ scene }) => new Timeline(scene));
    if (memory.frame !== frame) {
      memory.viewport.fit(sides[0].scene);
      if (sides[0].scene.names.length <= 20) memory.hidden.delete("powers");
      else memory.hidden.add("powers");
    }
    const last = Math.max(...this.#timelines.map((timeline) => timeline.last));
    this.controls.hidden = !last;
    this.#unbind();
    if (last) this.#unbind = bindKeys(this.node, { ...transport.keys, d: () => this.#jump() });
    this.jump.hidden = !bothRun;
    this.jump.ariaDisabled = String(!firstDifference);
    this.jump.textContent = firstDifference
      ? `First difference: step ${firstDifference}`
      : "They never differ";

    // Other work on the page sends the same runs again, and must not move the step.
    const runs = sides.map(({ scene }) => scene.id).join();
    const step = memory.runs === runs ? memory.step : null;
    const loaded = memory.runs === runs && transport.last === last;
    Object.assign(memory, { frame, runs });
    if (loaded) this.#show();
    else transport.load(last, step);
  }

  destroy() {
    this.#unbind();
    this.transport.stop();
    this.#makeSides(0);
  }

  #jump() {
    if (this.#data.firstDifference) this.transport.go(this.#data.firstDifference);
  }

  #redraw() {
    this.#sides.forEach(({ map }) => map.redraw());
  }

  /** @param {number} count */
  #makeSides(count) {
    for (const { map, node } of this.#sides.splice(count)) {
      map.destroy();
      node.remove();
    }
    const { viewport, hidden } = this.memory;
    while (this.#sides.length < count) {
      const onMove = () => this.#redraw();
      const side = new Side(new MapView(this.Plotly, { viewport, hidden, onMove }));
      this.#sides.push(side);
      this.#row.append(side.node);
    }
  }

  #show() {
    const { step, fresh } = this.transport;
    const { sides, marksDifferences } = this.#data;
    this.memory.step = fresh ? null : step;
    const steps = this.#timelines.map(({ last }) => Math.min(step, last));
    const pictures = this.#timelines.map((timeline, i) => pictureOf(timeline, steps[i], null));
    const marks = pictures.map(({ scene, moment, marks }, i) => {
      const theirs = pictures[marksDifferences ? 1 - i : i].moment.tree;
      const [only, other] = [
        without(moment.tree, theirs, scene.arcs),
        without(theirs, moment.tree, scene.arcs),
      ];
      const moves = this.#timelines[i].last > 0;
      return { only, other, added: moves ? marks.added : [], removed: marks.removed };
    });
    this.#sides.forEach((side, i) => {
      const { scene, title, text } = sides[i];
      const frame = scene.frames[steps[i]];
      side.map.show({ ...pictures[i], marks: marks[i], prices: [] });
      side.title.textContent = title;
      side.cost.textContent = `costs ${frame.costText}${scene.unit ?? ""}`;
      const { length } = marks[i].only;
      side.remark.textContent = length ? `${counted(length, "link")} not in the other` : "";
      side.text.textContent = side.text.title = text ?? frame.text;
    });
    this.#showLegend(pictures);
    const tests = this.#sides.map(({ map }) => isOnMap(/** @type {Picture} */ (map.picture)));
    this.legend.follow((key) => tests.some((test) => test(key)));
  }

  /** @param {Picture[]} pictures */
  #showLegend(pictures) {
    const { scene } = pictures[0];
    const layers = [
      ["tree", "powers", "links", scene.placed && "ranges", scene.walls?.length && "walls"],
      this.#data.marksDifferences && ["only", "other"],
      !this.controls.hidden && ["added", "removed"],
      ["oneWay", !scene.arcs && "twoWay", "names"],
    ];
    const mixed = pictures.some((other) => other.scene.arcs !== scene.arcs);
    const words = {
      ...wordsOf(scene, null),
      ...(mixed && { tree: "Links in use: lines two-way, arrows one-way" }),
      ...(mixed && { oneWay: "One-way: in range, not needed" }),
      only: "Only in this one",
    };
    const keys = layers.flat().filter((key) => typeof key === "string");
    this.legend.show(keys, paletteOf(this.node), words, scene.arcs);
  }
}
