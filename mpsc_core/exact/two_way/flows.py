"""The search, by maximum flow, for the threshold rows that some values break most.

Choose links so that their usage most exceeds what their ends count for: the values of each end's
levels from its lightest chosen link up. One sensor, the *top*, counts for nothing. For a given top,
that is a closure problem. Most broken rows are small, so it is mostly solved in a region around it.
"""

from collections.abc import Iterable, Iterator

import numpy as np
from scipy.sparse.csgraph import dijkstra

from mpsc_core.exact.graphs import graph_of, parts_of
from mpsc_core.exact.rows import spans
from mpsc_core.exact.two_way.closure import best_closure
from mpsc_core.exact.two_way.inequalities import Sets
from mpsc_core.exact.two_way.model import TreeModel
from mpsc_core.types import Floats, Indices

BATCH_LINKS = 5_000
"""Regions share one flow, which is quicker than one each, until it has this many links."""

REGION_SIZES = (6, 12, 12, 25, 25, 50, 100, 200)
"""The sensors are divided into regions of about each of these sizes in turn."""

Regions = tuple[Indices, Indices]
"""Two arrays that pair the top of a region with each of its links."""


class Support:
    """The links and levels whose values exceed `least`.

    Attributes
    ----------
    ends, usage
        The two sensors of each such link, 2 x links, and the sum of its arcs' values.
    """

    def __init__(self, model: TreeModel, values: Floats, least: float) -> None:
        usage = model.usage(values)
        used = np.flatnonzero((usage > least) & model.stands_for_link & ~model.is_far)
        self.ends, self.usage = model.ends[:, used], usage[used]
        self._model, self._least = model, least
        greatest = np.maximum.reduceat(values, model.starts)[model.choice]
        levels = np.flatnonzero(model.is_level & ((values > least) | (values == greatest)))
        owner = model.sensor[levels]
        self._first = np.searchsorted(owner, np.arange(model.size + 1))
        # A threshold just above the level before counts about the same, and takes in more links.
        lowest, highest = self._first[:-1], self._first[1:] - 1
        self._threshold = np.roll(levels, 1) + 1
        self._threshold[lowest] = model.first_level
        self._reach = 1 - model.below(values)[self._threshold]
        above = np.roll(self._reach, -1)
        above[highest] = 0
        self._value = self._reach - above
        # For both ends of each link, the first level that is enough, or else the highest.
        self._enough = np.minimum(np.searchsorted(levels, model.needs[:, used]), highest[self.ends])

    def random_regions(self, rng: np.random.Generator) -> Iterator[Regions]:
        """Give each sensor to the nearest of some random tops, where much used links are short."""
        size = self._model.size
        graph = graph_of(size, self.ends[0], self.ends[1], 1.1 - self.usage.clip(max=1))
        for region_size in REGION_SIZES:
            tops = rng.choice(size, 1 + size // region_size, replace=False)
            nearest = dijkstra(graph, False, tops, return_predecessors=True, min_only=True)[2]
            # A link between two regions is in both. The top is negative where none can be reached.
            top = nearest[self.ends].astype(np.intp)
            top[1, top[0] == top[1]] = -1
            yield top[top >= 0], np.nonzero(top >= 0)[1]

    def whole_regions(self) -> Iterator[Regions]:
        """Give all links to every top, which makes the search complete."""
        # Sensors that whole links join are in the same sets, so one top does for them all.
        whole = self.ends[:, self.usage > 1 - self._least]
        links = np.arange(len(self.usage))
        for top in np.unique(parts_of(self._model.size, *whole), return_index=True)[1]:
            yield np.full(len(links), top), links

    def broken_sets(self, divisions: Iterable[Regions], violation: float) -> Iterator[Sets]:
        """Yield the sets in these regions that are broken by more than `violation`."""
        batch: list[Indices] = []
        for tops, links in divisions:
            batch.append(np.stack([len(batch) * self._model.size + tops, links]))
            if sum(regions.shape[1] for regions in batch) >= BATCH_LINKS:
                yield self._best_sets(np.hstack(batch), violation)
                batch = []
        if batch:
            yield self._best_sets(np.hstack(batch), violation)

    def _best_sets(self, batch: Indices, violation: float) -> Sets:
        """Search regions whose numbers leave their top as the remainder by the model's size."""
        regions, links = batch
        size, usage = self._model.size, self.usage[links]
        # Each region has its own copy of the sensors that its links touch.
        keys, copies = np.unique(regions * size + self.ends[:, links], return_inverse=True)
        copies = copies.reshape(2, -1)
        top, sensor = keys // size % size, keys % size
        # The items are the copies' levels, then the links. A link brings a level at each end, and
        # each level brings the next one up.
        owner, level = spans(self._first[sensor], self._first[sensor + 1])
        shift = np.searchsorted(owner, np.arange(len(keys))) - self._first[sensor]
        enough = self._enough[:, links]
        items = len(level) + np.arange(len(links))
        lower = np.flatnonzero(owner[1:] == owner[:-1])
        brings = np.hstack([*((items, end) for end in enough + shift[copies]), (lower, lower + 1)])
        gains = np.append(-self._value[level] * (sensor != top)[owner], usage)
        chosen = best_closure(gains, brings)[items]

        # Each connected piece of the closure makes a set of its own.
        lowest = np.full(len(keys), len(self._value))
        np.minimum.at(lowest, copies[:, chosen].ravel(), enough[:, chosen].ravel())
        piece = parts_of(len(keys), *copies[:, chosen])
        excess = np.bincount(piece[copies[0, chosen]], usage[chosen], len(keys))
        members = np.flatnonzero(lowest < len(self._value))
        members = members[np.lexsort((-self._reach[lowest[members]], piece[members]))]
        piece, sensor, lowest = piece[members], sensor[members], lowest[members]
        # The member that counts for most is the piece's best top.
        is_top = np.diff(piece, prepend=-1) != 0
        excess = excess - np.bincount(piece, self._reach[lowest] * ~is_top, len(keys))
        threshold = np.where(is_top, self._model.first_level[sensor], self._threshold[lowest])
        broken = excess[piece] > violation
        return Sets(np.cumsum(is_top[broken]) - 1, sensor[broken], threshold[broken])
