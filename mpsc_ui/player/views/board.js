/**
 * A map of one moment. If it is `pickable`, the user picks a link by clicking it or its two ends.
 *
 * @import {Host, Link, Point, Scene} from "../types.js"
 */

import { Legend } from "../map/legend.js";
import { MapView } from "../map/map.js";
import { paletteOf } from "../theme.js";
import { Timeline, keyOf } from "../run/timeline.js";
import { Viewport } from "../map/viewport.js";

/**
 * @typedef {object} BoardData
 * @property {Scene} scene
 * @property {Record<string, Link[]>} marks
 * @property {Record<string, string | null>} layers The legend's entries, with any other labels.
 * @property {string[]} off The layers that start switched off.
 * @property {string} frame The zoom is kept while this stays the same.
 * @property {string} height A CSS length.
 * @property {boolean} pickable
 */

export class Board {
  /** @type {number | null} The first of two ends. */ #end = null;
  /** @type {Link | null} */ #pointed = null;

  /**
   * @param {HTMLElement} node
   * @param {Host} host
   */
  constructor(node, host) {
    this.node = node;
    this.host = host;
    const viewport = (host.memory.viewport ??= new Viewport());
    const hidden = (host.memory.hidden ??= new Set());
    this.map = new MapView(host.Plotly, {
      viewport,
      hidden,
      tap: (point, sensor, coarse) => this.#tap(point, sensor, coarse),
      hover: (point) => this.#hover(point),
    });
    this.legend = new Legend(hidden, () => this.map.redraw());
    node.classList.add("board");
    node.append(this.map.node, this.legend.node);
  }

  /** @param {BoardData} data */
  update(data) {
    const { memory } = this.host;
    if (!("frame" in memory)) data.off.forEach((key) => memory.hidden.add(key));
    if (memory.frame !== data.frame) {
      memory.viewport.fit(data.scene);
      this.#end = this.#pointed = null;
    }
    memory.frame = data.frame;
    this.data = data;
    this.moment = new Timeline(data.scene).moment(0);
    this.node.style.height = data.height;
    this.legend.show(Object.keys(data.layers), paletteOf(this.node), data.layers, data.scene.arcs);
    this.#show();
  }

  destroy() {
    this.map.destroy();
  }

  #show() {
    if (!this.data || !this.moment) return;
    const { scene, marks, pickable } = this.data;
    const spot = pickable && this.#pointed ? [this.#pointed] : [];
    this.node.classList.toggle("on-link", spot.length > 0);
    this.map.show({
      scene,
      places: scene,
      moment: this.moment,
      marks: { ...marks, spot },
      selected: this.#end,
    });
  }

  /** @param {Point | null} point */
  #hover(point) {
    const link = point && this.data?.pickable ? this.#linkAt(point, this.map.hovered, false) : null;
    if ((link && keyOf(link)) === (this.#pointed && keyOf(this.#pointed))) return;
    this.#pointed = link;
    this.#show();
  }

  /**
   * @param {Point} point
   * @param {number | null} sensor
   * @param {boolean} coarse
   */
  #tap(point, sensor, coarse) {
    if (!this.data?.pickable) return;
    const link = this.#linkAt(point, sensor, coarse);
    if (link) this.host.send?.({ do: "pick", link, frame: this.data.frame });
    this.#end = link || sensor === this.#end ? null : sensor;
    this.#pointed = null;
    this.#show();
  }

  /**
   * @param {Point} point
   * @param {number | null} sensor
   * @param {boolean} coarse
   * @returns {Link | null}
   */
  #linkAt(point, sensor, coarse) {
    if (sensor !== null)
      return this.#end === null || this.#end === sensor ? null : [this.#end, sensor];
    return this.map.linkAt(point, coarse);
  }
}
