/**
 * The two kinds of drag that edit a map.
 *
 * @import {Action, Point} from "../types.js"
 * @import {Grip} from "../map/gestures.js"
 */

import { el } from "../dom.js";

/**
 * A drag that is one edit, and so one step to undo, however often it is sent on the way.
 * @implements {Grip}
 */
export class EditDrag {
  /** @type {Action | null} What a drop here would do; null before the drag moves, and after it. */
  edit = null;
  #gesture = `${Date.now()} ${performance.now()}`;
  #over = false;

  /**
   * @param {(point: Point) => Action | null} editAt
   * @param {{moved(action: Action): void, ended(action: Action): void}} on
   */
  constructor(editAt, on) {
    this.editAt = editAt;
    this.on = on;
  }

  /** @param {Point} point */
  move(point) {
    const edit = this.#over ? null : this.editAt(point);
    if (!edit || JSON.stringify(edit) === JSON.stringify(this.edit)) return;
    this.edit = edit;
    this.on.moved({ ...edit, gesture: this.#gesture, live: true });
  }

  /** @param {Point | null} point */
  drop(point) {
    if (this.#over) return;
    const action = (point && this.editAt(point)) ?? (this.edit && { do: "cancel" });
    [this.#over, this.edit] = [true, null];
    if (action) this.on.ended({ ...action, gesture: this.#gesture });
  }
}

/** A dashed line that follows the pointer from one sensor to another. */
export class Band {
  #line = el("path");
  node = el("svg.edit-band", { "aria-hidden": "true" }, this.#line);

  /**
   * @param {Point} start
   * @param {(sensor: number) => void} reached Called if the drag ends on a sensor.
   * @returns {Grip}
   */
  from(start, reached) {
    return {
      move: ({ x, y }) => this.#line.setAttribute("d", `M${start.x} ${start.y}L${x} ${y}`),
      drop: (point, sensor) => {
        this.#line.removeAttribute("d");
        if (point && typeof sensor === "number") reached(sensor);
      },
    };
  }
}
