"""The double swaps that may beat the best move so far.

Two swaps cost at least the sum of their prices, except where they share a sensor's power:

- where both new links meet (a fork), the smaller of the two rises is saved;
- where both dropped links meet, and are the two heaviest, the power falls further than either
  would let it.

So each swap joins a group for each sensor that it could share, with a *credit*, the most that it
could save there. All swaps that save by themselves form one more group, with no credit. Then every
double swap has a group in which it costs at least its halves' prices less the smaller credit.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple, cast

import numpy as np

from mpsc_core.arithmetic.inc import rise
from mpsc_core.arithmetic.ranking import MARGIN
from mpsc_core.improve.rooted import RootedTree
from mpsc_core.improve.swaps.prices import Prices, Swaps
from mpsc_core.improve.swaps.tiles import BATCH
from mpsc_core.tree import ROUNDING
from mpsc_core.types import Floats, Indices

_FEW = 1_000
"""So few halves are not worth sifting again."""

_TASTE = 16
"""Where there are many pairs, so many of the best halves first try so many partners each."""


class Halves(NamedTuple):
    """Swaps in their groups, with bounds just below the price, and the price less the credit.

    Group 0 is for swaps that save, group 1 + u for forks at u, and 1 + n + u for two drops at u.
    """

    swaps: Swaps
    groups: Indices
    full: Floats
    reduced: Floats

    def take(self, which: Indices) -> "Halves":
        """Return the halves at these positions."""
        return Halves(
            self.swaps.take(which), self.groups[which], self.full[which], self.reduced[which]
        )


def joined(batches: Sequence[Halves]) -> Halves:
    """Return the batches end to end."""
    if len(batches) == 1:
        return batches[0]
    swaps, *others = zip(*batches, strict=True)
    return Halves(
        Swaps(*map(np.concatenate, zip(*swaps, strict=True))), *map(np.concatenate, others)
    )


def halves_of(tree: RootedTree, swaps: Swaps) -> Halves:
    """Put each swap in the groups where it would save, given its credit."""
    prices, count = Prices(tree, swaps), len(swaps.us)
    if not tree.doubles:
        saving = (prices.floor < 0).nonzero()[0]
        floors = prices.floor[saving]
        return Halves(swaps.take(saving), np.zeros_like(saving), floors, floors)
    new_ends, old_ends = prices.ends[:2], prices.ends[2:]
    kept = swaps.weights * ((old_ends == swaps.us) | (old_ends == swaps.vs))
    groups, credits = np.zeros((5, count), np.intp), np.zeros((5, count))
    groups[1:3], groups[3:] = 1 + new_ends, 1 + tree.size + old_ends
    credits[3:] = tree.joint_saving(old_ends, swaps.dropped, kept)
    credits[1:3] = rise(swaps.weights, tree.levels[0][new_ends]) + credits[3:].max(axis=0)
    full = prices.floor - MARGIN * credits
    reduced = full - credits
    joins = reduced < 0
    joins[3:] &= credits[3:] > 0
    found = np.flatnonzero(joins)
    return Halves(
        swaps.take(found % count),
        groups.ravel()[found],
        full.ravel()[found],
        reduced.ravel()[found],
    )


class Partners:
    """The best that a partner in each group could offer: the lowest full and reduced prices."""

    def __init__(self, tree: RootedTree, batches: Iterable[Halves]) -> None:
        self._tree = tree
        self._full, self._reduced = _Lowest(2 * tree.size + 1), _Lowest(2 * tree.size + 1)
        for swaps, groups, full, reduced in batches:
            self._full.note(groups, swaps.dropped, full)
            self._reduced.note(groups, swaps.dropped, reduced)

    def floors(self, halves: Halves) -> Floats:
        """Return a floor under each half's double swaps in its group; infinity if none can save."""
        swaps, groups, full, reduced = halves
        floors = np.maximum(
            full + self._reduced.beside(groups, swaps.dropped),
            reduced + self._full.beside(groups, swaps.dropped),
        )
        return np.where(floors <= _least_saving(self._tree, halves), floors, np.inf)


