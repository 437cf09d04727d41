"""A spanning tree as arrays, to ask about many swaps at once."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from mpsc_core.tree import Forest
from mpsc_core.types import Floats, Indices

SLACK = 1e-14
"""The share by which bounds are widened. It covers their rounding, and is far below ROUNDING."""


class Snapshot:
    """The tree at one moment, hung from sensor 0.

    A tree link goes by the name of its lower end, the child. The name 0 stands for no link.

    Attributes
    ----------
    preorder
        The sensors, each followed by all that hang below it.
    parent, weight
        The upper end and the weight of each tree link.
    heaviest, levels
        For each sensor, its two heaviest tree links, and the weights of its three heaviest.
    give
        The most that dropping each tree link can give back, in a move of `drops` swaps.
    """

    def __init__(self, forest: Forest, drops: int) -> None:
        self.size = len(forest.network)
        self._hang(forest)
        self._rank_links_at_sensors()
        below = np.arange(self.size)
        ends = np.stack([below, self.parent])
        self.give = (self.levels[0][ends] - self.power_without(ends, below)).sum(axis=0)
        if drops > 1:
            self.give += self.joint_give(ends, below).max(axis=0)
        self.give[0] = 0
        self.give *= 1 + SLACK
        self._index_paths()

    def power_without(self, sensors: Indices, *dropped: Indices) -> Floats:
        """Return each sensor's power once one or two tree links are gone."""
        first, second = self.heaviest[0][sensors], self.heaviest[1][sensors]
        level = (first == dropped[0]).astype(np.intp)
        if len(dropped) > 1:
            level |= first == dropped[1]
            level += level & ((second == dropped[0]) | (second == dropped[1]))
        return self.levels[level, sensors]

    def joint_give(self, sensors: Indices, dropped: Indices, kept: Floats | float = 0) -> Floats:
        """Return the further fall of each sensor if its two heaviest links go together.

        It is 0 unless `dropped` is one of the two. The power cannot fall below `kept`.
        """
        among = (self.heaviest[0][sensors] == dropped) | (self.heaviest[1][sensors] == dropped)
        fall = self.levels[1][sensors] - np.maximum(self.levels[2][sensors], kept)
        return np.where(among & (fall > 0), fall, 0.0)

    def on_path(self, links: Indices, us: Indices, vs: Indices) -> NDArray[np.bool_]:
        """Return whether each tree link lies between us[i] and vs[i]."""
        return self._below(links, us) ^ self._below(links, vs)

    def top_link(self, these: Indices, those: Indices) -> Indices:
        """Return the tree link of greatest give between two places in the line-up `place`.

        That is the greatest on the path between the sensors at these places, or between any two
        that stand between them.
        """
        lows, highs = np.minimum(these, those), np.maximum(these, those)
        level = self._level[highs - lows]
        ranks = np.maximum(self._ranks[level, lows], self._ranks[level, highs - (1 << level >> 1)])
        return self._by_give[ranks]

    def links_giving_more(
        self, us: Indices, vs: Indices, needs: Floats
    ) -> Iterator[tuple[Indices, Indices]]:
        """Yield arrays of i and of tree links between us[i] and vs[i] that give over needs[i].

        Each path is split at its top link, and so on, until no piece has such a link left.
        """
        which = np.arange(len(us))
        while len(which):
            links = self.top_link(self.place[us], self.place[vs])
            found = np.flatnonzero(self.give[links] > needs[which])
            which, links, us, vs = which[found], links[found], us[found], vs[found]
            yield which, links
            from_below, above = self._below(links, us), self.parent[links]
            us = np.concatenate([us, np.where(from_below, above, links)])
            vs = np.concatenate([np.where(from_below, links, above), vs])
            which = np.concatenate([which, which])

    def _below(self, links: Indices, sensors: Indices) -> NDArray[np.bool_]:
        entered = self._enter[sensors]
        return (self._enter[links] <= entered) & (entered < self._leave[links])

    def _hang(self, forest: Forest) -> None:
        parent, weight, sizes = [0] * self.size, [0.0] * self.size, [1] * self.size
        order, stack = [], [0]
        while stack:
            order.append(u := stack.pop())
            for v, link_weight in forest.neighbours[u].items():
                if v != parent[u]:
                    parent[v], weight[v] = u, link_weight
                    stack.append(v)
        for v in order[:0:-1]:
            sizes[parent[v]] += sizes[v]
        self.preorder: Indices = np.array(order)
        self.parent: Indices = np.array(parent)
        self.weight: Floats = np.array(weight)
        self._enter = _places(self.preorder)
        self._leave: Indices = self._enter + sizes

    def _rank_links_at_sensors(self) -> None:
        links = np.argsort(-self.weight[1:], kind="stable") + 1
        ends = np.stack([links, self.parent[links]], axis=1).ravel()
        order = np.argsort(ends, kind="stable")
        ends, links = ends[order], links[order // 2]
        rank = np.arange(len(ends)) - np.searchsorted(ends, ends)
        self.heaviest = np.zeros((4, self.size), np.intp)
        self.heaviest[np.minimum(rank, 3), ends] = links
        self.levels: Floats = self.weight[self.heaviest[:3]]

    def _index_paths(self) -> None:
        """Line the sensors up by joining them in order of give, as Kruskal would.

        Each link then sits in the gap between the two rows that it joined, and a path's top link
        is the greatest in a range of gaps. `_ranks[k]` holds that for ranges of 2**(k - 1) gaps.
        """
        self._by_give: Indices = np.argsort(self.give, kind="stable")
        parent = self.parent.tolist()
        head, tail = list(range(self.size)), list(range(self.size))
        following, gap = [0] * self.size, [0] * self.size
        for rank, child in enumerate(self._by_give[1:].tolist(), 1):
            top = parent[child]
            while head[top] != top:
                head[top] = top = head[head[top]]
            following[tail[top]], gap[tail[top]] = child, rank
            head[child], tail[top] = top, tail[child]
        line = [0] * self.size
        for at in range(1, self.size):
            line[at] = following[line[at - 1]]
        self.place = _places(np.array(line))
        self._level: Indices = np.frexp(np.arange(self.size))[1].astype(np.intp)
        self._ranks = np.zeros((self.size.bit_length() + 1, self.size), np.intp)
        self._ranks[1] = np.array(gap)[line]
        for level in range(2, len(self._ranks)):
            half, shorter = 1 << (level - 2), self._ranks[level - 1]
            self._ranks[level, :-half] = np.maximum(shorter[:-half], shorter[half:])


def _places(order: Indices) -> Indices:
    places = np.empty_like(order)
    places[order] = np.arange(len(order))
    return places
