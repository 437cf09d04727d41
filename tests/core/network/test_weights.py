import math

import numpy as np
import pytest

from mpsc_core import random_network
from mpsc_core.network.network import with_exponent
from mpsc_core.network.weights import SCAN_SENSORS, nearest
from tests.core.shapes import SHAPES, shaped


@pytest.fixture(params=[(shape, n) for shape in SHAPES for n in (9, SCAN_SENSORS + 10)], ids=str)
def source(request):
    network = shaped(*request.param)
    # A radio's exponent is chosen so that full power connects the network.
    return (network if network.radio else with_exponent(network, 2.7)).weights


def matrix_of(source):
    return np.array([source.row(u) for u in range(source.size)])


def test_rows_and_pairs_agree_to_the_last_bit(source):
    us, vs = np.triu_indices(source.size, 1)
    matrix = matrix_of(source)
    assert (matrix == matrix.T).all()
    assert (matrix.diagonal() == math.inf).all()
    assert (source.between(us, vs) == matrix[us, vs]).all()


def test_no_link_that_nearest_leaves_out_is_below_its_floor(source):
    matrix = matrix_of(source)
    (ends, weights), floors = nearest(source, 5)
    assert (np.take_along_axis(matrix, ends, axis=1) == weights).all()
    np.put_along_axis(matrix, ends, math.inf, axis=1)
    assert (floors <= matrix.min(axis=1)).all()


def test_the_floor_of_nearest_is_high_enough_to_be_of_use():
    source = random_network(SCAN_SENSORS + 10).weights
    assert (nearest(source, 5)[1] >= np.sort(matrix_of(source))[:, 3] * 0.999).all()
