/**
 * Editing on the map. An edit shows at once, and the new run follows from Python.
 * A click only selects, unless the user has turned on a tool that adds.
 *
 * @import {Action, Host, Link, Point, Scene} from "../types.js"
 * @import {Grip} from "../map/gestures.js"
 * @import {MapView} from "../map/map.js"
 * @import {Viewport} from "../map/viewport.js"
 * @import {Selection} from "./selection.js"
 * @import {Editable, Sketch} from "./sketch.js"
 * @import {Tool} from "./toolbar.js"
 *
 * @typedef {{frame?: number, canUndo?: boolean, canRedo?: boolean, editing?: Editable}} EditorData
 */

import { Card } from "./card.js";
import { Band, EditDrag } from "./drags.js";
import { isPresenting } from "../present.js";
import { cardOf, removalOf } from "./selection.js";
import { sketchOf } from "./sketch.js";
import { Toolbar, TOOLS } from "./toolbar.js";
import { wallAt, wallDrag } from "./walls.js";

/** Up to this many sensors, the run follows a drag. Larger networks are solved at the drop. */
const MOST_LIVE = 100;
const HINTS = {
  positions: "Drag a sensor, and the result follows. Click one for more.",
  weights: "Click a link to type its weight. Drag sensors to arrange them.",
  fixed: "",
};

