"""Sweep: one pass that moves subtrees under sensors which already reach them.

A visit is the paper's Figure 7, with the example of Figure 8. The literal version is `sweep` in
tests/oracles/one_pass.py.

Reconstructed from the paper's prose. The visits follow the level order of the starting tree, with
each sensor's children by their indices, so every sensor is visited once wherever it has been moved.
Ancestors and children are those of the tree as it then is. Of equally near sensors, the one with
the lower index is tried first. Each try stands alone, so there are no runners-up.
"""

from collections.abc import Iterator

from mpsc_core.algorithm import Algorithm, Context, Move, Moves
from mpsc_core.arithmetic.inc import rise
from mpsc_core.improve.passes.turns import closing
from mpsc_core.improve.rooted import RootedTree
from mpsc_core.trace import Visit
from mpsc_core.tree import ROUNDING, Forest
from mpsc_core.types import link


def sweep(forest: Forest, context: Context) -> Moves:
    """Visit each sensor u, and move under it each v that it reaches if that lowers the cost."""
    names = forest.network.labels
    tree = RootedTree(forest, context.root)
    swaps = 0
    order = _level_order(tree)
    for visited, u in enumerate(order):
        context.tick(visited / len(names))
        for v in _reached(tree, u, context):
            context.tick(visited / len(names))
            added, dropped = link(u, v), tree.link_above(v)
            aside = f"to move {names[v]} under {names[u]}"
            visit = Visit(order, visited, v)
            if forest.improves([added], [dropped]):
                yield Move((added,), (dropped,), line=3, aside=aside, visit=visit)
                tree.swapped([added], [dropped])
                swaps += 1
            elif context.tries > 0:
                yield Move((added,), (dropped,), line=4, aside=aside, rejected=True, visit=visit)
    return closing("Every sensor has been visited", "the sweep", swaps)


def _level_order(tree: RootedTree) -> tuple[int, ...]:
    order = [tree.root]
    for u in order:
        order += sorted(v for v in tree.forest.neighbours[u] if v != tree.parent[u])
    return tuple(order)


def _reached(tree: RootedTree, u: int, context: Context) -> Iterator[int]:
    """Yield the sensors to try at `u`. Once no tries are wanted, skip those that cannot help."""
    forest = tree.forest
    weights = forest.network.weights.row(u)
    vs = ((weights <= forest.power[u]) & ~tree.lineage(u) & (tree.parent != u)).nonzero()[0]
    vs = vs[weights[vs].argsort(kind="stable")]
    while len(vs):
        first = 0
        if context.tries <= 0:
            rises = rise(weights[vs], tree.power_without(vs, vs))
            hopeful = rises < tree.saving[vs] * (1 - ROUNDING / 4)
            if not hopeful.any():
                return
            first = int(hopeful.argmax())
        yield int(vs[first])
        vs = vs[first + 1 :]


ALGORITHM = Algorithm(
    title="Sweep",
    summary="Visits each sensor once, and makes it the parent of any in range if that saves.",
    pseudocode=(
        "for each sensor u, in level order from the root:",
        "  for each v in range, not ancestor or child:",
        "    move v, with its subtree, under u",
        "    if the cost falls: keep the move",
        "    else: undo it",
        "return T",
    ),
    moves=sweep,
    uses=("root",),
    needs_even=True,
    in_paper=True,
    one_pass=True,
    reconstructed=True,
)
