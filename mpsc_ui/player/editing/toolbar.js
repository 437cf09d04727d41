/**
 * The tools that add to a map, with undo and redo. Nothing is added unless a tool is on.
 *
 * @typedef {"sensor" | "wall" | "link"} Tool
 */

import { el, icon, iconButton } from "../dom.js";

/** @type {Record<Tool, {label: string, title: string, how: string}>} */
export const TOOLS = {
  sensor: { label: "Sensor", title: "Add sensors", how: "Click to place a sensor." },
  wall: { label: "Wall", title: "Draw walls", how: "Drag to draw a wall." },
  link: { label: "Link", title: "Add links", how: "Drag from one sensor to another." },
};

export class Toolbar {
  /**
   * @param {(tool: Tool) => void} toggle
   * @param {(action: {do: string}) => void} send
   */
  constructor(toggle, send) {
    this.tools = /** @type {Tool[]} */ (Object.keys(TOOLS)).map((tool) => {
      const { label, title } = TOOLS[tool];
      const attributes = { type: "button", title, "aria-label": title, click: () => toggle(tool) };
      return { tool, button: el("button.tool", attributes, icon("in"), label) };
    });
    this.undo = iconButton("undo", "Undo", () => send({ do: "undo" }), "Ctrl+Z");
    this.redo = iconButton("redo", "Redo", () => send({ do: "redo" }), "Ctrl+Y");
    this.node = el(
      "div.edits",
      {},
      ...this.tools.map(({ button }) => button),
      this.undo,
      this.redo,
    );
  }

  /** @param {{offered: Tool[], tool: Tool | null, canUndo: boolean, canRedo: boolean}} state */
  show({ offered, tool: active, canUndo, canRedo }) {
    for (const { tool, button } of this.tools) {
      button.hidden = !offered.includes(tool);
      button.ariaPressed = String(tool === active);
    }
    this.undo.ariaDisabled = String(!canUndo);
    this.redo.ariaDisabled = String(!canRedo);
  }
}
