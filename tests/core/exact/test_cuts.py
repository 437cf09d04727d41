"""The inequalities hold for every tree, and the closure search is exact."""

from itertools import product

import networkx as nx
import numpy as np
import pytest

from mpsc_core.exact.two_way.closure import best_closures
from mpsc_core.exact.two_way.cuts import broken_cuts, first_cuts
from mpsc_core.exact.two_way.model import TreeModel
from tests.core.shapes import shaped
from tests.oracles.optimum import links_of
from tests.support import powers_of


def columns_of_every_tree(network, model):
    graph = nx.Graph((u, v) for _, u, v in links_of(network))
    for tree in nx.SpanningTreeIterator(graph):
        parent = dict(nx.bfs_predecessors(tree, model.root))
        powers = np.array(powers_of(network, tree.edges))
        arcs = [parent[u] == v for u, v in model.ends.T]
        yield np.append(arcs, (model.weight == powers[model.sensor])[model.levels])


@pytest.mark.parametrize("shape", ["uniform", "grid", "few spots", "sparse table"])
def test_cuts_are_broken_by_the_values_and_by_no_tree(shape):
    network, rng = shaped(shape, 5), np.random.default_rng(0)
    weights, us, vs = map(np.array, zip(*links_of(network), strict=True))
    model = TreeModel.of(5, (us, vs, weights), root=2)
    trees = np.array(list(columns_of_every_tree(network, model)), int)
    found = [first_cuts(model, lambda: None)]
    for _ in range(40):
        values = rng.random(len(model)) ** 12
        values /= np.bincount(model.choice, values)[model.choice]
        found.append(cuts := broken_cuts(model, values, lambda: None))
        assert (cuts.matrix @ values > cuts.limits).all()
    assert sum(len(cuts.limits) for cuts in found[1:]) > 20
    for matrix, limits in found:
        assert (matrix @ trees.T <= limits[:, None]).all()
    assert not len(broken_cuts(model, trees.mean(axis=0), lambda: None).limits)


@pytest.mark.parametrize("seed", range(10))
def test_closures_equal_enumeration(seed):
    rng = np.random.default_rng(seed)
    gains = rng.integers(-8, 9, (3, 8)) / 8
    brings = np.argwhere((rng.random((8, 8)) < 0.15) & ~np.eye(8, dtype=bool)).T
    choices = np.array(list(product([0, 1], repeat=8)))
    closed = choices[(choices[:, brings[0]] <= choices[:, brings[1]]).all(axis=1)]
    chosen = best_closures(gains, brings)
    assert (chosen[:, brings[0]] <= chosen[:, brings[1]]).all()
    assert (gains * chosen).sum(axis=1).tolist() == (closed @ gains.T).max(axis=0).tolist()
