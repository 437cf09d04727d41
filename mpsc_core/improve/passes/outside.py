"""The links outside a changing tree, lightest first, passing over those that cannot help."""

import heapq
from collections.abc import Iterator

import numpy as np

from mpsc_core.algorithm import Context
from mpsc_core.improve.passes.cuts import Cuts
from mpsc_core.improve.passes.rooted import RootedTree
from mpsc_core.types import Link, LinkArrays

_Turn = tuple[float, int, int]
"""A link's place in the queue: its weight, its lower index and its higher index."""


class OutsideLinks:
    """Gives each link its turn, if it is outside the tree by then.

    While rejected tries are wanted, every link comes. After that only the hopeful ones do: a link
    whose inc is below the budget of some tree link on its cycle. No other can lower the cost.
    """

    def __init__(self, tree: RootedTree, context: Context) -> None:
        self._tree = tree
        self._context = context
        self._now: _Turn = (-1.0, 0, 0)
        self._hopeful: list[_Turn] = []
        self._cuts: Cuts | None = None

    def __iter__(self) -> Iterator[Link]:
        for turn in self._turns():
            if turn > self._now:  # A link may have been found hopeful more than once.
                self._now = _, u, v = turn
                if v not in self._tree.forest.neighbours[u]:
                    yield u, v

    def swapped(self, added: Link, dropped: Link) -> None:
        """Take note that the forest has made this swap, which may give hope to later links."""
        tree, forest = self._tree, self._tree.forest
        tree.swapped(added, dropped)
        if self._cuts is None:
            return

        # Links across the new link's cut have a new cycle, which may take in any of the swap's.
        budget = tree.budget[tree.path(*dropped)].max()
        for _, links in self._cuts.across(tree.child_of(*added), forest.power, budget):
            self._queue(links)
        # At the four ends, the heaviest link may now save more.
        heaviest = {
            tree.child_of(u, max(forest.neighbours[u], key=forest.neighbours[u].__getitem__))
            for u in (*added, *dropped)
        }
        for child in heaviest - {tree.child_of(*added)}:
            self._queue(*self._cuts.hopeful(child))
        # Where the power rose, to the weight of the link whose turn it is, every link got cheaper.
        for u in added:
            if forest.power[u] == self._now[0]:
                weights = forest.network.weights.row(u)
                vs = (forest.inc(u, slice(None), weights) < tree.budgets_from(u)).nonzero()[0]
                self._queue((np.full(len(vs), u), vs, weights[vs]))

    def _turns(self) -> Iterator[_Turn]:
        context, size = self._context, len(self._tree.order)
        while context.tries > 0:
            if not (turns := self._next_lightest(context.tries + size)):
                return
            for turn in turns:
                if context.tries > 0:
                    context.tick(None)
                    yield turn

        self._cuts = Cuts(self._tree, context.tick)
        for child in range(size):
            context.tick(child / size / 2)
            self._queue(*self._cuts.hopeful(child))
        done = 0
        while self._hopeful:
            context.tick(0.5 + done / (done + len(self._hopeful)) / 2)
            done += 1
            yield heapq.heappop(self._hopeful)

    def _next_lightest(self, count: int) -> list[_Turn]:
        """Return the next links of all, in order, from one look at each sensor's weights."""
        turns: list[_Turn] = []
        limit = np.inf
        weight_now, u_now, v_now = self._now
        for u in range(len(self._tree.order)):
            self._context.tick(None)
            weights = self._tree.forest.network.weights.row(u)
            vs = u + 1 + (weights[u + 1 :] < limit).nonzero()[0]
            later = (u > u_now) | ((u == u_now) & (vs > v_now))
            vs = vs[(weights[vs] > weight_now) | ((weights[vs] == weight_now) & later)]
            turns += zip(weights[vs].tolist(), [u] * len(vs), vs.tolist(), strict=True)
            if len(turns) > 2 * count:
                turns = sorted(turns)[:count]
                limit = turns[-1][0]
        return sorted(turns)[:count]

    def _queue(self, *batches: LinkArrays) -> None:
        for links in batches:
            us, vs, weights = (column[links[2] >= self._now[0]].tolist() for column in links)
            for u, v, weight in zip(us, vs, weights, strict=True):
                heapq.heappush(self._hopeful, (weight, min(u, v), max(u, v)))
