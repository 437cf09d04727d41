/** Starts the lesson in an exported file. Its place is kept in the address, over a reload. */

import { Lesson } from "./lesson.js";

const { slides } = JSON.parse(/** @type {any} */ (document.getElementById("data")).textContent);
const lesson = new Lesson(/** @type {any} */ (document.querySelector(".mpsc")), {
  Plotly: /** @type {any} */ (window).Plotly,
  memory: {},
  setQuery: ({ lesson: key }) => location.hash === `#${key}` || location.replace(`#${key}`),
});
const show = () => lesson.update({ slides, start: location.hash.slice(1) });
show();
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", show);
