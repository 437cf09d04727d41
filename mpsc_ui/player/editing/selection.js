/**
 * What can be done with a selected sensor, wall or link.
 *
 * @import {Action, Scene} from "../types.js"
 * @import {Content} from "./card.js"
 * @import {Editable, Sketch} from "./sketch.js"
 *
 * @typedef {{sensor?: string, wall?: number, link?: [string, string]}} Selection One of the three.
 */

import { joins } from "./sketch.js";

/** @type {Record<string, {label: string, unit?: string}>} */
const VALUES = {
  power: { label: "Weight" },
  distance: { label: "Distance" },
  loss: { label: "Loss", unit: "dB" },
  gain: { label: "Gain", unit: "dB" },
};

/**
 * @param {Selection} selection
 * @returns {Action}
 */
export function removalOf({ sensor, wall, link }) {
  if (link) return { do: "unlink", from: link[0], to: link[1] };
  return sensor === undefined ? { do: "remove_wall", index: wall } : { do: "remove", name: sensor };
}

/**
 * Return the card for a selection, or null if what was selected is no longer there.
 *
 * @param {Selection} selection
 * @param {{scene: Scene, editable: Editable, sketch: Sketch, waiting: boolean}} state
 * @param {{send(action: Action): void, remove(): void}} editor
 * @returns {Content | null}
 */
export function cardOf(selection, { scene, editable, sketch, waiting }, { send, remove }) {
  const key = JSON.stringify(selection);
  const choices = editable.kind === "fixed" ? [] : [{ label: "Remove", click: remove }];
  const labelOf = (/** @type {string} */ name) => scene.labels[scene.names.indexOf(name)] ?? name;

  if (selection.wall !== undefined) {
    const [index, wall] = [selection.wall, sketch.walls[selection.wall]];
    if (!wall) return null;
    const enter = (/** @type {string} */ loss) =>
      send({ do: "wall", index, wall: [...wall.slice(0, 4), loss] });
    const fields = [{ ...VALUES.loss, value: String(wall[4]), enter }];
    return { key, text: `Wall ${index + 1}`, fields, choices };
  }

  if (selection.link) {
    const [a, b] = selection.link;
    if (!waiting && !sketch.links.some((link) => joins(link, a, b))) return null;
    const { label, unit } = VALUES[editable.values ?? "power"];
    const ways = editable.directed ? [selection.link, [b, a]] : [selection.link];
    const fields = ways.map(([from, to]) => ({
      label: editable.directed ? `${labelOf(from)} → ${labelOf(to)}` : label,
      unit,
      value: sketch.links.find((link) => joins(link, from, to, editable.directed))?.value ?? "",
      enter: (/** @type {string} */ value) => send({ do: "weigh", from, to, value }),
    }));
    const text = editable.directed ? label : `Link ${labelOf(a)}–${labelOf(b)}`;
    return { key: `${key} ${text}`, text, fields, choices };
  }

  const name = selection.sensor ?? "";
  const u = sketch.names.lastIndexOf(name);
  if (u < 0 || sketch.gone.has(u)) return null;
  const role = typeof scene.root === "number" ? scene.rootName || "root" : "";
  const isRoot = Boolean(role) && u === scene.root;
  if (role && !isRoot) {
    choices.unshift({ label: `Make it the ${role}`, click: () => send({ do: "root", name }) });
  }
  const text = `Sensor ${labelOf(name)}${isRoot ? `, the ${role}` : ""}`;
  return { key: `${key} ${role} ${isRoot}`, text, choices };
}
