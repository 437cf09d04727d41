"""IPK: incremental power Kruskal.

Adding the link uv of weight w costs inc(u, v) = max(0, w − p(u)) + max(0, w − p(v)). Links are
ranked by that sum, exactly rounded. Ties go to the lighter link, then to the lower indices.
"""

from mpsc_core.algorithm import Algorithm, Context, Move, Moves
from mpsc_core.construct.bidding import CheapestJoins
from mpsc_core.construct.joining import RunnersUp
from mpsc_core.tree import Forest


def ipk(forest: Forest, context: Context) -> Moves:
    """Add the link of least inc that closes no cycle, until the tree is whole."""
    joins = CheapestJoins(forest, context.tick)
    runners_up = RunnersUp(forest, context)
    while not forest.spanning:
        u, v = joins.cheapest()
        yield Move(((u, v),), line=4, rivals=runners_up.by_inc(joins.parts))
        joins.added(u, v)
    return "Every sensor is connected, so IPK stops."


ALGORITHM = Algorithm(
    title="IPK",
    summary="Incremental power Kruskal: joins two parts by the link that adds least power.",
    pseudocode=(
        "T ← no links; every power ← 0",
        "while T has more than one part:",
        "  price each link that joins two parts",
        "    by how much its ends' powers must rise",
        "  add the cheapest to T; raise those powers",
        "return T",
    ),
    moves=ipk,
    needs_even=True,
    in_paper=True,
)
