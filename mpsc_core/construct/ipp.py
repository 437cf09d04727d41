"""IPP: incremental power Prim, the paper's Figure 3, with the example of its Figure 4.

A sensor v outside the tree has no power yet, so the link uv costs
inc(u, v) = max(0, w(u, v) − p(u)) + w(v, u). Links are ranked by that sum, exactly rounded. Ties go
to the lighter link, then to the lower indices.
The literal version is `ipp` in tests/oracles/constructors.py.
"""

import numpy as np

from mpsc_core.algorithm import Algorithm, Context, Moves
from mpsc_core.arithmetic.inc import exact_inc
from mpsc_core.arithmetic.ties import choices_wanted
from mpsc_core.construct.joining import Rank, adding, cheapest_joins
from mpsc_core.network.spanning import Frontier, both_ways
from mpsc_core.tree import Forest
from mpsc_core.types import link


def ipp(forest: Forest, context: Context) -> Moves:
    """Grow one tree from the root, always by the link of least inc to a sensor outside it."""
    size = len(forest.network)
    frontier = Frontier(size)
    _price_links(forest, frontier, context.root)
    while not forest.spanning:
        context.tick(forest.link_count / size)
        u, v, _ = frontier.cheapest()
        before = forest.power[u]
        yield adding(link(u, v), _choices(forest, frontier, context), context, line=4)
        _price_links(forest, frontier, v)
        if forest.power[u] > before:
            _price_links(forest, frontier, u)
    return f"The tree from {forest.network.labels[context.root]} holds every sensor, so IPP stops."


def _price_links(forest: Forest, frontier: Frontier, u: int) -> None:
    """Offer the frontier the links of `u`, a sensor in the tree, at its present power."""
    weights, back = both_ways(forest.network, u)
    total = weights + back
    if forest.network.directed:
        prices, real = total.copy(), total < np.inf
        prices[real] = exact_inc(weights[real], back[real], forest.power[u], np.zeros(1))
    else:  # The same values, far sooner: in this form inc is rounded only once.
        prices = np.maximum(weights, total - forest.power[u])
    frontier.offer(u, prices, total)


def _choices(forest: Forest, frontier: Frontier, context: Context) -> list[Rank]:
    """Return the cheapest few links that leave the tree; none unless a runner-up is wanted."""
    if (count := choices_wanted(context)) == 1:
        return []
    tree = forest.part(context.root)
    return cheapest_joins(forest, forest.power, frontier.leaders(count), count, tree)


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
    in_paper=True,
)
