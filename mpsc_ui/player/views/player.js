/**
 * The player: a map, its controls, the step's explanation and the cost chart. It knows nothing of
 * Streamlit, so the same code runs in an exported file.
 *
 * @import {Best, Candidate, Host, Scene} from "../types.js"
 */

import { CostChart } from "../run/chart.js";
import { counted, el, icon } from "../dom.js";
import { Editor } from "../editing/editor.js";
import { bindKeys } from "../keys.js";
import { Ledger } from "../run/ledger.js";
import { Legend } from "../map/legend.js";
import { MapView } from "../map/map.js";
import { isOnMap } from "../map/shapes.js";
import { bestAlone, layersOf, pictureOf, questionOf, wordsOf } from "../run/steps.js";
import { linkButton, takeawayMenu } from "../export/takeaways.js";
import { isPresenting, present } from "../present.js";
import { paletteOf } from "../theme.js";
import { Timeline, without } from "../run/timeline.js";
import { Transport } from "../run/transport.js";
import { Viewport } from "../map/viewport.js";
import { WhyPanel } from "../run/why.js";

/**
 * @typedef {object} PlayerData
 * @property {Scene} scene
 * @property {Best | null} best
 * @property {number} [frame] The zoom is kept while this stays the same.
 * @property {number | null} [step] Where a new run opens; at its end if absent.
 * @property {string} [caption] What to watch for.
 * @property {boolean} [askFirst] Where to set the "Ask first" switch for a new run.
 * @property {string[]} [off] Layers that a new run starts without.
 * @property {boolean} [linkable] Whether the address holds the network.
 * @property {boolean} [canUndo]
 * @property {boolean} [canRedo]
 */

/** The layers of numbers, which start switched off on a large map. */
const NUMBERS = ["links", "powers"];

export class Player {
  /** @type {Best | null} */ best = null;
  /** @type {Candidate | null} The one pointed at. */ #spot = null;
  /** Whether the optimum is shown alone, in place of the step. */
  #alone = false;
  #title = el("h1");
  #caption = el("p.caption");
  #presentLabel = el("span", {}, "Present");
  #drawn = "";

