"""The inequalities hold for every tree, and the searches for broken ones are exact."""

from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest

from mpsc_core.exact.two_way.closure import best_closure
from mpsc_core.exact.two_way.clusters import Clusters
from mpsc_core.exact.two_way.cuts import broken_cuts, first_cuts
from mpsc_core.exact.two_way.model import TreeModel
from tests.core.shapes import shaped
from tests.oracles.optimum import links_of
from tests.support import powers_of, uneven_network

NETWORKS = {
    **{shape: shaped(shape, 5) for shape in ("uniform", "grid", "few spots", "sparse table")},
    "uneven": uneven_network(5, np.random.default_rng(1), missing=0.1),
}


def full_model(network):
    _, us, vs = map(np.array, zip(*links_of(network), strict=True))
    return TreeModel.of(network, us, vs, root=2)


def columns_of_every_tree(network, model):
    graph = nx.Graph((u, v) for _, u, v in links_of(network))
    for tree in nx.SpanningTreeIterator(graph):
        parent = dict(nx.bfs_predecessors(tree, model.root))
        powers = np.array(powers_of(network, tree.edges))
        arcs = [parent[u] == v for u, v in model.ends.T]
        yield np.append(arcs, (model.weight == powers[model.sensor])[model.levels])


def cuts_for(model, values):
    return broken_cuts(model, values, 1e-3, np.random.default_rng(0), lambda: None, enough=np.inf)


def assert_cuts_spare(trees, model):
    rng = np.random.default_rng(0)
    found = [first_cuts(model, lambda: None)]
    for _ in range(12):
        values = rng.random(len(model)) ** 12
        values /= np.bincount(model.choice, values)[model.choice]
        found.append(cuts := cuts_for(model, values))
        assert (cuts.matrix @ values > cuts.limits).all()
    assert sum(len(cuts.limits) for cuts in found[1:]) > 5
    for matrix, limits in found:
        assert (matrix @ trees.T <= limits[:, None]).all()
    assert not len(cuts_for(model, trees.mean(axis=0)).limits)


@pytest.mark.parametrize("shape", NETWORKS)
def test_cuts_are_broken_by_the_values_and_by_no_tree(shape):
    model = full_model(NETWORKS[shape])
    assert_cuts_spare(np.array(list(columns_of_every_tree(NETWORKS[shape], model)), int), model)


@pytest.mark.parametrize("shape", ["uniform", "grid", "uneven"])
def test_with_far_arcs_every_tree_has_a_counterpart_that_is_no_dearer_and_meets_the_cuts(shape):
    network = NETWORKS[shape]
    full, links = full_model(network), [ends for _, *ends in links_of(network)]
    listed = list(nx.minimum_spanning_tree(nx.Graph(links[1:])).edges | {tuple(links[0])})
    floors = np.full(5, np.inf)
    for u, v in [*links, *(ends[::-1] for ends in links)]:
        if (u, v) not in listed and (v, u) not in listed:
            floors[u] = min(floors[u], network.weight(u, v))
    near = TreeModel.of(network, *np.array(list({tuple(sorted(e)) for e in listed})).T, 2, floors)
    assert near.is_far.any()
    counts_as = full.counterparts(near)
    assert (near.weight[counts_as] <= full.weight).all()
    trees = columns_of_every_tree(network, full)
    assert_cuts_spare(np.array([np.bincount(counts_as, tree, len(near)) for tree in trees]), near)


@pytest.mark.parametrize("shape", NETWORKS)
def test_whole_values_break_a_cut_unless_they_are_a_tree(shape):
    model, rng = full_model(NETWORKS[shape]), np.random.default_rng(0)
    for _ in range(15):
        arcs = rng.integers(model.starts[:4], model.starts[1:5])
        values = np.zeros(len(model))
        values[arcs] = values[np.append(model.first_level[1:], len(model)) - 1] = 1
        is_tree = nx.is_tree(nx.MultiGraph(model.ends[:, arcs].T.tolist()))
        assert is_tree == (not len(cuts_for(model, values).limits))


def test_clusters_equal_the_parts_that_the_links_join():
    rng = np.random.default_rng(0)
    links = rng.permutation([(rng.integers(v), v) for v in range(1, 12)])
    clusters, weights = Clusters(12, *links.T), np.arange(1.0, 12)
    pairs = np.array(list(combinations(range(12), 2)))
    values = rng.random(len(pairs))
    inner = clusters.inner_sums(*pairs.T, values)
    for i, (u, _) in enumerate(links):
        part = list(nx.node_connected_component(nx.Graph(links[: i + 1].tolist()), u))
        assert sorted(clusters.members(np.array([i]))[1]) == sorted(part)
        assert inner[i] == pytest.approx(values[np.isin(pairs, part).all(axis=1)].sum())
    tree = nx.Graph((u, v, {"w": w}) for (u, v), w in zip(links, weights, strict=True))
    for u, v in pairs:
        heaviest = max(tree[a][b]["w"] for a, b in nx.utils.pairwise(nx.shortest_path(tree, u, v)))
        assert clusters.bottlenecks(weights)[[u, v], [v, u]].tolist() == [heaviest] * 2


@pytest.mark.parametrize("seed", range(10))
def test_a_closure_equals_enumeration(seed):
    rng = np.random.default_rng(seed)
    gains = rng.integers(-8, 9, 8) / 8
    brings = np.argwhere((rng.random((8, 8)) < 0.15) & ~np.eye(8, dtype=bool)).T
    choices = np.array(list(product([0, 1], repeat=8)))
    closed = choices[(choices[:, brings[0]] <= choices[:, brings[1]]).all(axis=1)]
    chosen = best_closure(gains, brings)
    assert (chosen[brings[0]] <= chosen[brings[1]]).all()
    assert gains @ chosen == (closed @ gains).max()
