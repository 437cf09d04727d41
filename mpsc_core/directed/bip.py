"""BIP: broadcast incremental power, by Wieselthier, Nguyen and Ephremides.

It is Prim's method with the paper's idea of `inc`, but only the sender pays: the link from u to v
costs max(0, w(u, v) − p(u)). Its literal version is in tests/oracles/directed.py.
"""

import numpy as np

from mpsc_core.algorithm import Algorithm, Context, Moves
from mpsc_core.directed.arcs import Arcs
from mpsc_core.directed.growth import Growth


def bip(arcs: Arcs, context: Context) -> Moves:
    """Reach one more sensor at a time, by the least rise at a sensor that is already reached."""
    growth = Growth(len(arcs.network), context)

    def price_links(u: int) -> None:
        weights = arcs.network.weights.row(u)
        growth.set_prices(u, np.maximum(weights - arcs.power[u], 0), weights)

    price_links(context.root)
    while not growth.finished:
        move = growth.cheapest(line=4)
        yield move
        for sensor in move.added[0]:
            price_links(sensor)
    return f"{arcs.network.labels[context.root]} reaches every sensor, so BIP stops."


ALGORITHM = Algorithm(
    title="BIP",
    summary="Broadcast incremental power: reaches one more sensor by the least rise in power.",
    pseudocode=(
        "only the source is reached; every power ← 0",
        "while some sensor is not reached:",
        "  price each link from a reached sensor to it",
        "    by how much the sender's power must rise",
        "  add the cheapest; raise that power",
        "return the links",
    ),
    moves=bip,
    problems=("broadcast",),
    uses=("root",),
)
