"""The minimum spanning tree, which many algorithms and bounds start from."""

import numpy as np

from mpsc_core.network import Network
from mpsc_core.types import LinkArrays


def minimum_spanning_tree(network: Network) -> LinkArrays:
    """Return the MST's links, lower index first, in the order in which Kruskal takes them.

    Ties go to the lower indices, which makes the tree unique, so Prim's method finds it too.
    """
    n = len(network)
    outside = np.ones(n, bool)
    lightest = np.full(n, np.inf)
    partner = np.zeros(n, np.intp)
    found = []
    u = 0
    for _ in range(n - 1):
        outside[u], lightest[u] = False, np.inf
        row = network.weights.row(u)
        better = outside & ((row < lightest) | ((row == lightest) & (u < partner)))
        lightest[better], partner[better] = row[better], u
        tied = np.flatnonzero(lightest == lightest.min())
        lows, highs = np.minimum(tied, partner[tied]), np.maximum(tied, partner[tied])
        first = np.argmin(lows * n + highs)
        u = int(tied[first])
        found.append((lightest[u], lows[first], highs[first]))
    weights, us, vs = np.array(sorted(found), float).reshape(-1, 3).T
    return us.astype(np.intp), vs.astype(np.intp), weights
