"""Inequalities that every tree meets."""

import numpy as np
from scipy.sparse import csr_array

from mpsc_core.exact.model import Mask
from mpsc_core.exact.rows import Rows, ranges
from mpsc_core.exact.two_way.model import TreeModel
from mpsc_core.types import Floats, Indices


def link_rows(model: TreeModel, arcs: Indices, sides: Indices) -> Rows:
    """A link needs power: the link of arcs[i], or a level too low for it at its end sides[i]."""
    first = model.first_level[model.ends[sides, arcs]]
    opposite = model.opposite[arcs]
    matrix = ranges(
        model,
        (1, arcs, arcs + 1),
        (1, opposite, opposite + (opposite != arcs)),
        (1, first, model.needs[sides, arcs]),
    )
    return Rows(matrix, np.ones(len(arcs), np.int64))


def parent_rows(model: TreeModel, arcs: Indices) -> Rows:
    """A sensor whose level is too low for arcs[i] picks one of its arcs before that one."""
    matrix = ranges(
        model,
        (-1, model.starts[model.choice[arcs]], arcs),
        (1, model.first_level[model.sensor[arcs]], model.needs[0, arcs]),
    )
    return Rows(matrix, np.zeros(len(arcs), np.int64))


def threshold_rows(model: TreeModel, thresholds: Floats) -> Rows:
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


def reach_rows(model: TreeModel, sets: Mask) -> Rows:
    """On each side of a cut, some sensor reaches across. Each row of `sets` marks one side."""
    cut, arcs = np.nonzero(sets[:, model.ends[0]] != sets[:, model.ends[1]])
    across = np.full(sets.shape, np.inf)
    for ends in model.ends:
        np.minimum.at(across, (cut, ends[arcs]), model.weight[arcs])
    reaches = model.is_level & (model.weight >= across[:, model.sensor])
    inside = sets[:, model.sensor]
    matrix = csr_array(np.vstack([reaches & inside, reaches & ~inside])).astype(np.int64)
    return Rows(-matrix, np.full(2 * len(sets), -1))
