/** The colours of maps and charts. The hues are Okabe and Ito's, for colour-blind viewers. */

const LIGHT = {
  paper: "#ffffff",
  ink: "#1b2533",
  muted: "#566477",
  faint: "#aab4c2",
  grid: "#edf0f5",
  range: "#2f80d0",
  tree: "#1b2533",
  twoWay: "#0b63b6",
  oneWay: "#b87400",
  added: "#009e73",
  removed: "#d55e00",
  cycle: "#f0d020",
  best: "#b8508f",
  offer: "#6a4fc9",
  chosen: "#007a59",
  tag: "#e3effb",
  wall: "#7a5c44",
  parts: ["#56b4e9", "#cc79a7", "#a87c5a", "#e69f00", "#7f8c9c", "#0072b2"],
};

/** @type {Palette} */
const DARK = {
  ...LIGHT,
  paper: "#11161f",
  ink: "#e6ebf2",
  muted: "#a3b0c2",
  faint: "#526074",
  grid: "#1c2431",
  range: "#56a4ec",
  tree: "#e6ebf2",
  twoWay: "#6db9f5",
  oneWay: "#e69f00",
  added: "#1fd0a0",
  removed: "#ff7a3d",
  cycle: "#c9b520",
  best: "#ee8fc6",
  offer: "#b3a2ff",
  chosen: "#1fd0a0",
  tag: "#16304a",
  wall: "#c9a88a",
};

/** @typedef {typeof LIGHT} Palette */

/**
 * Return the palette that suits an element's text colour.
 * @param {Element} node
 * @returns {Palette}
 */
export function paletteOf(node) {
  const [red, green, blue] = (getComputedStyle(node).color.match(/[\d.]+/g) ?? []).map(Number);
  return red + green + blue > 384 ? DARK : LIGHT;
}

/**
 * @param {string} colour Such as "#2f80d0".
 * @param {number} opacity
 * @returns {string}
 */
export function faded(colour, opacity) {
  const channels = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return `rgba(${channels},${opacity})`;
}

export const FONT = '"Source Sans", "Source Sans Pro", system-ui, sans-serif';

/** Plotly only draws: the views handle the pointer themselves, and nothing leaves the page. */
export const PLOT_CONFIG = {
  staticPlot: true,
  displayModeBar: false,
  showSendToCloud: false,
  typesetMath: false,
};

/**
 * Free a plot. Plotly ends each drawing in a promise, which fails if the plot is freed before that.
 * @param {any} Plotly
 * @param {HTMLElement} plot
 */
export function discardPlot(Plotly, plot) {
  setTimeout(() => Plotly.purge(plot));
}
