"""SPT: the shortest-path tree, by Dijkstra's method.

It gives each sensor its own cheapest route, and takes no account of one transmission serving many.
Its literal version is in tests/oracles/directed.py.
"""

from dataclasses import replace

from mpsc_core.algorithm import Algorithm, Context, Moves
from mpsc_core.directed.arcs import Arcs
from mpsc_core.directed.growth import Growth
from mpsc_core.words import short


def spt(arcs: Arcs, context: Context) -> Moves:
    """Reach one more sensor at a time, by the lightest path from the root."""
    growth, source = Growth(len(arcs.network), context), arcs.network.labels[context.root]
    path_weight = {context.root: 0.0}
    weights = arcs.network.weights.row(context.root)
    growth.set_prices(context.root, weights, weights)
    while not growth.finished:
        move = growth.cheapest(line=4)
        u, v = move.added[0]
        path_weight[v] = path_weight[u] + arcs.network.weight(u, v)
        aside = f"which ends the lightest path from {source} (weight {short(path_weight[v])})"
        yield replace(move, aside=aside, price=path_weight[v])
        weights = arcs.network.weights.row(v)
        growth.set_prices(v, path_weight[v] + weights, weights)
    return f"{source} reaches every sensor, so SPT stops."


ALGORITHM = Algorithm(
    title="SPT",
    summary="Shortest-path tree: reaches each sensor by its lightest path from the source.",
    pseudocode=(
        "only the source is reached; every power ← 0",
        "while some sensor is not reached:",
        "  price each link from a reached sensor to it",
        "    by the weight of the path from the source",
        "  add the cheapest; raise the sender's power",
        "return the links",
    ),
    moves=spt,
    price="path",
    problems=("broadcast",),
    uses=("root",),
)