  /**
   * @param {HTMLElement} node
   * @param {Host} host
   */
  constructor(node, host) {
    this.node = node;
    this.host = host;
    const { Plotly, memory } = host;
    const viewport = (memory.viewport ??= new Viewport());
    const hidden = (memory.hidden ??= new Set());
    /** @type {Timeline} */
    this.timeline = /** @type {any} */ (null);
    this.editor = new Editor(host, viewport, () => this.#showMap());
    const { editor } = this;
    this.map = new MapView(Plotly, {
      viewport,
      hidden,
      wheel: !host.scrolls,
      tap: (...args) => editor.tap(...args),
      remove: (...args) => editor.remove(...args),
      grip: (...args) => editor.grip(...args),
      hover: (point) => editor.hover(point),
    });
    editor.map = this.map;
    this.legend = new Legend(hidden, () => this.map.redraw());
    this.transport = new Transport(
      memory,
      () => this.#showStep(false),
      (step) => !this.timeline.scene.frames[step].closing,
    );
    this.chart = new CostChart(Plotly, (step) => this.transport.go(step));
    this.ledger = new Ledger(() => {
      this.transport.stop();
      this.#showStep(!this.#alone);
    });
    this.why = new WhyPanel(memory, (candidate) => {
      this.#spot = candidate;
      this.#showMap();
    });

    const click = () => present(node, !this.presenting);
    const presenter = el(
      "button",
      { type: "button", title: "Fill the screen (F)", click },
      icon("present"),
      this.#presentLabel,
    );
    this.link = host.copyLink ? linkButton(host.copyLink) : el("span");
    const bar = el(
      "div.bar",
      {},
      this.#title,
      this.editor.node,
      this.link,
      takeawayMenu(this),
      presenter,
    );
    node.classList.add("player");
    node.append(
      el("div.stage", {}, bar, this.#caption, this.map.node, this.legend.node, this.transport.node),
      el("div.side", {}, this.why.node, this.ledger.node, this.chart.node),
    );
    bar.hidden = this.#caption.hidden = Boolean(host.embedded);
    node.addEventListener("present", () => {
      editor.dismiss();
      this.legend.node.style.minHeight = "";
      this.#presentLabel.textContent = this.presenting ? "Leave" : "Present";
    });
    this.unbind = host.embedded ? () => {} : bindKeys(node, this.#keys());
  }

  get presenting() {
    return isPresenting(this.node);
  }

  /** @param {PlayerData} data */
  update(data) {
    const { memory } = this.host;
    const known = this.timeline && data.scene.id === this.timeline.scene.id;
    if (memory.id !== data.scene.id) this.#setSwitches(data);
    if (!known) this.timeline = new Timeline(data.scene);
    const { scene, last } = this.timeline;
    this.best = data.best;
    const edited = "frame" in memory && memory.frame === data.frame;
    if (!edited) memory.viewport.fit(scene);
    // The map must hold still under the pointer, even if the text around it gets shorter.
    for (const node of [this.#caption, this.legend.node]) {
      node.style.minHeight = edited ? `${node.getBoundingClientRect().height}px` : "";
    }
    this.editor.load(scene, data);

    this.#title.replaceChildren(
      scene.title,
      el("small", {}, counted(scene.names.length, "sensor")),
    );
    this.#caption.textContent = data.caption || this.editor.hint;
    this.link.hidden = !data.linkable;
    const palette = paletteOf(this.node);
    this.legend.show(layersOf(scene, this.best), palette, wordsOf(scene, this.best), scene.arcs);
    const drawn = JSON.stringify([scene.id, this.best?.cost, this.best?.bound, palette.paper]);
    if (drawn !== this.#drawn) this.chart.show({ scene, best: this.best });
    this.#drawn = drawn;

    const title = `${scene.title} ${scene.goal?.problem}`;
    // An edit keeps the step, unless that was the last: the new result may take more steps.
    const stays = edited && memory.title === title && !memory.ended;
    const step = memory.id === scene.id ? memory.step : (data.step ?? (stays ? memory.step : null));
    Object.assign(memory, { id: scene.id, frame: data.frame, title });
    if (known) this.#showStep(this.#alone);
    else this.transport.load(last, step);
  }

  destroy() {
    this.unbind();
    this.transport.stop();
    this.map.destroy();
    this.chart.destroy();
    this.host.onStep?.(null);
  }

  /** @param {PlayerData} data Of a new run. */
  #setSwitches({ scene, askFirst, off = [] }) {
    const { memory } = this.host;
    memory.ask = askFirst ?? memory.ask;
    // The user's own choice holds until the map becomes small or large.
    const small = Boolean(scene.few || scene.everyLink);
    if (small !== memory.small)
      NUMBERS.forEach((key) => memory.hidden[small ? "delete" : "add"](key));
    memory.small = small;
    // Names have no switch where they sit inside the sensors.
    if (!layersOf(scene, null).includes("names")) memory.hidden.delete("names");
    off.forEach((key) => memory.hidden.add(key));
  }

  /** @param {boolean} alone Whether to show the optimum in its place. */
  #showStep(alone) {
    const { timeline, best } = this;
    const { step, playing, fresh, asking } = this.transport;
    const { memory } = this.host;
    /** @type {import("../run/why.js").Mode} */
    let mode = fresh ? "result" : step ? "step" : "start";
    if (alone && best) [mode, this.picture] = ["best", bestAlone(timeline.scene, best)];
    else if (asking) [mode, this.picture] = ["question", questionOf(timeline, step)];
    else this.picture = pictureOf(timeline, step, best);
    [this.#spot, this.#alone] = [null, mode === "best"];

    this.#showMap();
    const { oneWay = 0, spare = 0 } = this.picture.frame ?? {};
    const counts = { oneWay: timeline.scene.arcs ? spare : oneWay, twoWay: spare };
    this.legend.follow(isOnMap(this.picture), counts);
    this.why.show(this.picture, mode, playing && this.transport.speed.value > 0.5);
    this.ledger.show(this.picture, best, this.#alone);
    this.chart.point(step);
    Object.assign(memory, { step: fresh ? null : step, ended: step === timeline.last });
    this.host.onStep?.(memory.step);
  }

  #showMap() {
    if (!this.picture) return;
    const { places, selected, waiting } = this.editor;
    const { added = [], removed = [] } = this.#spot ?? {};
    const { marks } = this.picture;
    const spared = [...(marks.spared ?? []), ...without(removed, marks.removed ?? [])];
    this.node.classList.toggle("waiting", waiting);
    this.map.show({
      ...this.picture,
      places,
      selected,
      marks: { ...marks, spot: added, spared, ...this.editor.marks },
    });
  }

  /** @returns {Record<string, () => void>} */
  #keys() {
    const { transport, editor, node } = this;
    return {
      ...transport.keys,
      ...editor.keys,
      f: () => present(node, !this.presenting),
      Escape: () => editor.dismiss() || present(node, false),
    };
  }
}
