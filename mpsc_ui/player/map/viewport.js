/**
 * Which part of the plane a map shows, on equal axes.
 * @import {Places, Point} from "../types.js"
 */

const BLANK = { x: [0, 20], y: [0, 20] };
const LEAST_BORDER_PIXELS = 36;
const BUTTONS_PIXELS = 60;
const MOST_ZOOM = 2000;
const LEAST_ZOOM = 0.05;

export class Viewport {
  /** The size of the plot area, in pixels. */
  width = 1;
  height = 1;
  /** The centre, in data units, and the magnification over the fitted view. */
  x = 0;
  y = 0;
  zoom = 1;
  #spanX = 1;
  #spanY = 1;
  #border = 0;

  /**
   * Show all of these sensors.
   * @param {Places} places
   */
  fit(places) {
    const { x, y } = places.x.length ? places : BLANK;
    const [left, right, low, high] = [
      Math.min(...x),
      Math.max(...x),
      Math.min(...y),
      Math.max(...y),
    ];
    const span = Math.max(20, Math.abs(left) * 1e-6, Math.abs(low) * 1e-6);
    [this.#spanX, this.#spanY] =
      right > left || high > low ? [right - left, high - low] : [span, span];
    // Room for the outer sensors' circles, which are larger when the sensors are fewer.
    this.#border = Math.min(0.2, 0.34 / Math.sqrt(places.x.length || 400));
    this.x = (left + right) / 2;
    this.y = (low + high) / 2;
    this.zoom = 1;
  }

  /** Pixels for each data unit. */
  get scale() {
    const side = Math.min(this.width, this.height);
    const border = 2 * Math.max(side * this.#border, Math.min(side / 4, LEAST_BORDER_PIXELS));
    // On a wide, low map the zoom buttons reach down to the sensors.
    const sides = Math.max(border, 2 * Math.min(this.width / 20, BUTTONS_PIXELS));
    return (
      this.zoom * Math.min((this.width - sides) / this.#spanX, (this.height - border) / this.#spanY)
    );
  }

  /**
   * Return the same view for a plot area of another size.
   * @param {number} width
   * @param {number} height
   */
  resized(width, height) {
    const copy = Object.assign(new Viewport(), this, { width, height });
    [copy.#spanX, copy.#spanY, copy.#border] = [this.#spanX, this.#spanY, this.#border];
    return copy;
  }

  /**
   * @param {number} x
   * @param {number} y
   * @returns {Point}
   */
  toPixel(x, y) {
    const { scale } = this;
    return { x: this.width / 2 + (x - this.x) * scale, y: this.height / 2 - (y - this.y) * scale };
  }

  /**
   * @param {Point} pixel
   * @returns {Point}
   */
  toData(pixel) {
    const { scale } = this;
    return {
      x: this.x + (pixel.x - this.width / 2) / scale,
      y: this.y - (pixel.y - this.height / 2) / scale,
    };
  }

  /**
   * Return the roundest position within a few pixels.
   * @param {Point} pixel
   * @returns {Point}
   */
  snapped(pixel) {
    const step = 10 ** Math.floor(Math.log10(6 / this.scale));
    const round = (/** @type {number} */ value) =>
      +(Math.round(value / step) * step).toPrecision(15);
    const { x, y } = this.toData(pixel);
    return { x: round(x), y: round(y) };
  }

  /**
   * @param {number} dx
   * @param {number} dy In pixels.
   */
  pan(dx, dy) {
    this.x -= dx / this.scale;
    this.y += dy / this.scale;
  }

  /**
   * @param {number} factor
   * @param {Point} pixel The point that stays in place.
   */
  magnify(factor, pixel = { x: this.width / 2, y: this.height / 2 }) {
    const fixed = this.toData(pixel);
    this.zoom = Math.min(MOST_ZOOM, Math.max(LEAST_ZOOM, this.zoom * factor));
    const moved = this.toPixel(fixed.x, fixed.y);
    this.pan(pixel.x - moved.x, pixel.y - moved.y);
  }

  /** @returns {{x: number[], y: number[]}} */
  ranges() {
    const from = this.toData({ x: 0, y: this.height });
    const to = this.toData({ x: this.width, y: 0 });
    return { x: [from.x, to.x], y: [from.y, to.y] };
  }
}
