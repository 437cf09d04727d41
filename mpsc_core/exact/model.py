"""The model's columns. A tree hangs from a root, and each sensor makes two choices.

It picks one *arc*, the link to its parent (the root picks none), and one *level*, the weight that
is its power. Each option is a column that is 1 if it is picked. Only levels cost anything.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from mpsc_core.types import Floats, Indices, LinkArrays

Mask: TypeAlias = NDArray[np.bool_]


@dataclass(frozen=True)
class Model:
    """All arcs and then all levels, each in order of sensor and then of weight.

    Attributes
    ----------
    sensor, weight
        For each column, whose option it is, and the weight of its link or level.
    parent
        For each arc, the sensor to which it leads.
    """

    size: int
    root: int
    sensor: Indices
    weight: Floats
    parent: Indices

    @staticmethod
    def of(size: int, links: LinkArrays, root: int) -> "Model":
        """Make the columns for the trees of these links."""
        us, vs, weights = links
        tails, heads, weights = np.append(us, vs), np.append(vs, us), np.tile(weights, 2)
        order = np.lexsort((heads, weights, tails))
        tails, heads, weights = tails[order], heads[order], weights[order]
        is_level = np.append(True, (np.diff(tails) != 0) | (np.diff(weights) != 0))
        is_arc = tails != root
        return Model(
            size,
            root,
            np.append(tails[is_arc], tails[is_level]),
            np.append(weights[is_arc], weights[is_level]),
            heads[is_arc],
        )

    def only(self, keep: Mask) -> "Model":
        """Return the model with just these columns."""
        parent = self.parent[keep[self.arcs]]
        return Model(self.size, self.root, self.sensor[keep], self.weight[keep], parent)

    def __len__(self) -> int:
        return len(self.sensor)

    @property
    def arcs(self) -> slice:
        """The columns that are arcs."""
        return slice(len(self.parent))

    @property
    def levels(self) -> slice:
        """The columns that are levels."""
        return slice(len(self.parent), None)

    @cached_property
    def is_level(self) -> Mask:
        """For each column, whether it is a level."""
        return np.arange(len(self)) >= len(self.parent)

    @cached_property
    def choice(self) -> Indices:
        """For each column, the number of the choice in which it is an option."""
        return np.unique(self.sensor + self.size * self.is_level, return_inverse=True)[1]

    @cached_property
    def starts(self) -> Indices:
        """The first column of each choice."""
        return np.flatnonzero(np.diff(self.choice, prepend=-1))

    @cached_property
    def first_level(self) -> Indices:
        """The column of each sensor's lowest level."""
        return self.starts[-self.size :]

    @cached_property
    def ends(self) -> Indices:
        """The two sensors of each arc, 2 x arcs: the child and the parent."""
        return np.stack([self.sensor[self.arcs], self.parent])

    @cached_property
    def needs(self) -> Indices:
        """For both ends of each arc, the column of the lowest level that is enough for it."""
        weights, rank = np.unique(self.weight, return_inverse=True)
        keys = (self.sensor * len(weights) + rank)[self.levels]
        return len(self.parent) + np.searchsorted(keys, self.ends * len(weights) + rank[self.arcs])

    @cached_property
    def link(self) -> Indices:
        """For each arc, a number that it shares with the opposite arc alone."""
        keys = self.ends.min(axis=0) * self.size + self.ends.max(axis=0)
        return np.unique(keys, return_inverse=True)[1]

    @cached_property
    def opposite(self) -> Indices:
        """For each arc, the arc the other way along its link, or itself if there is none."""
        arcs = np.arange(len(self.parent))
        others = np.bincount(self.link, arcs).astype(np.intp)[self.link] - arcs
        return np.where(np.bincount(self.link)[self.link] == 2, others, arcs)

    @cached_property
    def stands_for_link(self) -> Mask:
        """Marks one arc of each link."""
        return self.opposite >= np.arange(len(self.parent))

    def most_used_first(self, values: Floats) -> Indices:
        """Return one arc of each link, in order of falling usage and then of rising weight."""
        order = np.lexsort((self.weight[self.arcs], -self.usage(values).round(6)))
        return order[self.stands_for_link[order]]

    def usage(self, values: Floats) -> Floats:
        """Return, for each arc, the sum of the values of its link's arcs."""
        return np.bincount(self.link, values[self.arcs])[self.link].astype(float)

    def below(self, values: Floats) -> Floats:
        """Return, for each column, the sum of the values before it in its choice."""
        sums = np.cumsum(values) - values
        return sums - sums[self.starts][self.choice]

    def tightened(self, allowed: Mask) -> Mask | None:
        """Forbid the options that no tree of allowed options can pick; None if there is no tree."""
        allowed = allowed.copy()
        weights = self.weight[self.arcs]
        while True:
            count = np.count_nonzero(allowed)
            highest = np.maximum.reduceat(np.where(allowed, self.weight, -1), self.first_level)
            allowed[self.arcs] &= weights <= highest[self.ends].min(axis=0)
            # A sensor's power is the weight of one of its links.
            needs = self.needs[:, allowed[self.arcs]]
            used = ~self.is_level
            used[needs[self.weight[needs] == weights[allowed[self.arcs]]]] = True
            allowed &= used
            if np.count_nonzero(allowed) == count:
                break
        children, parents = self.ends[:, allowed[self.arcs]]
        down = csr_array((np.ones(len(parents)), (parents, children)), (self.size, self.size))
        reached = breadth_first_order(down, self.root, return_predecessors=False)
        return allowed if len(reached) == self.size else None
