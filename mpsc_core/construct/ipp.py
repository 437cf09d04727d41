"""IPP: incremental power Prim.

A sensor v outside the tree has no power yet, so the link uv of weight w costs
inc(u, v) = max(0, w − p(u)) + w. Links are ranked by that sum, exactly rounded. Ties go to the
lighter link, then to the lower indices.
"""

import numpy as np

from mpsc_core.algorithm import Algorithm, Context, Move, Moves
from mpsc_core.construct.joining import Parts, RunnersUp
from mpsc_core.network.spanning import Frontier
from mpsc_core.tree import Forest
from mpsc_core.types import link


def ipp(forest: Forest, context: Context) -> Moves:
    """Grow one tree from the root, always by the link of least inc to a sensor outside it."""
    size = len(forest.network)
    frontier, parts, runners_up = Frontier(size), Parts(size), RunnersUp(forest, context)
    _price_links(forest, frontier, context.root)
    while not forest.spanning:
        context.tick(forest.link_count / size)
        u, v, weight = frontier.cheapest()
        rises = weight > forest.power[u]
        yield Move((link(u, v),), line=4, rivals=runners_up.by_inc(parts, leaving=context.root))
        parts.join(u, v)
        _price_links(forest, frontier, v)
        if rises:
            _price_links(forest, frontier, u)
    return f"The tree from {forest.network.labels[context.root]} holds every sensor, so IPP stops."


def _price_links(forest: Forest, frontier: Frontier, u: int) -> None:
    weights = forest.network.weights.row(u)
    # In this form inc is rounded only once.
    frontier.offer(u, np.maximum(weights, 2 * weights - forest.power[u]), weights)


ALGORITHM = Algorithm(
    title="IPP",
    summary="Incremental power Prim: grows one tree by the link that adds least power.",
    pseudocode=(
        "T ← the root alone; every power ← 0",
        "while some sensor is outside T:",
        "  price each link from T to a sensor outside",
        "    by how much its ends' powers must rise",
        "  add the cheapest to T; raise those powers",
        "return T",
    ),
    moves=ipp,
    uses=("root",),
    needs_even=True,
    in_paper=True,
)
