"""The clusters that form as the links of a forest join the sensors, one link after another."""

from typing import cast

import numpy as np

from mpsc_core.exact.rows import spans
from mpsc_core.types import Floats, Indices


class Clusters:
    """Link i of the forest joins two parts into cluster i.

    Attributes
    ----------
    order
        The sensors, so arranged that each cluster is a run of them, with its larger part first.
    place
        Each sensor's place in that order.
    start, middle, stop
        The places at which each cluster starts, its second part starts, and it stops.
    sibling_size
        The size of the part that each cluster is joined to next; 0 if there is none.
    """

    def __init__(self, size: int, us: Indices, vs: Indices) -> None:
        part = list(range(size))
        members = [[u] for u in range(size)]
        latest = [-1] * size
        # The spare entry at the end takes what is written for single sensors.
        self.sibling_size = np.zeros(len(us) + 1, np.intp)
        joins = []
        for i, (u, v) in enumerate(zip(us.tolist(), vs.tolist(), strict=True)):
            large, small = part[u], part[v]
            if len(members[large]) < len(members[small]):
                large, small = small, large
            joins.append((large, len(members[large]), len(members[small])))
            self.sibling_size[latest[small]], self.sibling_size[latest[large]] = joins[-1][1:]
            for sensor in members[small]:
                part[sensor] = large
            members[large] += members[small]
            members[small], latest[large] = [], i
        self.sibling_size = self.sibling_size[:-1]
        self.order = np.array([u for run in members for u in run], np.intp)
        self.place = np.argsort(self.order)
        first, larger, smaller = np.array(joins, np.intp).reshape(-1, 3).T
        self.start = self.place[first]
        self.middle = self.start + larger
        self.stop = self.middle + smaller

    def members(self, chosen: Indices) -> tuple[Indices, Indices]:
        """Return two arrays that pair each k with every sensor of cluster chosen[k]."""
        which, places = spans(self.start[chosen], self.stop[chosen])
        return which, self.order[places]

    def at_joins(self, values: Floats) -> Floats:
        """Return, for each place but the first, the value of the link that joined it on."""
        placed = np.zeros(len(self.order))
        placed[self.middle] = values
        return placed

    def bottlenecks(self, weights: Floats) -> Floats:
        """Return the heaviest link on the way between each two sensors, n x n.

        The forest must be a spanning tree whose links, of these weights, came lightest first.
        """
        joins = np.tile(self.at_joins(weights), (len(self.order), 1))
        upper = np.maximum.accumulate(np.triu(joins, 1), axis=1)
        heaviest: Floats = (upper + upper.T)[np.ix_(self.place, self.place)]
        return heaviest

    def inner_sums(self, us: Indices, vs: Indices, values: Floats) -> Floats:
        """Return, for each cluster, the sum of the values of the links us[i]-vs[i] inside it.

        The forest must be a spanning tree, and no link may lead from a sensor to itself.
        """
        bounds = np.sort(self.place[np.stack([us, vs])], axis=0) + 1
        bounds = bounds[:, by_start := np.argsort(bounds[0])]
        # The first cluster that holds both ends is the latest join between their places.
        joins = np.append(self.at_joins(np.arange(len(self.start), dtype=float)), 0)
        first = np.maximum.reduceat(joins, bounds.T.ravel())[::2].astype(np.intp)
        by_join = np.bincount(first, values[by_start], len(self.start)).astype(float)
        sums = np.cumsum(self.at_joins(by_join))
        return cast(Floats, sums[self.stop - 1] - sums[self.start])
