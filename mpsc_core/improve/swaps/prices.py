"""What many moves would cost, all at once."""

import math

import numpy as np

from mpsc_core.improve.swaps.singles import Swaps
from mpsc_core.improve.swaps.snapshot import SLACK, Snapshot
from mpsc_core.tree import ROUNDING
from mpsc_core.types import Floats, Indices


class Priced:
    """Moves side by side, each made of the swaps at one position in the `halves`.

    Attributes
    ----------
    ends
        The ends of the new links, then of the dropped links: one row for each, one column a move.
    before, after
        The powers of those sensors, or both 0 if unchanged or already counted in an earlier row.
    floor
        A bound just below each move's price.
    """

    def __init__(self, tree: Snapshot, *halves: Swaps) -> None:
        self.halves = halves
        self.ends: Indices = np.stack(
            [end for half in halves for end in (half.us, half.vs)]
            + [end for half in halves for end in (half.dropped, tree.parent[half.dropped])]
        )
        before = tree.levels[0][self.ends]
        after = tree.power_without(self.ends, *(half.dropped for half in halves))
        for half in halves:
            np.maximum(
                after, half.weights * ((self.ends == half.us) | (self.ends == half.vs)), out=after
            )
        counts = after != before
        for row in range(2, len(self.ends)):
            counts[row] &= (self.ends[:row] != self.ends[row]).all(axis=0)
        self.before: Floats = before * counts
        self.after: Floats = after * counts
        changes = self.after - self.before
        self.floor: Floats = changes.sum(axis=0) - SLACK * np.abs(changes).sum(axis=0)

    def may_improve(self) -> Indices:
        """Return the positions of the moves that `Forest.improves` might pass."""
        return np.flatnonzero(self.floor < -ROUNDING * (1 - SLACK) * self.before.sum(axis=0))

    def exactly(self, which: Indices) -> Floats:
        """Return these moves' prices as `Forest.price` does, exactly rounded."""
        terms = np.concatenate([self.after[:, which], -self.before[:, which]])
        return np.fromiter(map(math.fsum, terms.T.tolist()), float, len(which))
