"""Growing a tree from one sensor, and the minimum spanning tree, which many methods start from."""

from collections.abc import Callable, Iterable, Iterator

import numpy as np

from mpsc_core.arithmetic.ranking import best_first, contenders
from mpsc_core.network import Network
from mpsc_core.types import Floats, LinkArrays

_NO_OFFER = np.finfo(float).max
"""Above every real price, and below that of a missing link."""


def both_ways(network: Network, u: int) -> tuple[Floats, Floats]:
    """Return what `u` needs to reach each sensor, and each to reach `u`: one array, if even."""
    row = network.weights.row(u)
    return row, network.weights.column(u) if network.directed else row


class Frontier:
    """For each sensor outside a growing tree, the cheapest link to it from inside.

    Ties go to the lighter link, then to the lower indices.
    """

    def __init__(self, size: int) -> None:
        self._outside = np.ones(size, bool)
        self._price = np.full(size, _NO_OFFER)
        self._weight = np.full(size, np.inf)
        self._partner = np.zeros(size, np.intp)

    def offer(self, u: int, prices: Floats, weights: Floats) -> None:
        """Count `u` as inside, with its links to all sensors at these prices, which never rise."""
        self._outside[u], self._price[u] = False, np.inf
        better = (prices <= self._price) & self._outside
        if (tied := better & (prices == self._price)).any():
            earlier = (weights == self._weight) & (u < self._partner)
            better &= ~tied | (weights < self._weight) | earlier
        vs = better.nonzero()[0]
        self._price[vs], self._weight[vs], self._partner[vs] = prices[vs], weights[vs], u

    def cheapest(self) -> tuple[int, int, float]:
        """Return the cheapest link that leaves the tree: inner end, outer end and weight."""
        v = self._price.argmin()
        tied = (self._price == self._price[v]).nonzero()[0]
        if len(tied) > 1:
            weights = self._weight[tied]
            tied = tied[weights == weights.min()]
            partners = self._partner[tied]
            # The lower index decides, and then the higher, for which their sum can stand.
            ranks = np.minimum(partners, tied) * (2 * len(self._price)) + partners + tied
            v = tied[ranks.argmin()]
        return int(self._partner[v]), int(v), float(self._weight[v])

    def leaders(self, count: int) -> list[int]:
        """Return the `count` sensors outside the tree whose links to it rank first."""
        vs = contenders(np.where(self._price == _NO_OFFER, np.inf, self._price), count)
        order = best_first(self._price[vs], (self._partner[vs], vs, self._weight[vs]))
        leaders: list[int] = vs[order[:count]].tolist()
        return leaders


def prim(
    network: Network, tick: Callable[[float | None], None] = lambda _: None
) -> Iterator[tuple[int, int, float]]:
    """Grow the MST from sensor 0, yielding each link as inner end, outer end and weight.

    The weight of an uneven link is the sum of its two directions.
    """
    frontier = Frontier(len(network))
    v = 0
    for found in range(len(network) - 1):
        tick(found / len(network))
        row = network.weights.row(v)
        if network.directed:
            row += network.weights.column(v)
        frontier.offer(v, row, row)
        u, v, weight = frontier.cheapest()
        yield u, v, weight


def lightest_first(links: Iterable[tuple[int, int, float]]) -> list[tuple[float, int, int]]:
    """Sort the links, each written as its weight, its lower index and its higher index."""
    return sorted((weight, min(u, v), max(u, v)) for u, v, weight in links)


def minimum_spanning_tree(network: Network) -> LinkArrays:
    """Return the MST's links, lower index first, in the order in which Kruskal takes them.

    Ties go to the lower indices, which makes the tree unique, so Prim's method finds it too.
    """
    weights, us, vs = np.array(lightest_first(prim(network)), float).reshape(-1, 3).T
    return us.astype(np.intp), vs.astype(np.intp), weights