class _Lowest:
    """The lowest price in each group, and the lowest among its swaps that drop another link."""

    def __init__(self, groups: int) -> None:
        self._first, self._second = np.full((2, groups), np.inf)
        self._dropped = np.zeros(groups, np.intp)

    def note(self, groups: Indices, dropped: Indices, prices: Floats) -> None:
        """Take in more swaps."""
        old_first, old_dropped = self._first[groups], self._dropped[groups]
        np.minimum.at(self._first, groups, prices)
        leads = (prices == self._first[groups]).nonzero()[0]
        self._dropped[groups[leads]] = dropped[leads]
        leader = self._dropped[groups]
        others = np.where(dropped == leader, np.inf, prices)
        np.minimum(others, old_first, out=others, where=old_dropped != leader)
        np.minimum.at(self._second, groups, others)

    def beside(self, groups: Indices, dropped: Indices) -> Floats:
        """Return the lowest price in each of these groups that does not drop the given link."""
        return cast(
            Floats,
            np.where(self._dropped[groups] == dropped, self._second[groups], self._first[groups]),
        )


def sifted(tree: RootedTree, halves: Halves) -> tuple[Halves, Floats]:
    """Return the halves that may be in a double swap that saves, with a floor under its price.

    Those ruled out are nobody's partners either, so each round may rule out more.
    """
    while True:
        floors = Partners(tree, [halves]).floors(halves)
        left = (floors < np.inf).nonzero()[0]
        halves = halves.take(left)
        if len(left) < _FEW or len(left) > 0.75 * len(floors):
            return halves, floors[left]


def pairs(
    tree: RootedTree, halves: Halves, highest_price: Callable[[], float]
) -> Iterator[tuple[Halves, Halves]]:
    """Yield, in batches, the legal double swaps that may cost no more than a price, which falls."""
    halves = halves.take(np.lexsort((halves.reduced, halves.groups)))
    # Complex numbers sort by the real part first, so one search finds a place within a group.
    keys = halves.groups + 1j * halves.reduced
    starts = np.searchsorted(halves.groups, halves.groups)
    floors = halves.full + halves.reduced[starts]
    leads = floors.argsort()
    bound, taste = np.inf, _TASTE
    while True:
        if highest_price() < bound:
            bound = highest_price()
            leads = leads[floors[leads] <= bound]
            # Each lead's possible partners are the first `counts` of its group.
            room = np.minimum(bound, _least_saving(tree, halves)) - halves.full
            limits = halves.groups[leads] + 1j * room[leads]
            counts = np.searchsorted(keys, limits, "right") - starts[leads]
        if not len(leads):
            return
        if taste**2 < min(counts.sum() / 2, BATCH):
            # A good move found early rules out most of the other pairs.
            these, many, taste = leads[:taste], np.minimum(counts[:taste], taste), 3 * taste
        else:
            cut = np.searchsorted(np.cumsum(counts), BATCH) + 1
            these, many, leads, counts = leads[:cut], counts[:cut], leads[cut:], counts[cut:]
        those = np.arange(many.sum()) + np.repeat(starts[these] - np.cumsum(many) + many, many)
        yield _legal(tree, halves, np.repeat(these, many), those, bound)


def _least_saving(tree: RootedTree, halves: Halves) -> Floats:
    """Return the highest price at which a move saves more than the dropped link's rounding."""
    prices: Floats = -ROUNDING / 2 * tree.weight[halves.swaps.dropped]
    return prices


def _legal(
    tree: RootedTree, halves: Halves, these: Indices, those: Indices, bound: float
) -> tuple[Halves, Halves]:
    """Keep each pair once, if it meets the bound from its other side too, and leaves a tree."""
    us, vs, _, dropped = halves.swaps
    keep = dropped[these] < dropped[those]
    keep &= halves.full[those] + halves.reduced[these] <= bound
    these, those = these[keep], those[keep]
    # Two swaps clash when each drops a link of the other's cycle.
    clash = tree.on_path(dropped[these], us[those], vs[those])
    clash &= tree.on_path(dropped[those], us[these], vs[these])
    return halves.take(these[~clash]), halves.take(those[~clash])
