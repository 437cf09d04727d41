/**
 * The tree hung from its root, for a step of a walk over it.
 * @import {Link, Scene} from "../types.js"
 */

/**
 * @param {Scene} scene
 * @param {Link[]} tree
 * @param {number[]} visit The frame's.
 * @returns {Record<string, Link[]>} Marks. A sensor is marked as a link to itself.
 */
export function visitMarks(scene, tree, [walk, turn, moving]) {
  const order = scene.orders?.[walk] ?? [];
  /** @type {(u: number) => Link} */
  const alone = (u) => [u, u];
  const marks = { visited: [alone(order[turn])], waiting: order.slice(turn + 1).map(alone) };
  if (scene.arcs) return marks;

  /** @type {number[][]} */
  const linked = scene.names.map(() => []);
  for (const [u, v] of tree) {
    linked[u].push(v);
    linked[v].push(u);
  }
  /** @type {Link[]} From child to parent, in level order. */
  const parents = linked[order[0]].map((child) => [child, order[0]]);
  const [below, subtree] = [new Set([moving]), [alone(moving)]];
  for (const [u, parent] of parents) {
    if (below.has(parent)) {
      below.add(u);
      subtree.push([u, parent]);
    }
    for (const child of linked[u]) if (child !== parent) parents.push([child, u]);
  }
  return { ...marks, parents, subtree };
}
