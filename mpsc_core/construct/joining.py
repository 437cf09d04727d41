"""The links that join two parts of a forest: what they add to the cost, and which add least."""

import heapq
from collections.abc import Callable

import numpy as np

from mpsc_core.algorithm import Context
from mpsc_core.ranking import best_first, contenders, exact_sums
from mpsc_core.trace import Offer
from mpsc_core.tree import Forest
from mpsc_core.types import Floats, Indices, Link, LinkArrays, link

Bid = tuple[float, float, int, int]
"""A link as it is ranked: price, weight, lower index, higher index."""


class Parts:
    """Which part of a growing forest each sensor is in."""

    def __init__(self, size: int) -> None:
        self.label = np.arange(size)
        self._members = [[u] for u in range(size)]

    def apart(self, u: int, v: int) -> bool:
        """Return whether a link between these sensors would close no cycle."""
        return bool(self.label[u] != self.label[v])

    def join(self, u: int, v: int) -> None:
        """Make one part of the two that hold these sensors."""
        small, large = sorted((self.label[u], self.label[v]), key=lambda p: len(self._members[p]))
        self.label[self._members[small]] = large
        self._members[large] += self._members[small]
        self._members[small] = []


class CheapestJoins:
    """Finds, again and again, the link of least inc that closes no cycle.

    Each sensor bids its cheapest link. A link gets cheaper only when the power rises at one of its
    ends, and then that end bids anew; so the least bid that still joins two parts is the best link.
    """

    def __init__(self, forest: Forest, tick: Callable[[float | None], None]) -> None:
        size = len(forest.network)
        self.parts = Parts(size)
        self._forest = forest
        self._tick = tick
        self._bids: list[tuple[Bid, int]] = []
        self._latest: list[Bid | None] = [None] * size
        self._power_at_bid = [0.0] * size
        for u in range(size):
            self._bid(u)

    def cheapest(self) -> Link:
        """Return the best link for the forest as it is."""
        while True:
            bid, bidder = self._bids[0]
            current = bid is self._latest[bidder]
            if current and self.parts.apart(*bid[2:]):
                return bid[2:]
            heapq.heappop(self._bids)
            if current:
                self._bid(bidder)

    def added(self, u: int, v: int) -> None:
        """Take note that the forest has gained this link."""
        self.parts.join(u, v)
        for end in (u, v):
            if self._forest.power[end] > self._power_at_bid[end]:
                self._bid(end)

    def _bid(self, u: int) -> None:
        forest, label = self._forest, self.parts.label
        self._tick(forest.link_count / len(label))
        weights = forest.network.weights.row(u)
        weights[label == label[u]] = np.inf
        vs = contenders(forest.inc(u, slice(None), weights), 1)
        bids = _ranked(forest, (np.full(len(vs), u), vs, weights[vs]), 1)
        self._power_at_bid[u] = forest.power[u]
        self._latest[u] = bids[0] if bids else None
        if bids:
            heapq.heappush(self._bids, (bids[0], u))


class RunnersUp:
    """Ranks all the links that a constructor could take, if rivals are wanted."""

    def __init__(self, forest: Forest, context: Context) -> None:
        self._forest = forest
        self._count = context.rivals
        us, vs = np.triu_indices(len(forest.network) if self._count else 0, 1)
        self._links = us, vs, forest.network.weights.between(us, vs)

    def by_weight(self, parts: Parts) -> tuple[Offer, ...]:
        """Return the lightest links that join two parts, after the very lightest."""
        if not self._count:
            return ()
        links = self._joining(parts)
        us, vs, weights = _pick(links, contenders(links[2], self._count + 1))
        places = best_first(weights, (us, vs, weights))[1 : self._count + 1]
        return tuple(Offer((link(us[i], vs[i]),), (), float(weights[i])) for i in places)

    def by_inc(self, parts: Parts, leaving: int | None = None) -> tuple[Offer, ...]:
        """Return the links of least inc that join two parts, after the very least.

        With `leaving`, one of the two parts must hold that sensor.
        """
        if not self._count:
            return ()
        links = self._joining(parts)
        if leaving is not None:
            inside = parts.label == parts.label[leaving]
            links = _pick(links, (inside[links[0]] | inside[links[1]]).nonzero()[0])
        links = _pick(links, contenders(self._forest.inc(*links), self._count + 1))
        bids = _ranked(self._forest, links, self._count + 1)
        return tuple(Offer(((u, v),), (), price) for price, _, u, v in bids[1:])

    def _joining(self, parts: Parts) -> LinkArrays:
        us, vs, _ = self._links
        self._links = _pick(self._links, (parts.label[us] != parts.label[vs]).nonzero()[0])
        return self._links


def _ranked(forest: Forest, links: LinkArrays, count: int) -> list[Bid]:
    us, vs, weights = links
    reused: list[Floats] = [np.minimum(forest.power[ends], weights) for ends in (us, vs)]
    prices = exact_sums(2 * weights, -reused[0], -reused[1])
    return [
        (float(prices[i]), float(weights[i]), *link(us[i], vs[i]))
        for i in best_first(prices, links)[:count]
    ]


def _pick(links: LinkArrays, places: Indices) -> LinkArrays:
    return links[0][places], links[1][places], links[2][places]
