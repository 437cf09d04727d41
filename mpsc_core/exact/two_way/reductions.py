"""What the MST says about cheap trees: a bound, and which links they can do without.

Hang a tree from one end of a link. Every other sensor pays for the link to its parent and the top
one pays for that link again, so a tree costs at least its weight plus any one of its links. Where
links are uneven, all this holds with each link at the lighter of its two weights.
"""

import math
from collections.abc import Callable
from typing import cast

import numpy as np

from mpsc_core.arithmetic.fixed_point import total
from mpsc_core.exact.graphs import parts_of
from mpsc_core.exact.two_way.clusters import Clusters
from mpsc_core.exact.two_way.model import TreeModel
from mpsc_core.network import Network
from mpsc_core.network.network import network_of_links
from mpsc_core.types import Indices, LinkArrays

ROOM = 1 + 1e-12
"""A link is dropped only if it fails by more than rounding could explain."""

FEWEST_NEAR = 8
NEAR_ARCS = 150_000
"""In the near model, each sensor lists at least that many links, and at most its share of these."""

NEAR_STRETCH = 4.0
"""Within those limits, it lists links up to this many times its bottleneck to the root."""


def cheap_bound(weights: list[float]) -> int:
    """Return a fixed-point cost that no tree is below, from some or all of the MST's weights."""
    return total([*weights, max(weights, default=0.0)])


def evened(network: Network) -> Network:
    """Return the network of the links that exist both ways, each at its lighter weight."""
    if not network.directed:
        return network
    assert network.table is not None
    us, vs, _ = network.table
    there, back = network.weights.between(us, vs), network.weights.between(vs, us)
    keep = (us < vs) & (np.maximum(there, back) < np.inf)
    return network_of_links(len(network), (us[keep], vs[keep], np.minimum(there, back)[keep]))


class Reductions:
    """Makes models from a network and the MST of its evened links, which come lightest first.

    A link of the MST is *free* if it is the lightest at both its ends. Some optimal tree has all
    free links, and so no other link between two sensors that they join. With many tied weights,
    as a radio gives, that leaves few links.
    """

    def __init__(self, network: Network, mst: LinkArrays, tick: Callable[[], None]) -> None:
        self._network, self._tick = network, tick
        self._us, self._vs, self._weights = us, vs, weights = mst
        self._clusters = Clusters(len(network), us, vs)
        lightest = np.full(len(network), np.inf)
        np.minimum.at(lightest, np.append(us, vs), np.tile(weights, 2))
        between = network.weights.between
        self._free = (between(us, vs) <= lightest[us]) & (between(vs, us) <= lightest[vs])
        self._group = parts_of(len(network), us[self._free], vs[self._free])
        self.root = int(self._clusters.order[0])
        """A sensor in the thick of the network."""

    def full_model(self, cost: float) -> TreeModel:
        """Return a model that holds an optimal tree, given the cost of some tree.

        The lightest tree with the link uv is the MST with uv in place of its *bottleneck*, the
        heaviest link on the way from u to v. Of sensors at one spot, the first can take over the
        links of all, at no extra cost. This takes memory for all pairs of sensors.
        """
        network, size = self._network, len(self._network)
        table = np.array([network.weights.row(u) for u in range(size)])
        np.fill_diagonal(table, 0)
        spots: dict[bytes, int] = {}
        first = np.array([spots.setdefault(row.tobytes(), u) == u for u, row in enumerate(table)])
        first |= network.directed
        us, vs = np.triu_indices(size, 1)
        bottlenecks = self._clusters.bottlenecks(self._weights)[us, vs]
        least = math.fsum(self._weights) - bottlenecks + table[us, vs] + table[vs, us]
        keep = (least <= cost * ROOM) & first[us] & first[vs] & (self._group[us] != self._group[vs])
        us, vs = (
            np.append(us[keep], self._us[self._free]),
            np.append(vs[keep], self._vs[self._free]),
        )
        return TreeModel.of(network, us, vs, self.root)

    def near_model(self) -> TreeModel:
        """Return a model of each sensor's lightest links, with a far arc in place of the others."""
        network, size = self._network, len(self._network)
        to_root = np.maximum.accumulate(self._clusters.at_joins(self._weights))
        to_root = to_root[self._clusters.place]
        radii = NEAR_STRETCH * np.maximum(to_root, np.median(to_root))
        most = max(FEWEST_NEAR, NEAR_ARCS // size)
        floors, keys = np.full(size, np.inf), [_keys(size, self._us, self._vs)]
        for u in range(size):
            self._tick()
            row = network.weights.row(u)
            unusable = self._group == self._group[u]
            if network.directed:
                unusable |= network.weights.column(u) == np.inf
            row = np.where(unusable, np.inf, row)
            count = min(max(int(np.count_nonzero(row < radii[u])), FEWEST_NEAR), most, size - 1)
            floors[u] = np.partition(row, count)[count]
            near = np.flatnonzero(row <= floors[u] if floors[u] < np.inf else row < np.inf)
            # Where many tie, each sensor takes those that follow it, so that none is a hub.
            near = near[np.lexsort(((near - u) % size, row[near]))[:count]]
            keys.append(_keys(size, np.full(len(near), u), near))
        us, vs = np.divmod(np.unique(np.concatenate(keys)), size)
        return TreeModel.of(network, us, vs, self.root, floors)


def _keys(size: int, us: Indices, vs: Indices) -> Indices:
    return cast(Indices, np.minimum(us, vs) * size + np.maximum(us, vs))
