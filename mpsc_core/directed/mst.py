"""MST for the directed problems: the two-way minimum spanning tree, used one way or both.

It grows by Prim's method, and is the same tree that Kruskal's finds. An uneven link ranks by the
sum of its two directions. Where no link that works both ways leads on, the lightest one-way link
is taken. The literal versions are in tests/oracles/directed.py.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from mpsc_core.algorithm import Algorithm, Context, Move, Moves
from mpsc_core.directed.arcs import Arcs, reached, turned_round
from mpsc_core.directed.growth import Growth
from mpsc_core.network import Network
from mpsc_core.network.spanning import Frontier
from mpsc_core.trace import Offer
from mpsc_core.types import Link
from mpsc_core.words import short

_ONE_WAY = 1e305
"""The price of a link that has no opposite. It is above the sum of any two weights."""


def from_root(arcs: Arcs, context: Context) -> Moves:
    """Add each link of the MST in the direction away from the root."""
    yield from _grow(arcs.network, context.root, context)
    return f"{arcs.network.labels[context.root]} reaches every sensor, so MST stops."


def both_ways(arcs: Arcs, context: Context) -> Moves:
    """Add each link of the MST in both directions."""
    network = arcs.network

    def doubled(ends: Link) -> tuple[Link, ...]:
        return (ends, ends[::-1]) if network.weight(*ends[::-1]) < np.inf else (ends,)

    for move in _grow(network, 0, context):
        rivals = tuple(Offer(doubled(rival.added[0]), (), rival.price) for rival in move.rivals)
        yield replace(move, added=doubled(move.added[0]), rivals=rivals)
    for ends in _ways_back(arcs, context):
        aside = f"the lightest way back towards {network.labels[0]}"
        yield Move((ends,), line=4, aside=aside, price=network.weight(*ends))
    return "Every sensor reaches every other, so MST stops."


def _grow(network: Network, start: int, context: Context) -> Iterator[Move]:
    """Yield the tree's links, each in the direction away from `start`."""
    growth, v = Growth(len(network), context), start
    while True:
        prices = weights = network.weights.row(v)
        if network.directed:
            sums = weights + network.weights.column(v)
            one_way = (sums == np.inf) & (weights < np.inf)
            prices, weights = np.where(one_way, _ONE_WAY, sums), np.where(one_way, weights, sums)
        growth.set_prices(v, prices, weights)
        if growth.finished:
            return
        move = growth.cheapest(line=3)
        yield _explained(network, move) if context.explain else move
        v = move.added[0][1]


def _explained(network: Network, move: Move) -> Move:
    u, v = move.added[0]
    there, back = network.weight(u, v), network.weight(v, u)
    if back == np.inf:
        aside = "the lightest one-way link out of the tree, as no other is left"
        return replace(move, aside=aside, rivals=(), tie="", price=there)
    price = there + back if network.directed else there
    weight = f"weight {short(price)}{' there and back' if network.directed else ''}"
    aside = f"the lightest link out of the tree ({weight})"
    rivals = tuple(rival for rival in move.rivals if rival.price < _ONE_WAY)
    return replace(move, aside=aside, rivals=rivals, price=price)


def _ways_back(arcs: Arcs, context: Context) -> Iterator[Link]:
    """While some cannot reach sensor 0, yield the lightest link from them to one that can."""
    frontier, size = Frontier(len(arcs.network)), len(arcs.network)
    senders = turned_round(arcs.neighbours)
    heard: set[int] = set()
    u = 0
    while True:
        found = reached(senders, u) - heard
        heard |= found
        if len(heard) == size:
            return
        for v in found:
            context.tick(None)
            senders[v] = []  # They have all been found, and need no second look.
            weights = arcs.network.weights.column(v)
            frontier.offer(v, weights, weights)
        v, u, _ = frontier.cheapest()
        yield u, v


ALGORITHMS = (
    Algorithm(
        name="mst",
        title="MST",
        summary="Minimum spanning tree: uses each of its links in both directions.",
        pseudocode=(
            "T ← the first sensor alone; every power ← 0",
            "while some sensor is outside T:",
            "  find the lightest link out of T",
            "  add it both ways; raise its ends' powers",
            "if links were one-way, add ways back",
            "return the links",
        ),
        moves=both_ways,
        price="weight",
        problems=("strong",),
        in_paper=True,
    ),
    Algorithm(
        name="mst",
        title="MST",
        summary="Minimum spanning tree: each sensor sends to its children, seen from the source.",
        pseudocode=(
            "T ← the source alone; every power ← 0",
            "while some sensor is outside T:",
            "  find the lightest link out of T",
            "  add it; raise the sender's power",
            "return the links",
        ),
        moves=from_root,
        price="weight",
        problems=("broadcast",),
        uses=("root",),
        in_paper=True,
    ),
)
