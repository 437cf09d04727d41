"""A spanning tree with a root, as arrays, kept up to date through swaps."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, cast

import numpy as np

from mpsc_core.tree import Forest
from mpsc_core.types import Floats, Indices, Link, Mask, link

_NOBODY = -1


def depth_first(forest: Forest, root: int = 0) -> tuple[list[int], list[int]]:
    """Return the sensors in depth-first order, and each one's parent. The root is its own."""
    parent = [root] * len(forest.network)
    order, stack = [], [root]
    while stack:
        order.append(u := stack.pop())
        for v in forest.neighbours[u]:
            if v != parent[u]:
                parent[v] = u
                stack.append(v)
    return order, parent


class Changes(NamedTuple):
    """What a move changed. No swap became legal or illegal, or changed its price, unless it drops
    one of the marked `links`, or adds a link at one of the marked `sensors`."""

    links: Mask
    sensors: Mask


class RootedTree:
    """The forest's links, each named by its child: the end that is further from the root.

    Parameters
    ----------
    least
        For each sensor, a power that it needs in every tree, such as its lightest link's weight.
    doubles
        Whether a move may drop two links.

    Attributes
    ----------
    parent, weight
        Each sensor's parent, and what it needs to reach it. The root is its own parent.
    levels
        Three rows: each sensor's power, its power without its heaviest link, and its power without
        its two heaviest. None is below `least`.
    saving
        The most that dropping each link can save.
    """

    def __init__(
        self, forest: Forest, root: int = 0, least: Floats | None = None, doubles: bool = False
    ) -> None:
        self.forest, self.root, self.doubles = forest, root, doubles
        self.size = size = len(forest.network)
        order, parent = depth_first(forest, root)
        sizes = [1] * size
        for v in order[:0:-1]:
            sizes[parent[v]] += sizes[v]
        self.parent: Indices = np.array(parent)
        self.weight = np.array([forest.neighbours[v].get(u, 0.0) for v, u in enumerate(parent)])
        self.levels, self.saving = np.zeros((3, size)), np.zeros(size)
        self._least = np.zeros(size) if least is None else least
        # In depth-first order, the subtree of u takes the places from _place[u] up to _end[u].
        self._order, self._sizes = np.array(order), np.array(sizes)
        self._place = self._order.argsort()
        self._end = self._place + self._sizes
        # Each sensor's two heaviest links: as the neighbours that they lead to, and by name.
        self._farthest = np.empty((2, size), np.intp)
        self._heaviest = np.empty((2, size), np.intp)
        self._rank_links_at(list(range(size)))
        self._price_drops(np.arange(size))

    def link_above(self, child: int) -> Link:
        """Return the link from a sensor to its parent."""
        return link(child, self.parent[child])

    def child_of(self, u: int, v: int) -> int:
        """Return the end of a tree link that is further from the root."""
        return u if self.parent[u] == v else v

    def below(self, links: Indices | int, sensors: Indices | slice | int) -> Mask:
        """Return whether each sensor is in the subtree under each link; the arguments broadcast."""
        places = self._place[sensors]
        inside: Mask = (self._place[links] <= places) & (places < self._end[links])
        return inside

    def lineage(self, u: int) -> Mask:
        """Mark `u` and its ancestors."""
        return cast(Mask, (self._place <= self._place[u]) & (self._place[u] < self._end))

    def path(self, u: int, v: int) -> Mask:
        """Mark the links between two sensors."""
        return self.lineage(u) ^ self.lineage(v)

    def on_path(self, links: Indices, us: Indices, vs: Indices) -> Mask:
        """Return whether each link lies between us[i] and vs[i]."""
        return self.below(links, us) ^ self.below(links, vs)

    def links_among(self, sensors: Mask) -> Mask:
        """Mark the links that lie between any two of the marked sensors."""
        before = np.zeros(self.size + 1, np.intp)
        np.cumsum(sensors[self._order], out=before[1:])
        under = before[self._end] - before[self._place]
        between: Mask = (under > 0) & (under < before[-1])
        return between

    def parts_without(self, links: Indices) -> tuple[Indices, Indices]:
        """Return each sensor's part once these links are gone, and the top sensor of each part.

        Part 0 holds the root.
        """
        tops = np.append(self.root, links[self._place[links].argsort()])
        part = np.empty(self.size, np.intp)
        stretches = zip(self._place[tops].tolist(), self._end[tops].tolist(), strict=True)
        for number, (start, end) in enumerate(stretches):  # Inner subtrees overwrite outer ones.
            part[start:end] = number
        return part[self._place], tops

    def power_without(self, sensors: Indices, *dropped: Indices | int) -> Floats:
        """Return each sensor's power once one or two links are gone; the arguments broadcast."""
        first = self._heaviest[0][sensors]
        level = (first == dropped[0]).astype(np.intp)
        if len(dropped) > 1:
            second = self._heaviest[1][sensors]
            level |= first == dropped[1]
            level += level & ((second == dropped[0]) | (second == dropped[1]))
        powers: Floats = self.levels.ravel()[level * self.size + sensors]
        return powers

    def joint_saving(self, sensors: Indices, dropped: Indices, kept: Floats | float = 0) -> Floats:
        """Return what each sensor saves by dropping its two heaviest links, beyond the first's.

        It is 0 unless `dropped` is one of the two. The power stays at `kept` or more.
        """
        among = (self._heaviest[0][sensors] == dropped) | (self._heaviest[1][sensors] == dropped)
        saving = self.levels[1][sensors] - np.maximum(self.levels[2][sensors], kept)
        return np.where(among & (saving > 0), saving, 0.0)

    def swapped(self, added: Sequence[Link], removed: Sequence[Link]) -> Changes:
        """Take note that the forest has made this swap of one or two links."""
        links, waiting = np.zeros(self.size, bool), list(removed)
        for new in added:
            cycle = self.path(*new)
            old = next(ends for ends in waiting if cycle[self.child_of(*ends)])
            waiting.remove(old)
            self._move_subtree(self.child_of(*old), new, cycle)
            links |= cycle  # The same sensors name the cycle's links as before.

        ends = list({u for ends in (*added, *removed) for u in ends})
        links[[self.child_of(u, v) for u in ends for v in self.forest.neighbours[u]]] = True
        sensors = self.levels[0] != self.forest.power
        self._rank_links_at(ends)
        self._price_drops(links.nonzero()[0])
        return Changes(links, sensors)

    def _move_subtree(self, top: int, new: Link, cycle: Mask) -> None:
        """Cut off the subtree under `top`, and attach it by the link that closes this cycle."""
        order, place, end, sizes = self._order, self._place, self._end, self._sizes
        inner, outer = new if self.below(top, new[0]) else new[::-1]
        on_cycle = cycle.nonzero()[0]
        on_cycle = on_cycle[(-place[on_cycle]).argsort()]
        over_inner = self.below(on_cycle, inner)
        moves = over_inner & (place[on_cycle] >= place[top])
        # The path from `inner` up to `top` turns upside down: each parent becomes a child.
        turned = on_cycle[moves]

        # So `inner` and its subtree come first, then each former ancestor with its other children.
        moved = [order[place[inner] : end[inner]]]
        for child, parent in pairwise(turned.tolist()):
            moved += [order[place[parent] : place[child]], order[end[child] : end[parent]]]
        total = sizes[top]
        rest = np.concatenate([order[: place[top]], order[end[top] :]])
        gap = place[outer] + 1 - total * (place[outer] > place[top])
        self._order = np.concatenate([rest[:gap], *moved, rest[gap:]])

        sizes[on_cycle] += np.where(over_inner, -total, total) * ~moves
        sizes[turned] = total - np.append(0, sizes[turned[:-1]])
        self.parent[turned] = np.append(outer, turned[:-1])
        self.weight[turned] = self.forest.network.weights.between(turned, self.parent[turned])
        place[self._order] = np.arange(self.size)
        self._end = place + sizes

    def _rank_links_at(self, sensors: list[int]) -> None:
        spare = [(0.0, _NOBODY)] * 3
        ranked = np.array(
            [
                sorted([*spare, *zip(around.values(), around, strict=True)])[:-4:-1]
                for around in map(self.forest.neighbours.__getitem__, sensors)
            ]
        ).T
        self.levels[:, sensors] = np.maximum(ranked[0], self._least[sensors])
        self._farthest[:, sensors] = ranked[1, :2]

    def _price_drops(self, links: Indices) -> None:
        ends = np.array([links, self.parent[links]])
        farthest = self._farthest[:, ends]
        self._heaviest[:, ends] = np.where(farthest == self.parent[ends], ends, farthest)
        self.saving[links] = (self.levels[0][ends] - self.power_without(ends, links)).sum(axis=0)
        if self.doubles:
            self.saving[links] += self.joint_saving(ends, links).max(axis=0)
