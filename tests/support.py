"""Networks and checks that many tests share."""

import json
import math
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from hypothesis import strategies as st

from mpsc_core import Network

ROOT = Path(__file__).parents[1]
UNIFORM = json.loads((ROOT / "tests/reference/uniform.json").read_text())
FILES = json.loads((ROOT / "tests/reference/files.json").read_text())


def public_file(name):
    """Return the path of a public data file, which lives outside the project, or skip."""
    path = ROOT.parent / "shared" / "data" / name
    if not path.exists():
        pytest.skip(f"the public file {name} is not beside this checkout")
    return path


def powers_of(network, links):
    powers = [0.0] * len(network)
    for u, v in links:
        powers[u] = max(powers[u], network.weight(u, v))
        powers[v] = max(powers[v], network.weight(v, u))
    return powers


def assert_valid_tree(network, result):
    """The result's edges span the network, and its powers and cost are theirs."""
    graph = nx.Graph(list(result.edges))
    graph.add_nodes_from(range(len(network)))
    assert nx.is_tree(graph)
    assert len(result.edges) == len(network) - 1
    assert list(result.powers) == powers_of(network, result.edges)
    assert result.cost == math.fsum(result.powers) < math.inf


def walled_network(n, rng, side=30, walls=6):
    """Sensors and walls on whole coordinates, so that some links pass through a wall's end."""
    starts = rng.integers(0, side, (walls, 2))
    ends = starts + rng.integers(1, side // 2 + 2, (walls, 2)) * rng.choice([-1, 1], (walls, 2))
    rows = np.column_stack([starts, ends, rng.choice([3, 10, 30], walls)])
    return Network.from_points(rng.integers(0, side, (n, 2)), walls=rows.tolist())


def radio_network(n, rng, hop=12):
    """A radio's few weights, and no far links. Each sensor is a hop or less from an earlier one."""
    points = np.zeros((n, 2))
    for v in range(1, n):
        points[v] = points[rng.integers(v)] + rng.integers(-hop, hop + 1, 2)
    return Network.from_points(rng.permutation(points), 2.4).with_radio("cc2420")


def uneven_network(n, rng, side=30, missing=0.3, scale=1.0):
    """Links that differ by direction, some of them one-way. A two-way tree exists."""
    gone = rng.random((n, n)) < missing
    for v in range(1, n):
        u = rng.integers(v)
        gone[u, v] = gone[v, u] = False
    matrix = np.where(gone, np.inf, rng.integers(0, side, (n, n)) * scale)
    order = rng.permutation(n)
    return Network.from_weights(matrix[np.ix_(order, order)], directed=True)


@st.composite
def small_uneven_networks(draw, most=8):
    """Uneven networks rich in ties, zero weights and sums that round."""
    return uneven_network(
        draw(st.integers(1, most)),
        np.random.default_rng(draw(st.integers(0, 2**32))),
        side=draw(st.sampled_from([3, 6, 1000])),
        missing=draw(st.sampled_from([0, 0.3, 0.7])),
        scale=draw(st.sampled_from([1.0, 0.1, 1e-24, 1e24])),
    )


@st.composite
def small_networks(draw, most=8):
    """Networks rich in ties, zero weights, missing links, walls, radios, 3-D and extreme scales."""
    n = draw(st.integers(1, most))
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    side = draw(st.sampled_from([3, 6, 30, 1000]))
    kind = draw(st.sampled_from(["points", "table", "points", "table", "walls", "radio"]))
    if kind == "walls":
        return walled_network(n, rng, side)
    if kind == "radio":
        return radio_network(n, rng)
    if kind == "points":
        points = rng.integers(0, side, (n, draw(st.sampled_from([2, 2, 3]))))
        scale, shift = draw(st.sampled_from([(1, 0), (1, 5e6), (0.1, 0), (1e-12, 0), (1e12, 0)]))
        exponent = draw(st.sampled_from([2, 2, 1, 2.5, 4, 6]))
        return Network.from_points(points * scale + shift, exponent)
    matrix = rng.integers(0, side, (n, n)) * draw(st.sampled_from([1.0, 1e-24, 1e24]))
    missing = rng.random((n, n)) < draw(st.sampled_from([0, 0.3, 0.7]))
    for v in range(1, n):
        missing[rng.integers(v), v] = False
    matrix = np.triu(np.where(missing, np.inf, matrix), 1)
    order = rng.permutation(n)
    return Network.from_weights((matrix + matrix.T)[np.ix_(order, order)])
