/**
 * A map on the page: it draws a picture, follows its box's size, pans, zooms and tells of sensors.
 *
 * @import {Link, Picture, Point} from "../types.js"
 * @import {Gestures} from "./gestures.js"
 * @import {Look} from "./figure.js"
 * @import {Viewport} from "./viewport.js"
 */

import { counted, el, iconButton } from "../dom.js";
import { mapFigure } from "./figure.js";
import { distance, distanceToSegment } from "./geometry.js";
import { listen } from "./gestures.js";
import { boostOf } from "../present.js";
import { Sheets } from "./sheets.js";
import { paletteOf } from "../theme.js";
import { linkTip, sensorTip } from "./tips.js";
import { weighedLinks } from "./weighed.js";

/**
 * @typedef {object} MapOptions
 * @property {Viewport} viewport Maps of one size may share it.
 * @property {Set<string>} hidden
 * @property {boolean} [wheel] Whether the wheel zooms, rather than scrolls the page.
 * @property {() => void} [onMove] Called after a pan or a zoom.
 * @property {() => void} [onDraw] Called after each drawing.
 * @property {Gestures["tap"]} [tap]
 * @property {Gestures["hover"]} [hover]
 * @property {Gestures["grip"]} [grip]
 * @property {Gestures["remove"]} [remove]
 */

export class MapView {
  /** @type {Picture | null} */ picture = null;
  /** @type {number | null} The sensor under the pointer. */ hovered = null;
  /** @type {Point | null} */ #pointer = null;
  #frame = 0;
  #surface = el("div.surface", { role: "img" });
  #tip = el("div.tip", { hidden: "" });
  #remark = el("p.remark");

