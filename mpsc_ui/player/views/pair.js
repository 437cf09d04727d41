/**
 * Two trees side by side, with one zoom and their differences marked.
 * @import {Host, Scene} from "../types.js"
 */

import { el } from "../dom.js";
import { Legend } from "../map/legend.js";
import { MapView } from "../map/map.js";
import { paletteOf } from "../theme.js";
import { Timeline, without } from "../run/timeline.js";
import { Viewport } from "../map/viewport.js";

export class Pair {
  /**
   * @param {HTMLElement} node
   * @param {Host} host
   */
  constructor(node, { Plotly, memory }) {
    this.node = node;
    this.memory = memory;
    const viewport = (memory.viewport ??= new Viewport());
    const hidden = (memory.hidden ??= new Set(["oneWay", "twoWay"]));
    const redraw = () => this.maps.forEach((map) => map.redraw());
    /** @type {MapView[]} */
    this.maps = [0, 1].map(() => new MapView(Plotly, { viewport, hidden, onMove: redraw }));
    this.captions = this.maps.map(() => el("figcaption"));
    this.legend = new Legend(hidden, redraw);
    node.classList.add("pair");
    node.append(
      ...this.maps.map((map, i) => el("figure", {}, this.captions[i], map.node)),
      this.legend.node,
    );
  }

  /** @param {{scenes: Scene[], captions: string[], frame: string}} data */
  update({ scenes, captions, frame }) {
    if (this.memory.frame !== frame) this.memory.viewport.fit(scenes[0]);
    this.memory.frame = frame;
    const moments = scenes.map((scene) => new Timeline(scene).moment(0));
    scenes.forEach((scene, i) => {
      const [mine, theirs] = [moments[i].tree, moments[1 - i].tree];
      const marks = { only: without(mine, theirs), other: without(theirs, mine) };
      this.maps[i].show({ scene, places: scene, moment: moments[i], marks });
      this.captions[i].textContent = captions[i];
    });
    const extent = scenes[0].placed ? "ranges" : "links";
    this.legend.show(
      ["tree", "only", "other", "twoWay", "oneWay", extent, "names"],
      paletteOf(this.node),
    );
  }

  destroy() {
    this.maps.forEach((map) => map.destroy());
  }
}
