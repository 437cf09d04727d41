/**
 * Why this step: its sentence, the runners-up and the pseudocode.
 * @import {Frame, Link, Scene, Stage} from "../types.js"
 */

import { el } from "../dom.js";

const GOAL =
  "The goal is to join all sensors by two-way links at the least cost: the sum of their powers. " +
  "This is the result. Press Play, or the Right key, to watch it from the start.";

export class WhyPanel {
  #title = el("h2");
  #sentence = el("p.sentence", { role: "status", "aria-live": "polite", "aria-atomic": "true" });
  #rivals = el("div.rivals");
  #code = el("ol.code", { "aria-label": "Pseudocode" });
  /** @type {Stage | undefined} */ #stage;
  node = el(
    "section.why",
    { "aria-label": "Why this step", tabindex: "0" },
    this.#title,
    this.#sentence,
    this.#rivals,
    this.#code,
  );

  /** @param {(links: Link[]) => void} spot Picks a runner-up out on the map. */
  constructor(spot) {
    this.spot = spot;
  }

  /**
   * @param {Scene} scene
   * @param {Frame} frame
   * @param {{quiet: boolean, fresh: boolean}} state Whether to spare screen readers, and whether
   *   the run has just opened.
   */
  show(scene, frame, { quiet, fresh }) {
    const stage = scene.stages[frame.stage];
    const kind = frame.closing
      ? "stops"
      : frame.tried
        ? "tries a swap"
        : frame.added
          ? "takes a step"
          : "starts";
    this.#title.replaceChildren(stage ? `${stage.title} ${kind}` : "No sensors yet");
    if (stage?.reconstructed) {
      const title = "Our reading of a description in prose, not its authors' own pseudocode";
      this.#title.append(el("small", { title }, "reconstructed"));
    }
    this.#sentence.setAttribute("aria-live", quiet ? "off" : "polite");
    if (this.#sentence.textContent !== frame.text) this.#sentence.textContent = frame.text;

    const rivals = (frame.rivals ?? []).map(({ label, price, added }) =>
      el(
        "li",
        { pointerenter: () => this.spot(added), pointerleave: () => this.spot([]), title: label },
        el("span", {}, label),
        el("span", {}, price),
      ),
    );
    if (rivals.length)
      this.#rivals.replaceChildren(el("h3", {}, "Runners-up"), el("ol", {}, ...rivals));
    else this.#rivals.replaceChildren(el("p", {}, fresh ? GOAL : (stage?.summary ?? "")));

    if (stage !== this.#stage) {
      this.#stage = stage;
      this.#code.replaceChildren(...(stage?.pseudocode ?? []).map((line) => el("li", {}, line)));
    }
    this.#code.hidden = !stage;
    for (const [line, item] of [...this.#code.children].entries()) {
      item.ariaCurrent = line === frame.line ? "step" : null;
    }
  }
}
