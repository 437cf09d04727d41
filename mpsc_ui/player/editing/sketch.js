/**
 * The network as the user has left it: the scene, with the edits that Python has yet to answer.
 * Sensors go by name, since their indices change while edits are under way. See edits.py.
 *
 * @import {Action, Places, Scene, Wall} from "../types.js"
 *
 * @typedef {object} Editable What may be edited on this map.
 * @property {"positions" | "weights" | "fixed"} kind
 * @property {string} [values] What the number on a link means: power, distance, loss or gain.
 * @property {boolean} [directed]
 * @property {number[][] | null} [links] Each link's two ends and its value; null if they are many.
 *
 * @typedef {{from: string, to: string, value: string}} ListedLink
 * @typedef {Places & {gone: Set<number>, walls: Wall[], links: ListedLink[]}} Sketch
 */

/**
 * @param {Scene} scene
 * @param {Editable} editable
 * @param {Action[]} edits
 * @returns {Sketch}
 */
export function sketchOf(scene, editable, edits) {
  const [names, x, y] = [[...scene.names], [...scene.x], [...scene.y]];
  const gone = new Set();
  // The map remembers the ranges' shapes for as long as it is given the same list of walls.
  const known = scene.walls ?? [];
  const walls = edits.some((edit) => "index" in edit) ? [...known] : known;
  let links = (editable.links ?? []).map(([u, v, value]) => ({
    from: names[u],
    to: names[v],
    value: String(value),
  }));
  for (const edit of edits) {
    const u = edit.do === "add" ? names.push(edit.name) - 1 : names.lastIndexOf(edit.name);
    if (u >= 0 && edit.do === "remove") gone.add(u);
    else if (u >= 0 && "x" in edit) [x[u], y[u]] = [edit.x, edit.y];
    else if (edit.do === "remove_wall") walls.splice(edit.index, 1);
    else if (edit.do === "wall") {
      // Python reads what was typed. Until it has, a loss that is no plain number stays as it was.
      const typed = Number(edit.wall[4]);
      const loss = typed >= 0 ? typed : (walls[edit.index]?.[4] ?? 0);
      walls[Math.min(edit.index, walls.length)] = [...edit.wall.slice(0, 4), loss];
    } else if (edit.do === "weigh") {
      links = links.filter((link) => !joins(link, edit.from, edit.to, editable.directed));
      links.push({ from: edit.from, to: edit.to, value: edit.value });
    }
  }
  return { names, x, y, gone, walls, links };
}

/**
 * @param {ListedLink} link
 * @param {string} from
 * @param {string} to
 * @param {boolean} [directed] Whether the direction must match too.
 */
export function joins(link, from, to, directed) {
  return (
    (link.from === from && link.to === to) || (!directed && link.from === to && link.to === from)
  );
}
