"""The search, by maximum flow, for cuts that the relaxation's values cross less than once.

Flow leaves a sensor up the chain of its levels, each of which carries as much as the values say
that the sensor reaches that far. From a level it goes freely to the sensors that the level reaches.
"""

from collections.abc import Callable, Iterator

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from mpsc_core.directed.exact.model import LevelModel, loose_ends
from mpsc_core.exact.graphs import graph_of
from mpsc_core.types import Floats, Indices, Mask

EPSILON = 1e-6
"""Values closer than this to 0 or 1 count as whole."""

FLOW_UNIT = 1 << 16
BATCH_ARCS = 200_000
"""About the most arcs in the flow that is found between two ticks."""


def starved_sets(model: LevelModel, values: Floats, tick: Callable[[], None]) -> Iterator[Mask]:
    """Yield sets into which less than one unit can flow."""
    size, at_least = model.size, model.at_least(values)
    levels = np.flatnonzero(values > EPSILON)
    owner, nodes = model.sensor[levels], size + np.arange(len(levels))
    lowest = np.diff(owner, prepend=-1) != 0
    floor = np.where(lowest, -1, np.roll(model.weight[levels], 1))
    rows = model.table[owner]
    via, receivers = np.nonzero((rows > floor[:, None]) & (rows <= model.weight[levels, None]))
    tails = np.append(np.where(lowest, owner, nodes - 1), nodes[via])
    heads = np.append(nodes, receivers)
    room = np.append(np.ceil(at_least[levels] * FLOW_UNIT), np.full(len(via), 2 * FLOW_UNIT))

    # Whole links carry a full unit on, so only the parts at their loose ends need a flow.
    whole = at_least[levels[via]] > 1 - EPSILON
    unentered, unleft = loose_ends(size, owner[via[whole]], receivers[whole], model.source)
    top = model.source or 0
    pairs = [(top, part.argmax()) for part in unentered if not part[top]]
    pairs += [(part.argmax(), top) for part in unleft if not part[top]]
    step = 1 + BATCH_ARCS // len(tails)
    for first in range(0, len(pairs), step):
        tick()
        ends = np.array(pairs[first : first + step])
        for sides in _least_cuts(size + len(levels), tails, heads, room, ends):
            yield from sides[:, :size]


def _least_cuts(
    size: int, tails: Indices, heads: Indices, room: Floats, ends: Indices
) -> tuple[Mask, Mask]:
    """Return the largest and the smallest far side of a least cut, for each starved (from, to).

    All pairs share one flow, on copies of the graph, which is quicker than one each.
    """
    offsets = size * np.arange(len(ends))
    source, sink = size * len(ends), size * len(ends) + 1
    sources, sinks = np.full(len(ends), source), np.full(len(ends), sink)
    graph = graph_of(
        sink + 1,
        np.concatenate([(tails + offsets[:, None]).ravel(), sources, ends[:, 1] + offsets]),
        np.concatenate([(heads + offsets[:, None]).ravel(), ends[:, 0] + offsets, sinks]),
        np.append(np.tile(room, len(ends)), np.full(2 * len(ends), FLOW_UNIT)).astype(np.int32),
    )
    spare = csr_array(graph - maximum_flow(graph, source, sink).flow)
    spare.eliminate_zeros()
    near, far = np.zeros((2, sink + 1), bool)
    near[breadth_first_order(spare, source, return_predecessors=False)] = True
    far[breadth_first_order(spare.T, sink, return_predecessors=False)] = True
    starved = near[ends[:, 0] + offsets]
    return ~near[:source].reshape(-1, size)[starved], far[:source].reshape(-1, size)[starved]
