"""The columns for two-way trees. A tree hangs from a root, and each sensor makes two choices.

It picks one *arc*, the link to its parent (the root picks none), and one *level*, its power.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from mpsc_core.exact.graphs import reached_from
from mpsc_core.exact.model import FORBIDDEN, Mask, Model, Units
from mpsc_core.types import Floats, Indices, LinkArrays


@dataclass(frozen=True)
class TreeModel(Model):
    """All arcs and then all levels.

    Attributes
    ----------
    parent
        For each arc, the sensor to which it leads.
    """

    root: int
    parent: Indices

    @staticmethod
    def of(size: int, links: LinkArrays, root: int) -> "TreeModel":
        """Make the columns for the trees of these links."""
        us, vs, weights = links
        tails, heads, weights = np.append(us, vs), np.append(vs, us), np.tile(weights, 2)
        order = np.lexsort((heads, weights, tails))
        tails, heads, weights = tails[order], heads[order], weights[order]
        is_level = np.append(True, (np.diff(tails) != 0) | (np.diff(weights) != 0))
        is_arc = tails != root
        return TreeModel(
            size,
            np.append(tails[is_arc], tails[is_level]),
            np.append(weights[is_arc], weights[is_level]),
            root,
            heads[is_arc],
        )

    def only(self, keep: Mask) -> Self:
        """Return the model with just these columns."""
        return replace(super().only(keep), parent=self.parent[keep[self.arcs]])

    @property
    def arcs(self) -> slice:
        """The columns that are arcs."""
        return slice(len(self.parent))

    @property
    def levels(self) -> slice:
        """The columns that are levels."""
        return slice(len(self.parent), None)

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
        reached = reached_from(self.root, self.size, parents, children)
        return allowed if len(reached) == self.size else None

    def with_implied(self, extra: Units) -> Units:
        """Add to each arc's extra cost that of the cheapest level enough for it, at both ends."""
        owner = self.sensor[self.levels]
        rank = np.arange(len(self))[self.levels] - self.first_level[owner]
        table = np.full((self.size, rank.max() + 1), FORBIDDEN)
        table[owner, rank] = extra[self.levels]
        from_here_up = np.minimum.accumulate(table[:, ::-1], axis=1)[:, ::-1][owner, rank]
        extra = extra.copy()
        extra[self.arcs] += from_here_up[self.needs - len(self.parent)].sum(axis=0)
        return extra
