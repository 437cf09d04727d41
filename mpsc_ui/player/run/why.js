/**
 * The words beside the map: the goal, or a step's sentence with its candidates and pseudocode.
 * @import {Candidate, Picture, Stage} from "../types.js"
 */

import { el } from "../dom.js";

const HOW_TO_PLAY = "Press Play, or the → key, to watch it step by step.";
const HOW_TO_ANSWER = "Point at one to see its arithmetic. The → key shows the answer.";

/** @typedef {"result" | "start" | "step" | "question" | "best"} Mode */

export class WhyPanel {
  #title = el("h2");
  #sentence = el("p.sentence", { role: "status", "aria-live": "polite", "aria-atomic": "true" });
  #note = el("p.note");
  #terms = el("dl.terms");
  #list = el("ol", { "aria-label": "Candidates" });
  #working = el("p.working");
  #rivals = el(
    "div.rivals",
    {},
    el("p.choices", {}, "The choices at this step:"),
    this.#list,
    this.#working,
  );
  #rule = el("p.rule");
  #code = el("ol.code", { "aria-label": "Pseudocode" });
  /** @type {Stage | undefined} */ #stage;

  /**
   * @param {{code?: boolean}} memory Whether the pseudocode is open.
   * @param {(candidate: Candidate | null) => void} spot Picks a candidate out on the map.
   */
  constructor(memory, spot) {
    this.spot = spot;
    const toggle = () => (memory.code = this.method.open);
    this.method = el("details", { toggle }, el("summary", {}, "Pseudocode"), this.#code);
    this.method.open = Boolean(memory.code);
    this.node = el(
      "section.why",
      { "aria-label": "Why this step", tabindex: "0" },
      this.#title,
      this.#sentence,
      this.#terms,
      this.#note,
      this.#rivals,
      el("footer", {}, this.#rule, this.method),
    );
  }

  /**
   * @param {Picture} picture
   * @param {Mode} mode
   * @param {boolean} quiet Whether to spare screen readers.
   */
  show(picture, mode, quiet) {
    const { scene, frame = scene.frames[0] } = picture;
    const opening = scene.goal && (mode === "result" || mode === "start") ? scene.goal : null;
    const stage = mode === "best" || mode === "result" ? undefined : scene.stages[frame.stage];
    const [title, sentence, note] = wordsFor(picture, mode, stage);
    this.node.dataset.mode = mode;
    this.#title.replaceChildren(title);
    if (stage?.reconstructed && !opening) {
      const about = "Our reading of a description in prose, not its authors' own pseudocode";
      this.#title.append(el("small", { title: about }, "reconstructed"));
    }
    this.#sentence.setAttribute("aria-live", quiet ? "off" : "polite");
    if (this.#sentence.textContent !== sentence) this.#sentence.textContent = sentence;
    this.#note.textContent = note;
    this.#terms.replaceChildren(
      ...(opening?.terms ?? []).flatMap(([term, text]) => [el("dt", {}, term), el("dd", {}, text)]),
    );
    this.#showCandidates(
      opening ? [] : (frame.candidates ?? []),
      mode === "question",
      !frame.tried,
    );
    this.#showMethod(stage, mode === "question" ? -1 : frame.line);
  }

  /**
   * @param {Candidate[]} candidates
   * @param {boolean} asking
   * @param {boolean} made Whether the first was made.
   */
  #showCandidates(candidates, asking, made) {
    const usual = asking ? HOW_TO_ANSWER : (candidates[0]?.working ?? "");
    /** @param {Candidate | null} candidate */
    const point = (candidate) => () => {
      this.#working.textContent = unbroken(candidate?.working ?? usual);
      this.spot(candidate);
    };
    const items = candidates.map((candidate, rank) => {
      const [on, off] = [point(candidate), point(null)];
      const item = el(
        "li",
        { pointerenter: on, pointerleave: off, focus: on, blur: off, tabindex: "0" },
        el("span", { title: candidate.label }, candidate.label),
        el("span", {}, asking ? "?" : candidate.price || "the best"),
      );
      item.classList.toggle("chosen", !asking && made && !rank);
      return item;
    });
    this.#list.replaceChildren(...items);
    this.#working.textContent = unbroken(usual);
    this.#rivals.hidden = !candidates.length;
  }

  /**
   * @param {Stage | undefined} stage
   * @param {number} line
   */
  #showMethod(stage, line) {
    if (stage !== this.#stage) {
      this.#stage = stage;
      this.#rule.textContent = stage?.summary ?? "";
      this.#code.replaceChildren(...(stage?.pseudocode ?? []).map((text) => el("li", {}, text)));
    }
    this.method.hidden = !stage?.pseudocode.length;
    for (const [at, item] of [...this.#code.children].entries()) {
      item.ariaCurrent = at === line ? "step" : null;
    }
  }
}

/**
 * @param {string} arithmetic
 * @returns {string} The same, but a line cannot end inside a bracket.
 */
function unbroken(arithmetic) {
  return arithmetic.replace(/\(.*?\)/g, (bracket) => bracket.replaceAll(" ", "\u00a0"));
}

/**
 * @param {Picture} picture
 * @param {Mode} mode
 * @param {Stage | undefined} stage
 * @returns {string[]} A heading, the main sentence, and a note under it.
 */
function wordsFor({ scene, frame = scene.frames[0], text = "", heading = "" }, mode, stage) {
  if (!scene.goal) return [scene.names.length ? scene.title : "No sensors yet", text, ""];
  if (mode === "best") return [heading.split(" · ")[0], text, ""];
  if (mode === "question") return ["Your turn", text, ""];
  if (mode === "start") return ["The goal", `${scene.goal.text}\nWe start with ${text}`, ""];
  const cost = `${frame.costText}${scene.unit}`;
  if (mode === "result") {
    return [
      "The goal",
      `${scene.goal.text}\n${scene.title} finds a total of ${cost}.`,
      HOW_TO_PLAY,
    ];
  }
  if (frame.closing) return [`${stage?.title} stops`, text, `It leaves a total of ${cost}.`];
  const kind = frame.tried ? "tries a change" : frame.tie ? "settles a tie" : "takes a step";
  return [`${stage?.title} ${kind}`, text, ""];
}
