"""Where link weights come from: positions, a table, or a rule with walls or a radio in it.

Only with `PointWeights` is the nearer sensor always the lighter link, and every pair a link.
Every method of a source gives the same float, to the last bit, for the same link. Algorithms rely
on that when they ask whether a sensor's power reaches a neighbour.
"""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING, TypeAlias, cast

import numpy as np

from mpsc_core.types import Floats, Indices

if TYPE_CHECKING:
    from scipy.spatial import cKDTree

SCAN_SENSORS = 150
"""Up to this size, looking at every pair is quicker than loading and asking a k-d tree."""

MATRIX_SENSORS = 3_000
"""Up to this size, weights that are slow to compute are kept in an n x n matrix (72 MB)."""


def raised(squares: Floats, exponent: float) -> Floats:
    """Turn squared distances into weights. Whole exponents use exactly rounded operations."""
    if exponent != int(exponent):
        return np.power(np.ravel(squares), exponent / 2).reshape(np.shape(squares))
    pairs, odd = divmod(int(exponent), 2)
    weights = np.sqrt(squares) if odd else squares
    for _ in range(pairs - 1 + odd):
        weights = weights * squares
    return weights


class PointWeights:
    """Weights that are a power of the distance between 2-D or 3-D points."""

    directed = False

    def __init__(self, points: Floats, exponent: float) -> None:
        self.points = points
        self.exponent = exponent
        self.size = len(points)
        self._axes = [np.ascontiguousarray(axis) for axis in points.T]

    def between(self, us: Indices | int, vs: Indices | slice) -> Floats:
        """Return the weights of the links us[i]-vs[i]; the arguments broadcast."""
        squares = self._axes[0][us] - self._axes[0][vs]
        squares *= squares
        for axis in self._axes[1:]:
            gaps = axis[us] - axis[vs]
            gaps *= gaps
            squares += gaps
        return raised(squares, self.exponent)

    def row(self, u: int) -> Floats:
        """Return the weights from `u` to every sensor, with infinity for `u` itself."""
        weights = self.between(u, slice(None))
        weights[u] = np.inf
        return weights

    column = row

    @cached_property
    def index(self) -> "cKDTree":
        """A k-d tree of the points."""
        from scipy.spatial import cKDTree

        return cKDTree(self.points)


class TableWeights:
    """Weights that are listed link by link. A pair that is not listed has no link."""

    def __init__(
        self, size: int, us: Indices, vs: Indices, weights: Floats, directed: bool = False
    ) -> None:
        """Take each link once: from us[i] to vs[i] if `directed`, and otherwise both ways."""
        self.size = size
        self.directed = directed
        keys = us * size + vs
        if not directed:
            keys, weights = np.concatenate([keys, vs * size + us]), np.tile(weights, 2)
        order = np.argsort(keys, kind="stable")
        # A last entry beyond every key lets a search land somewhere for any pair.
        self._keys = np.append(keys[order], size * size)
        self._weights = np.append(weights[order], np.inf)
        self._ends = self._keys % size
        self._starts = np.searchsorted(self._keys, np.arange(size + 1) * size)
        # Where a matrix takes no more room than the list, it saves a search for each link.
        self._matrix: Floats | None = None
        if size * size <= 3 * len(keys):
            self._matrix = np.full(size * size, np.inf)
            self._matrix[self._keys[:-1]] = self._weights[:-1]

    def between(self, us: Indices | int, vs: Indices | slice) -> Floats:
        """Return what each us[i] needs to reach vs[i]; the arguments broadcast."""
        keys = us * self.size + (np.arange(self.size)[vs] if isinstance(vs, slice) else vs)
        if self._matrix is not None:
            return self._matrix[keys]
        places = np.searchsorted(self._keys, keys)
        return np.where(self._keys[places] == keys, self._weights[places], np.inf)

    def row(self, u: int) -> Floats:
        """Return the weights from `u` to every sensor, with infinity for `u` itself."""
        listed = slice(self._starts[u], self._starts[u + 1])
        weights = np.full(self.size, np.inf)
        weights[self._ends[listed]] = self._weights[listed]
        return weights

    def column(self, v: int) -> Floats:
        """Return what every sensor needs to reach `v`, with infinity for `v` itself."""
        return (self._reversed if self.directed else self).row(v)

    @cached_property
    def _reversed(self) -> "TableWeights":
        us, vs = np.divmod(self._keys[:-1], self.size)
        return TableWeights(self.size, vs, us, self._weights[:-1], directed=True)


class ComputedWeights:
    """Weights that a rule gives for each pair, the same both ways. Infinity means no link."""

    directed = False

    def __init__(
        self, size: int, rule: Callable[[Indices, Indices], Floats], remember: bool = True
    ) -> None:
        """Take a rule that maps two flat arrays of ends to the weights of their links."""
        self.size = size
        self._rule = rule
        self._remember = remember and size <= MATRIX_SENSORS

    def between(self, us: Indices | int, vs: Indices | slice) -> Floats:
        """Return the weights of the links us[i]-vs[i]; the arguments broadcast."""
        if isinstance(vs, slice):
            vs = np.arange(self.size)[vs]
        if self._remember:
            return cast(Floats, self._matrix[us, vs])
        lows, highs = np.minimum(us, vs), np.maximum(us, vs)
        weights = self._rule(lows.ravel(), highs.ravel()).reshape(lows.shape)
        return np.where(lows == highs, np.inf, weights)

    def row(self, u: int) -> Floats:
        """Return the weights from `u` to every sensor, with infinity for `u` itself."""
        return self._matrix[u].copy() if self._remember else self.between(u, slice(None))

    column = row

    @cached_property
    def _matrix(self) -> Floats:
        matrix = np.full((self.size, self.size), np.inf)
        sensors = np.arange(self.size)
        for first in range(0, self.size, 32):  # A few rows at a time need little memory.
            us, vs = np.nonzero(sensors[first : first + 32, None] < sensors)
            us += first
            matrix[us, vs] = matrix[vs, us] = self._rule(us, vs)
        return matrix


Weights: TypeAlias = PointWeights | TableWeights | ComputedWeights


def nearest(source: Weights, count: int) -> tuple[tuple[Indices, Floats], Floats]:
    """Return each sensor's lightest few links, and a floor under the weights of its other links.

    The links are a row of far ends and a row of weights for each sensor, in no set order. A place
    that holds no link has the weight infinity.
    """
    count = min(count, source.size)
    if isinstance(source, PointWeights) and source.size > SCAN_SENSORS:
        sensors = np.arange(source.size)[:, None]
        ends = np.reshape(source.index.query(source.points, count)[1], (-1, count))
        weights = source.between(sensors, ends)
        return (ends, np.where(ends == sensors, np.inf, weights)), weights.max(axis=1) * (1 - 1e-9)
    ends, weights = np.empty((source.size, count), np.intp), np.empty((source.size, count))
    for u in range(source.size):
        row = source.row(u)
        ends[u] = row.argpartition(count - 1)[:count]
        weights[u] = row[ends[u]]
    return (ends, weights), weights.max(axis=1)
