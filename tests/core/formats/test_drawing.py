import numpy as np
import pytest
from hypothesis import given
from scipy.spatial.distance import pdist, squareform

from mpsc_core import Network, random_network
from mpsc_core.network.drawing import positions
from tests.support import small_networks


def test_points_are_seen_from_above():
    assert positions(Network.from_points([[1, 2, 3], [4, 5, 6]])).tolist() == [[1, 2], [4, 5]]


@given(small_networks())
def test_a_layout_is_finite_repeatable_and_keeps_sensors_apart(network):
    places = positions(network)
    assert places.shape == (len(network), 2)
    assert np.isfinite(places).all()
    assert (places == positions(network)).all()
    assert network.points is not None or pdist(places).min(initial=1) >= 0.19


@pytest.mark.parametrize("n", [20, 300])
def test_a_layout_recovers_the_shape_behind_the_weights(n):
    squares = pdist(random_network(n, seed=1).points, "sqeuclidean")
    places = positions(Network.from_weights(squareform(squares)))
    assert np.corrcoef(pdist(places), np.sqrt(squares))[0, 1] > 0.95
