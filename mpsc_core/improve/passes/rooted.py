"""A spanning tree hung from a root, kept up to date through single swaps."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from mpsc_core.arithmetic.ranking import exact_sums
from mpsc_core.improve.hanging import hang
from mpsc_core.tree import ROUNDING, Forest
from mpsc_core.types import Floats, Indices, Link, LinkArrays, link


class RootedTree:
    """The forest's links, each named by its child: the end that is further from the root.

    Attributes
    ----------
    parent
        Each sensor's parent. The root is its own.
    order
        The sensors depth first, so that each subtree is one stretch.
    weight
        The weight of the link from each sensor to its parent.
    saving
        How far the cost would fall if that link were dropped.
    budget
        A hair less than the saving. A link can replace this one with gain only if its inc is lower,
        both at the present powers and at those that the drop leaves.
    """

    def __init__(self, forest: Forest, root: int = 0) -> None:
        self.forest = forest
        self.root = root
        count = len(forest.network)
        hung = hang(forest, root)
        self.order, self.parent = np.array(hung.order), np.array(hung.parent)
        self.weight, self._size = np.array(hung.weight), np.array(hung.sizes)
        self._place = np.empty(count, np.intp)
        self._second = np.array([self._second_heaviest(u) for u in range(count)])
        self._refresh()

    def link_above(self, child: int) -> Link:
        """Return the link from a sensor to its parent."""
        return link(child, self.parent[child])

    def child_of(self, u: int, v: int) -> int:
        """Return the end of a tree link that is further from the root."""
        return u if self.parent[u] == v else v

    def subtree(self, u: int) -> NDArray[np.bool_]:
        """Mark `u` and its descendants."""
        marked: NDArray[np.bool_] = (self._place >= self._place[u]) & (self._place < self._end[u])
        return marked

    def lineage(self, u: int) -> NDArray[np.bool_]:
        """Mark `u` and its ancestors."""
        marked: NDArray[np.bool_] = (self._place <= self._place[u]) & (self._end > self._place[u])
        return marked

    def path(self, u: int, v: int) -> Indices:
        """Return the links between two sensors, in no set order."""
        return (self.lineage(u) ^ self.lineage(v)).nonzero()[0]

    def budgets_from(self, u: int) -> Floats:
        """Return the greatest budget on the path from `u` to each sensor."""
        toward, greatest = self.parent.copy(), self.budget.copy()
        upward = self._upward(self.lineage(u))
        toward[upward[1:]], greatest[upward[1:]] = upward[:-1], self.budget[upward[:-1]]
        toward[u], greatest[u] = u, 0
        while (toward != u).any():  # Each round doubles the stretch of path that is covered.
            greatest = np.maximum(greatest, greatest[toward])
            toward = toward[toward]
        return greatest

    def power_left(self, ends: Indices, dropped: Indices | int) -> Floats:
        """Return the power that is left at one end of each dropped link."""
        power = self.forest.power[ends]
        return np.where(self.weight[dropped] == power, self._second[ends], power)

    def powers_without(self, child: int) -> Floats:
        """Return every sensor's power once this link is dropped."""
        power, ends = self.forest.power.copy(), np.array([child, self.parent[child]])
        power[ends] = self.power_left(ends, child)
        return power

    def prices(self, added: LinkArrays, dropped: Indices) -> Floats:
        """Return `Forest.price` for many single swaps; the arguments broadcast."""
        power = self.forest.power
        terms = []
        lowered = [
            (ends, self.power_left(ends, dropped)) for ends in (dropped, self.parent[dropped])
        ]
        for ends, left in lowered:
            terms += [left, -power[ends]]
        for new_ends in added[:2]:
            before = power[new_ends]
            for ends, left in lowered:
                before = np.where(new_ends == ends, left, before)
            terms += [np.maximum(before, added[2]), -before]
        return exact_sums(*terms)

    def swapped(self, added: Link, dropped: Link) -> None:
        """Take note that the forest has made this swap."""
        top = self.child_of(*dropped)
        moved = self.subtree(top)
        inner, outer = added if moved[added[0]] else added[::-1]
        stem = self._upward(self.lineage(inner) & moved)

        # The subtree now hangs from `inner`: each sensor on the stem brings what it still holds.
        stretches = [self.order[self._place[inner] : self._end[inner]]]
        for below, above in pairwise(stem):
            stretches.append(self.order[self._place[above] : self._place[below]])
            stretches.append(self.order[self._end[below] : self._end[above]])
        rest = self.order[~moved[self.order]]
        gap = int((rest == outer).argmax()) + 1
        self.order = np.concatenate([rest[:gap], *stretches, rest[gap:]])

        total = self._size[top]
        self._size[self.lineage(self.parent[top])] -= total
        self._size[self.lineage(outer)] += total
        self._size[stem] = total - np.append(0, self._size[stem[:-1]])
        self.parent[stem] = np.append(outer, stem[:-1])
        self.weight[stem] = np.append(self.forest.neighbours[inner][outer], self.weight[stem[:-1]])
        for u in (*added, *dropped):
            self._second[u] = self._second_heaviest(u)
        self._refresh()

    def _refresh(self) -> None:
        power, children = self.forest.power, np.arange(len(self.order))
        self._place[self.order] = children
        self._end = self._place + self._size
        self.saving: Floats = power - self.power_left(children, children)
        self.saving += power[self.parent] - self.power_left(self.parent, children)
        self.saving[self.root] = 0
        # A gain must pass ROUNDING of the link's weight, which is at least half the saving.
        self.budget = self.saving * (1 - ROUNDING / 4)

    def _upward(self, marked: NDArray[np.bool_]) -> Indices:
        """List a chain of ancestors from the deepest."""
        chain: Indices = self.order[marked[self.order]][::-1]
        return chain

    def _second_heaviest(self, u: int) -> float:
        return sorted([0.0, 0.0, *self.forest.neighbours[u].values()])[-2]
