"""Graphs for `scipy.sparse.csgraph`, some of whose versions take only 32-bit indices."""

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components, minimum_spanning_tree

from mpsc_core.types import Indices


def graph_of(
    size: int, tails: Indices, heads: Indices, values: NDArray[np.number] | None = None
) -> csr_array:
    """Return the graph of the arcs tails[i] -> heads[i], with these values or else ones."""
    values = np.ones(len(tails)) if values is None else values
    return csr_array((values, (tails.astype(np.int32), heads.astype(np.int32))), (size, size))


def parts_of(size: int, us: Indices, vs: Indices) -> Indices:
    """Number the parts into which the links us[i]-vs[i] join the nodes."""
    return connected_components(graph_of(size, us, vs), directed=False)[1].astype(np.intp)


def reached_from(start: int, size: int, tails: Indices, heads: Indices) -> Indices:
    """Return the nodes to which the arcs tails[i] -> heads[i] lead from `start`, and `start`."""
    graph = graph_of(size, tails, heads)
    return breadth_first_order(graph, start, return_predecessors=False).astype(np.intp)


def first_forest(size: int, us: Indices, vs: Indices) -> Indices:
    """Take each link us[i]-vs[i] in turn unless it closes a cycle, and return those i, in order.

    No link may be listed twice.
    """
    ranks = graph_of(size, us, vs, np.arange(1.0, len(us) + 1))
    return np.sort(minimum_spanning_tree(ranks).data.astype(np.intp) - 1)
