"""The links that join two parts of a forest: what they add to the cost, and how they rank."""

import numpy as np

from mpsc_core.algorithm import Context
from mpsc_core.arithmetic.ranking import best_first, contenders, exact_sums
from mpsc_core.trace import Offer
from mpsc_core.tree import Forest
from mpsc_core.types import Indices, LinkArrays, link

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
        _, *bids = by_least_inc(self._forest, links, self._count + 1)
        return tuple(Offer(((u, v),), (), price) for price, _, u, v in bids)

    def _joining(self, parts: Parts) -> LinkArrays:
        us, vs, _ = self._links
        self._links = _pick(self._links, (parts.label[us] != parts.label[vs]).nonzero()[0])
        return self._links


def by_least_inc(forest: Forest, links: LinkArrays, count: int) -> list[Bid]:
    """Rank links by their inc at the present powers, exactly rounded, and return the first few."""
    us, vs, weights = links
    reused = [np.minimum(forest.power[ends], weights) for ends in (us, vs)]
    prices = exact_sums(2 * weights, -reused[0], -reused[1])
    first = best_first(prices, links)[:count]
    columns = prices, weights, np.minimum(us, vs), np.maximum(us, vs)
    return list(zip(*(column[first].tolist() for column in columns), strict=True))


def _pick(links: LinkArrays, places: Indices) -> LinkArrays:
    return links[0][places], links[1][places], links[2][places]
