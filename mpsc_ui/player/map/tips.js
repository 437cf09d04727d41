/**
 * What the map says of the sensor or the link under the pointer. The first line is its name.
 * @import {Link, Picture} from "../types.js"
 */

import { keyOf } from "../run/timeline.js";

const MOST_REACHED = 10;

/**
 * @param {Picture} picture
 * @param {number} u
 * @returns {string[]} Nothing for a sensor that Python has yet to hear of.
 */
export function sensorTip({ scene, places, moment }, u) {
  if (!moment.levels[u] || places.gone?.has(u)) return [];
  const [, count, , power, range, dbm] = moment.levels[u];
  const reached = scene.neighbours[u].slice(0, Math.min(count, MOST_REACHED));
  const more = count > reached.length ? ` and ${count - reached.length} more` : "";
  const level = dbm ? `Level ${dbm} · ${power}${scene.unit}` : `Power ${power}`;
  return [
    scene.names[u] + (u === scene.root ? ` (${scene.rootName || "root"})` : ""),
    level + (range && ` · range ${range}`),
    `Reaches ${reached.map((v) => scene.labels[v]).join(", ") || "nobody"}${more}`,
  ];
}

/**
 * @param {Picture} picture
 * @param {Link} link
 * @returns {string[]}
 */
export function linkTip({ scene, moment, priceOf }, link) {
  const key = keyOf(link);
  const known = [...scene.links, ...(scene.reachedLinks ?? [])];
  const [, , weight, working] = known.find(([u, v]) => keyOf([u, v]) === key) ?? [];
  const arrow = scene.arcs ? undefined : moment.oneWay.find((other) => keyOf(other) === key);
  const [from, to] = (arrow ?? link).map((u) => scene.labels[u]);
  const [price, ...notes] = priceOf?.(link) ?? [];
  const lines = [
    [working || (weight && `weighs ${weight}`), price].filter(Boolean).join("; "),
    ...notes,
    arrow ? `${from} reaches ${to}, but ${to} cannot reply.` : "",
  ].filter(Boolean);
  return lines.length ? [`${from}–${to}`, ...lines] : [];
}
