"""Finding, again and again, the link of least inc that closes no cycle.

Each sensor bids its links, cheapest first. A link gets cheaper only when the power rises at one of
its ends, and then that end starts its bids anew; so the least bid that still joins two parts is the
best link. A sensor looks beyond its nearest few only when a link that far could be the best.
"""

import heapq
import math
from collections.abc import Callable, Iterator
from itertools import compress

import numpy as np

from mpsc_core.arithmetic.ranking import contenders
from mpsc_core.construct.joining import Bid, Parts, by_least_inc
from mpsc_core.network.weights import nearest
from mpsc_core.tree import Forest
from mpsc_core.types import Floats, Indices, Link

_NEAR = 16
"""How many of a sensor's lightest links are always at hand."""

_FEW = 64
"""The most links that are ranked one by one, and that a sensor keeps from one look at them all."""


class CheapestJoins:
    """The bids of all sensors on a forest that grows from no links."""

    def __init__(self, forest: Forest, tick: Callable[[float | None], None]) -> None:
        size = len(forest.network)
        self.parts = Parts(size)
        self._forest = forest
        self._tick = tick
        self._near, self._beyond = nearest(forest.network.weights, _NEAR)
        self._highest_power = 0.0
        self._heap: list[tuple[Bid, int, float]] = []
        self._bidding = [(0.0, self._bids_of(u)) for u in range(size)]
        for u in range(size):
            self._bid(u)

    def cheapest(self) -> Link:
        """Return the best link for the forest as it is."""
        while True:
            (_, _, u, v), bidder, power = self._heap[0]
            if self.parts.apart(u, v):
                return u, v
            heapq.heappop(self._heap)
            if power == self._bidding[bidder][0]:
                self._bid(bidder)

    def added(self, u: int, v: int) -> None:
        """Take note that the forest has gained this link."""
        self.parts.join(u, v)
        self._highest_power = max(self._highest_power, self._forest.neighbours[u][v])
        for end in (u, v):
            if (power := float(self._forest.power[end])) > self._bidding[end][0]:
                self._bidding[end] = power, self._bids_of(end)
                self._bid(end)

    def _bid(self, u: int) -> None:
        self._tick(self._forest.link_count / len(self._bidding))
        power, bids = self._bidding[u]
        for bid in bids:
            if bid[2] == bid[3] or self.parts.apart(*bid[2:]):
                heapq.heappush(self._heap, (bid, u, power))
                return

    def _bids_of(self, u: int) -> Iterator[Bid]:
        """Yield the sensor's links to other parts, cheapest first, while its power stays."""
        # Until this sensor's power rises, its far links to lower indices are bid by the other end.
        own, beyond = float(self._forest.power[u]), float(self._beyond[u])
        first = 0 if own else u
        # No link beyond the near ones ranks before this. Joining nothing, the bid never wins.
        floor = (_price(beyond, own, self._highest_power), beyond, first, first)
        vs, weights = self._near[0][u], self._near[1][u]
        yield from (bid for bid in self._ranked(u, vs, weights) if bid < floor)
        yield floor
        # A sensor that keeps running out of bids takes more and more from each look.
        looks = 0
        while bids := self._cheapest_from(u, first, min(2 ** (looks // 3), _FEW)):
            yield from bids
            looks += 1

    def _cheapest_from(self, u: int, first: int, count: int) -> list[Bid]:
        """Return the cheapest links from `u` to other parts, ending at `first` or later."""
        forest, label = self._forest, self.parts.label
        weights = forest.network.weights.row(u)
        weights[:first] = np.inf
        np.putmask(weights, label == label[u], np.inf)
        vs = contenders(forest.inc(u, slice(None), weights), count)
        weights = weights[vs]
        if len(vs) > _FEW:
            # Of links that are alike, as to many sensors at one spot, only the first few count.
            reused = np.minimum(forest.power[vs], weights)
            keep = (weights != weights[-1]) | (reused != reused[-1])
            keep[(~keep).nonzero()[0][:count]] = True
            vs, weights = vs[keep], weights[keep]
        if len(vs) > _FEW:
            return by_least_inc(forest, (np.full(len(vs), u), vs, weights), count)
        return self._ranked(u, vs, weights)[:count]

    def _ranked(self, u: int, vs: Indices, weights: Floats) -> list[Bid]:
        """Rank those of a few links that join two parts; for so few, plain Python is quicker."""
        power, label = self._forest.power, self.parts.label
        own, joining = float(power[u]), (label[vs] != label[u]).tolist()
        links = compress(
            zip(vs.tolist(), weights.tolist(), power[vs].tolist(), strict=True), joining
        )
        return sorted((_price(w, own, other), w, min(u, v), max(u, v)) for v, w, other in links)


def _price(weight: float, power: float, other_power: float) -> float:
    """Return a link's inc, exactly rounded."""
    return math.fsum((2 * weight, -min(power, weight), -min(other_power, weight)))
