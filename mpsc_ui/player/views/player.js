/**
 * The player: a map, its controls, the step's explanation and the cost chart. It knows nothing of
 * Streamlit, so the same code runs in an exported file.
 *
 * @import {Best, Host, Link, Point, Scene} from "../types.js"
 */

import { CostChart } from "../run/chart.js";
import { counted, el, icon } from "../dom.js";
import { Editor } from "../editing/editor.js";
import { bindKeys } from "../keys.js";
import { Legend } from "../map/legend.js";
import { MapView } from "../map/map.js";
import { Stats } from "../run/stats.js";
import { layersOf, pictureOf } from "../run/steps.js";
import { linkButton, takeawayMenu } from "../export/takeaways.js";
import { isPresenting, present } from "../present.js";
import { paletteOf } from "../theme.js";
import { Timeline } from "../run/timeline.js";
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

/**
 * @typedef {object} Editing What the player takes from its editor, beside places and gestures.
 * @property {MapView} map
 * @property {string} hint How to edit, for the caption.
 * @property {Record<string, Link[]>} marks
 * @property {Record<string, () => void>} keys
 * @property {(point: Point | null) => void} hover
 */

const HOW_TO_EDIT = matchMedia("(pointer: coarse)").matches
  ? "Tap to add a sensor, drag to move it, or select it to remove it."
  : "Click to add a sensor, drag to move it, right-click to remove it.";
const UNPROVEN = { missing: "In best found", surplus: "Not in best found" };

export class Player {
  /** @type {Best | null} */ best = null;
  /** @type {Link[]} */ #spot = [];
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
    /** @type {Editor & Partial<Editing>} */
    this.editor = new Editor(host, viewport, () => this.#showMap());
    const { editor } = this;
    this.map = new MapView(Plotly, {
      viewport,
      hidden,
      wheel: !host.scrolls,
      // In front of a class, a stray click should not add or remove anything.
      tap: (...args) => this.presenting || Reflect.apply(editor.tap, editor, args),
      remove: (...args) => !this.presenting && editor.remove(...args),
      grip: (...args) => editor.grip(...args),
      hover: (point) => editor.hover?.(point),
    });
    editor.map = this.map;
    this.legend = new Legend(hidden, () => this.map.redraw());
    this.transport = new Transport(memory, () => this.#showStep());
    this.chart = new CostChart(Plotly, (step) => this.transport.go(step));
    this.stats = new Stats();
    this.why = new WhyPanel((links) => {
      this.#spot = links;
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
      el("div.side", {}, this.why.node, this.stats.node, this.chart.node),
    );
    bar.hidden = this.#caption.hidden = Boolean(host.embedded);
    node.addEventListener("present", () => {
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
    if (memory.id !== data.scene.id) {
      memory.ask = data.askFirst ?? memory.ask;
      data.off?.forEach((key) => memory.hidden.add(key));
    }
    if (!known) this.timeline = new Timeline(data.scene);
    const { scene, last, whole } = this.timeline;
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
    this.#caption.textContent =
      data.caption || (this.editor.hint ?? (this.editor.editable ? HOW_TO_EDIT : ""));
    this.link.hidden = !data.linkable;
    this.node.classList.toggle("editable", this.editor.editable);
    const palette = paletteOf(this.node);
    this.legend.show(layersOf(scene, this.best), palette, this.best?.proven ? {} : UNPROVEN);
    const drawn = JSON.stringify([scene.id, this.best?.cost, this.best?.bound, palette.paper]);
    if (drawn !== this.#drawn) this.chart.show({ scene, whole, best: this.best });
    this.#drawn = drawn;

    // An edit keeps the step, unless that was the last: the new result may take more steps.
    const stays = edited && memory.title === scene.title && !memory.ended;
    const step = memory.id === scene.id ? memory.step : (data.step ?? (stays ? memory.step : null));
    Object.assign(memory, { id: scene.id, frame: data.frame, title: scene.title });
    if (known) this.#showStep();
    else this.transport.load(last, step);
  }

  destroy() {
    this.unbind();
    this.transport.stop();
    this.map.destroy();
    this.chart.destroy();
    this.host.onStep?.(null);
  }

  #showStep() {
    const { step, playing, fresh } = this.transport;
    const { scene } = this.timeline;
    this.#spot = [];
    this.picture = pictureOf(this.timeline, step, this.best);
    this.#showMap();
    const quiet = playing && this.transport.speed.value > 0.5;
    this.why.show(scene, scene.frames[step], { quiet, fresh });
    this.stats.show(
      scene,
      scene.frames[step],
      scene.names.length - this.picture.moment.tree.length,
      this.best,
    );
    this.chart.point(step);
    this.host.memory.step = fresh ? null : step;
    this.host.memory.ended = step === this.timeline.last;
    this.host.onStep?.(this.host.memory.step);
  }

  #showMap() {
    if (!this.picture) return;
    const { places, selected, waiting } = this.editor;
    this.node.classList.toggle("waiting", waiting);
    this.map.show({
      ...this.picture,
      places,
      selected,
      marks: { ...this.picture.marks, spot: this.#spot, ...this.editor.marks },
    });
  }

  /** @returns {Record<string, () => void>} */
  #keys() {
    const { transport, editor, node } = this;
    const remove = () => editor.remove(editor.selected ?? this.map.hovered);
    return {
      ...transport.keys,
      f: () => present(node, !this.presenting),
      Escape: () => present(node, false),
      ...(editor.keys ?? {
        Delete: remove,
        Backspace: remove,
        "Ctrl+z": () => editor.send({ do: "undo" }),
        "Ctrl+y": () => editor.send({ do: "redo" }),
        "Ctrl+Shift+z": () => editor.send({ do: "redo" }),
      }),
    };
  }
}
