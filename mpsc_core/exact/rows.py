"""Sets of inequalities on a model's columns. All their coefficients are 1 or -1."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, vstack

from mpsc_core.exact.model import Model
from mpsc_core.types import Indices, Mask


class Rows(NamedTuple):
    """The inequalities matrix @ columns <= limits."""

    matrix: "csr_array[np.int64]"
    limits: NDArray[np.int64]

    def only(self, keep: Mask) -> "Rows":
        """Return just these inequalities."""
        return Rows(self.matrix[keep], self.limits[keep])

    def distinct(self, *known: "Rows") -> "Rows":
        """Return the inequalities without repeats, and without any that are among the known."""
        # Rows that differ almost surely have different sums of random numbers.
        numbers = np.random.default_rng(0).integers(1 << 40, size=self.matrix.shape[1])
        sums = np.concatenate([rows.matrix @ numbers + rows.limits for rows in (*known, self)])
        first = np.zeros(len(sums), bool)
        first[np.unique(sums, return_index=True)[1]] = True
        return self.only(first[len(sums) - len(self.limits) :])

    def shortest(self, entries: int) -> "Rows":
        """Return as many as fit in that many entries, leaving out the longest."""
        lengths = np.diff(self.matrix.indptr)
        order = np.argsort(lengths, kind="stable")
        return self.only((np.cumsum(lengths[order]) <= entries)[np.argsort(order)])


def no_rows(model: Model) -> Rows:
    """Return an empty set of inequalities."""
    return Rows(csr_array((0, len(model)), dtype=np.int64), np.zeros(0, np.int64))


def stacked(*parts: Rows) -> Rows:
    """Return all the inequalities as one set."""
    matrix = vstack([part.matrix for part in parts], format="csr")
    return Rows(matrix, np.concatenate([part.limits for part in parts]))


def ranges(model: Model, *terms: tuple[int, Indices, Indices]) -> "csr_array[np.int64]":
    """For each term (sign, starts, stops), put the sign in row i from starts[i] up to stops[i]."""
    height = len(terms[0][1])
    signs = np.repeat([sign for sign, _, _ in terms], height)
    starts, stops = np.hstack([term[1:] for term in terms])
    span, columns = spans(starts, stops)
    return csr_array((signs[span], (span % max(height, 1), columns)), (height, len(model)))


def sparse_rows(
    model: Model, rows: Indices, columns: Indices, signs: Indices, limits: Indices
) -> Rows:
    """Return the inequalities that have signs[i] in row rows[i] and column columns[i]."""
    matrix = csr_array((signs.astype(np.int64), (rows, columns)), (len(limits), len(model)))
    return Rows(matrix, limits.astype(np.int64))


def spans(starts: Indices, stops: Indices) -> tuple[Indices, Indices]:
    """Return two arrays that pair each i with every number from starts[i] up to stops[i].

    >>> [part.tolist() for part in spans(np.array([5, 0]), np.array([7, 1]))]
    [[0, 0, 1], [5, 6, 0]]
    """
    which = np.repeat(np.arange(len(starts)), stops - starts)
    return which, np.arange(len(which)) + (stops - np.cumsum(stops - starts))[which]
