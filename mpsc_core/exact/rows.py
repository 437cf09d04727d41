"""Inequalities that every tree meets. All their coefficients are 1 or -1."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array, vstack

from mpsc_core.exact.model import Mask, Model
from mpsc_core.types import Floats, Indices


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


def link_rows(model: Model, arcs: Indices, sides: Indices) -> Rows:
    """A link needs power: the link of arcs[i], or a level too low for it at its end sides[i]."""
    first = model.first_level[model.ends[sides, arcs]]
    opposite = model.opposite[arcs]
    matrix = _ranges(
        model,
        (1, arcs, arcs + 1),
        (1, opposite, opposite + (opposite != arcs)),
        (1, first, model.needs[sides, arcs]),
    )
    return Rows(matrix, np.ones(len(arcs), np.int64))


def parent_rows(model: Model, arcs: Indices) -> Rows:
    """A sensor whose level is too low for arcs[i] picks one of its arcs before that one."""
    matrix = _ranges(
        model,
        (-1, model.starts[model.choice[arcs]], arcs),
        (1, model.first_level[model.sensor[arcs]], model.needs[0, arcs]),
    )
    return Rows(matrix, np.zeros(len(arcs), np.int64))


def threshold_rows(model: Model, thresholds: Floats) -> Rows:
    """Links among sensors close no cycle, and only sensors with enough power count.

    Each row of `thresholds` gives a weight to every sensor of a set, 0 to at least one of them, and
    infinity to the rest. Call a link *inner* if it is as heavy as the thresholds of both its ends.
    A tree's inner links form a forest on the sensors whose power reaches their threshold, so

        inner links + sensors of the set below their threshold <= size of the set - 1.
    """
    member = thresholds < np.inf
    inner = (model.weight[model.arcs] >= thresholds[:, model.ends]).all(axis=1)
    owners = model.sensor[model.levels]
    too_low = (model.weight[model.levels] < thresholds[:, owners]) & member[:, owners]
    counted = np.hstack([inner, too_low])
    # The options of a choice sum to 1, so most of them can be written as 1 less the others.
    counts = np.add.reduceat(counted, model.starts, axis=1, dtype=np.int32)
    flip = 2 * counts > np.diff(model.starts, append=len(model))
    matrix = csr_array(counted.view(np.int8) - flip[:, model.choice].view(np.int8))
    return Rows(matrix.astype(np.int64), member.sum(axis=1) - 1 - flip.sum(axis=1))


def reach_rows(model: Model, sets: Mask) -> Rows:
    """On each side of a cut, some sensor reaches across. Each row of `sets` marks one side."""
    cut, arcs = np.nonzero(sets[:, model.ends[0]] != sets[:, model.ends[1]])
    across = np.full(sets.shape, np.inf)
    for ends in model.ends:
        np.minimum.at(across, (cut, ends[arcs]), model.weight[arcs])
    reaches = model.is_level & (model.weight >= across[:, model.sensor])
    inside = sets[:, model.sensor]
    matrix = csr_array(np.vstack([reaches & inside, reaches & ~inside])).astype(np.int64)
    return Rows(-matrix, np.full(2 * len(sets), -1))


def _ranges(model: Model, *terms: tuple[int, Indices, Indices]) -> "csr_array[np.int64]":
    """For each term (sign, starts, stops), put the sign in row i from starts[i] up to stops[i]."""
    height = len(terms[0][1])
    signs = np.repeat([sign for sign, _, _ in terms], height)
    starts, stops = np.hstack([term[1:] for term in terms])
    span = np.repeat(np.arange(len(starts)), stops - starts)
    columns = np.arange(len(span)) + (stops - np.cumsum(stops - starts))[span]
    return csr_array((signs[span], (span % max(height, 1), columns)), (height, len(model)))
