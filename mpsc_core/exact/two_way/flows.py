"""The search, by maximum flow, for the threshold rows that a solution breaks most."""

from collections.abc import Callable

import numpy as np

from mpsc_core.exact.graphs import parts_of
from mpsc_core.exact.two_way.closure import best_closures
from mpsc_core.exact.two_way.model import TreeModel
from mpsc_core.types import Floats

EPSILON = 1e-6
"""Values closer than this to 0 or 1 count as whole."""

BATCH_NODES = 10_000
"""The most nodes in the flow that is found between two ticks."""


def broken_thresholds(
    model: TreeModel, values: Floats, violation: float, tick: Callable[[], None]
) -> Floats:
    """Return the thresholds of rows that the values break by more than `violation`.

    Choose links so that their usage most exceeds what their ends count for: the values of each
    end's levels from its lightest chosen link up. One sensor, the top, counts for nothing. That is
    a closure problem for each top.
    """
    usage = model.usage(values)
    used = np.flatnonzero((usage > EPSILON) & model.stands_for_link)
    ends, usage = model.ends[:, used], usage[used]
    levels = np.flatnonzero(model.is_level & (values > EPSILON))
    owner = model.sensor[levels]
    # For both ends of each link, the first level in use that is enough, or else the highest.
    enough = np.minimum(np.searchsorted(levels, model.needs[:, used]), len(levels) - 1)
    enough -= owner[enough] != ends
    # A threshold just above the level in use before that counts the same, and takes in more links.
    has_lower = (enough > 0) & (owner[enough - 1] == ends)
    threshold = np.where(has_lower, np.nextafter(model.weight[levels[enough - 1]], np.inf), 0)
    reach = 1 - model.below(values)[levels[enough]]

    # The items are the levels, then the links. A link brings a level at each end, and each level
    # brings the next one up.
    links = len(levels) + np.arange(len(used))
    lower = np.flatnonzero(owner[1:] == owner[:-1])
    brings = np.hstack([(links, enough[0]), (links, enough[1]), (lower, lower + 1)])
    # Sensors that whole links join are in the same sets, so one top does for them all.
    tops = np.unique(parts_of(model.size, *ends[:, usage > 1 - EPSILON]), return_index=True)[1]
    step = 1 + BATCH_NODES // (len(levels) + len(used))
    found: dict[bytes, Floats] = {}
    for start in range(0, len(tops), step):
        tick()
        batch = tops[start : start + step, None]
        gains = np.hstack([-values[levels] * (owner != batch), np.tile(usage, (len(batch), 1))])
        copy, chosen = np.nonzero(best_closures(gains, brings)[:, links])
        if not len(chosen):
            continue
        # Each connected piece of a closure makes a row of its own, with its best top.
        apart = ends[:, chosen] + model.size * copy
        pieces = parts_of(len(batch) * model.size, *apart)[apart[0]]
        piece = np.unique(pieces, return_inverse=True)[1]
        thresholds = np.full((piece.max() + 1, model.size), np.inf)
        counts = np.zeros(thresholds.shape)
        for side in (0, 1):
            np.minimum.at(thresholds, (piece, ends[side, chosen]), threshold[side, chosen])
            np.maximum.at(counts, (piece, ends[side, chosen]), reach[side, chosen])
        thresholds[np.arange(len(counts)), counts.argmax(axis=1)] = 0
        excess = np.bincount(piece, usage[chosen]) - counts.sum(axis=1) + counts.max(axis=1)
        found |= {row.tobytes(): row for row in thresholds[excess > violation]}
    return np.array(list(found.values()))
