"""A spanning tree as arrays, to ask about many swaps at once."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from mpsc_core.improve.hanging import hang
from mpsc_core.improve.swaps.paths import PathIndex
from mpsc_core.tree import Forest
from mpsc_core.types import Floats, Indices

BATCH = 1 << 16
"""About how many links or moves are in one array."""

SLACK = 1e-14
"""The share by which bounds are widened. It covers their rounding, and is far below ROUNDING."""


class Snapshot:
    """The tree at one moment, hung from sensor 0.

    A tree link goes by the name of its lower end, the child. The name 0 stands for no link.

    Attributes
    ----------
    parent, weight
        The upper end and the weight of each tree link.
    heaviest, levels
        For each sensor, its three heaviest tree links, and its power with none, the first, or the
        first two of them gone.
    give
        The most that dropping each tree link can give back, in a move of `drops` swaps.
    by_give
        Finds the link of greatest give on any path.
    """

    def __init__(self, forest: Forest, drops: int = 1, least: Floats | float = 0) -> None:
        """Take the tree as it stands. No spanning tree gives sensor u less power than least[u]."""
        self.size = len(forest.network)
        hung = hang(forest)
        self.parent: Indices = np.array(hung.parent)
        self.weight: Floats = np.array(hung.weight)
        self._enter = np.argsort(hung.order)
        self._leave: Indices = self._enter + hung.sizes
        self._rank_links_at_sensors()
        self.levels: Floats = np.maximum(self.weight[self.heaviest], least)
        below = np.arange(self.size)
        ends = np.stack([below, self.parent])
        self.give = (self.levels[0][ends] - self.power_without(ends, below)).sum(axis=0)
        if drops > 1:
            self.give += self.joint_give(ends, below).max(axis=0)
        self.give[0] = 0
        self.give *= 1 + SLACK
        self.by_give = PathIndex(self.parent, self.give)

    def power_without(self, sensors: Indices, *dropped: Indices) -> Floats:
        """Return each sensor's power once one or two tree links are gone."""
        first, second = self.heaviest[0][sensors], self.heaviest[1][sensors]
        level = (first == dropped[0]).astype(np.intp)
        if len(dropped) > 1:
            level |= first == dropped[1]
            level += level & ((second == dropped[0]) | (second == dropped[1]))
        powers: Floats = self.levels[level, sensors]
        return powers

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

    def links_giving_more(
        self, us: Indices, vs: Indices, needs: Floats
    ) -> Iterator[tuple[Indices, Indices]]:
        """Yield arrays of i and of tree links between us[i] and vs[i] that give over needs[i].

        Each path is split at its top link, and so on, until no piece has such a link left.
        """
        place = self.by_give.place
        pieces = [np.stack([np.arange(len(us)), us, vs])]
        while pieces:
            piece = pieces.pop()
            if piece.shape[1] > BATCH:
                pieces += np.array_split(piece, 2, axis=1)
                continue
            links = self.by_give.top_link(place[piece[1]], place[piece[2]])
            found = np.flatnonzero(self.give[links] > needs[piece[0]])
            if len(found):
                (which, us, vs), links = piece.take(found, axis=1), links[found]
                yield which, links
                from_below, above = self._below(links, us), self.parent[links]
                sides = [
                    (which, us, np.where(from_below, links, above)),
                    (which, np.where(from_below, above, links), vs),
                ]
                pieces.append(np.concatenate(sides, axis=1))

    def _below(self, links: Indices, sensors: Indices) -> NDArray[np.bool_]:
        entered = self._enter[sensors]
        return (self._enter[links] <= entered) & (entered < self._leave[links])

    def _rank_links_at_sensors(self) -> None:
        links = np.argsort(-self.weight[1:], kind="stable") + 1
        ends = np.stack([links, self.parent[links]], axis=1).ravel()
        order = np.argsort(ends, kind="stable")
        ends, links = ends[order], links[order // 2]
        rank = np.arange(len(ends)) - np.searchsorted(ends, ends)
        ranked = np.zeros((4, self.size), np.intp)
        ranked[np.minimum(rank, 3), ends] = links  # All lighter links land in the spare last row.
        self.heaviest = ranked[:3]
