"""IPK: incremental power Kruskal, the paper's Figure 2.

Adding the link uv costs inc(u, v) = max(0, w(u, v) − p(u)) + max(0, w(v, u) − p(v)). Links are
ranked by that sum, exactly rounded. Ties go to the lighter link, then to the lower indices.
The literal version is `ipk` in tests/oracles/constructors.py.
"""

from mpsc_core.algorithm import Algorithm, Context, Moves
from mpsc_core.construct.joining import adding
from mpsc_core.construct.link_queue import link_queue
from mpsc_core.tree import Forest


def ipk(forest: Forest, context: Context) -> Moves:
    """Add the link of least inc that closes no cycle, until the tree is whole."""
    power = forest.power  # All 0 at first, so each link costs twice its weight.
    queue = link_queue(forest, power, context)
    while not forest.spanning:
        u, v = queue.first()
        if forest.part(u) == forest.part(v):
            queue.discard_first()
            continue
        before = {u: power[u], v: power[v]}
        yield adding((u, v), queue.choices(), context, line=4)
        # Here IPK parts from Kruskal: where the power rose, the other links now cost less.
        for end in (u, v):
            if power[end] > before[end]:
                queue.reprice(end)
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
    in_paper=True,
)
