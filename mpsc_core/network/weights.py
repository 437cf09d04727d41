"""Where link weights come from: positions or a table. Neither needs an n x n matrix.

Every method of a source gives the same float, to the last bit, for the same link. Algorithms rely
on that when they ask whether a sensor's power reaches a neighbour.
"""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from mpsc_core.types import Floats, Indices

if TYPE_CHECKING:
    from scipy.spatial import cKDTree

SCAN_SENSORS = 150
"""Up to this size, looking at every pair is quicker than loading and asking a k-d tree."""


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

    @cached_property
    def index(self) -> "cKDTree":
        """A k-d tree of the points."""
        from scipy.spatial import cKDTree

        return cKDTree(self.points)


class TableWeights:
    """Weights that are listed link by link. A pair that is not listed has no link."""

    def __init__(self, size: int, us: Indices, vs: Indices, weights: Floats) -> None:
        """Take each link once, in either direction."""
        self.size = size
        keys = np.concatenate([us * size + vs, vs * size + us])
        order = np.argsort(keys, kind="stable")
        # A last entry beyond every key lets a search land somewhere for any pair.
        self._keys = np.append(keys[order], size * size)
        self._weights = np.append(np.concatenate([weights, weights])[order], np.inf)
        self._ends = self._keys % size
        self._starts = np.searchsorted(self._keys, np.arange(size + 1) * size)
        # Where a matrix takes no more room than the list, it saves a search for each link.
        self._matrix: Floats | None = None
        if size * size <= 3 * len(keys):
            self._matrix = np.full(size * size, np.inf)
            self._matrix[self._keys[:-1]] = self._weights[:-1]

    def between(self, us: Indices | int, vs: Indices) -> Floats:
        """Return the weights of the links us[i]-vs[i]; the arguments broadcast."""
        keys = us * self.size + vs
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


def nearest(
    source: PointWeights | TableWeights, count: int
) -> tuple[tuple[Indices, Floats], Floats]:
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
