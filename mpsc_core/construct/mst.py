"""MST: Kruskal's minimum spanning tree, the paper's yardstick (Theorem 3 and Figure 6).

An uneven link ranks by the sum of its two directions. Ties go to the lower indices. That makes the
tree unique, so it is found without sorting all the links, and its own links are then taken in
Kruskal's order. The literal version is `mst` in tests/oracles/constructors.py.
"""

from mpsc_core.algorithm import Algorithm, Context, Moves
from mpsc_core.construct.joining import adding
from mpsc_core.construct.link_queue import weight_queue
from mpsc_core.network.spanning import lightest_first, prim
from mpsc_core.tree import Forest
from mpsc_core.words import short


def mst(forest: Forest, context: Context) -> Moves:
    """Add the lightest link that closes no cycle, until the tree is whole."""
    network = forest.network
    queue = weight_queue(forest, context)
    share, unit = (1.0, ", both ways added up") if network.directed else (0.5, "")
    for weight, u, v in lightest_first(prim(network, context.tick)):
        context.tick(1.0)
        ranks = [(rank[0] * share, *rank[1:]) for rank in queue.choices()] if queue else []
        aside = f"the lightest joining link (weight {short(weight)}{unit})" if queue else ""
        yield adding((u, v), ranks, context, line=3, aside=aside, price=weight)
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
    in_paper=True,
    price="weight",
)
