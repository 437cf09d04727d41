"""What many swaps would cost, all at once."""

import math
from typing import NamedTuple, cast

import numpy as np

from mpsc_core.arithmetic.ranking import MARGIN
from mpsc_core.improve.rooted import RootedTree
from mpsc_core.tree import ROUNDING
from mpsc_core.types import Floats, Indices


class Swaps(NamedTuple):
    """Swaps side by side. Each adds us[i]-vs[i] and drops the tree link above dropped[i].

    The weights are what each of `us` needs to reach its partner.
    """

    us: Indices
    vs: Indices
    weights: Floats
    dropped: Indices

    def take(self, which: Indices) -> "Swaps":
        """Return the swaps at these positions."""
        return Swaps(self.us[which], self.vs[which], self.weights[which], self.dropped[which])


def weights_back(tree: RootedTree, us: Indices, vs: Indices, weights: Floats) -> Floats:
    """Return what each of `vs` needs to reach its partner: the same `weights`, if they are even."""
    network = tree.forest.network
    return network.weights.between(vs, us) if network.directed else weights


class Prices:
    """The prices of moves, each made of the swaps at one position in the `halves`.

    Attributes
    ----------
    ends
        The ends of the new links, then of the dropped links: one row for each, one column a move.
    totals
        For each half, the weights of its new links, both ways added up.
    floor
        A bound just below each move's price.
    """

    def __init__(self, tree: RootedTree, *halves: Swaps) -> None:
        self.ends: Indices = np.array(
            [end for half in halves for end in (half.us, half.vs)]
            + [end for half in halves for end in (half.dropped, tree.parent[half.dropped])]
        )
        before = tree.levels[0][self.ends]
        after = tree.power_without(self.ends, *(half.dropped for half in halves))
        self.totals = []
        for us, vs, weights, _ in halves:
            back = weights_back(tree, us, vs, weights)
            np.maximum(after, weights * (self.ends == us) + back * (self.ends == vs), out=after)
            self.totals.append(weights + back)
        # A sensor counts if its power changes, and only in the first row that holds it.
        counts = after != before
        for row in range(2, len(self.ends)):
            counts[row] &= (self.ends[:row] != self.ends[row]).all(axis=0)
        self._before: Floats = before * counts
        self._after: Floats = after * counts
        changes = self._after - self._before
        self.floor: Floats = changes.sum(axis=0) - MARGIN * np.abs(changes).sum(axis=0)

    def may_save(self) -> Indices:
        """Return the positions of the moves that `Forest.improves` might pass."""
        return cast(
            Indices, (self.floor < -ROUNDING * (1 - MARGIN) * self._before.sum(axis=0)).nonzero()[0]
        )

    def exactly(self, which: Indices) -> Floats:
        """Return these moves' prices as `Forest.price` does, exactly rounded."""
        terms = np.concatenate([self._after[:, which], -self._before[:, which]])
        return np.fromiter(map(math.fsum, terms.T.tolist()), float, len(which))
