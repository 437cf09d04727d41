/** Starts the player in an exported file, which holds its data and plotly.js. See standalone.py. */

import { Player } from "../views/player.js";

const data = JSON.parse(/** @type {any} */ (document.getElementById("data")).textContent);
// In a frame, as in a notebook's cell, the wheel must still scroll the page around it.
const host = { Plotly: /** @type {any} */ (window).Plotly, memory: {}, scrolls: window !== top };
const player = new Player(/** @type {any} */ (document.querySelector(".mpsc")), host);
player.update(data);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => player.update(data));
