"""The hopeful swaps of a changing tree. A move changes few of them, so the rest are kept."""

import sys
from collections.abc import Callable, Iterator

import numpy as np

from mpsc_core.algorithm import Context, Move
from mpsc_core.arithmetic.ties import choices_wanted
from mpsc_core.improve.swaps.doubles import Halves, Partners, halves_of, joined, pairs, sifted
from mpsc_core.improve.swaps.prices import Swaps
from mpsc_core.improve.swaps.shortlist import Shortlist, swapping
from mpsc_core.improve.swaps.singles import SingleSwaps
from mpsc_core.trace import Offer
from mpsc_core.tree import Forest
from mpsc_core.types import Mask

MOST_KEPT = 1 << 20
"""A longer table is not kept in memory, but listed again whenever it is read."""

_AHEAD = 0.85
"""Pairs are sought down to this share of the best saving, which also serves the next few moves."""

_FIRST_LOOK = 64
"""So many of the best single swaps are priced first, to rule out the others."""


class SwapTable:
    """The swaps that save, and with `doubles` those that could as a half of a double swap."""

    def __init__(self, forest: Forest, context: Context, doubles: bool = False) -> None:
        self._context = context
        self._singles = SingleSwaps(forest, context.tick, doubles)
        self._tree = self._singles.tree
        self._kept: list[Halves] | None = None
        self._floors = np.full(2 * self._tree.size + 1, -np.inf)
        """For each group, a floor under its double swaps, which holds until it gains a swap."""

    def best_singles(self, count: int | None = None) -> Shortlist:
        """Return the single swaps that save most: `count`, or as many as the context wants."""
        self._context.tick(None)
        shortlist = Shortlist(self._tree, count or choices_wanted(self._context))
        for halves in self._read():
            saving = (halves.groups == 0).nonzero()[0]
            saving = saving[halves.full[saving].argsort()]
            for some in (saving[:_FIRST_LOOK], saving[_FIRST_LOOK:]):
                shortlist.consider(halves.swaps.take(some[halves.full[some] <= shortlist.bound]))
        return shortlist

    def pairs(self, to_beat: Shortlist, forks_only: bool = False) -> Iterator[tuple[Swaps, Swaps]]:
        """Yield, in batches, the two halves of each legal double swap that may get on the list."""
        if not (batches := self._fitting(to_beat.bound)):
            return
        table = joined(batches)
        if not forks_only:
            for first, second in self._paired(table, table.groups == 0, lambda: to_beat.bound):
                yield first.swaps, second.swaps

        # Most groups hold no good pair, and need no new look until they change or the bound rises.
        wanted = self._floors <= to_beat.bound
        wanted[0] = False
        wanted[1 + self._tree.size :] &= not forks_only
        halves, floors = sifted(self._tree, table.take(wanted[table.groups].nonzero()[0]))
        self._floors[wanted] = np.inf
        promising = floors <= _AHEAD * to_beat.bound
        for first, second in self._paired(halves, promising, lambda: _AHEAD * to_beat.bound):
            np.minimum.at(self._floors, first.groups, first.full + second.reduced)
            yield first.swaps, second.swaps
        np.minimum.at(self._floors, halves.groups, np.maximum(floors, _AHEAD * to_beat.bound))

    def move(self, shortlist: Shortlist, line: int) -> Move:
        """Return the move that makes the best swap on the list."""
        added = shortlist.ranks[0].added
        if len(added) == 1:
            aside = "a single swap" if self._tree.doubles else "the best single swap"
        elif centre := set(added[0]) & set(added[1]):
            aside = f"two new links at {self._tree.forest.network.labels[centre.pop()]}"
        else:
            aside = "two swaps at once"
        return swapping(shortlist.ranks, self._context, line, aside)

    def update(self, move: Move) -> None:
        """Take note that the forest has made this move, and list anew the swaps that it affects."""
        changes = self._tree.swapped(move.added, move.removed)
        if not self._kept or self._singles.small:
            self._forget()
            return
        (halves,) = self._kept
        us, vs, _, dropped = halves.swaps
        stale = changes.links[dropped] | changes.sensors[us] | changes.sensors[vs]
        batches = [halves.take((~stale).nonzero()[0])]
        for swaps in self._singles.after(changes):
            batches.append(halves_of(self._tree, swaps))
            self._floors[batches[-1].groups] = -np.inf
            if _length(batches) > MOST_KEPT:
                self._forget()
                return
        self._kept = [joined(batches)]

    def _paired(
        self, halves: Halves, marked: Mask, highest_price: Callable[[], float]
    ) -> Iterator[tuple[Halves, Halves]]:
        if len(chosen := marked.nonzero()[0]) > 1:
            for both in pairs(self._tree, halves.take(chosen), highest_price):
                self._context.tick(None)
                yield both

    def _fitting(self, bound: float) -> list[Halves]:
        """Return the table; or, if it is too long to keep, the halves that may meet the bound."""
        if self._kept is not None:
            return self._kept
        partners = Partners(self._tree, self._read())
        return [some.take((partners.floors(some) <= bound).nonzero()[0]) for some in self._read()]

    def _forget(self) -> None:
        self._kept = None
        self._floors.fill(-np.inf)

    def _read(self) -> Iterator[Halves]:
        """Yield the table in batches. If it has to be listed, keep it unless it is too long."""
        if self._kept is not None:
            yield from self._kept
            return
        batches: list[Halves] = []
        for swaps in self._singles.all():
            yield (halves := halves_of(self._tree, swaps))
            if _length(batches) <= MOST_KEPT:
                batches.append(halves)
        if _length(batches) <= MOST_KEPT:
            self._kept = [joined(batches)] if batches else []


def _length(batches: list[Halves]) -> int:
    return sum(len(halves.groups) for halves in batches)


def improving_swaps(forest: Forest) -> list[Offer]:
    """Return every single swap that improves a small spanning tree, in ES's order: best first."""
    return [rank.offer for rank in SwapTable(forest, Context()).best_singles(sys.maxsize).ranks]
