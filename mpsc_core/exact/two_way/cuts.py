"""Which inequalities to start with, and the search for those that some values break."""

from collections.abc import Callable, Iterator

import numpy as np

from mpsc_core.exact.graphs import first_forest
from mpsc_core.exact.rows import Rows, stacked
from mpsc_core.exact.two_way.clusters import Clusters
from mpsc_core.exact.two_way.flows import Support
from mpsc_core.exact.two_way.inequalities import (
    Sets,
    link_rows,
    parent_rows,
    reach_rows,
    threshold_rows,
)
from mpsc_core.exact.two_way.model import TreeModel
from mpsc_core.types import Floats, Indices, Mask

NEAREST = 8
"""The first rows include the local inequalities of this many of each sensor's lightest links."""

SMALL_CLUSTER = 12
SIBLING_SHARE = 6
"""A larger cluster gets rows only if it is at most this many times the part that it joins next."""

ARCS_PER_MEMBER = 12
"""Where a sensor has k times this many arcs, only clusters of k or more sensors get reach rows."""

REGION_SENSORS = 40
"""Up to this size, the complete search by flow is as quick as one in regions."""

BATCH_ARCS = 1_000_000
"""About the most arcs that are looked at between two ticks."""


def first_cuts(model: TreeModel, tick: Callable[[], None]) -> Rows:
    """Return the inequalities of the light links, and of the clusters that the MST forms."""
    # How many links need each level. Most links have two arcs.
    links = np.bincount(model.needs.ravel(), minlength=len(model)) / 2
    near = (model.below(links) + links)[model.needs] <= NEAREST
    local = _local_rows(model, near[0] & near[1], near[0] | model.is_far)
    clusters = _clusters(model, np.zeros(len(model)))
    chosen = _distinct_enough(clusters)
    return stacked(local, *_cluster_rows(model, clusters, chosen, chosen, tick))


def broken_cuts(
    model: TreeModel,
    values: Floats,
    violation: float,
    rng: np.random.Generator,
    tick: Callable[[], None],
    enough: float,
) -> Rows:
    """Return inequalities that the values break by more than `violation`.

    If the quick searches find fewer than `enough`, a slow and complete one follows.
    """
    below, usage = model.below(values), model.usage(values)
    too_low, lighter = below[model.needs], below[model.arcs]
    picked = np.bincount(model.needs[0], values[model.arcs], len(model))[model.needs[0]]
    links = (usage + too_low > 1 + violation) & (usage > violation)
    parts = [
        _local_rows(model, links, (picked > violation / 4) & (too_low[0] - lighter > violation))
    ]

    def note(rows: Rows) -> None:
        parts.append(rows.only(np.asarray(rows.matrix @ values) > rows.limits + violation))

    support, clusters = Support(model, values, violation / 4), _clusters(model, values)
    sizes = clusters.stop - clusters.start
    us, vs = support.ends
    cyclic = clusters.inner_sums(us, vs, support.usage) > sizes - 1 + violation
    chosen = _distinct_enough(clusters)
    for rows in _cluster_rows(model, clusters, chosen & cyclic, chosen, tick):
        note(rows)
    searches = [(support.whole_regions(), enough)]
    if model.size > REGION_SENSORS:
        searches.insert(0, (support.random_regions(rng), np.inf))
    for regions, wanted in searches:
        if sum(len(part.limits) for part in parts) < wanted:
            for sets in support.broken_sets(regions, violation):
                tick()
                if sets.height:
                    note(threshold_rows(model, sets))
    return stacked(*parts).distinct()


def _local_rows(model: TreeModel, links: Mask, parents: Mask) -> Rows:
    """Return the marked arcs' link rows and parent rows, but none twice and none always true."""
    binds = model.needs > model.first_level[model.ends]
    sides, arcs = np.nonzero(links & binds & model.stands_for_link & ~model.is_far)
    parents = np.bincount(model.needs[0], parents, len(model))[model.needs[0]] > 0
    first_of_level = np.diff(model.needs[0], prepend=-1) != 0
    return stacked(
        link_rows(model, arcs, sides),
        parent_rows(model, np.flatnonzero(parents & binds[0] & first_of_level)),
    )


def _clusters(model: TreeModel, values: Floats) -> Clusters:
    """Join the sensors by the most used links first, and then by the lightest."""
    us, vs = model.ends[:, model.most_used_first(values)]
    tree = first_forest(model.size, us, vs)
    return Clusters(model.size, us[tree], vs[tree])


def _distinct_enough(clusters: Clusters) -> Mask:
    """Leave out large clusters that differ little from the next, so that rows stay few."""
    sizes, siblings = clusters.stop - clusters.start, clusters.sibling_size
    return (siblings > 0) & ((sizes <= SMALL_CLUSTER) | (sizes <= SIBLING_SHARE * siblings))


def _cluster_rows(
    model: TreeModel, clusters: Clusters, cycles: Mask, reach: Mask, tick: Callable[[], None]
) -> Iterator[Rows]:
    """Yield threshold rows for the clusters marked in `cycles`, and reach rows for `reach`."""
    root = clusters.place[model.root]
    reach = reach & ((root < clusters.start) | (root >= clusters.stop))
    # A reach row grows with the square of a sensor's arcs, which a small cluster does not repay.
    reach &= ARCS_PER_MEMBER * (clusters.stop - clusters.start) >= len(model.parent) / model.size
    arcs_before = np.append(0, np.cumsum(np.diff(model.first_arc)[clusters.order]))
    arcs = arcs_before[clusters.stop] - arcs_before[clusters.start]
    for rows_of, marked in ((threshold_rows, cycles), (reach_rows, reach)):
        chosen: Indices = np.flatnonzero(marked)
        batch = np.cumsum(arcs[chosen]) // BATCH_ARCS
        for each in np.unique(batch):
            tick()
            number, sensors = clusters.members(chosen[batch == each])
            yield rows_of(model, Sets(number, sensors, model.first_level[sensors]))
