"""The best few moves so far, ranked exactly."""

import math
from bisect import insort
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mpsc_core.algorithm import Context, Move
from mpsc_core.arithmetic.ties import FEWER, LIGHTER, tie_rule
from mpsc_core.improve.rooted import RootedTree
from mpsc_core.improve.swaps.prices import Prices, Swaps
from mpsc_core.trace import Offer
from mpsc_core.types import Indices, Link, link

_FIRST_LOOK = 16
"""So many of a batch's most promising moves are settled first, to rule out the others."""


class Rank(NamedTuple):
    """A move as it sorts: by price; then fewer links; then lighter links, comparing the heavier
    first; then the lower indices of the new links, and of the dropped links."""

    price: float
    size: int
    weights: list[float]
    added: tuple[Link, ...]
    removed: tuple[Link, ...]

    @property
    def offer(self) -> Offer:
        """The move with its price."""
        return Offer(self.added, self.removed, self.price)


class Shortlist:
    """Up to `length` moves, best first, in `ranks`. A double swap must beat both of its halves.

    Parameters
    ----------
    must_save
        Whether to take only moves that lower the cost.
    weigh_dropped
        Whether ties go by the dropped link's weight, and not by the new link's.
    """

    def __init__(
        self, tree: RootedTree, length: int, must_save: bool = True, weigh_dropped: bool = False
    ) -> None:
        self.ranks: list[Rank] = []
        self._tree, self._length = tree, length
        self._must_save, self._weigh_dropped = must_save, weigh_dropped

    @property
    def bound(self) -> float:
        """No move of a higher price can get on the list."""
        if len(self.ranks) == self._length:
            return self.ranks[-1].price
        return 0.0 if self._must_save else math.inf

    def consider(self, *halves: Swaps) -> None:
        """Take in the best of these single swaps, or of the double swaps with these two halves."""
        if not len(halves[0].us):
            return
        prices = Prices(self._tree, *halves)
        hopeful = prices.may_save() if self._must_save else np.arange(len(prices.floor))
        hopeful = hopeful[prices.floor[hopeful] <= self.bound]
        hopeful = hopeful[prices.floor[hopeful].argsort()]
        for some in (hopeful[:_FIRST_LOOK], hopeful[_FIRST_LOOK:]):
            if len(some := some[prices.floor[some] <= self.bound]):
                self._settle(prices, some)

    def _settle(self, prices: Prices, which: Indices) -> None:
        size = len(prices.totals)
        exact = prices.exactly(which)
        weights = np.sort([totals[which] for totals in prices.totals], axis=0)
        if self._weigh_dropped:
            weights = self._tree.weight[prices.ends[2:3, which]]
        # The axes: added or removed, which half, lower or higher end, which move.
        ends = np.sort(prices.ends[:, which].reshape(2, size, 2, -1), axis=2)
        added, removed = np.sort(ends[:, :, 0] * self._tree.size + ends[:, :, 1], axis=1)
        for i in np.lexsort((*removed[::-1], *added[::-1], *weights, exact)):
            new, old = ([link(*pair) for pair in side] for side in ends[..., i].tolist())
            heavier_first = weights[::-1, i].tolist()
            rank = Rank(exact.item(i), size, heavier_first, (*sorted(new),), (*sorted(old),))
            if len(self.ranks) == self._length and rank > self.ranks[-1]:
                break
            if rank not in self.ranks and self._is_worthwhile(new, old, rank.price):
                insort(self.ranks, rank)
                del self.ranks[self._length :]

    def _is_worthwhile(self, new: list[Link], old: list[Link], price: float) -> bool:
        forest = self._tree.forest
        halves = zip(new, old, strict=True) if len(new) > 1 else ()
        beats_halves = all(price < forest.price([a], [r]) for a, r in halves)
        return beats_halves and (not self._must_save or forest.improves(new, old))


def swapping(
    ranks: Sequence[Rank], context: Context, line: int, aside: str, rejected: bool = False
) -> Move:
    """Return the move that makes the first swap, with the next ones as its runners-up."""
    rivals = tuple(rank.offer for rank in ranks[1 : 1 + context.rivals])
    tie = tie_rule(ranks, (FEWER, LIGHTER))
    return Move(ranks[0].added, ranks[0].removed, line, aside, rivals, rejected, tie)
