/** The map's layers: how each looks, from the bottom up. Legends and exports read this too. */

/**
 * @typedef {object} Layer
 * @property {string} label
 * @property {string} colour A key of the palette.
 * @property {number} width In pixels, on a map of a few sensors.
 * @property {number} [opacity]
 * @property {number} [fill] The opacity of the inside, for circles.
 * @property {number[]} [dash] In pixels.
 * @property {"circle" | "arrow" | "cross" | "text"} [form] A plain line if absent.
 * @property {string} [with] The layer whose switch also switches this one.
 * @property {boolean} [steady] Whether it keeps its width on a crowded map.
 */

/** @type {Record<string, Layer>} */
export const LAYERS = {
  ranges: { label: "Ranges", colour: "range", width: 1, opacity: 0.4, fill: 0.07, form: "circle" },
  oldRanges: {
    label: "Old range",
    colour: "muted",
    width: 1.3,
    opacity: 0.8,
    dash: [2, 4],
    form: "circle",
    steady: true,
  },
  newRanges: {
    label: "New range",
    colour: "range",
    width: 2.2,
    fill: 0.09,
    form: "circle",
    with: "oldRanges",
    steady: true,
  },
  links: { label: "Weights", colour: "faint", width: 1.2 },
  parts: { label: "Parts", colour: "range", width: 20, opacity: 0.42 },
  cycle: { label: "Cycle", colour: "cycle", width: 13, opacity: 0.55, steady: true },
  surplus: { label: "Not in optimum", colour: "best", width: 11, opacity: 0.35, steady: true },
  only: { label: "Only in this tree", colour: "best", width: 12, opacity: 0.5, steady: true },
  oneWay: { label: "One-way", colour: "oneWay", width: 1.3, opacity: 0.9, form: "arrow" },
  twoWay: { label: "Other two-way", colour: "twoWay", width: 1.8, dash: [6, 5] },
  tree: { label: "Tree", colour: "tree", width: 3.2 },
  missing: { label: "In optimum", colour: "best", width: 3, dash: [10, 5, 1, 5], steady: true },
  other: { label: "Only in the other", colour: "best", width: 2, dash: [1, 5], steady: true },
  tried: { label: "Tried", colour: "muted", width: 3.6, dash: [1, 7], steady: true },
  hint: { label: "Hint", colour: "added", width: 3.6, dash: [1, 7], steady: true },
  removed: {
    label: "Dropped",
    colour: "removed",
    width: 3.2,
    dash: [5, 7],
    form: "cross",
    steady: true,
  },
  wrong: { label: "Your answer", colour: "removed", width: 3.2, dash: [5, 7], steady: true },
  lost: { label: "Lost acknowledgment", colour: "removed", width: 3, dash: [5, 7], form: "cross" },
  added: { label: "Added", colour: "added", width: 6, steady: true },
  spot: { label: "Pointed at", colour: "best", width: 5, opacity: 0.8, steady: true },
  names: { label: "Names", colour: "ink", width: 0, form: "text" },
};
