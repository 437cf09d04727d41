/**
 * The lesson: slides in a row, each with a caption over a view that has steps of its own. One pair
 * of keys walks through all of them. See mpsc_ui/lesson/slides.py.
 *
 * @import {Host} from "../types.js"
 */

import { el, icon } from "../dom.js";
import { bindKeys } from "../keys.js";
import { isPresenting, present } from "../present.js";
import { Player } from "../views/player.js";
import { Ranges } from "./ranges.js";
import { Stills } from "./stills.js";

/**
 * @typedef {object} Slide
 * @property {string} key Its name in the address.
 * @property {string} chapter
 * @property {string} title
 * @property {string} caption Words between two pairs of asterisks are bold.
 * @property {keyof typeof VIEWS} view
 * @property {any} data What that view takes. Its `step` is where the slide begins.
 * @property {boolean} explorable Whether Explore can open its network.
 *
 * @typedef {object} Stepper What walks through one slide.
 * @property {number} step
 * @property {boolean} [asking]
 * @property {Record<string, () => void>} [keys]
 * @property {() => boolean} forward False if there is nothing more to show.
 * @property {() => unknown} back
 */

const VIEWS = { run: Player, ranges: Ranges, stills: Stills };

export class Lesson {
  /** @type {Slide[]} */ #slides = [];
  /** @type {Player | Ranges | Stills | undefined} */ #view;
  #index = -1;
  #title = el("h1");
  #caption = el("p.told", { "aria-live": "polite" });
  #body = el("div.slide");
  #presentLabel = el("span", {}, "Present");
  #contents = el("select", {
    "aria-label": "Contents",
    change: () => this.#open(this.#contents.selectedIndex),
  });

  /**
   * @param {HTMLElement} node
   * @param {Host & {setQuery?: (parameters: Record<string, string>) => void}} host
   */
  constructor(node, host) {
    this.node = node;
    this.host = host;
    /** @type {(kind: string, click: () => void, ...content: (Node | string)[]) => HTMLElement} */
    const button = (kind, click, ...content) =>
      el(`button${kind}`, { type: "button", click }, ...content);
    const fill = () => present(node, !isPresenting(node));
    this.buttons = {
      explore: button(".served", () => this.#leave("explore"), "Open in Explore"),
      present: button("", fill, icon("present"), this.#presentLabel),
      leave: button(".served.outlined", () => this.#leave("leave")),
      back: button(".outlined", () => this.#back(), icon("back"), "Back"),
      next: button(".next", () => this.#forward(), "Next", icon("forward")),
    };
    const { back, next, ...tools } = this.buttons;
    node.classList.add("lesson", host.send ? "online" : "offline");
    node.append(
      el("div.heading", {}, this.#title, this.#contents, ...Object.values(tools)),
      el("div.telling", {}, this.#caption, back, next),
      this.#body,
    );
    node.addEventListener("present", () => {
      this.#presentLabel.textContent = isPresenting(node) ? "Leave" : "Present";
    });
    const slides = (/** @type {string} */ key) => () => this.#stepper.keys?.[key]?.();
    this.unbind = bindKeys(node, {
      ...Object.fromEntries(["Home", "End", " ", "a"].map((key) => [key, slides(key)])),
      ArrowLeft: () => this.#back(),
      PageUp: () => this.#back(),
      ArrowRight: () => this.#forward(),
      PageDown: () => this.#forward(),
      f: fill,
      Escape: () => present(node, false),
    });
  }

  /** @param {{slides: Slide[], start: string, step?: number | null}} data */
  update({ slides, start, step }) {
    this.#slides = slides;
    if (this.#view) return this.#view.update(slides[this.#index].data);
    const chapters = [...new Set(slides.map(({ chapter }) => chapter))];
    const options = (/** @type {string} */ chapter) =>
      slides.flatMap((slide, i) =>
        slide.chapter === chapter ? [el("option", {}, `${i + 1}. ${slide.title}`)] : [],
      );
    this.#contents.append(...chapters.map((label) => el("optgroup", { label }, ...options(label))));
    const index = slides.findIndex(({ key }) => key === start);
    this.#open(Math.max(0, index), step ?? undefined);
  }

  destroy() {
    this.unbind();
    this.#view?.destroy();
    this.host.setQuery?.({});
  }

  /** @returns {Stepper} */
  get #stepper() {
    const view = /** @type {Player | Ranges | Stills} */ (this.#view);
    return view instanceof Player ? view.transport : view;
  }

  get #atStart() {
    const { step, asking } = this.#stepper;
    return !asking && step <= (this.#slides[this.#index].data.step ?? 0);
  }

  #forward() {
    if (!this.#stepper.forward() && this.#index + 1 < this.#slides.length) {
      this.#open(this.#index + 1);
    }
  }

  #back() {
    if (!this.#atStart) this.#stepper.back();
    else if (this.#index > 0) this.#open(this.#index - 1, Infinity);
  }

  /**
   * @param {number} index
   * @param {number} [step] If absent, where the slide begins.
   */
  #open(index, step) {
    const { chapter, title, caption, view, data, explorable } = this.#slides[index];
    this.#index = this.#contents.selectedIndex = index;
    const place = `${chapter} · ${index + 1} of ${this.#slides.length}`;
    this.#title.replaceChildren(title, el("small", {}, place));
    this.#caption.replaceChildren(
      ...caption.split("**").map((words, i) => (i % 2 ? el("strong", {}, words) : words)),
    );
    this.buttons.explore.hidden = !explorable;
    this.buttons.leave.textContent =
      chapter === this.#slides[0].chapter ? "Skip the lesson" : "Close the lesson";

    this.#view?.destroy();
    const node = el("div.mpsc");
    this.#body.replaceChildren(node);
    const { Plotly } = this.host;
    const onStep = (/** @type {number | null} */ now) => now !== null && this.#stepped();
    this.#view = new VIEWS[view](node, { Plotly, memory: {}, embedded: true, onStep });
    this.#view.update({ ...data, step: step ?? data.step ?? 0 });
    this.#tell("go");
  }

  #stepped() {
    const { step, last } = /** @type {Stepper & {last: number}} */ (this.#stepper);
    const { key } = this.#slides[this.#index];
    this.host.setQuery?.({ lesson: key, ...(!this.#atStart && { at: String(step) }) });
    this.buttons.back.ariaDisabled = String(this.#index === 0 && this.#atStart);
    this.buttons.next.ariaDisabled = String(
      this.#index === this.#slides.length - 1 && step === last,
    );
  }

  /** @param {string} action */
  #leave(action) {
    present(this.node, false);
    this.#tell(action);
  }

  /** @param {string} action */
  #tell(action) {
    this.host.send?.({ do: action, slide: this.#slides[this.#index].key });
  }
}
