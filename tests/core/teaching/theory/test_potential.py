from itertools import combinations, pairwise

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mpsc_core import random_network, solve
from mpsc_core.teaching.theory.potential import cheapest_completion, forest_after, potentials
from tests.support import small_networks

methods = st.sampled_from(["ipk", "ipp"])


@given(small_networks(), methods)
def test_the_quantity_starts_at_twice_the_mst_never_rises_and_ends_at_the_cost(network, method):
    run = solve(network, method)
    totals = [point.total for point in potentials(run, 100)]
    mst_weight = sum(network.weight(*ends) for ends in solve(network, "mst").edges)
    assert len(totals) == len(network)
    assert totals[0] == pytest.approx(2 * mst_weight, rel=1e-12, abs=0)
    assert all(after <= before * (1 + 1e-12) for before, after in pairwise(totals))
    assert totals[-1] == run.cost


@given(small_networks(), methods, st.integers(0, 7))
def test_the_completion_is_the_cheapest_and_completes_the_tree(network, method, steps):
    forest = forest_after(solve(network, method), steps)
    graph = nx.empty_graph(len(network))
    for ends in combinations(range(len(network)), 2):
        if network.weight(*ends) < float("inf"):
            graph.add_edge(*ends, weight=forest.price([ends]))
    price, links = cheapest_completion(forest)
    assert price == pytest.approx(nx.minimum_spanning_tree(graph).size("weight"), rel=1e-9, abs=0)
    assert nx.is_tree(graph.edge_subgraph([*links, *forest.links()]) or graph)
    assert len(links) + forest.link_count == len(network) - 1


def test_a_long_run_is_sampled_from_its_first_step_to_its_last():
    steps = [point.step for point in potentials(solve(random_network(41), "ipk"), 5)]
    assert steps == [0, 10, 20, 30, 40]
