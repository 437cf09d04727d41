"""MST for the directed problems: the two-way minimum spanning tree, used one way or both."""

from mpsc_core.algorithm import Algorithm, Context, Move, Moves
from mpsc_core.directed.arcs import Arcs
from mpsc_core.network.spanning import lightest_first, prim
from mpsc_core.tree import Forest


def both_ways(arcs: Arcs, context: Context) -> Moves:
    """Add each link of the MST in both directions, lightest first."""
    for _, u, v in lightest_first(prim(arcs.network, context.tick)):
        yield Move(((u, v), (v, u)), line=1)
    return "Every sensor reaches every other, so MST stops."


def from_root(arcs: Arcs, context: Context) -> Moves:
    """Add each link of the MST in the direction away from the root, level by level."""
    tree = Forest(arcs.network, [(u, v) for u, v, _ in prim(arcs.network, context.tick)])
    order = [(context.root, context.root)]
    for parent, u in order:
        for v in sorted(tree.neighbours[u].keys() - {parent}):
            yield Move(((u, v),), line=2)
            order.append((u, v))
    return "Every sensor is reached, so MST stops."


ALGORITHMS = (
    Algorithm(
        name="mst",
        title="MST",
        summary="Minimum spanning tree: uses each of its links in both directions.",
        pseudocode=("for each link of the MST, lightest first:", "  add it both ways", "return"),
        moves=both_ways,
        problems=("strong",),
        in_paper=True,
    ),
    Algorithm(
        name="mst",
        title="MST",
        summary="Minimum spanning tree: each sensor sends to its children, seen from the source.",
        pseudocode=(
            "hang the MST from the source",
            "for each sensor, level by level:",
            "  raise its power to reach each child",
            "return",
        ),
        moves=from_root,
        problems=("broadcast",),
        uses=("root",),
        in_paper=True,
    ),
)
