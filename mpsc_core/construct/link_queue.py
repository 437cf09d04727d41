"""A priority queue of all links by their inc, which never lists them all.

Each sensor lists its own links, cheapest first, and a heap holds the next link of each. A link gets
cheaper only when the power rises at one of its ends, and that end then starts its list anew. So the
top of the heap is the cheapest link. On even weights, a sensor looks beyond its nearest few
neighbours only when a link that far could be the cheapest.
"""

import heapq
from bisect import bisect_left
from collections.abc import Iterator
from itertools import compress

import numpy as np

from mpsc_core.algorithm import Context
from mpsc_core.arithmetic.inc import inc, one_inc
from mpsc_core.arithmetic.ranking import contenders
from mpsc_core.arithmetic.ties import choices_wanted
from mpsc_core.construct.joining import Rank, by_inc, cheapest_joins
from mpsc_core.network.spanning import both_ways
from mpsc_core.network.weights import nearest
from mpsc_core.tree import Forest
from mpsc_core.types import Floats, Link

_SMALL = 120
"""The most sensors for a `ShortQueue`."""

_NEAR = 16
"""How many of a sensor's lightest links are always at hand."""

_FEW = 64
"""The most links that a sensor keeps from one look at them all."""


class LinkQueue:
    """The links of a growing forest's network, by their inc at the powers in `power`.

    Links that close a cycle may be left out.
    """

    def __init__(self, forest: Forest, power: Floats, context: Context) -> None:
        self._forest, self._power, self._context = forest, power, context
        network = forest.network
        self._near = None if network.directed else nearest(network.weights, _NEAR)
        self._highest_power = 0.0
        self._heap: list[tuple[Rank, int, float]] = []
        """Entries of a link, the sensor that listed it, and that sensor's power at the time."""
        self._lists = [self._links_of(u) for u in range(len(network))]
        for u in range(len(network)):
            self._enter_next(u)

    def first(self) -> Link:
        """Return the link of least inc."""
        return self._heap[0][0][2:]

    def discard_first(self) -> None:
        """Take the first link out of the queue. It must close a cycle."""
        _, u, power = heapq.heappop(self._heap)
        if power == self._power[u]:
            self._enter_next(u)

    def reprice(self, u: int) -> None:
        """Move the links of `u` forward, since its power has risen."""
        self._highest_power = max(self._highest_power, self._power.item(u))
        self._lists[u] = self._links_of(u)
        self._enter_next(u)

    def choices(self) -> list[Rank]:
        """Return the first few links that close no cycle; none unless a runner-up is wanted."""
        if (count := choices_wanted(self._context)) == 1:
            return []
        # The best few links all belong to the sensors that listed the first few.
        taken, links = [], set[Link]()
        while self._heap and len(links) < count:
            if self._forest.parts.apart(*self.first()):
                links.add(self.first())
                taken.append(heapq.heappop(self._heap))
            else:
                self.discard_first()
        for entry in taken:
            heapq.heappush(self._heap, entry)
        return cheapest_joins(self._forest, self._power, list({u for _, u, _ in taken}), count)

    def _enter_next(self, u: int) -> None:
        self._context.tick(self._forest.link_count / len(self._power))
        for rank in self._lists[u]:
            if rank[2] == rank[3] or self._forest.parts.apart(*rank[2:]):
                heapq.heappush(self._heap, (rank, u, self._power.item(u)))
                return

    def _links_of(self, u: int) -> Iterator[Rank]:
        """Yield the sensor's links to other parts, cheapest first, while its power stays."""
        # Until this sensor's power rises, its far links to lower indices are the other end's.
        own = self._power.item(u)
        first = 0 if own else u
        if self._near:
            (ends, weights), far_weights = self._near
            far = far_weights.item(u)
            # No far link ranks before this one. It closes a cycle, from a sensor to itself, so it
            # only holds the sensor's place in the queue.
            placeholder = (one_inc(far, far, own, self._highest_power), 2 * far, first, first)
            vs, label = ends[u], self._forest.parts.label
            near = zip(vs.tolist(), weights[u].tolist(), self._power[vs].tolist(), strict=True)
            ranks = sorted(
                (one_inc(w, w, own, other), 2 * w, min(u, v), max(u, v))
                for v, w, other in compress(near, (label[vs] != label[u]).tolist())
            )
            yield from ranks[: bisect_left(ranks, placeholder)]
            yield placeholder
        # A sensor that keeps running out of links takes more and more from each look.
        looks = 0
        while ranks := self._look_at_all(u, first, min(2 ** (looks // 3), _FEW)):
            yield from ranks
            looks += 1

    def _look_at_all(self, u: int, first: int, count: int) -> list[Rank]:
        """Return the cheapest links from `u` to other parts, ending at `first` or later."""
        power, label = self._power, self._forest.parts.label
        weights, back = both_ways(self._forest.network, u)
        weights[:first] = np.inf
        np.putmask(weights, label == label[u], np.inf)
        vs = contenders(inc(weights, back, power[u], power), count)
        if len(vs) > _FEW:
            # Of links that are alike, as to many sensors at one spot, only the first few count.
            traits = weights[vs], back[vs], np.minimum(power[vs], back[vs])
            keep = np.logical_or.reduce([trait != trait[-1] for trait in traits])
            keep[(~keep).nonzero()[0][:count]] = True
            vs = vs[keep]
        return by_inc(power, np.full(len(vs), u), vs, weights[vs], back[vs], count)


class ShortQueue:
    """A `LinkQueue` for a small network, where it is quicker to price every link at each step."""

    def __init__(self, forest: Forest, power: Floats, context: Context) -> None:
        self._forest, self._power, self._context = forest, power, context
        us, vs = np.triu_indices(len(power), 1)
        weights = forest.network.weights
        self._links = us, vs, weights.between(us, vs), weights.between(vs, us)
        self._ranks: dict[int, list[Rank]] = {}

    def first(self) -> Link:
        """Return the link of least inc that closes no cycle."""
        return self._ranked()[0][2:]

    def discard_first(self) -> None:
        """Do nothing, since no link that closes a cycle is ever first."""

    def reprice(self, u: int) -> None:
        """Do nothing, since all links are priced anew."""

    def choices(self) -> list[Rank]:
        """Return the first few links that close no cycle."""
        return self._ranked()

    def _ranked(self) -> list[Rank]:
        power, label, step = self._power, self._forest.parts.label, self._forest.link_count
        if step not in self._ranks:
            self._context.tick(step / len(power))
            us, vs, weights, back = self._links
            prices = inc(weights, back, power[us], power[vs])
            prices[label[us] == label[vs]] = np.inf
            count = choices_wanted(self._context)
            best = contenders(prices, count)
            self._ranks = {
                step: by_inc(power, us[best], vs[best], weights[best], back[best], count)
            }
        return self._ranks[step]


def link_queue(forest: Forest, power: Floats, context: Context) -> LinkQueue | ShortQueue:
    """Return the network's links, by their inc at the powers in `power`."""
    return (ShortQueue if len(power) <= _SMALL else LinkQueue)(forest, power, context)


def weight_queue(forest: Forest, context: Context) -> LinkQueue | ShortQueue | None:
    """Return the links in Kruskal's order, if a runner-up is wanted.

    With every power held at 0, a link's inc is the sum of its two directions.
    """
    wanted = choices_wanted(context) > 1
    return link_queue(forest, np.zeros(len(forest.network)), context) if wanted else None
