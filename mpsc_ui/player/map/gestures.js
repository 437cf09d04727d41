/**
 * Mouse, pen and touch on a map, as taps, drags, pans and zooms.
 * @import {Point} from "../types.js"
 */

import { along, distance } from "./geometry.js";

/**
 * @typedef {object} Gestures Points are in pixels from the corner of the plot area.
 * @property {(event: MouseEvent) => Point} locate
 * @property {(point: Point, coarse: boolean) => number | null} sensorAt
 * @property {(point: Point | null) => void} hover
 * @property {(point: Point, sensor: number | null, coarse: boolean) => void} tap
 * @property {(dx: number, dy: number) => void} pan
 * @property {(factor: number, point: Point) => void} zoom
 * @property {(sensor: number | null, point: Point, coarse: boolean) => Grip | null} grip
 *   What a drag from this point takes hold of. Null leaves it to pan the map.
 * @property {(sensor: number | null, point: Point) => boolean} remove Whether anything was removed.
 * @property {boolean} wheel Whether the wheel zooms without Ctrl, instead of scrolling the page.
 *
 * @typedef {object} Grip
 * @property {(point: Point) => void} move
 * @property {(point: Point | null, sensor?: number | null) => void} drop
 *   Where it ended, and on which sensor. A drag that is called off drops at null.
 */

/** How far a pointer may slip, in pixels, and still tap. */
const SLIP = { fine: 5, coarse: 10 };
const OPEN_MENU = "details.menu[open], [aria-haspopup][aria-expanded=true]";

/**
 * @param {HTMLElement} surface
 * @param {Gestures} on
 */
export function listen(surface, on) {
  /** @type {Map<number, Point>} */
  const down = new Map();
  /** @type {{start: Point, sensor: number | null, grip: Grip | null, moved: boolean} | null} */
  let press = null;

  surface.addEventListener("pointerdown", (event) => {
    if (document.querySelector(OPEN_MENU)) return; // This press only closes it.
    if (event.button !== 0 || (event.ctrlKey && event.pointerType === "mouse")) return;
    surface.setPointerCapture(event.pointerId);
    const start = on.locate(event);
    down.set(event.pointerId, start);
    if (press) {
      press.grip?.drop(null);
      press = { start, sensor: null, grip: null, moved: true };
    } else {
      const coarse = event.pointerType === "touch";
      const sensor = on.sensorAt(start, coarse);
      press = { start, sensor, grip: on.grip(sensor, start, coarse), moved: false };
    }
  });

  surface.addEventListener("pointermove", (event) => {
    const point = on.locate(event);
    const last = down.get(event.pointerId);
    if (!press || !last) return on.hover(point);
    const slip = event.pointerType === "touch" ? SLIP.coarse : SLIP.fine;
    press.moved ||= distance(point, press.start) > slip;
    if (!press.moved) return;
    on.hover(null);
    down.set(event.pointerId, point);
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      on.pan((point.x - last.x) / 2, (point.y - last.y) / 2);
      on.zoom(distance(point, other) / distance(last, other) || 1, along(point, other, 0.5));
    } else if (press.grip) press.grip.move(point);
    else on.pan(point.x - last.x, point.y - last.y);
  });

  /** @param {PointerEvent} event */
  const release = (event) => {
    if (!down.delete(event.pointerId) || !press || down.size) return;
    const { start, sensor, grip, moved } = press;
    const finished = event.type === "pointerup";
    press = null;
    const end = on.locate(event);
    if (moved) grip?.drop(finished ? end : null, on.sensorAt(end, true));
    else if (finished) on.tap(start, sensor, event.pointerType === "touch");
  };
  surface.addEventListener("pointerup", release);
  surface.addEventListener("pointercancel", release);
  surface.addEventListener(
    "pointerleave",
    (event) => event.pointerType === "touch" || on.hover(null),
  );

  surface.addEventListener("contextmenu", (event) => {
    if (press) return event.preventDefault(); // A long touch is the start of a drag.
    const point = on.locate(event);
    if (on.remove(on.sensorAt(point, false), point)) event.preventDefault();
  });

  /** @param {WheelEvent} event */
  const turn = (event) => {
    if (!on.wheel && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    on.zoom(Math.exp(-Math.max(-200, Math.min(200, pixels)) / 450), on.locate(event));
  };
  surface.addEventListener("wheel", turn, { passive: false });
}
