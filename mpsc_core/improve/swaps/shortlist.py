"""The best few moves so far, ranked exactly."""

from typing import TypeAlias

import numpy as np

from mpsc_core.arithmetic.ties import FEWER, LIGHTER, tie_rule
from mpsc_core.improve.swaps.prices import Priced
from mpsc_core.trace import Offer
from mpsc_core.tree import Forest
from mpsc_core.types import Indices, Link, link

_Rank: TypeAlias = tuple[float, int, list[float], tuple[Link, ...], tuple[Link, ...]]

_FIRST_LOOK = 16
"""So many of a batch's most promising moves are settled first, to rule out the others."""


class Shortlist:
    """Up to `length` moves that improve the tree, and that beat both halves if they are double.

    Moves rank by price; then fewer links; then lighter new links, comparing the heavier first;
    then the lower indices of the new links, and of the dropped links.
    """

    def __init__(self, forest: Forest, length: int) -> None:
        self._forest = forest
        self._length = length
        self._ranks: list[_Rank] = []

    @property
    def bound(self) -> float:
        """No move of a higher price can get on the list."""
        return self._ranks[-1][0] if len(self._ranks) == self._length else 0.0

    def offers(self) -> list[Offer]:
        """Return the moves, best first."""
        return [Offer(added, removed, price) for price, _, _, added, removed in self._ranks]

    def tie(self) -> str:
        """Return the rule that put the first move before the second, if they cost the same."""
        return tie_rule(self._ranks, (FEWER, LIGHTER))

    def consider(self, moves: Priced) -> None:
        """Take in those of the moves that belong on the list."""
        hopeful = moves.may_improve()
        hopeful = hopeful[moves.floor[hopeful] <= self.bound]
        hopeful = hopeful[np.argsort(moves.floor[hopeful])]
        for some in (hopeful[:_FIRST_LOOK], hopeful[_FIRST_LOOK:]):
            if len(some := some[moves.floor[some] <= self.bound]):
                self._settle(moves, some)

    def _settle(self, moves: Priced, which: Indices) -> None:
        size = len(moves.halves)
        prices = moves.exactly(which)
        weights = np.sort([half.weights[which] for half in moves.halves], axis=0)
        # The axes: added or removed, which half, lower or higher end, which move.
        ends = np.sort(moves.ends[:, which].reshape(2, size, 2, -1), axis=2)
        added, removed = np.sort(ends[:, :, 0] * len(self._forest.network) + ends[:, :, 1], axis=1)
        for i in np.lexsort((*removed[::-1], *added[::-1], *weights, prices)):
            new, old = ([link(*pair) for pair in side] for side in ends[..., i].tolist())
            heavier_first = weights[::-1, i].tolist()
            rank = (float(prices[i]), size, heavier_first, (*sorted(new),), (*sorted(old),))
            if len(self._ranks) == self._length and rank > self._ranks[-1]:
                break
            if rank not in self._ranks and self._is_worthwhile(new, old, rank[0]):
                self._ranks = sorted([*self._ranks, rank])[: self._length]

    def _is_worthwhile(self, new: list[Link], old: list[Link], price: float) -> bool:
        halves = zip(new, old, strict=True) if len(new) > 1 else ()
        beats_halves = all(price < self._forest.price([a], [r]) for a, r in halves)
        return beats_halves and self._forest.improves(new, old)
