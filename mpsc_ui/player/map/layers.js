/** The map's layers: how each looks, from the bottom up. Legends and exports read this too. */

/**
 * @typedef {object} Layer
 * @property {string} label
 * @property {string} [hint] What it means, in a few words. A layer without one marks one step, and
 *   its label says enough.
 * @property {string} colour A key of the palette.
 * @property {number} width In pixels, on a map of a few sensors.
 * @property {number} [opacity]
 * @property {number} [fill] The opacity of the inside, for circles.
 * @property {number[]} [dash] In pixels.
 * @property {"circle" | "ring" | "arrow" | "cross" | "text" | "tag"} [form] A plain line if absent.
 *   A ring goes around a sensor, which is given as a link to itself.
 * @property {string} [with] The layer whose switch also switches this one.
 * @property {boolean} [steady] Whether it keeps its width on a crowded map.
 * @property {boolean} [headed] Whether it has arrowheads when the problem's links are one-way.
 * @property {boolean} [covers] Whether it takes the place of an arrow or dashes on the same link.
 */

const RANGE = /** @type {const} */ ({ form: "circle", steady: true });
const BAND = { steady: true };
const MARK = { steady: true, headed: true, covers: true };
const CROSS = { ...MARK, form: /** @type {const} */ ("cross"), width: 3.2, dash: [5, 7] };
const RING = /** @type {const} */ ({ form: "ring", colour: "offer", steady: true });

/** @type {Record<string, Layer>} */
export const LAYERS = {
  ranges: {
    label: "Ranges",
    hint: "how far each sends",
    colour: "range",
    width: 1,
    opacity: 0.4,
    fill: 0.07,
    form: "circle",
  },
  oldRanges: { label: "Old range", colour: "muted", width: 1.3, dash: [2, 4], ...RANGE },
  newRanges: { label: "New range", colour: "range", width: 2, with: "oldRanges", ...RANGE },
  triedRanges: { label: "Range if made", colour: "range", width: 1.8, dash: [7, 6], ...RANGE },
  links: { label: "Weights", hint: "power a link needs", colour: "faint", width: 1.2 },
  parts: { label: "Joined so far", colour: "range", width: 20, opacity: 0.36 },
  subtree: { label: "Subtree", colour: "offer", width: 38, opacity: 0.24, ...BAND },
  cycle: { label: "Cycle", colour: "cycle", width: 13, opacity: 0.5, ...BAND },
  surplus: { label: "Not in optimum", colour: "best", width: 11, opacity: 0.35, ...BAND },
  only: { label: "Only in this tree", colour: "best", width: 12, opacity: 0.5, ...BAND },
  walls: { label: "Walls", hint: "weaken the signal", colour: "wall", width: 6, ...BAND },
  oneWay: {
    label: "One-way",
    hint: "no reply, so no use",
    colour: "oneWay",
    width: 1.3,
    opacity: 0.9,
    form: "arrow",
  },
  twoWay: {
    label: "Spare",
    hint: "two-way, unused",
    colour: "twoWay",
    width: 1.8,
    dash: [6, 5],
  },
  tree: { label: "Tree", hint: "two-way links in use", colour: "tree", width: 3.2, headed: true },
  candidates: { label: "Also weighed", colour: "offer", width: 2.4, dash: [3, 6], ...MARK },
  missing: { label: "In optimum", colour: "best", width: 3, dash: [10, 7], ...MARK },
  other: { label: "Only in the other", colour: "best", width: 2, dash: [1, 5], ...MARK },
  tried: { label: "Tried", colour: "offer", width: 4, dash: [1, 8], ...MARK },
  hint: { label: "Hint", colour: "added", width: 3.6, dash: [1, 7], ...MARK },
  spared: { label: "Would drop", colour: "offer", ...CROSS },
  removed: { label: "Dropped", colour: "removed", ...CROSS },
  wrong: { label: "Your answer", colour: "removed", width: 3.2, dash: [5, 7], ...MARK },
  lost: { label: "Lost acknowledgment", colour: "removed", width: 3, dash: [5, 7], form: "cross" },
  added: { label: "Added", colour: "added", width: 6, ...MARK },
  parents: { label: "To parent", colour: "tree", width: 3.2, form: "arrow" },
  spot: { label: "Pointed at", colour: "offer", width: 6, opacity: 0.8, ...MARK },
  waiting: { label: "To visit", width: 2, dash: [2, 4], ...RING },
  visited: { label: "Visiting", width: 5, ...RING },
  powers: { label: "Powers", hint: "what each spends", colour: "twoWay", width: 0, form: "tag" },
  names: { label: "Names", hint: "of sensors", colour: "ink", width: 0, form: "text" },
};
