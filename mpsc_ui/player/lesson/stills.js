/**
 * A few fixed pictures in a row. Each has a map, a few sentences, or bars, or all three.
 *
 * @import {Host} from "../types.js"
 * @import {BoardData} from "../views/board.js"
 */

import { el } from "../dom.js";
import { Board } from "../views/board.js";
import { Steps } from "./steps.js";

/**
 * @typedef {object} Bar
 * @property {string} label
 * @property {[number, string][]} parts Each part's share of the full width, and its tone.
 * @property {string} text
 * @property {boolean} lit
 *
 * @typedef {{board: BoardData | null, says: string[], bars: Bar[]}} Still
 */

export class Stills extends Steps {
  /** @type {Still[]} */ #stills = [];
  /** @type {Board | undefined} */ #board;
  #picture = el("div.mpsc");
  #words = el("div.words", { role: "status" });
  #bars = el("table.bars");

  /**
   * @param {HTMLElement} node
   * @param {Host} host
   */
  constructor(node, host) {
    super();
    this.node = node;
    this.host = host;
    node.classList.add("stills");
    node.append(this.#picture, this.#words, this.#bars);
  }

  /** @param {{stills: Still[], wide?: boolean, step?: number}} data */
  update({ stills, wide = false, step }) {
    const opening = !this.#stills.length;
    this.#stills = stills;
    this.last = stills.length - 1;
    this.node.classList.toggle("wide", wide);
    this.go(opening ? (step ?? 0) : this.step);
  }

  /** @param {number} step */
  go(step) {
    super.go(step);
    const { board, says, bars } = this.#stills[this.step];
    this.node.classList.toggle("mapless", !board);
    this.#words.replaceChildren(...says.map((text) => el("p", {}, text)));
    this.#bars.replaceChildren(...bars.map(row));
    if (board) (this.#board ??= new Board(this.#picture, this.host)).update(board);
    this.host.onStep?.(this.step);
  }

  destroy() {
    this.#board?.destroy();
  }
}

/**
 * @param {Bar} bar
 * @returns {HTMLElement}
 */
function row({ label, parts, text, lit }) {
  const pieces = parts.map(([share, tone]) => el(`i.${tone}`, { style: `width: ${100 * share}%` }));
  return el(
    lit ? "tr.lit" : "tr",
    {},
    el("th", { scope: "row" }, label),
    el("td.length", {}, el("div", {}, ...pieces)),
    el("td", {}, text),
  );
}
