"""The double swaps that may beat the best move so far.

Two swaps cost at least the sum of their prices, except where they share a sensor's power:

- where both new links meet (a fork), the smaller of the two rises is saved;
- where both dropped links meet, and are the two heaviest, the power falls further than either
  would let it.

So each swap joins a group for each sensor that it could share, with a *credit*, the most that it
could save there. All improving swaps form one more group, with no credit. Then every double swap
has a group in which it costs at least the sum of its halves' prices less the smaller credit.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from mpsc_core.improve.swaps.prices import Priced
from mpsc_core.improve.swaps.shortlist import Shortlist
from mpsc_core.improve.swaps.singles import Swaps
from mpsc_core.improve.swaps.snapshot import BATCH, SLACK, Snapshot
from mpsc_core.tree import ROUNDING
from mpsc_core.types import Floats, Indices

_FIRST_BLOCK, _BLOCK = 256, 8192
"""How many halves look for their partners at once."""


class Halves(NamedTuple):
    """Swaps in their groups, with bounds just below the price, and the price less the credit."""

    swaps: Swaps
    groups: Indices
    full: Floats
    reduced: Floats

    def take(self, which: Indices) -> "Halves":
        """Return the halves at these positions."""
        return Halves(
            self.swaps.take(which), self.groups[which], self.full[which], self.reduced[which]
        )


def halves_of(tree: Snapshot, priced: Priced, forks_only: bool) -> Halves:
    """Put each swap in the groups where its credit would make it improve.

    Group u is for forks at u, group n + u for two drops at u, and group 2n for the rest.
    """
    (swaps,) = priced.halves
    new_ends, old_ends = priced.ends[:2], priced.ends[2:]
    kept = swaps.weights * ((old_ends == swaps.us) | (old_ends == swaps.vs))
    falls = tree.joint_give(old_ends, swaps.dropped, kept)
    rises = np.maximum(swaps.weights - tree.levels[0][new_ends], 0)
    groups, credits = new_ends, rises + falls.max(axis=0)
    if not forks_only:
        groups = np.vstack([groups, tree.size + old_ends, np.full(len(kept.T), 2 * tree.size)])
        credits = np.vstack([credits, falls, np.zeros(len(kept.T))])
    full = priced.floor - SLACK * credits
    reduced = full - credits
    joins = reduced < 0
    joins[2:4] &= credits[2:4] > 0  # Rows 2 and 3 are the ends of the dropped link.
    found = np.flatnonzero(joins)
    return Halves(
        swaps.take(found % len(kept.T)),
        groups.ravel()[found],
        full.ravel()[found],
        reduced.ravel()[found],
    )


class Partners:
    """The lowest reduced price in each group, and the lowest that drops another link."""

    def __init__(self, tree: Snapshot) -> None:
        self._tree = tree
        self._groups = np.arange(2 * tree.size + 1)
        self._best = np.full(len(self._groups), np.inf)
        self._second = self._best.copy()
        self._dropped = np.zeros_like(self._groups)

    def note(self, halves: Halves) -> None:
        """Take in more halves."""
        groups = np.concatenate([self._groups, halves.groups])
        reduced = np.concatenate([self._best, halves.reduced])
        dropped = np.concatenate([self._dropped, halves.swaps.dropped])
        np.minimum.at(self._best, groups, reduced)
        leads = reduced == self._best[groups]
        self._dropped[groups[leads]] = dropped[leads]
        others = dropped != self._dropped[groups]
        np.minimum.at(self._second, groups[others], reduced[others])

    def room(self, halves: Halves, bound: float) -> Floats:
        """Return the highest reduced price that a partner of each half may have.

        Besides meeting the bound, the move must gain more than the rounding of the dropped link.
        """
        limits = np.minimum(bound, -ROUNDING / 2 * self._tree.weight[halves.swaps.dropped])
        return limits - halves.full

    def promising(self, halves: Halves, bound: float) -> Halves:
        """Return the halves that meet the bound with the best partner that they could have."""
        same = self._dropped[halves.groups] == halves.swaps.dropped
        best = np.where(same, self._second[halves.groups], self._best[halves.groups])
        return halves.take(np.flatnonzero(best <= self.room(halves, bound)))


def double_swaps(
    tree: Snapshot, batches: Iterable[Halves], partners: Partners, shortlist: Shortlist
) -> Iterator[tuple[Swaps, Swaps]]:
    """Yield, in batches, the legal double swaps that may get on the shortlist as it then stands."""
    kept = [partners.promising(batch, shortlist.bound) for batch in batches]
    if not any(len(batch.groups) for batch in kept):
        return
    swaps, *others = zip(*kept, strict=True)
    halves = Halves(
        Swaps(*map(np.concatenate, zip(*swaps, strict=True))), *map(np.concatenate, others)
    )
    halves = halves.take(np.lexsort((halves.reduced, halves.groups)))
    # Complex numbers sort by the real part first, so one search finds a place within a group.
    keys = halves.groups + 1j * halves.reduced
    starts = np.searchsorted(halves.groups, halves.groups)
    waiting = np.argsort(halves.full + halves.reduced[starts], kind="stable")
    # A small first block finds a good move early, and its price then prunes the other blocks.
    for leads in np.split(waiting, range(_FIRST_BLOCK, len(waiting), _BLOCK)):
        bound = np.inf
        while len(leads):
            if shortlist.bound < bound:
                bound = shortlist.bound
                limits = halves.groups[leads] + 1j * partners.room(halves.take(leads), bound)
                counts = np.searchsorted(keys, limits, "right") - starts[leads]
            cut = np.searchsorted(np.cumsum(counts), BATCH) + 1
            these = np.repeat(leads[:cut], counts[:cut])
            shifts = starts[leads[:cut]] - np.cumsum(counts[:cut]) + counts[:cut]
            those = np.arange(len(these)) + np.repeat(shifts, counts[:cut])
            yield _legal(tree, halves, these, those, bound)
            leads, counts = leads[cut:], counts[cut:]


def _legal(
    tree: Snapshot, halves: Halves, these: Indices, those: Indices, bound: float
) -> tuple[Swaps, Swaps]:
    """Keep each pair once, if it meets the bound from its other side too, and leaves a tree."""
    once = np.flatnonzero(halves.swaps.dropped[these] < halves.swaps.dropped[those])
    these, those = these[once], those[once]
    keep = halves.full[those] + halves.reduced[these] <= bound
    first, second = halves.swaps.take(these[keep]), halves.swaps.take(those[keep])
    # Two swaps clash when each drops a link of the other's cycle.
    clash = tree.on_path(first.dropped, second.us, second.vs)
    clash &= tree.on_path(second.dropped, first.us, first.vs)
    legal = np.flatnonzero(~clash)
    return first.take(legal), second.take(legal)
