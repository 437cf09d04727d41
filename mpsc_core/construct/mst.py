"""MST: Kruskal's minimum spanning tree, the yardstick for every other method."""

from mpsc_core.algorithm import Algorithm, Context, Move, Moves
from mpsc_core.spanning import minimum_spanning_tree
from mpsc_core.tree import Forest
from mpsc_core.types import link
from mpsc_core.words import short


def mst(forest: Forest, context: Context) -> Moves:
    """Add the lightest link that closes no cycle, until the tree is whole."""
    for u, v, weight in zip(*minimum_spanning_tree(forest.network), strict=True):
        aside = f"the lightest link left at {short(weight)}" if context.explain else ""
        yield Move((link(u, v),), line=3, aside=aside)
    return "Every sensor is connected, so MST stops."


ALGORITHM = Algorithm(
    title="MST",
    summary="Takes the lightest link that closes no cycle, whatever the powers already are.",
    pseudocode=(
        "T ← no links",
        "while T has more than one part:",
        "  find the lightest link that joins two parts",
        "  add it to T; raise the powers at its ends",
        "return T",
    ),
    moves=mst,
    price="weight",
)
