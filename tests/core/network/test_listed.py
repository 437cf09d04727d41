"""Networks given link by link: uneven links, decibels, and NetworkX graphs."""

import math
import sys

import networkx as nx
import numpy as np
import pytest

from mpsc_core import InputError, Network
from mpsc_core.network.drawing import positions
from mpsc_core.network.network import network_of_links

INF = math.inf


def matrix_of(network):
    return [[network.weight(u, v) for v in range(len(network))] for u in range(len(network))]


@pytest.mark.parametrize("missing", [0, 0.9])
def test_uneven_links_keep_their_directions_in_every_method(missing):
    rng = np.random.default_rng(0)
    matrix = np.where(rng.random((20, 20)) < missing, INF, rng.random((20, 20)))
    matrix[0] = 2
    np.fill_diagonal(matrix, INF)
    network = Network.from_weights(matrix, directed=True)
    weights, sensors = network.weights, np.arange(20)
    assert (matrix == weights.between(sensors[:, None], sensors)).all()
    assert (matrix == [weights.between(u, slice(None)) for u in sensors]).all()
    assert (matrix == [weights.row(u) for u in sensors]).all()
    assert (np.transpose(matrix) == [weights.column(v) for v in sensors]).all()
    assert network.notes == ()
    assert len(np.unique(positions(network), axis=0)) == 20


def test_uneven_links_must_join_the_sensors_one_way_at_least():
    assert Network.from_weights([[0, INF], [1, 0]], directed=True).weight(0, 1) == INF
    with pytest.raises(InputError, match=r"disconnected: .* from A to B"):
        Network.from_weights([[0, INF], [INF, 0]], directed=True)


@pytest.mark.parametrize(
    ("values", "given", "weight"),
    [("power", 20, 20), ("distance", 20, 8000), ("loss", 20, 100), ("gain", -20, 100)],
)
def test_what_a_value_means(values, given, weight):
    network = Network.from_weights([[0, given], [given, 0]], values=values, exponent=3)
    assert (network.values, network.weight(0, 1)) == (values, weight)


def test_repeated_decibels_are_averaged_and_then_the_weaker_direction_counts():
    readings = ([0, 0, 1], [1, 1, 0], [-40, -80, -50])
    uneven = network_of_links(2, readings, values="gain", directed=True)
    assert matrix_of(uneven) == [[0, 1e6], [1e5, 0]]
    even = network_of_links(2, readings, values="gain")
    assert matrix_of(even) == [[0, 1e6], [1e6, 0]]
    assert even.notes[0].endswith("the lower gain is used.")


@pytest.mark.parametrize(
    ("values", "given", "message"),
    [
        ("rssi", 1, "Unknown kind of values 'rssi'. Choose from power, distance, loss, gain"),
        ("loss", math.nan, "The loss from A to B is NaN"),
        ("loss", -INF, "The loss from A to B is -inf"),
        ("gain", -4000, "The gain from A to B is -4000; it must be from -3000 to 3000 dB"),
    ],
)
def test_bad_values_are_refused_with_the_cause(values, given, message):
    with pytest.raises(InputError, match=message):
        Network.from_weights([[0, given], [1, 0]], values=values)


def test_many_zeros_get_a_note():
    adjacency = nx.to_numpy_array(nx.path_graph(4))
    (note,) = Network.from_weights(adjacency).notes
    assert "needs no power, for 3 pairs. For no link, write inf." in note


def test_direction_values_walls_and_radio_are_all_in_the_fingerprint():
    one_way = ([0], [1], [60])
    placed = Network.from_points([(0, 0), (1, 0)])
    networks = [
        network_of_links(2, one_way),
        network_of_links(2, one_way, directed=True),
        network_of_links(2, one_way, values="loss"),
        network_of_links(2, one_way, values="gain"),
        placed,
        placed.with_walls([(5, 5, 6, 6, 3)]),
        placed.with_walls([(5, 5, 6, 6, 4)]),
        placed.with_radio("cc2420"),
        placed.with_radio("cc2420", margin=11),
        placed.with_radio({0: 1}, sensitivity=-95),
        placed.with_radio({0: 2}, sensitivity=-95),
    ]
    assert len({network.fingerprint for network in networks}) == len(networks)


def test_an_absent_edge_is_no_link_and_an_edge_of_zero_is_one():
    graph = nx.Graph([("gate", 7, {"cost": 0}), (7, (1, 2), {"cost": 2.5}), (7, 7, {})])
    network = Network.from_networkx(graph, weight="cost")
    assert network.names == ("gate", "7", "(1, 2)")
    assert matrix_of(network) == [[0, 0, INF], [0, 0, 2.5], [INF, 2.5, 0]]
    assert not network.directed


def test_a_digraph_goes_there_and_back():
    graph = nx.DiGraph()
    graph.add_weighted_edges_from([("a", "b", 1), ("b", "a", 4), ("c", "b", 2)])
    network = Network.from_networkx(graph)
    assert matrix_of(network) == [[0, 1, INF], [4, 0, INF], [INF, 2, 0]]
    assert network.to_networkx().is_directed()
    assert nx.utils.graphs_equal(network.to_networkx(), graph)


def test_positions_go_to_networkx_with_every_link():
    graph = Network.from_points([(0, 0), (3, 4), (3, 0)]).to_networkx()
    assert list(graph.edges(data="weight")) == [("A", "B", 25), ("A", "C", 9), ("B", "C", 16)]
    assert graph.nodes["B"]["pos"] == (3, 4)


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (nx.path_graph(2), "edge from 0 to 1 needs a number as its 'weight'; it has none"),
        (nx.Graph([(0, 1, {"weight": "3"})]), "it is '3'"),
        (nx.Graph([(0, 1, {"weight": 10**400})]), "must be numbers"),
        (nx.empty_graph(2), "disconnected"),
        (nx.Graph(), "no sensors"),
        ([[0, 1], [1, 0]], "A NetworkX graph is needed, not list"),
    ],
)
def test_a_bad_graph_is_refused_with_the_cause(graph, message):
    with pytest.raises(InputError, match=message):
        Network.from_networkx(graph)


def test_without_networkx_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "networkx", None)
    with pytest.raises(ImportError, match="pip install networkx"):
        Network.from_weights([[0]]).to_networkx()
