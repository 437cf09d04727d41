/** Starts the player in an exported file, which holds its data and plotly.js. See standalone.py. */

import { Player } from "../views/player.js";

const data = JSON.parse(/** @type {any} */ (document.getElementById("run")).textContent);
const host = { Plotly: /** @type {any} */ (window).Plotly, memory: {} };
const player = new Player(/** @type {any} */ (document.querySelector(".mpsc")), host);
player.update(data);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => player.update(data));