export class Editor {
  /** @type {Sketch} */
  places = { names: [], x: [], y: [], gone: new Set(), walls: [], links: [] };
  /** @type {MapView} Set by the player, once it has made the map. */
  map = /** @type {any} */ (null);
  /** @type {Scene | null} */ scene = null;
  /** @type {EditorData} */ #data = {};
  /** @type {Tool | null} */ #tool = null;
  /** @type {Selection | null} */ #selection = null;
  /** @type {EditDrag | null} The last drag. */ #drag = null;
  #card = new Card();
  #band = new Band();
  #toolbar = new Toolbar(
    (tool) => this.#use(tool === this.#tool ? null : tool),
    (action) => this.send(action),
  );

  /**
   * @param {Host} host
   * @param {Viewport} viewport
   * @param {() => void} onChange
   */
  constructor(host, viewport, onChange) {
    this.host = host;
    this.viewport = viewport;
    this.onChange = onChange;
    this.node = this.#toolbar.node;
    this.node.append(this.#card.node);
  }

  /**
   * @param {Scene} scene
   * @param {EditorData} data
   */
  load(scene, data) {
    const isNew = data.frame !== this.#data.frame;
    [this.scene, this.#data] = [scene, data];
    if (isNew) this.#tool = this.#selection = null;
    const isBlank = !scene.names.length || (isNew && data.editing?.links?.length === 0);
    if (isBlank) this.#tool = "sensor";
    if (!this.#band.node.parentNode) this.map.node.append(this.#band.node);
    this.node.hidden = !this.#active;
    this.#refresh();
  }

  /** Whether sensors can be moved. */
  get editable() {
    return this.#active && this.#offer.kind !== "fixed";
  }

  /** Whether Python has yet to answer an edit. */
  get waiting() {
    return this.#active && Boolean(this.host.pending?.().length);
  }

  /** How to edit, for the caption. */
  get hint() {
    if (!this.#active || !this.scene) return "";
    return this.scene.rootName === "source"
      ? "Click a sensor to make it the source. Drag one, and the result follows."
      : HINTS[this.#offer.kind];
  }

  /** @returns {number | null} The selected sensor. */
  get selected() {
    const name = this.#selection?.sensor;
    return name === undefined ? null : this.places.names.lastIndexOf(name);
  }

  /** @returns {Record<string, Link[]>} */
  get marks() {
    const [u, v] = this.#selection?.link?.map((name) => this.places.names.lastIndexOf(name)) ?? [];
    return u >= 0 && v >= 0 ? { spot: [[u, v]] } : {};
  }

  /** @returns {Record<string, () => void>} */
  get keys() {
    if (!this.host.send) return {};
    const remove = () => this.#remove(this.#selection ?? this.#sensor(this.map.hovered));
    return {
      Delete: remove,
      Backspace: remove,
      "Ctrl+z": () => this.send({ do: "undo" }),
      "Ctrl+y": () => this.send({ do: "redo" }),
      "Ctrl+Shift+z": () => this.send({ do: "redo" }),
    };
  }

  /**
   * Call off any drag, put the tool away and select nothing.
   * @returns {boolean} Whether there was anything to do.
   */
  dismiss() {
    const busy = Boolean(
      this.#drag?.edit ?? this.#selection ?? (this.places.names.length && this.#tool),
    );
    this.#drag?.drop(null);
    if (busy) this.#use(null);
    return busy;
  }

  /** @param {Point | null} point */
  hover(point) {
    const { hovered, node } = this.map;
    const wall = point && this.editable ? this.#wallAt(point, false) : null;
    const draws =
      this.#tool === "link"
        ? hovered !== null
        : hovered === null && this.#tool && wall?.end !== null;
    const moves = this.editable && (hovered !== null || wall);
    const picks = point && this.#linkAt(point, false);
    node.dataset.cursor = draws ? "draw" : moves ? "move" : picks ? "pick" : "";
  }

  /**
   * @param {Point} point
   * @param {number | null} sensor
   * @param {boolean} coarse
   */
  tap(point, sensor, coarse) {
    // In front of a class, a stray click does nothing at all.
    if (!this.#active || (isPresenting(this.node) && !this.#tool)) return;
    const from = this.#selection?.sensor;
    if (this.#tool === "sensor" && sensor === null) return this.#addSensor(point, from);
    if (this.#tool === "link" && sensor !== null && from && sensor !== this.selected) {
      return this.#addLink(from, this.places.names[sensor]);
    }
    const picked = this.#thingAt(point, sensor, coarse);
    this.#select(JSON.stringify(picked) === JSON.stringify(this.#selection) ? null : picked);
    if (this.#selection?.link && !coarse) this.#card.focus();
  }

  /**
   * @param {number | null} sensor
   * @param {Point} start
   * @param {boolean} coarse
   * @returns {Grip | null}
   */
  grip(sensor, start, coarse) {
    if (!this.editable) return null;
    const { viewport } = this;
    const { names, walls } = this.places;
    if (sensor !== null) {
      const name = names[sensor];
      if (this.#tool === "link") {
        return this.#band.from(this.map.pixelOf(sensor), (v) => this.#addLink(name, names[v]));
      }
      return this.#dragging((point) => ({ do: "move", name, ...viewport.snapped(point) }));
    }
    const held = this.#wallAt(start, coarse);
    // With the tool on, a drag from a wall's end starts the next wall, and so makes a corner.
    if (this.#tool === "wall" && held?.end !== null) {
      return this.#dragging(wallDrag(walls, null, viewport, start), { wall: walls.length });
    }
    return held && this.#dragging(wallDrag(walls, held, viewport, start));
  }

  /**
   * Remove what is at a point.
   * @param {number | null} sensor
   * @param {Point} point
   * @returns {boolean} Whether there was anything.
   */
  remove(sensor, point) {
    return !isPresenting(this.node) && this.#remove(this.#thingAt(point, sensor, false));
  }

  /** @param {Action} action */
  send(action) {
    if (!this.#active) return;
    // Walls go by their numbers, which these may change.
    if (action.do === "undo" || action.do === "redo") this.#selection = null;
    this.host.send?.({ ...action, frame: this.#data.frame });
    this.#changed();
  }

  get #active() {
    return Boolean(this.host.send && !this.host.embedded);
  }

  /** @returns {Editable} */
  get #offer() {
    return this.#data.editing ?? { kind: this.scene?.placed ? "positions" : "fixed" };
  }

  /** @returns {Tool[]} */
  get #tools() {
    if (this.#offer.kind === "weights") return this.#offer.links ? ["sensor", "link"] : [];
    return this.editable ? (this.places.names.length ? ["sensor", "wall"] : ["sensor"]) : [];
  }

  /**
   * @param {(point: Point) => Action | null} editAt
   * @param {Selection} [made] What to select at the drop.
   */
  #dragging(editAt, made) {
    const follows = this.#offer.kind === "positions" && this.places.names.length <= MOST_LIVE;
    const { node } = this.map;
    node.style.setProperty("--held-height", `${node.offsetHeight}px`);
    return (this.#drag = new EditDrag(editAt, {
      moved: (action) => {
        node.classList.add("dragged");
        if (follows) this.send(action);
        else this.#changed();
      },
      ended: (action) => {
        node.classList.remove("dragged");
        if (made && action.do !== "cancel") this.#selection = made;
        this.send(action);
      },
    }));
  }

  /**
   * @param {Point} point
   * @param {string} [selected] The sensor that a new one is linked to, in place of the nearest.
   */
  #addSensor(point, selected) {
    const { names, x, y, gone } = this.places;
    const name = this.scene?.spareNames.find((spare) => !names.includes(spare)) ?? `S${Date.now()}`;
    const spot = this.viewport.snapped(point);
    if (this.#offer.kind !== "weights") {
      this.#selection = null;
      return this.send({ do: "add", name, ...spot });
    }
    // A network is always connected, so the new sensor comes with a link.
    const apart = (/** @type {number} */ u) => Math.hypot(x[u] - spot.x, y[u] - spot.y);
    const others = [...names.keys()].filter((u) => !gone.has(u));
    const to = selected ?? names[others.sort((u, v) => apart(u) - apart(v))[0]];
    this.send({ do: "add", name, to, ...spot });
    this.#select({ link: [to, name] });
    this.#card.focus();
  }

  /**
   * @param {string} from
   * @param {string} to
   */
  #addLink(from, to) {
    if (from === to) return;
    this.send({ do: "link", from, to });
    this.#select({ link: [from, to] });
    this.#card.focus();
  }

  /** @param {Selection | null} thing */
  #remove(thing) {
    if (!thing || !this.editable || this.#drag?.edit) return false;
    if (isPresenting(this.node) && thing !== this.#selection) return false;
    this.#select(null);
    this.send(removalOf(thing));
    return true;
  }

  /**
   * @param {Point} point
   * @param {number | null} sensor
   * @param {boolean} coarse
   * @returns {Selection | null}
   */
  #thingAt(point, sensor, coarse) {
    if (sensor !== null) return this.#sensor(sensor);
    const [wall, link] = [this.#wallAt(point, coarse), this.#linkAt(point, coarse)];
    const { names } = this.places;
    return wall ? { wall: wall.index } : link && { link: [names[link[0]], names[link[1]]] };
  }

  /** @param {number | null} u */
  #sensor(u) {
    return u === null || this.places.gone.has(u) ? null : { sensor: this.places.names[u] };
  }

  /**
   * @param {Point} point
   * @param {boolean} coarse
   */
  #wallAt(point, coarse) {
    const options = { coarse, preferred: this.#selection?.wall };
    return wallAt(this.places.walls, this.viewport, point, options);
  }

  /**
   * @param {Point} point
   * @param {boolean} coarse
   */
  #linkAt(point, coarse) {
    const pickable = this.editable && this.#offer.links;
    return pickable ? this.map.linkAt(point, coarse) : null;
  }

  /** @param {Tool | null} tool */
  #use(tool) {
    this.#tool = tool;
    this.#select(null);
  }

  /** @param {Selection | null} selection */
  #select(selection) {
    this.#card.show(null); // This sends what was typed, while it is still known what it was for.
    this.#selection = selection;
    this.#changed();
  }

  #changed() {
    this.#refresh();
    this.onChange();
  }

  #refresh() {
    const { scene, waiting } = this;
    if (!scene) return;
    const editable = this.#offer;
    const pending = this.#active ? (this.host.pending?.() ?? []) : [];
    const dragged = this.#drag?.edit;
    const sketch = sketchOf(scene, editable, dragged ? [...pending, dragged] : pending);
    this.places = sketch;
    if (this.#tool && !this.#tools.includes(this.#tool)) this.#tool = null;

    const actions = {
      send: (/** @type {Action} */ action) => this.send(action),
      remove: () => this.#remove(this.#selection),
    };
    const state = { scene, editable, sketch, waiting };
    const card = this.#selection && cardOf(this.#selection, state, actions);
    if (!card) this.#selection = null;
    sketch.selectedWall = this.#selection?.wall ?? null;
    const done = sketch.names.length ? [{ label: "Done", click: () => this.#use(null) }] : [];
    const tool = this.#tool;
    this.#card.show(
      card ?? (tool && { key: `${tool} ${done.length}`, text: TOOLS[tool].how, choices: done }),
    );
    const { canUndo = false, canRedo = false } = this.#data;
    this.#toolbar.show({ offered: this.#tools, tool, canUndo: canUndo || waiting, canRedo });
  }
}