  /**
   * @param {any} Plotly
   * @param {MapOptions} options
   */
  constructor(Plotly, options) {
    this.sheets = new Sheets(Plotly);
    this.#surface.append(this.sheets.node);
    this.options = options;
    const { viewport } = options;
    const moving =
      (/** @type {Function} */ move) =>
      (/** @type {any[]} */ ...args) => {
        move(...args);
        this.#pointer = null;
        this.#describe(null);
        this.redraw();
        options.onMove?.();
      };
    const zoom = el(
      "div.zoom",
      {},
      iconButton(
        "in",
        "Zoom in",
        moving(() => viewport.magnify(1.5)),
      ),
      iconButton(
        "out",
        "Zoom out",
        moving(() => viewport.magnify(1 / 1.5)),
      ),
      iconButton(
        "fit",
        "Show all sensors",
        moving(() => this.picture && viewport.fit(this.picture.places)),
      ),
    );
    this.node = el("div.map", {}, this.#surface, zoom, this.#remark, this.#tip);
    listen(this.#surface, {
      wheel: options.wheel ?? false,
      locate: (event) => {
        const { left, top } = this.#surface.getBoundingClientRect();
        return { x: event.clientX - left - this.#margin().l, y: event.clientY - top };
      },
      sensorAt: (point, coarse) => this.#sensorAt(point, coarse),
      hover: (point) => {
        this.#pointer = point;
        this.#describe(point && this.#sensorAt(point, false));
        options.hover?.(point);
      },
      tap: (point, sensor, ...rest) => {
        this.#pointer = point;
        this.#describe(sensor);
        options.tap?.(point, sensor, ...rest);
      },
      pan: moving(viewport.pan.bind(viewport)),
      zoom: moving(viewport.magnify.bind(viewport)),
      grip: options.grip ?? (() => null),
      remove: options.remove ?? (() => false),
    });
    this.observer = new ResizeObserver(() => this.redraw());
    this.observer.observe(this.node);
  }

  get boost() {
    return boostOf(this.node);
  }

  /** @returns {Look} */
  get look() {
    const { viewport, hidden } = this.options;
    return {
      viewport,
      hidden,
      palette: paletteOf(this.node),
      boost: this.boost,
      margin: this.#margin(),
    };
  }

  /** @param {Picture} picture */
  show(picture) {
    if (picture.scene !== this.picture?.scene) this.hovered = null;
    this.picture = picture;
    const { scene, moment } = picture;
    const counts = [
      counted(scene.names.length, "sensor"),
      counted(moment.tree.length, scene.arcs ? "link" : "tree link"),
    ];
    this.#surface.setAttribute("aria-label", `Map of ${counts.join(" and ")}`);
    this.#remark.textContent = scene.remark;
    this.#describe(this.hovered);
    this.redraw();
  }

  /** Draw once before the next paint, however often this is called. */
  redraw() {
    this.#frame ||= requestAnimationFrame(() => {
      this.#frame = 0;
      const { look } = this;
      const width = this.node.clientWidth - look.margin.l;
      const height = this.node.clientHeight - look.margin.b;
      if (!this.picture || width < 20 || height < 20) return;
      Object.assign(look.viewport, { width, height });
      this.sheets.draw(mapFigure(this.picture, look));
      this.options.onDraw?.();
    });
  }

  destroy() {
    cancelAnimationFrame(this.#frame);
    this.observer.disconnect();
    this.sheets.destroy();
  }

  /**
   * @param {number} u
   * @returns {Point}
   */
  pixelOf(u) {
    const { x, y } = /** @type {Picture} */ (this.picture).places;
    return this.options.viewport.toPixel(x[u], y[u]);
  }

  /**
   * Return the nearest link within reach of a point. Of links that lie on each other, the first.
   *
   * @param {Point} point
   * @param {boolean} coarse Whether a finger points.
   * @param {Link[]} [links] If absent, those of the tree, those marked and those with weights.
   * @returns {Link | null}
   */
  linkAt(point, coarse = false, links) {
    if (!this.picture) return null;
    let [found, least] = [/** @type {Link | null} */ (null), coarse ? 18 : 10];
    for (const [u, v] of links ?? this.#links(this.picture)) {
      const apart = distanceToSegment(point, this.pixelOf(u), this.pixelOf(v));
      if (apart < least - 0.01) [found, least] = [[u, v], apart];
    }
    return found;
  }

  /**
   * @param {Picture} picture
   * @returns {Link[]}
   */
  #links(picture) {
    const { hidden } = this.options;
    const marked = Object.entries(picture.marks).flatMap(([key, links]) =>
      hidden.has(key) ? [] : links,
    );
    const weighed = hidden.has("links") ? [] : weighedLinks(picture);
    return [...picture.moment.tree, ...marked, ...weighed].flatMap(([u, v]) =>
      u === v ? [] : [[u, v]],
    );
  }

  #margin() {
    const ticks = this.picture?.scene.placed ? Math.round(19 * this.boost) : 0;
    return { l: ticks, r: 0, t: 0, b: ticks };
  }

  /**
   * @param {Point} point
   * @param {boolean} coarse
   * @returns {number | null}
   */
  #sensorAt(point, coarse) {
    const { names = [], gone = null } = this.picture?.places ?? {};
    let [found, least] = [/** @type {number | null} */ (null), this.boost * (coarse ? 22 : 13)];
    for (const u of names.keys()) {
      const apart = distance(point, this.pixelOf(u));
      if (apart < least && !gone?.has(u)) [found, least] = [u, apart];
    }
    return found;
  }

  /**
   * Tell of this sensor, or else of any link under the pointer.
   * @param {number | null} u
   */
  #describe(u) {
    this.hovered = u;
    this.#surface.classList.toggle("on-sensor", u !== null);
    const { picture } = this;
    const at = u === null ? this.#pointer : this.pixelOf(u);
    /** @type {string[]} */
    let lines = [];
    if (picture && u !== null) lines = sensorTip(picture, u);
    else if (picture && at) {
      const spare = /** @type {const} */ (["oneWay", "twoWay"]).flatMap((key) =>
        this.options.hidden.has(key) ? [] : picture.moment[key],
      );
      const link = this.linkAt(at, false, [...this.#links(picture), ...spare]);
      if (link) lines = linkTip(picture, link);
    }
    this.#tip.hidden = !lines.length;
    if (!lines.length || !at) return;
    this.#tip.replaceChildren(...lines.map((line, i) => el(i ? "span" : "strong", {}, line)));
    const { x, y } = at;
    const fit = (
      /** @type {number} */ at,
      /** @type {number} */ size,
      /** @type {number} */ room,
    ) => `${Math.max(0, at + 16 + size < room ? at + 16 : at - 16 - size)}px`;
    this.#tip.style.left = fit(x + this.#margin().l, this.#tip.offsetWidth, this.node.clientWidth);
    this.#tip.style.top = fit(y, this.#tip.offsetHeight, this.node.clientHeight);
  }
}
