"""Networks and checks that the tests of both directed problems share."""

import json
import math

import numpy as np
from hypothesis import strategies as st

from mpsc_core import Network
from tests.oracles import directed as oracle
from tests.support import ROOT, small_networks

REFERENCE = json.loads((ROOT / "tests/reference/directed.json").read_text())


def network_of(case):
    if "points" in case:
        return Network.from_points(case["points"])
    matrix = np.nan_to_num(np.array(case["weights"], float), nan=np.inf)
    return Network.from_weights(matrix, directed=True)


def source_of(problem, root=0):
    return root if problem == "broadcast" else None


@st.composite
def _uneven(draw, most):
    """A ring of one-way links keeps it solvable, often with no two-way tree."""
    n = draw(st.integers(2, most))
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    scales = draw(st.sampled_from([[1.0], [0.1], [1e-24], [1e24], [1e-24, 1, 1e24]]))
    matrix = rng.integers(0, draw(st.sampled_from([3, 30, 1000])), (n, n)) * rng.choice(
        scales, (n, n)
    )
    missing = rng.random((n, n)) < draw(st.sampled_from([0, 0.4, 0.8]))
    ring = rng.permutation(n)
    missing[ring, np.roll(ring, 1)] = False
    return Network.from_weights(np.where(missing, np.inf, matrix), directed=True)


@st.composite
def _in_the_field(draw, most):
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    points = rng.integers(0, 9, (draw(st.integers(2, most)), 2))
    network = Network.from_points(points, 3, walls=[(4.5, -1, 3.5, 6, 4)])
    return network.with_radio("cc2420", margin=0, loss_at_1m=55) if draw(st.booleans()) else network


def networks(most=8):
    """Ties, zero and missing links, uneven links, extreme scales, walls and radios."""
    return st.one_of(small_networks(most), _uneven(most), _in_the_field(most))


def assert_meets(result, source):
    """The links meet the requirement, and the powers and the cost are theirs."""
    size = len(result.network)
    weights = {ends: result.network.weight(*ends) for ends in result.edges}
    assert len(weights) == len(result.edges)
    assert oracle.meets(size, result.edges, source)
    assert source is None or len(result.edges) == size - 1
    assert list(result.powers) == oracle.powers_of(size, weights, result.edges)
    assert result.cost == math.fsum(result.powers) < math.inf
