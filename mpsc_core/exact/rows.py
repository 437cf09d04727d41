"""Sets of inequalities on a model's columns. All their coefficients are 1 or -1."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, vstack

from mpsc_core.exact.model import Mask, Model
from mpsc_core.types import Indices


class Rows(NamedTuple):
    """The inequalities matrix @ columns <= limits."""

    matrix: "csr_array[np.int64]"
    limits: NDArray[np.int64]

    def only(self, keep: Mask) -> "Rows":
        """Return just these inequalities."""
        return Rows(self.matrix[keep], self.limits[keep])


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
    span = np.repeat(np.arange(len(starts)), stops - starts)
    columns = np.arange(len(span)) + (stops - np.cumsum(stops - starts))[span]
    return csr_array((signs[span], (span % max(height, 1), columns)), (height, len(model)))
