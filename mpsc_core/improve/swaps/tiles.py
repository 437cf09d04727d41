"""Finding light links between parts of a tree, without weighing every pair of sensors."""

from collections.abc import Callable, Iterator

import numpy as np

from mpsc_core.arithmetic.inc import inc, rise
from mpsc_core.arithmetic.ranking import MARGIN
from mpsc_core.improve.rooted import depth_first
from mpsc_core.tree import Forest
from mpsc_core.types import Floats, Indices, LinkArrays, Mask

TILE = 16
"""How many sensors are in a tile."""

BATCH = 1 << 16
"""About how many links or moves are in one array."""


class Tiles:
    """The sensors in small groups, called tiles, with the lightest link between each two tiles.

    That link and the tiles' highest powers put a floor under what any link between them adds, which
    rules out most pairs of tiles. Any grouping is correct, and nothing rests on geometry. Sensors
    that lie together in the starting tree make a good one.

    Attributes
    ----------
    least
        The weight of each sensor's lightest link, or 0 if it is alone.
    """

    def __init__(self, forest: Forest, tick: Callable[[float | None], None]) -> None:
        self._weights, self._tick = forest.network.weights, tick
        order = np.array(depth_first(forest)[0])
        # Column t holds the sensors of tile t. The last tile is filled up with copies.
        seats = np.arange(-(-len(order) // TILE) * TILE).reshape(-1, TILE).T.copy()
        self._members, self._real = order[np.minimum(seats, len(order) - 1)], seats < len(order)
        self._tile = order.argsort() // TILE
        self._lightest = np.empty((seats.shape[1],) * 2)
        self.least = np.zeros(len(order))
        for lightest, members in zip(self._lightest, self._members.T, strict=True):
            tick(None)
            rows = np.array([self._weights.row(u) for u in members])
            lightest[:] = rows.min(axis=0)[self._members].min(axis=0)
            self.least[members] = np.nan_to_num(rows.min(axis=1), posinf=0)

    def between_parts(
        self, part: Indices, power: Floats, limit: Callable[[Indices, Indices], Floats]
    ) -> Iterator[LinkArrays]:
        """Yield, in batches, each link between two parts whose smaller rise may be below its limit.

        `limit(lows, highs)` is the highest limit among the parts numbered from low to high.
        """
        parts, highest = part[self._members], power[self._members].max(axis=0)
        first, last = parts.min(axis=0), parts.max(axis=0)
        # Each such link has an end outside the largest part, so only those tiles need a look.
        looked_at = (first != last) | (first != np.bincount(first).argmax())
        near = looked_at.nonzero()[0]
        top = limit(first.min(keepdims=True), last.max(keepdims=True)) * (1 + MARGIN)
        reach = highest * (1 + MARGIN) + top
        lightest = self._lightest[near]
        within = (lightest <= reach) | (lightest <= reach[near, None])
        rows, those = np.divmod(np.flatnonzero(within), len(first))
        these = near[rows]
        limits = limit(np.minimum(first[these], first[those]), np.maximum(last[these], last[those]))
        floors = rise(lightest[rows, those], np.maximum(highest[these], highest[those]))
        hopeful = ((floors < limits) & ((these <= those) | ~looked_at[those])).nonzero()[0]

        step = -(-BATCH // TILE**2)
        for start in range(0, len(hopeful), step):
            pairs = hopeful[start : start + step]
            us, vs, weights, pair = self._links(self._real, these[pairs], those[pairs])
            keep = weights - np.maximum(power[us], power[vs]) < limits[pairs[pair]]
            us, vs, weights = _marked(us, vs, weights, keep & self._real[:, those[pairs[pair]]])
            # Inside one tile, each link comes twice.
            once = np.where(
                self._tile[us] == self._tile[vs], part[us] < part[vs], part[us] != part[vs]
            )
            yield us[once], vs[once], weights[once]

    def across(
        self, side: Mask, power: Floats, limit: float = np.inf
    ) -> Iterator[tuple[float, LinkArrays]]:
        """Yield the even links that leave the marked sensors, and whose inc is below `limit`.

        They come in batches, each with a floor under the inc of its links and of all later ones.
        """
        if 2 * np.count_nonzero(side) > len(side):
            side = ~side
        inside = side[self._members] & self._real
        outside = self._real & ~inside
        near = inside.any(axis=0).nonzero()[0]
        highest, lightest = power[self._members].max(axis=0), self._lightest[near]
        floors = inc(lightest, lightest, highest[near, None], highest)
        rows, those = ((floors < limit) & outside.any(axis=0)).nonzero()
        floors = floors[rows, those]
        order = floors.argsort()

        most = -(-BATCH // TILE**2)
        step = most if limit < np.inf else 16
        while len(order):
            pairs, order, step = order[:step], order[step:], min(2 * step, most)
            us, vs, weights, pair = self._links(inside, near[rows[pairs]], those[pairs])
            keep = inc(weights, weights, power[us], power[vs]) < limit
            keep &= outside[:, those[pairs[pair]]]
            if keep.any():
                yield floors[pairs[0]] * (1 - MARGIN), _marked(us, vs, weights, keep)

    def _links(
        self, seats: Mask, these: Indices, those: Indices
    ) -> tuple[Indices, Indices, Floats, Indices]:
        """Return the links from the marked seats of these tiles to all seats of those.

        Each column has one near end, a tile of far ends, their weights, and the pair's position.
        """
        self._tick(None)
        seat, pair = seats[:, these].nonzero()
        us, vs = self._members[seat, these[pair]], self._members.take(those[pair], axis=1)
        return us, vs, self._weights.between(us, vs), pair


def _marked(us: Indices, vs: Indices, weights: Floats, keep: Mask) -> LinkArrays:
    """Return those of the links from `Tiles._links` that are marked, as flat arrays."""
    found = np.flatnonzero(keep)
    return us[found % len(us)], vs.ravel()[found], weights.ravel()[found]
