"""The single swaps that may lower a tree's cost, alone or as a half of a double swap.

A swap saves only if the dropped link saves more than the new link's inc. A half must lower the
cost once the other half is made. The two new links share one sensor at most, so the half pays for
the rise at one end at least, and its dropped link must save more than that. Either way few swaps
are left, wherever the sensors stand.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import chain

import numpy as np

from mpsc_core.arithmetic.inc import rise
from mpsc_core.arithmetic.ranking import MARGIN
from mpsc_core.improve.rooted import Changes, RootedTree
from mpsc_core.improve.swaps.prices import Swaps, weights_back
from mpsc_core.improve.swaps.tiles import BATCH, Tiles
from mpsc_core.network.bottlenecks import Bottlenecks
from mpsc_core.tree import ROUNDING, Forest
from mpsc_core.types import Floats, Indices, LinkArrays, Mask

SMALL = 110
"""Up to this many sensors, it is quicker to look at every link, and to do so after every move."""


class SingleSwaps:
    """Lists the hopeful swaps of a tree, in batches.

    With `doubles`, the halves of double swaps count too; those need even links.
    """

    def __init__(
        self, forest: Forest, tick: Callable[[float | None], None], doubles: bool = False
    ) -> None:
        self._tiles, self._tick = Tiles(forest, tick), tick
        self.tree = RootedTree(forest, least=self._tiles.least, doubles=doubles)
        # A half need only save something, but a whole move must save more than its rounding.
        self._share = 1 + MARGIN if doubles else 1 - ROUNDING / 4
        self.small = self.tree.size <= SMALL
        us, vs = np.triu_indices(self.tree.size if self.small else 0, 1)
        self._all_links = us, vs, forest.network.weights.between(us, vs)

    def all(self) -> Iterator[Swaps]:
        """Yield every hopeful swap."""
        return self._batched(self._dropping(np.ones(self.tree.size, bool)))

    def after(self, changes: Changes) -> Iterator[Swaps]:
        """Yield the hopeful swaps that drop a changed link, or add a link at a changed sensor."""
        at_sensors = self._adding_at(changes.sensors, ~changes.links)
        return self._batched(chain(self._dropping(changes.links), at_sensors))

    def across(self, child: int, saving_only: bool) -> Iterator[tuple[float, Swaps]]:
        """Yield the swaps that drop the link above `child`: all, or the hopeful ones.

        Each batch comes with a floor under its prices and under those of all later batches.
        """
        tree = self.tree
        saving, parent = tree.saving[child], tree.parent[child]
        if saving_only and not saving:
            return
        power, ends = tree.levels[0].copy(), np.array([child, parent])
        power[ends] = tree.power_without(ends, child)
        limit = saving * self._share if saving_only else np.inf
        side = tree.below(child, slice(None))
        for floor, (us, vs, weights) in self._tiles.across(side, power, limit):
            swaps = Swaps(us, vs, weights, np.full(len(us), child))
            yield floor - saving * (1 + MARGIN), swaps.take(self._outside(us, vs).nonzero()[0])

    def _dropping(self, droppable: Mask) -> Iterator[Swaps]:
        """Yield the hopeful swaps that drop one of the marked links."""
        if not (drops := self._drops(droppable)):
            return
        batches: Iterable[LinkArrays] = [self._all_links]
        if not self.small:
            batches = self._tiles.between_parts(drops.place, self.tree.levels[0], drops.budget)
        for links in batches:
            yield from drops.swaps(links, self._needs(links))

    def _adding_at(self, sensors: Mask, droppable: Mask) -> Iterator[Swaps]:
        """Yield the hopeful swaps that add a link at a marked sensor, and drop a marked link."""
        tree, us = self.tree, sensors.nonzero()[0]
        if not len(us):
            return
        power = tree.levels[0]
        rows = np.array([tree.forest.network.weights.row(u) for u in us.tolist()])
        rows[:, us] = np.where(us[:, None] < us, rows[:, us], np.inf)  # Each link comes once.
        most = tree.saving.max(where=droppable, initial=0) * self._share
        found = np.flatnonzero(rows - np.maximum(power[us, None], power) < most)
        row, vs = np.divmod(found, tree.size)
        links = us[row], vs, rows.ravel()[found]
        ends = sensors.copy()
        ends[vs] = True
        if drops := self._drops(droppable & tree.links_among(ends)):
            yield from drops.swaps(links, self._needs(links))

    def _drops(self, droppable: Mask) -> "_Drops | None":
        links = (droppable & (self.tree.saving > 0)).nonzero()[0]
        return _Drops(self.tree, links, self._share) if len(links) else None

    def _needs(self, links: LinkArrays) -> Floats:
        """Return the least that each link must pay; infinity for one in the tree."""
        us, vs, weights = links
        power = self.tree.levels[0]
        rises = rise(weights, power[us]), rise(weights_back(self.tree, *links), power[vs])
        needs = np.minimum(*rises) if self.tree.doubles else np.add(*rises)
        return np.where(self._outside(us, vs), needs, np.inf)

    def _outside(self, us: Indices, vs: Indices) -> Mask:
        outside: Mask = (self.tree.parent[us] != vs) & (self.tree.parent[vs] != us)
        return outside

    def _batched(self, pieces: Iterable[Swaps]) -> Iterator[Swaps]:
        """Join small lists of swaps end to end."""
        held, total = [], 0
        for piece in chain(pieces, [None]):
            if piece:
                held.append(piece)
                total += len(piece.us)
            if total >= (BATCH if piece else 1):
                self._tick(None)
                yield Swaps(*map(np.concatenate, zip(*held, strict=True)))
                held, total = [], 0


class _Drops:
    """Some tree links that a swap may drop, indexed so that those on a cycle are quickly found.

    Without these links the tree falls into parts, which form a smaller tree. A link's budget is the
    most that a new link may pay in its place, and a path's bottleneck has the greatest budget.
    """

    def __init__(self, tree: RootedTree, links: Indices, share: float) -> None:
        self._tree = tree
        self._part, self._tops = tree.parts_without(links)
        self._budgets = tree.saving[self._tops] * share

    @cached_property
    def _row(self) -> Bottlenecks:
        return Bottlenecks(self._part[self._tree.parent[self._tops]], self._budgets)

    @cached_property
    def place(self) -> Indices:
        """For each sensor, the place of its part in the row of `Bottlenecks`."""
        return self._row.place[self._part]

    def budget(self, these: Indices, those: Indices) -> Floats:
        """Return the greatest budget between two places."""
        budgets: Floats = self._budgets[self._row.link_between(these, those)]
        return budgets

    def swaps(self, links: LinkArrays, needs: Floats) -> Iterator[Swaps]:
        """Yield each new link with each link on its cycle whose budget is above its need."""
        tree, which = self._tree, (needs < self._budgets.max()).nonzero()[0]
        us, vs = links[0][which], links[1][which]
        if len(which) * len(self._tops) <= BATCH:  # So few pairs can all be tried.
            hopeful = tree.on_path(self._tops[:, None], us, vs)
            hopeful &= self._budgets[:, None] > needs[which]
            top, new = hopeful.nonzero()
            yield Swaps(us[new], vs[new], links[2][which[new]], self._tops[top])
            return

        # Each cycle is split at its bottleneck, and so on, until no piece has such a link left.
        place, pieces = self.place, [np.array([which, us, vs])]
        while pieces:
            piece = pieces.pop()
            if piece.shape[1] > BATCH:
                pieces += np.array_split(piece, 2, axis=1)
                continue
            top = self._row.link_between(place[piece[1]], place[piece[2]])
            found = (self._budgets[top] > needs[piece[0]]).nonzero()[0]
            if len(found):
                (which, us, vs), dropped = piece.take(found, axis=1), self._tops[top[found]]
                yield Swaps(links[0][which], links[1][which], links[2][which], dropped)
                from_below, above = tree.below(dropped, us), tree.parent[dropped]
                sides = [
                    (which, us, np.where(from_below, dropped, above)),
                    (which, np.where(from_below, above, dropped), vs),
                ]
                pieces.append(np.concatenate(sides, axis=1))
