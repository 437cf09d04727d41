/**
 * The figures beside the chart.
 * @import {Best, Frame, Scene} from "../types.js"
 */

import { counted, el } from "../dom.js";

/**
 * Write a share as a percentage; one that is not zero never rounds to it.
 * @param {number} share
 */
export function percent(share) {
  const size = Math.abs(100 * share);
  if (size < 1e-10) return "0%";
  return size < 0.005 ? "<0.01%" : `${size.toFixed(size < 1 ? 2 : 1)}%`;
}

/**
 * Say how far a whole tree is from the best possible.
 * @param {number} cost
 * @param {Best} best
 */
function gapSentence(cost, best) {
  const gap = (/** @type {number} */ floor) => percent(cost === floor ? 0 : cost / floor - 1);
  if (!best.proven) {
    const least = cost > best.cost ? `${gap(best.cost)} to ` : "at most ";
    return `Not proven: this tree is ${least}${gap(best.bound)} above the optimum.`;
  }
  if (gap(best.cost) === "0%") return "This tree is optimal.";
  return `This tree is ${gap(best.cost)} above the optimum of ${best.text}.`;
}

export class Stats {
  #list = el("dl");
  #gap = el("p.gap");
  node = el("div.stats", {}, this.#list, this.#gap);

  /**
   * @param {Scene} scene
   * @param {Frame} frame
   * @param {number} parts
   * @param {Best | null} best
   */
  show(scene, frame, parts, best) {
    const mst = scene.mst?.cost ?? 0;
    const saving = mst && 1 - frame.cost / mst;
    const standing = saving < -1e-12 ? "Above MST" : "Saved on MST";
    const figures = [
      ["Cost", frame.costText],
      parts > 1 ? ["Parts to join", parts.toLocaleString("en")] : [standing, percent(saving)],
      ["Two-way", frame.twoWay.toLocaleString("en")],
      ["One-way", frame.oneWay.toLocaleString("en")],
    ];
    this.#list.replaceChildren(
      ...figures.map(([label, value]) => el("div", {}, el("dt", {}, label), el("dd", {}, value))),
    );
    this.#gap.hidden = !best;
    if (best) {
      const unfinished = `${counted(parts - 1, "link")} to go before a tree can be compared.`;
      this.#gap.textContent = parts > 1 ? unfinished : gapSentence(frame.cost, best);
    }
  }
}
