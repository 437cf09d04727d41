/**
 * Adding, moving and removing sensors. An edit shows at once, and the new run follows from Python.
 * Sensors go by name, since their indices change while edits are under way.
 *
 * @import {Action, Host, Places, Point, Scene} from "../types.js"
 * @import {Grip} from "../map/gestures.js"
 * @import {Viewport} from "../map/viewport.js"
 */

import { el, iconButton } from "../dom.js";

export class Editor {
  /** @type {string | null} */ #selected = null;
  /** @type {Action | null} The drag in progress. */ #drag = null;
  /** @type {Places} */ places = { names: [], x: [], y: [] };

  /**
   * @param {Host} host
   * @param {Viewport} viewport
   * @param {() => void} onChange
   */
  constructor(host, viewport, onChange) {
    this.host = host;
    this.viewport = viewport;
    this.onChange = onChange;
    this.buttons = {
      remove: iconButton(
        "remove",
        "Remove the selected sensor",
        () => this.remove(this.selected),
        "Delete",
      ),
      undo: iconButton("undo", "Undo", () => this.send({ do: "undo" }), "Ctrl+Z"),
      redo: iconButton("redo", "Redo", () => this.send({ do: "redo" }), "Ctrl+Y"),
    };
    this.node = el("div.edits", {}, ...(host.send ? Object.values(this.buttons) : []));
  }

  /**
   * @param {Scene} scene
   * @param {{frame?: number, canUndo?: boolean, canRedo?: boolean}} history
   */
  load(scene, history) {
    this.scene = scene;
    this.history = history;
    this.#replay();
  }

  get editable() {
    return Boolean(this.host.send && this.scene?.placed);
  }

  /** Whether Python has yet to answer an edit. */
  get waiting() {
    return Boolean(this.host.pending?.().length);
  }

  /** @returns {number | null} */
  get selected() {
    const u = this.#selected === null ? -1 : this.places.names.lastIndexOf(this.#selected);
    return u < 0 || this.places.gone?.has(u) ? null : u;
  }

  /**
   * @param {Point} point
   * @param {number | null} sensor
   */
  tap(point, sensor) {
    if (!this.editable) return;
    this.#selected = sensor === null || sensor === this.selected ? null : this.places.names[sensor];
    if (sensor !== null) return this.#changed();
    const name = this.scene?.spareNames.find((spare) => !this.places.names.includes(spare));
    this.send({ do: "add", name: name ?? `S${Date.now()}`, ...this.viewport.snapped(point) });
  }

  /**
   * @param {number} sensor
   * @returns {Grip | null}
   */
  grip(sensor) {
    if (!this.editable) return null;
    const name = this.places.names[sensor];
    const to = (/** @type {Point} */ point) => ({
      do: "move",
      name,
      ...this.viewport.snapped(point),
    });
    return {
      move: (point) => {
        this.#drag = to(point);
        this.#changed();
      },
      drop: (point) => {
        this.#drag = null;
        if (point) this.send(to(point));
        else this.#changed();
      },
    };
  }

  /**
   * @param {number | null} sensor
   * @returns {boolean} Whether it was removed.
   */
  remove(sensor) {
    if (sensor === null || !this.editable || this.places.gone?.has(sensor)) return false;
    this.#selected = null;
    this.send({ do: "remove", name: this.places.names[sensor] });
    return true;
  }

  /** @param {Action} action */
  send(action) {
    this.host.send?.({ ...action, frame: this.history?.frame });
    this.#changed();
  }

  #changed() {
    this.#replay();
    this.onChange();
  }

  /** Work out where the sensors are, from the scene and the edits since. */
  #replay() {
    if (!this.scene) return;
    const [names, x, y] = [[...this.scene.names], [...this.scene.x], [...this.scene.y]];
    const gone = new Set();
    for (const edit of [...(this.host.pending?.() ?? []), ...(this.#drag ? [this.#drag] : [])]) {
      const u = edit.do === "add" ? names.push(edit.name) - 1 : names.lastIndexOf(edit.name);
      if (u >= 0 && edit.do === "remove") gone.add(u);
      else if (u >= 0) [x[u], y[u]] = [edit.x, edit.y];
    }
    this.places = { names, x, y, gone };
    this.buttons.remove.ariaDisabled = String(this.selected === null);
    this.buttons.undo.ariaDisabled = String(!this.history?.canUndo && !this.waiting);
    this.buttons.redo.ariaDisabled = String(!this.history?.canRedo && !this.waiting);
  }
}
