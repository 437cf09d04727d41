"""The single swaps that may improve a tree, alone or as a half of a double swap.

Each half of a worthwhile move must lower the cost once the other half is made. The two new links
share one sensor at most, so the half pays for the rise at one end at least, and the link that it
drops must give back more than that. This leaves few links, wherever the sensors stand.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from mpsc_core.improve.swaps.snapshot import BATCH, SLACK, Snapshot
from mpsc_core.network import Network
from mpsc_core.types import Floats, Indices, LinkArrays

TILE = 16
"""How many sensors, close together in the tree, are ruled out at once."""


class Swaps(NamedTuple):
    """Swaps side by side. Each adds us[i]-vs[i], lower index first, and drops dropped[i]."""

    us: Indices
    vs: Indices
    weights: Floats
    dropped: Indices

    def take(self, which: Indices) -> "Swaps":
        """Return the swaps at these positions."""
        return Swaps(self.us[which], self.vs[which], self.weights[which], self.dropped[which])


class Tiles:
    """The sensors in small groups, with the lightest link between each two groups.

    Attributes
    ----------
    least
        The weight of each sensor's lightest link, or 0 if it is alone.
    """

    def __init__(self, network: Network, order: Indices, tick: Callable[[], None]) -> None:
        self._weights, self._tick = network.weights, tick
        # The last tile is filled up with its last sensor.
        self._slots = np.arange(-(-len(order) // TILE) * TILE).reshape(-1, TILE)
        self._members = order[np.minimum(self._slots, len(order) - 1)]
        self._gaps = np.full((len(self._slots),) * 2, np.inf)
        self.least = np.zeros(len(order))
        for tile, members in enumerate(self._members):
            tick()
            rows = np.array([self._weights.row(u) for u in members])
            self._gaps[tile, tile:] = rows.min(axis=0)[self._members[tile:]].min(axis=1)
            self.least[members] = np.nan_to_num(rows.min(axis=1), posinf=0)

    def links_in_reach(self, tree: Snapshot) -> Iterator[LinkArrays]:
        """Yield each link whose smaller rise may be below the top give on its cycle."""
        power, places = tree.levels[0], tree.by_give.place[self._members]
        strongest = power[self._members].max(axis=1)
        first, last = places.min(axis=1), places.max(axis=1)
        limits = (strongest + tree.give.max()) * (1 + SLACK)
        these, those = np.nonzero((self._gaps <= limits) | (self._gaps <= limits[:, None]))
        top = tree.by_give.top_link(
            np.minimum(first[these], first[those]), np.maximum(last[these], last[those])
        )
        gives = tree.give[top]
        rises = self._gaps[these, those] - np.maximum(strongest[these], strongest[those])
        near = np.flatnonzero(np.maximum(rises, 0) < gives)
        step = -(-BATCH // TILE**2)
        for start in range(0, len(near), step):
            self._tick()
            pairs = near[start : start + step]
            these_slots, those_slots = self._slots[these[pairs]], self._slots[those[pairs]]
            us, vs = self._members[these[pairs]], self._members[those[pairs]]
            weights = self._weights.between(us[:, :, None], vs[:, None, :])
            rises = weights - np.maximum(power[us][:, :, None], power[vs][:, None, :])
            keep = rises < gives[pairs, None, None]
            # Take each pair once, and leave out the copies that fill the last tile.
            keep &= these_slots[:, :, None] < (those_slots * (those_slots < tree.size))[:, None, :]
            found = np.flatnonzero(keep)
            row = found // TILE
            yield us.ravel()[row], vs[row // TILE, found % TILE], weights.ravel()[found]


def single_swaps(tree: Snapshot, tiles: Tiles, drops: int) -> Iterator[Swaps]:
    """Yield, in batches, every swap that can be part of a worthwhile move of `drops` swaps."""
    power = tree.levels[0]
    most_given = np.sort(tree.give)[-drops:].sum()
    for us, vs, weights in tiles.links_in_reach(tree):
        rises = np.maximum(weights - power[us], 0), np.maximum(weights - power[vs], 0)
        inc = rises[0] + rises[1]
        needs = np.minimum(*rises) if drops > 1 else inc
        outside = (tree.parent[us] != vs) & (tree.parent[vs] != us)
        keep = np.flatnonzero(outside & (inc < most_given))
        us, vs, weights = np.minimum(us, vs)[keep], np.maximum(us, vs)[keep], weights[keep]
        for links, dropped in _gathered(tree.links_giving_more(us, vs, needs[keep])):
            yield Swaps(us[links], vs[links], weights[links], dropped)


def _gathered(pieces: Iterator[tuple[Indices, Indices]]) -> Iterator[Indices]:
    """Join small pairs of arrays end to end, into batches of two rows."""
    held, total = [], 0
    for piece in pieces:
        held.append(piece)
        if (total := total + len(piece[0])) >= BATCH:
            yield np.concatenate(held, axis=1)
            held, total = [], 0
    if held:
        yield np.concatenate(held, axis=1)
