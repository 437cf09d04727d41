"""Which inequalities to start with, and the search for those that a solution breaks."""

from collections.abc import Callable, Iterator
from typing import TypeVar

import numpy as np

from mpsc_core.exact.model import Mask
from mpsc_core.exact.rows import Rows, stacked
from mpsc_core.exact.two_way.flows import broken_thresholds
from mpsc_core.exact.two_way.inequalities import link_rows, parent_rows, reach_rows, threshold_rows
from mpsc_core.exact.two_way.model import TreeModel
from mpsc_core.types import Floats, Indices

VIOLATION = 1e-3
"""An inequality is worth adding if it is broken by more than this."""

NEAREST = 16
"""The first relaxation has the local inequalities of this many of each sensor's lightest links."""

ENOUGH = 0.3
"""Flows are slow, so they wait while quicker searches find this many inequalities per sensor."""

ROUND_ENTRIES = 500_000
"""The most entries that one round adds. With more, HiGHS would take too long between pauses."""

BATCH_ENTRIES = 2_000_000
"""The most entries in the dense block of rows that is built between two ticks."""

Sets = TypeVar("Sets", Mask, Floats)


def first_cuts(model: TreeModel, tick: Callable[[], None]) -> Rows:
    """Return the inequalities of the light links, and of the clusters that the MST forms."""
    # How many links need each level. Most links have two arcs.
    links = np.bincount(model.needs.ravel(), minlength=len(model)) / 2
    near = (model.below(links) + links)[model.needs] <= NEAREST
    lightest_first = np.argsort(model.weight[model.arcs], kind="stable")
    local = _local_rows(model, near[0] & near[1], near[0])
    return _shortest(stacked(local, *_cluster_rows(model, lightest_first, tick)))


def broken_cuts(model: TreeModel, values: Floats, tick: Callable[[], None]) -> Rows:
    """Return inequalities that these values break."""
    below = model.below(values)
    too_low, lighter = below[model.needs], below[model.arcs]
    picked = np.bincount(model.needs[0], values[model.arcs], len(model))[model.needs[0]] > 0
    parts = [
        _local_rows(
            model,
            model.usage(values) + too_low > 1 + VIOLATION,
            picked & (too_low[0] - lighter > VIOLATION),
        )
    ]
    clusters = _cluster_rows(model, model.most_used_first(values), tick)
    parts += [_broken(rows, values) for rows in clusters]
    if sum(len(part.limits) for part in parts) < ENOUGH * model.size:
        thresholds = broken_thresholds(model, values, VIOLATION, tick)
        parts += [threshold_rows(model, batch) for batch in _batches(model, thresholds, tick)]
    return _shortest(stacked(*parts))


def _broken(rows: Rows, values: Floats) -> Rows:
    return rows.only(np.asarray(rows.matrix @ values) > rows.limits + VIOLATION)


def _shortest(rows: Rows) -> Rows:
    """Return as many of the rows as fit in one round, leaving out the longest."""
    lengths = np.diff(rows.matrix.indptr)
    order = np.argsort(lengths, kind="stable")
    return rows.only((np.cumsum(lengths[order]) <= ROUND_ENTRIES)[np.argsort(order)])


def _local_rows(model: TreeModel, links: Mask, parents: Mask) -> Rows:
    """Return the marked arcs' link rows and parent rows, but none twice and none always true."""
    binds = model.needs > model.first_level[model.ends]
    sides, arcs = np.nonzero(links & binds & model.stands_for_link)
    first_of_level = np.diff(model.needs[0], prepend=-1) != 0
    return stacked(
        link_rows(model, arcs, sides),
        parent_rows(model, np.flatnonzero(parents & binds[0] & first_of_level)),
    )


def _cluster_rows(model: TreeModel, arcs: Indices, tick: Callable[[], None]) -> Iterator[Rows]:
    """Join the sensors by these arcs in turn, and yield the rows of each cluster on the way."""
    part = np.arange(model.size)
    clusters = []
    for u, v in model.ends[:, arcs].T.tolist():
        if part[u] != part[v]:
            clusters.append((part == part[u]) | (part == part[v]))
            part[clusters[-1]] = part[u]
    for batch in _batches(model, np.array(clusters[:-1]), tick):
        yield threshold_rows(model, np.where(batch, 0, np.inf))
        yield reach_rows(model, batch)


def _batches(model: TreeModel, sets: Sets, tick: Callable[[], None]) -> Iterator[Sets]:
    step = 1 + BATCH_ENTRIES // len(model)
    for start in range(0, len(sets), step):
        tick()
        yield sets[start : start + step]
