/**
 * Which links show their weights.
 * @import {LabelledLink, Picture} from "../types.js"
 */

import { partsOf } from "./parts.js";
import { keyOf } from "../run/timeline.js";

/**
 * Return the links in use, those marked, and those of the picture's `open` links that still join
 * two parts. A table of links is shown whole.
 *
 * @param {Picture} picture
 * @returns {LabelledLink[]} Those in use or marked first.
 */
export function weighedLinks({ scene, places, moment, marks, open = [] }) {
  const picked = new Set([...Object.values(marks).flat(), ...moment.tree].map(keyOf));
  const part = open.length ? partsOf(scene.names.length, moment.tree) : [];
  const joining = new Set(open.filter(([u, v]) => part[u] !== part[v]).map(keyOf));
  const links = scene.links.filter(([u, v]) => !places.gone?.has(u) && !places.gone?.has(v));
  const others = links.filter(([u, v]) => !picked.has(keyOf([u, v])));
  return [
    ...links.filter(([u, v]) => picked.has(keyOf([u, v]))),
    ...others.filter(([u, v]) => (scene.everyLink ?? true) || joining.has(keyOf([u, v]))),
  ];
}
