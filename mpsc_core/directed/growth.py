"""A tree that grows from one sensor by the cheapest link out of it, as MST, SPT and BIP do.

Ties go to the lighter link, then to the lower indices.
"""

from dataclasses import replace

import numpy as np

from mpsc_core.algorithm import Context, Move
from mpsc_core.arithmetic.ranking import best_first, contenders
from mpsc_core.arithmetic.ties import tie_rule
from mpsc_core.network.spanning import Frontier
from mpsc_core.trace import Offer
from mpsc_core.types import Floats


class Growth:
    """The links from the sensors reached to the others, at prices that the algorithm sets."""

    def __init__(self, size: int, context: Context) -> None:
        self._context = context
        self._frontier = Frontier(size)
        self._reached = np.zeros(size, bool)
        # Runners-up need every link's price, and are wanted only on small networks.
        shape = (size, size) if context.rivals else (0, 0)
        self._prices, self._weights = np.full(shape, np.inf), np.full(shape, np.inf)

    @property
    def finished(self) -> bool:
        """Whether every sensor is reached."""
        return bool(self._reached.all())

    def set_prices(self, u: int, prices: Floats, weights: Floats) -> None:
        """Count `u` as reached, with its links at these prices, which may fall but never rise."""
        self._reached[u] = True
        self._frontier.offer(u, prices, weights)
        if self._context.rivals:
            self._prices[u], self._weights[u] = np.where(self._reached, np.inf, prices), weights
            self._prices[:, u] = np.inf

    def cheapest(self, line: int) -> Move:
        """Return the move that adds the cheapest link, with its runners-up if they are wanted."""
        self._context.tick(np.count_nonzero(self._reached) / len(self._reached))
        u, v, _ = self._frontier.cheapest()
        move = Move(((u, v),), line=line)
        return self._with_runners_up(move) if self._context.rivals else move

    def _with_runners_up(self, move: Move) -> Move:
        count = self._context.rivals + 1
        us, vs = np.divmod(contenders(self._prices.ravel(), count), len(self._reached))
        prices, weights = self._prices[us, vs], self._weights[us, vs]
        first = best_first(prices, (us, vs, weights))[:count]
        rivals = tuple(Offer(((int(us[i]), int(vs[i])),), (), float(prices[i])) for i in first[1:])
        return replace(move, rivals=rivals, tie=tie_rule([(prices[i], weights[i]) for i in first]))
