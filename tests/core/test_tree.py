import math
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mpsc_core.network.network import network_of_links
from mpsc_core.tree import Forest
from tests.core.shapes import random_tree
from tests.support import powers_of, small_networks


@given(small_networks(), st.lists(st.integers(0, 999), min_size=1, max_size=4))
def test_powers_prices_and_cost_are_exact_through_any_changes(network, seeds):
    forest = Forest(network)
    for seed in seeds:
        old, new = set(forest.links()), set(random_tree(network, seed)[seed % 2 :])
        change, powers = (sorted(new - old), sorted(old - new)), powers_of(network, new)
        rise = sum(map(Fraction, powers)) - sum(map(Fraction, powers_of(network, old)))
        assert forest.price(*change) == float(rise)
        forest.change(*change)
        assert forest.links() == tuple(sorted(new))
        assert (forest.power.tolist(), forest.cost) == (powers, math.fsum(powers))
        assert forest.spanning == (len(new) == len(network) - 1)


@given(small_networks())
def test_a_path_follows_the_links_and_is_empty_between_parts(network):
    links = random_tree(network, 0)[1:]
    paths = nx.shortest_path(nx.compose(nx.empty_graph(len(network)), nx.Graph(links)), 0)
    forest = Forest(network, links)
    assert all(forest.path(0, v) == paths.get(v, []) for v in range(len(network)))


@pytest.mark.parametrize("scale", [1e-24, 1, 1e24])
@pytest.mark.parametrize(("less", "improves"), [(1e-9, True), (1e-15, False), (0, False)])
def test_a_gain_counts_at_any_scale_unless_it_is_rounding(scale, less, improves):
    # The huge link from D to E must not hide a gain among the small ones.
    weights = [0, scale, scale * (1 - less), 0, 1e60]
    network = network_of_links(5, ([0, 0, 1, 0, 3], [1, 2, 2, 4, 4], weights))
    forest = Forest(network, [(0, 1), (0, 2), (0, 4), (3, 4)])
    assert forest.improves([(1, 2)], [(0, 2)]) == improves
