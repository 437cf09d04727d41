"""The best swap of a tree, found anew after each move."""

import sys
from collections.abc import Iterator
from typing import Literal

import numpy as np

from mpsc_core.algorithm import Context, Move
from mpsc_core.arithmetic.ties import choices_wanted
from mpsc_core.improve.hanging import hang
from mpsc_core.improve.swaps.doubles import Halves, Partners, double_swaps, halves_of
from mpsc_core.improve.swaps.prices import Priced
from mpsc_core.improve.swaps.shortlist import Shortlist
from mpsc_core.improve.swaps.singles import Tiles, single_swaps
from mpsc_core.improve.swaps.snapshot import Snapshot
from mpsc_core.trace import Offer
from mpsc_core.tree import Forest

MOST_KEPT = 1 << 20
"""More halves than this are listed a second time instead of being kept in memory."""


class SwapSearch:
    """Finds the best move among the single swaps and the `doubles`, as the tree changes."""

    def __init__(
        self, forest: Forest, context: Context, doubles: Literal["none", "forks", "all"]
    ) -> None:
        self._forest = forest
        self._context = context
        self._doubles = doubles
        self._drops = 1 if doubles == "none" else 2
        self._tiles = Tiles(forest.network, np.array(hang(forest).order), self._tick)

    def best_move(self, line: int) -> Move | None:
        """Return the best improving move, if there is one.

        Its rivals are the next best improving moves. A double swap is among them only if it beats
        each of its two halves, since otherwise it is just a single swap with a needless extra.
        """
        shortlist = self.best_offers(choices_wanted(self._context))
        if not (offers := shortlist.offers()[: 1 + self._context.rivals]):
            return None
        best, *rivals = offers
        aside = self._describe(best) if self._context.explain else ""
        return Move(best.added, best.removed, line, aside, tuple(rivals), tie=shortlist.tie())

    def best_offers(self, count: int) -> Shortlist:
        """Return up to `count` improving moves, best first."""
        self._tick()
        tree = Snapshot(self._forest, self._drops, self._tiles.least)
        shortlist, partners = Shortlist(self._forest, count), Partners(tree)
        kept: list[Halves] = []
        total = 0
        for priced in self._singles(tree):
            shortlist.consider(priced)
            if self._drops > 1:
                partners.note(halves := self._halves(tree, priced))
                if (total := total + len(halves.groups)) <= MOST_KEPT:
                    kept.append(halves)
        again = (self._halves(tree, priced) for priced in self._singles(tree))
        for pairs in double_swaps(tree, again if total > MOST_KEPT else kept, partners, shortlist):
            self._tick()
            shortlist.consider(Priced(tree, *pairs))
        return shortlist

    def _singles(self, tree: Snapshot) -> Iterator[Priced]:
        for swaps in single_swaps(tree, self._tiles, self._drops):
            self._tick()
            yield Priced(tree, swaps)

    def _halves(self, tree: Snapshot, priced: Priced) -> Halves:
        return halves_of(tree, priced, forks_only=self._doubles == "forks")

    def _describe(self, offer: Offer) -> str:
        if len(offer.added) == 1:
            return "the best single swap" if self._drops == 1 else "a single swap"
        for centre in set(offer.added[0]) & set(offer.added[1]):
            return f"two new links at {self._forest.network.labels[centre]}"
        return "two swaps at once"

    def _tick(self) -> None:
        self._context.tick(None)


def improving_swaps(forest: Forest) -> list[Offer]:
    """Return every single swap that improves a small spanning tree, in ES's order: best first."""
    return SwapSearch(forest, Context(), doubles="none").best_offers(sys.maxsize).offers()
