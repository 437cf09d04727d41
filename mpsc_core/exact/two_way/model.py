"""The columns for two-way trees. A tree hangs from a root, and each sensor makes two choices.

It picks one *arc*, the link to its parent (the root picks none), and one *level*, its power.

A model may list only some links, and give each sensor a *far* arc that stands for all its others.
That arc weighs no more than any of them and leads nowhere, so it closes no cycle and asks nothing
of a parent. Every tree then has a counterpart in the model that costs no more.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, Self, cast

import numpy as np

from mpsc_core.exact.graphs import reached_from
from mpsc_core.exact.model import FORBIDDEN, Model, Units
from mpsc_core.network import Network
from mpsc_core.types import Floats, Indices, Mask


@dataclass(frozen=True)
class TreeModel(Model):
    """All arcs and then all levels.

    Attributes
    ----------
    parent
        For each arc, the sensor to which it leads. A far arc has its own sensor here.
    parent_weight
        For each arc, the power that the parent needs for its link.
    """

    root: int
    parent: Indices
    parent_weight: Floats

    @staticmethod
    def of(
        network: Network, us: Indices, vs: Indices, root: int, floors: Floats | None = None
    ) -> "TreeModel":
        """Make the columns for the links us[i]-vs[i], and a far arc for each finite floor."""
        tails, heads = np.append(us, vs), np.append(vs, us)
        weights = network.weights.between(tails, heads)
        backs = np.roll(weights, len(us))
        if floors is not None:
            far = np.flatnonzero(floors < np.inf)
            tails, heads = np.append(tails, far), np.append(heads, far)
            weights, backs = np.append(weights, floors[far]), np.append(backs, np.zeros(len(far)))
        order = np.lexsort((heads, weights, tails))
        tails, heads, weights, backs = tails[order], heads[order], weights[order], backs[order]
        is_level = np.append(True, (np.diff(tails) != 0) | (np.diff(weights) != 0))
        is_arc = tails != root
        sensor = np.append(tails[is_arc], tails[is_level])
        weight = np.append(weights[is_arc], weights[is_level])
        return TreeModel(len(network), sensor, weight, root, heads[is_arc], backs[is_arc])

    def only(self, keep: Mask) -> Self:
        """Return the model with just these columns."""
        arcs = keep[self.arcs]
        kept = super().only(keep)
        return replace(kept, parent=self.parent[arcs], parent_weight=self.parent_weight[arcs])

    def counterparts(self, near: "TreeModel") -> Indices:
        """Return, for each column, the one that stands for it in a model with far arcs.

        For an arc, that is the same arc or else the far one. For a level, it is the highest level
        that is no higher. The models must have the same root.
        """
        keys = near.ends[0] * self.size + near.parent
        order = np.argsort(keys)
        wanted = self.ends[0] * self.size + self.parent
        wanted = np.where(np.isin(wanted, keys), wanted, self.ends[0] * (self.size + 1))
        arcs = order[np.searchsorted(keys[order], wanted)]
        levels = near.find_levels(self.sensor[self.levels], self.weight[self.levels], "right") - 1
        return np.append(arcs, levels)

    def find_levels(
        self, sensors: Indices, weights: Floats, side: Literal["left", "right"] = "left"
    ) -> Indices:
        """Return the columns at which these weights belong among these sensors' levels."""
        # Complex numbers sort by the real part, and then by the imaginary part.
        keys = (self.sensor + 1j * self.weight)[self.levels]
        return len(self.parent) + np.searchsorted(keys, sensors + 1j * weights, side)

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
    def end_weights(self) -> Floats:
        """The power that both ends of each arc need for its link, 2 x arcs."""
        return np.stack([self.weight[self.arcs], self.parent_weight])

    @cached_property
    def needs(self) -> Indices:
        """For both ends of each arc, the column of the lowest level that is enough for it."""
        return self.find_levels(self.ends, self.end_weights)

    @cached_property
    def first_arc(self) -> Indices:
        """The column at which each sensor's arcs start, and last the number of arcs."""
        return np.searchsorted(self.sensor[self.arcs], np.arange(self.size + 1))

    @cached_property
    def is_far(self) -> Mask:
        """For each arc, whether it is a far arc."""
        return cast(Mask, np.equal(*self.ends))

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
        arcs = np.flatnonzero(self.stands_for_link & ~self.is_far)
        weights = self.end_weights[:, arcs].sum(axis=0)
        return arcs[np.lexsort((weights, -self.usage(values)[arcs].round(3)))]

    def usage(self, values: Floats) -> Floats:
        """Return, for each arc, the sum of the values of its link's arcs."""
        return np.bincount(self.link, values[self.arcs])[self.link].astype(float)

    def tightened(self, allowed: Mask) -> Mask | None:
        """Forbid the options that no tree of allowed options can pick; None if there is no tree."""
        allowed = allowed.copy()
        weights = self.end_weights
        while True:
            count = np.count_nonzero(allowed)
            highest = np.maximum.reduceat(np.where(allowed, self.weight, -1), self.first_level)
            allowed[self.arcs] &= (weights <= highest[self.ends]).all(axis=0)
            # A sensor's power is the weight of one of its links.
            needs = self.needs[:, allowed[self.arcs]]
            used = ~self.is_level
            used[needs[self.weight[needs] == weights[:, allowed[self.arcs]]]] = True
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
