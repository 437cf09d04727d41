"""Seeded networks of any size, in the shapes that strain pruning and ties."""

import networkx as nx
import numpy as np

from mpsc_core import Network, random_network
from tests.oracles.constructors import all_links
from tests.support import radio_network, walled_network


def _table(n, rng, missing, values):
    matrix = np.where(rng.random((n, n)) < missing, np.inf, values)
    matrix[np.arange(n - 1), np.arange(1, n)] = values[0, 1:]
    matrix = np.triu(matrix, 1)
    return Network.from_weights(matrix + matrix.T)


def _two_camps(n, rng):
    """Two groups with one huge weight between them, so that plain sums of prices tie."""
    camp = rng.integers(0, 2, n)
    return _table(n, rng, 0, np.where(camp[:, None] == camp, rng.random((n, n)), 1e17))


def _staircase(n, rng):
    """Every sensor wants the same next one, so each step spoils every sensor's best link."""
    return _table(n, rng, 0, np.maximum.outer(np.arange(n), np.arange(n)))


def _layout(name):
    return lambda n, rng: random_network(n, int(rng.integers(1000)), name)


SHAPES = {
    **{name: _layout(name) for name in ("uniform", "clustered", "grid", "ring")},
    "few spots": lambda n, rng: Network.from_points(rng.random((6, 2))[rng.integers(0, 6, n)]),
    "line": lambda n, rng: Network.from_points(rng.random((n, 1)) * [1, 0]),
    "outlier": lambda n, rng: Network.from_points([*rng.random((n - 1, 2)), (1e6, 0)]),
    "3-D tenths": lambda n, rng: Network.from_points(rng.integers(0, 7, (n, 3)) * 0.1, 1),
    "full table": lambda n, rng: _table(n, rng, 0, rng.random((n, n))),
    "sparse table": lambda n, rng: _table(n, rng, 1 - 4 / n, rng.integers(0, 9, (n, n))),
    "two camps": _two_camps,
    "staircase": _staircase,
    "walls": walled_network,
    "radio": radio_network,
}


def shaped(shape, n, seed=0):
    return SHAPES[shape](n, np.random.default_rng(seed))


def random_tree(network, seed):
    """A poor tree, on which a pass makes many swaps."""
    rng = np.random.default_rng(seed)
    graph = nx.Graph((*ends, {"weight": rng.random()}) for ends in all_links(network))
    return [tuple(sorted(ends)) for ends in nx.minimum_spanning_tree(graph).edges]
