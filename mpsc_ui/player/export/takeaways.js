/**
 * What the player hands out: a link, a step as SVG or PNG, and a run as a GIF.
 * @import {Player} from "../views/player.js"
 */

import { download, el, icon } from "../dom.js";
import { filmSteps, stepImage } from "./images.js";
import { pictureOf } from "../run/steps.js";
import { Timeline } from "../run/timeline.js";

/**
 * @param {Player} player
 * @returns {HTMLElement}
 */
export function takeawayMenu(player) {
  const { Plotly, send } = player.host;
  const options = () => ({ look: player.map.look, legend: { ...player.legend } });
  const stem = () => player.timeline.scene.title.toLowerCase().replace(/\W+/g, "-");
  const label = el("span", {}, "Image");
  let filming = false;

  /** @param {"svg" | "png"} format */
  const saveStep = async (format) => {
    const { step } = player.transport;
    const { picture } = player;
    if (!picture) return;
    const scale = format === "png" ? 2 : 1;
    download(
      await stepImage(Plotly, picture, { ...options(), format, scale }),
      `${stem()}-step-${step}.${format}`,
    );
  };

  /** The browser draws the frames, and Python joins them. */
  const film = async () => {
    if (filming) return;
    filming = true;
    const { scene } = player.timeline;
    const [timeline, fixed, name] = [new Timeline(scene), options(), `${stem()}.gif`];
    fixed.look = { ...fixed.look, viewport: fixed.look.viewport.resized(1, 1) };
    const steps = filmSteps(timeline);
    const frames = [];
    try {
      for (const step of steps) {
        if (player.timeline.scene !== scene || !menu.isConnected) return;
        label.textContent = `Frame ${frames.length + 1} of ${steps.length}`;
        frames.push(
          await stepImage(Plotly, pictureOf(timeline, step, player.best), {
            ...fixed,
            format: "png",
          }),
        );
      }
      send?.({
        do: "film",
        file: name,
        frames,
        steps: scene.frames.length,
        speed: +player.transport.speed.value,
      });
    } finally {
      filming = false;
      label.textContent = "Image";
    }
  };

  /**
   * @param {string} text
   * @param {() => void} action
   */
  const item = (text, action) => {
    const click = () => {
      menu.open = false;
      action();
    };
    return el("button", { type: "button", click }, text);
  };
  const items = [
    item("This step as SVG", () => saveStep("svg")),
    item("This step as PNG", () => saveStep("png")),
  ];
  if (send) items.push(item("The whole run as GIF", film));
  const focusout = (/** @type {any} */ event) =>
    event.relatedTarget && (menu.open &&= menu.contains(event.relatedTarget));
  const menu = el(
    "details.menu",
    { focusout },
    el("summary", {}, icon("save"), label),
    el("div", {}, ...items),
  );
  player.node.addEventListener(
    "pointerdown",
    (/** @type {any} */ event) => (menu.open &&= menu.contains(event.target)),
  );
  menu.addEventListener(
    "keydown",
    (/** @type {KeyboardEvent} */ event) => (menu.open &&= event.key !== "Escape"),
  );
  return menu;
}

/**
 * @param {() => Promise<void>} copy
 * @returns {HTMLButtonElement}
 */
export function linkButton(copy) {
  const label = el("span", { "aria-live": "polite" }, "Share");
  const click = async () => {
    label.textContent = await copy().then(
      () => "Copied",
      () => "Copy it from the address bar",
    );
    label.dataset.news = "";
    setTimeout(() => {
      label.textContent = "Share";
      delete label.dataset.news;
    }, 2500);
  };
  return el(
    "button",
    { type: "button", title: "Copy a link to this step", click },
    icon("link"),
    label,
  );
}
