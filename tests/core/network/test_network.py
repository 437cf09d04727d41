import math
import pickle

import numpy as np
import pytest

from mpsc_core import InputError, Network
from mpsc_core.network.network import MAX_SENSORS, network_of_links, with_exponent

INF, NAN = math.inf, math.nan
PAIR = [[0, 0], [3, 4]]


@pytest.mark.parametrize("exponent", [1, 2, 2.5, 3, 4, 5, 6])
def test_a_link_weighs_its_length_to_the_exponent(exponent):
    network = Network.from_points(PAIR, exponent)
    assert network.weight(0, 1) == network.weight(1, 0) == pytest.approx(5**exponent, rel=1e-15)


def test_the_third_coordinate_counts():
    assert Network.from_points([[0, 0, 0], [1, 2, 2]]).weight(0, 1) == 9


def test_coordinates_in_the_millions_lose_nothing():
    assert Network.from_points([[5e6, 9e6], [5e6 + 0.25, 9e6]]).weight(0, 1) == 0.0625


def test_zero_is_a_link_infinity_is_none_and_the_diagonal_is_not_used():
    network = Network.from_weights([[9, 0, INF], [0, INF, 2], [INF, 2, 0]])
    assert [network.weight(0, v) for v in range(3)] == [0, 0, INF]
    assert network.notes == ()


def test_the_larger_direction_counts_and_a_note_says_so():
    network = Network.from_weights([[0, 1, 1], [3, 0, 1], [INF, 1, 0]])
    assert (network.weight(0, 1), network.weight(0, 2)) == (3, INF)
    assert network.notes == (
        "The two directions differ for 2 links, such as A–B; the larger value is used.",
    )


def test_a_network_does_not_change_with_its_input():
    points = np.array(PAIR, float)
    network = Network.from_points(points)
    points[1] = 0
    assert network.weight(0, 1) == 25
    with pytest.raises(ValueError, match="read-only"):
        network.points[1] = 0


def test_another_exponent_changes_distances_but_not_given_powers():
    link = ([0], [1], [5])
    networks = Network.from_points(PAIR), network_of_links(2, link, exponent=2)
    assert [with_exponent(network, 3).weight(0, 1) for network in networks] == [125, 125]
    assert with_exponent(network_of_links(2, link), 3).weight(0, 1) == 5


def test_only_equal_networks_share_a_fingerprint():
    networks = [
        Network.from_points(PAIR),
        Network.from_points(PAIR, 3),
        Network.from_points(PAIR, names=["A", "C"]),
        Network.from_points(PAIR[::-1]),
        Network.from_weights([[0, 25], [25, 0]]),
        Network.from_weights([[0, 26], [26, 0]]),
    ]
    assert len({network.fingerprint for network in networks}) == len(networks)
    assert (
        pickle.loads(pickle.dumps(Network.from_points(PAIR))).fingerprint == networks[0].fingerprint
    )


@pytest.mark.parametrize(
    ("points", "message"),
    [
        ([], "no sensors"),
        (np.empty((0, 2)), "no sensors"),
        ([1, 2], "2 or 3 coordinates"),
        ([[1, 2, 3, 4]], "2 or 3 coordinates"),
        ([[1, 2], [3]], "rows of equal length"),
        ([["a", "b"]], "must be numbers"),
        ([[1j, 0]], "complex"),
        ([[10**400, 0]], "must be numbers"),
        ([[0, 0], [1, NAN]], r"y coordinate of sensor B \(index 1\) is NaN"),
        ([[-INF, 0]], "x coordinate of sensor A .* is -inf"),
        ([[0, 0], [1e200, 0]], "too far apart"),
        ([[0, 0], [1e-155, 0]], "too close together"),
        (np.zeros((MAX_SENSORS + 1, 2)), "20,001 sensors; the limit is 20,000"),
    ],
)
def test_bad_points_are_refused_with_the_cause(points, message):
    with pytest.raises(InputError, match=message):
        Network.from_points(points)


@pytest.mark.parametrize("exponent", [0.99, 6.01, NAN, "2", None, True])
def test_a_bad_exponent_is_refused(exponent):
    with pytest.raises(InputError, match="exponent must be a number from 1 to 6"):
        Network.from_points(PAIR, exponent)


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        ([], "no sensors"),
        ([[0, 1]], "square matrix"),
        ([[0, 1], [-1, 0]], "from B to A is -1"),
        ([[0, NAN], [1, 0]], "from A to B is NaN"),
        ([[0, -INF], [1, 0]], "from A to B is -inf"),
        ([[0, 1e301], [1, 0]], r"the most is 1e\+300"),
        ([[0, 1, INF], [1, 0, INF], [INF, INF, 0]], "disconnected: .* from A to C"),
    ],
)
def test_bad_weights_are_refused_with_the_cause(matrix, message):
    with pytest.raises(InputError, match=message):
        Network.from_weights(matrix)


@pytest.mark.parametrize("index", [-1, 2, 0.5, "A"])
def test_weight_refuses_what_is_no_sensor_index(index):
    with pytest.raises(InputError, match="sensor index must be a whole number from 0 to 1"):
        Network.from_points(PAIR).weight(0, index)
