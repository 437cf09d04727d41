/**
 * The powers, which sum to the cost, with this step's changes marked; and how that cost stands.
 * @import {Best, Frame, Level, Picture, Scene} from "../types.js"
 */

import { counted, el } from "../dom.js";

/** A larger network lists only a few of the powers that the step changed. */
const MOST_LISTED = 24;
const MOST_CHANGED = 4;

/**
 * Write a share as a percentage; one that is not zero never rounds to it.
 * @param {number} share
 * @param {(value: number) => number} round Ends of a range are rounded outward.
 */
export function percent(share, round = Math.round) {
  const size = Math.abs(100 * share);
  if (size < 1e-10) return "0%";
  const digits = size < 1 ? 2 : 1;
  const near = round(+(size * 10 ** digits).toPrecision(12)) / 10 ** digits;
  return near || round === Math.floor ? `${near.toFixed(digits)}%` : "<0.01%";
}

/**
 * Say how a moment stands: what is left to join, or its cost beside the baseline's.
 * @param {Scene} scene
 * @param {Frame} frame
 */
function standing({ baseline, arcs, title }, { solved, parts = 0, cost }) {
  if (!solved && parts < 2) return "";
  if (!solved)
    return arcs ? `${counted(parts - 1, "sensor")} cut off` : `${counted(parts, "part")} to join`;
  if (!baseline || baseline.title === title) return "";
  if (!baseline.cost && cost) return `more than ${baseline.title}`;
  const share = baseline.cost && cost / baseline.cost - 1;
  if (percent(share) === "0%") return `the same as ${baseline.title}`;
  return `${percent(share)} ${share < 0 ? "less" : "more"} than ${baseline.title}`;
}

/**
 * Say how far a solution is from the best possible.
 * @param {Scene} scene
 * @param {Frame} frame
 * @param {Best} best
 */
function gapSentence({ unit = "" }, { cost, solved }, best) {
  if (!solved) return `${best.proven ? "The optimum" : "The best found"} is ${best.text}${unit}.`;
  /** @type {(floor: number, round?: (value: number) => number) => string} */
  const gap = (floor, round) => percent(cost === floor ? 0 : cost / floor - 1, round);
  if (!best.proven) {
    if (best.bound <= 0 && cost > 0) return "Not proven, and there is no bound yet.";
    const least = cost > best.cost ? `${gap(best.cost, Math.floor)} to ` : "at most ";
    return `Not proven: this is ${least}${gap(best.bound, Math.ceil)} above the optimum.`;
  }
  if (!best.cost && cost) return `The optimum is 0${unit}.`;
  if (gap(best.cost) === "0%") return "This is optimal.";
  return `This is ${gap(best.cost)} above the optimum of ${best.text}${unit}.`;
}

export class Ledger {
  #title = el("h2");
  #standing = el("p.standing");
  #list = el("dl");
  #gap = el("span");
  /** @type {Scene | null} */ #scene = null;

  /** @param {() => void} toggleAlone Shows the optimum alone, or the run again. */
  constructor(toggleAlone) {
    this.alone = el("button", { type: "button", click: toggleAlone });
    this.gap = el("p.gap", {}, this.#gap, this.alone);
    const head = el("header", {}, this.#title, this.#standing);
    this.node = el("section.stats", { "aria-label": "Ledger" }, head, this.#list, this.gap);
  }

  /**
   * @param {Picture} picture
   * @param {Best | null} best
   * @param {boolean} alone Whether the picture is of the optimum.
   */
  show({ scene, moment, frame = scene.frames[0] }, best, alone) {
    if (scene !== this.#scene) this.#fit(scene);
    const before = new Map(moment.before.map((level) => [level[0], level]));
    const whole = scene.names.length <= MOST_LISTED;
    const listed = whole ? [...scene.names.keys()] : [...before.keys()].slice(0, MOST_CHANGED);
    const terms = listed.map((u) => term(scene.labels[u], moment.levels[u], before.get(u)));
    if (!whole) {
      const rest = (scene.names.length - listed.length).toLocaleString("en");
      terms.push(entry("div.rest", listed.length ? `${rest} more` : `All ${rest}`, "…"));
    }
    const total = entry("div.total", "Cost", frame.costText);
    total.dataset.sign = whole && frame.rounded ? "≈" : "=";
    this.#title.textContent = scene.unit ? "Powers in mA, and levels in dBm" : "Powers";
    this.#list.replaceChildren(...terms, total);
    this.#standing.textContent = standing(scene, frame);
    this.node.hidden = !scene.names.length;

    this.gap.hidden = !best;
    if (!best) return;
    this.#gap.textContent = gapSentence(scene, frame, best);
    this.alone.textContent = alone
      ? "Back to the run"
      : `Show ${best.proven ? "it" : "the best"} alone`;
  }

  /**
   * Give each term room for the run's longest power, so that none moves from step to step.
   * @param {Scene} scene
   */
  #fit(scene) {
    this.#scene = scene;
    const levels = scene.names.length <= MOST_LISTED ? scene.frames.flatMap((f) => f.levels) : [];
    const digits = levels.reduce((most, [, , , power]) => Math.max(most, power.length), 2);
    this.#list.style.setProperty("--digits", digits);
  }
}

/**
 * @param {string} tag
 * @param {string} name
 * @param {string} value
 * @returns {HTMLElement}
 */
function entry(tag, name, value) {
  return el(tag, {}, el("dt", {}, name), el("dd", {}, value));
}

/**
 * @param {string} name
 * @param {Level} level
 * @param {Level} [old] If this step changed it.
 */
function term(name, [, count, , power, , dbm], old) {
  const node = entry("div", name, power);
  if (dbm) node.append(el("dd.dbm", {}, dbm.replace(" dBm", "")));
  if (old) {
    // A power is the weight of a link, so a higher one reaches more sensors.
    node.dataset.change = count > old[1] ? "up" : "down";
    node.title = `Was ${old[3]}`;
  }
  return node;
}
