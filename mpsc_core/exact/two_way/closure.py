"""The closure problem: choose items of most gain, where choosing one may bring others with it."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, maximum_flow

from mpsc_core.exact.graphs import graph_of
from mpsc_core.types import Floats, Indices, Mask

FLOW_UNIT = 1 << 20
UNCUTTABLE = 1 << 30
TOLL = 2
"""What each item loses, in flow units, so that rounding never makes it look worth choosing."""


def best_closure(gains: Floats, brings: Indices) -> Mask:
    """Return a best choice of items, given their gains, which lie between -2 and 2.

    Item brings[0, i] can be chosen only with item brings[1, i]. A minimum cut between the gains and
    the losses gives the choice.

    >>> best_closure(np.array([0.5, -0.25, 0.5, -0.75]), np.array([[0, 2], [1, 3]])).tolist()
    [True, True, False, False]
    """
    source, sink = len(gains), len(gains) + 1
    items = np.arange(len(gains))
    amounts = np.floor(gains * FLOW_UNIT) - TOLL
    capacities = np.append(np.full(brings.shape[1], UNCUTTABLE), np.abs(amounts)).astype(np.int32)
    tails = np.append(brings[0], np.where(amounts > 0, source, items))
    heads = np.append(brings[1], np.where(amounts > 0, items, sink))
    graph = graph_of(sink + 1, tails, heads, capacities)
    spare = csr_array(graph - maximum_flow(graph, source, sink).flow)
    spare.eliminate_zeros()
    chosen = np.zeros(sink + 1, bool)
    chosen[breadth_first_order(spare, source, return_predecessors=False)] = True
    return chosen[:source]
