"""The links outside a changing tree, lightest first, passing over those that cannot help."""

import heapq
from collections.abc import Iterable, Iterator

import numpy as np

from mpsc_core.algorithm import Context
from mpsc_core.improve.swaps.prices import Prices, Swaps
from mpsc_core.improve.swaps.singles import SingleSwaps
from mpsc_core.tree import Forest
from mpsc_core.types import Link

_Turn = tuple[float, int, int]
"""A link's place in the queue: its weight, its lower index and its higher index."""


class OutsideLinks:
    """Gives each link its turn, if it is outside the tree by then.

    While rejected tries are wanted, every link comes. After that only the hopeful ones do: those
    that were in a swap that saves, at the start or after some move. No other can lower the cost.
    """

    def __init__(self, forest: Forest, context: Context) -> None:
        self._singles = SingleSwaps(forest, context.tick)
        self.tree = self._singles.tree
        self._context = context
        self._now: _Turn = (-1.0, 0, 0)
        self._hopeful: list[_Turn] = []
        self._skipping = False

    def __iter__(self) -> Iterator[Link]:
        for turn in self._turns():
            if turn > self._now:  # A link may have been found hopeful more than once.
                self._now = _, u, v = turn
                if v not in self.tree.forest.neighbours[u]:
                    yield u, v

    def swapped(self, added: Link, dropped: Link) -> None:
        """Take note that the forest has made this swap, which may give hope to later links."""
        changes = self.tree.swapped([added], [dropped])
        if self._skipping:
            self._queue(self._singles.after(changes))

    def _turns(self) -> Iterator[_Turn]:
        context, size = self._context, self.tree.size
        while context.tries > 0:
            if not (turns := self._next_lightest(context.tries + size)):
                return
            for turn in turns:
                if context.tries > 0:
                    context.tick(None)
                    yield turn

        self._skipping = True
        self._queue(self._singles.all())
        done = 0
        while self._hopeful:
            context.tick(done / (done + len(self._hopeful)))
            done += 1
            yield heapq.heappop(self._hopeful)

    def _next_lightest(self, count: int) -> list[_Turn]:
        """Return the next links of all, in order, from one look at each sensor's weights."""
        turns: list[_Turn] = []
        limit = np.inf
        weight_now, u_now, v_now = self._now
        for u in range(self.tree.size):
            self._context.tick(None)
            weights = self.tree.forest.network.weights.row(u)
            vs = u + 1 + (weights[u + 1 :] < limit).nonzero()[0]
            later = (u > u_now) | ((u == u_now) & (vs > v_now))
            vs = vs[(weights[vs] > weight_now) | ((weights[vs] == weight_now) & later)]
            turns += zip(weights[vs].tolist(), [u] * len(vs), vs.tolist(), strict=True)
            if len(turns) > 2 * count:
                turns = sorted(turns)[:count]
                limit = turns[-1][0]
        return sorted(turns)[:count]

    def _queue(self, batches: Iterable[Swaps]) -> None:
        for swaps in batches:
            swaps = swaps.take((swaps.weights >= self._now[0]).nonzero()[0])
            us, vs, weights, _ = swaps.take(Prices(self.tree, swaps).may_save())
            turns = weights, np.minimum(us, vs), np.maximum(us, vs)
            for turn in set(zip(*(column.tolist() for column in turns), strict=True)):
                heapq.heappush(self._hopeful, turn)
