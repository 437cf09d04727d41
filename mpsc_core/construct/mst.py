"""MST: Kruskal's minimum spanning tree, the yardstick for every other method.

Ties go to the lower indices. That makes the tree unique, so it is found without sorting all the
links, and its own links are then taken in Kruskal's order.
"""

from mpsc_core.algorithm import Algorithm, Context, Move, Moves
from mpsc_core.construct.joining import Parts, RunnersUp
from mpsc_core.network.spanning import lightest_first, prim
from mpsc_core.tree import Forest
from mpsc_core.words import short


def mst(forest: Forest, context: Context) -> Moves:
    """Add the lightest link that closes no cycle, until the tree is whole."""
    parts, runners_up = Parts(len(forest.network)), RunnersUp(forest, context)
    for weight, u, v in lightest_first(prim(forest.network, context.tick)):
        context.tick(1.0)
        aside = f"the lightest joining link (weight {short(weight)})" if context.explain else ""
        yield Move(((u, v),), line=3, aside=aside, rivals=runners_up.by_weight(parts))
        if context.rivals:  # Only the runners-up need the parts.
            parts.join(u, v)
    return "Every sensor is connected, so MST stops."


ALGORITHM = Algorithm(
    title="MST",
    summary="Minimum spanning tree: takes the lightest link that closes no cycle.",
    pseudocode=(
        "T ← no links",
        "while T has more than one part:",
        "  find the lightest link that joins two parts",
        "  add it to T; raise the powers at its ends",
        "return T",
    ),
    moves=mst,
    needs_even=True,
    in_paper=True,
    price="weight",
)
