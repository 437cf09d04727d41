"""Finding the links that rejoin a tree cut in two, without looking at every pair of sensors."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from mpsc_core.arithmetic.inc import inc
from mpsc_core.arithmetic.ranking import MARGIN
from mpsc_core.improve.passes.rooted import RootedTree
from mpsc_core.types import Floats, LinkArrays

_BATCH_LINKS = 100_000
"""The most links that are weighed at once."""


class Cuts:
    """Sensors in small groups, with the lightest link between each two groups.

    That link and the groups' highest powers put a floor under the inc of all links between them,
    which rules out most pairs of groups. Any grouping is correct; sensors that lie together in the
    tree make a good one, for points and for tables alike.
    """

    def __init__(self, tree: RootedTree, tick: Callable[[float | None], None]) -> None:
        self._tree = tree
        count = len(tree.order)
        width = math.isqrt(count) // 3 + 2
        places = np.arange(math.ceil(count / width) * width).reshape(-1, width)
        self._members = tree.order[np.minimum(places, count - 1)]
        self._real = places < count  # The last group is filled up with copies.
        self._lightest = np.empty((len(places), len(places)))
        for lightest, group in zip(self._lightest, self._members, strict=True):
            tick(None)
            nearest = np.min([tree.forest.network.weights.row(u) for u in group], axis=0)
            lightest[:] = nearest[self._members].min(axis=1)

    def hopeful(self, child: int) -> Iterator[LinkArrays]:
        """Yield, in batches, the links that may replace the one above `child` with gain."""
        if budget := self._tree.budget[child]:
            for _, links in self.across(child, self._tree.powers_without(child), budget):
                yield links

    def across(
        self, child: int, power: Floats, limit: float = np.inf
    ) -> Iterator[tuple[float, LinkArrays]]:
        """Yield the other links across the cut above `child` whose inc at `power` is below `limit`.

        They come in batches, each with a floor under the inc of its links and of all later ones.
        """
        network, members = self._tree.forest.network, self._members
        side = self._tree.subtree(child)
        own = child, self._tree.parent[child]
        if 2 * np.count_nonzero(side) > len(side):
            side, own = ~side, own[::-1]
        inside = side[members] & self._real
        outside = self._real & ~inside

        near = inside.any(axis=1).nonzero()[0]
        highest = power[members].max(axis=1)
        lightest = self._lightest[near]
        floors = inc(lightest, lightest, highest[near, None], highest)
        rows, far = ((floors < limit) & outside.any(axis=1)).nonzero()
        floors = floors[rows, far]
        order = floors.argsort()

        most = _BATCH_LINKS // members.shape[1] ** 2
        step = most if limit < np.inf else 16
        while len(order):
            pairs, order, step = order[:step], order[step:], min(2 * step, most)
            pair, seat = inside[near[rows[pairs]]].nonzero()
            us, groups = members[near[rows[pairs[pair]]], seat], far[pairs[pair]]
            vs = members[groups]
            weights = network.weights.between(us[:, None], vs)
            keep = (inc(weights, weights, power[us, None], power[vs]) < limit) & outside[groups]
            us, vs, weights = us[keep.nonzero()[0]], vs[keep], weights[keep]
            other = (us != own[0]) | (vs != own[1])
            if other.any():
                yield floors[pairs[0]] * (1 - MARGIN), (us[other], vs[other], weights[other])
