"""What is called proven is the optimum, exactly."""

import json
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from scipy.linalg import block_diag

from mpsc_core import Network, optimum, random_network, read_network, solve
from mpsc_core.exact import relaxation
from mpsc_core.exact.rows import no_rows
from mpsc_core.exact.two_way import proof
from mpsc_core.exact.two_way.reductions import Reductions
from mpsc_core.network.spanning import minimum_spanning_tree
from mpsc_core.registry import constructors, improvers
from tests.core.shapes import SHAPES, shaped
from tests.oracles.optimum import enumerated_optimum, exact_cost, flow_optimum, links_of
from tests.support import (
    FILES,
    ROOT,
    UNIFORM,
    assert_valid_tree,
    public_file,
    small_networks,
    small_uneven_networks,
)

DIRECTED = json.loads((ROOT / "tests/reference/directed.json").read_text())


def proven(network):
    best = optimum(network)
    assert_valid_tree(network, best)
    assert best.proven
    assert best.lower_bound == best.cost
    return best


def assert_equals_enumeration(network):
    """The cost is the least, to the last bit, and the least powers are not lost in the sum."""
    best, least = proven(network), enumerated_optimum(network)
    lightest = min((weight for weight, _, _ in links_of(network) if weight), default=0)
    assert best.cost == float(least)
    assert exact_cost(best) - least <= 1e-12 * lightest


def table(values):
    upper = np.triu(values, 1)
    return Network.from_weights(upper + upper.T)


def tight_clusters(n, rng):
    points = rng.random((3, 2))[np.arange(n) % 3] * 1e4 + rng.random((n, 2))
    return Network.from_points(points, 6)


MIXED = {
    "1e-24 beside 1e24": lambda n, rng: table(
        rng.random((n, n)) * rng.choice([1e-24, 1e24], (n, n))
    ),
    "ties at three scales": lambda n, rng: table(
        rng.integers(1, 4, (n, n)) * rng.choice([1e-24, 1, 1e24], (n, n), p=[0.2, 0.15, 0.65])
    ),
    "the whole range": lambda n, rng: table(10 ** rng.uniform(-323, 300, (n, n))),
    "only the last bits differ": lambda n, rng: table(1 + rng.integers(0, 50, (n, n)) * 2.0**-52),
    "exponent 6 on clusters": tight_clusters,
    "two camps": SHAPES["two camps"],
}


@pytest.mark.slow
@settings(max_examples=120)
@given(small_networks(most=7) | small_uneven_networks(most=7))
def test_equals_enumeration(network):
    assert_equals_enumeration(network)


@pytest.mark.parametrize("kind", MIXED)
def test_equals_enumeration_when_scales_mix(kind):
    for seed in range(6):
        network = MIXED[kind](7, np.random.default_rng(seed))
        assert_equals_enumeration(network)


@pytest.mark.parametrize("case", [case for case in UNIFORM if len(case["points"]) <= 20][::3])
def test_equals_the_reference(case):
    assert proven(Network.from_points(case["points"])).cost == case["optimum"]


@pytest.mark.parametrize("case", [case for case in DIRECTED if "weights" in case])
def test_equals_the_reference_on_uneven_links(case):
    matrix = np.nan_to_num(np.array(case["weights"], float), nan=np.inf)
    assert proven(Network.from_weights(matrix, directed=True)).cost == case["symmetric"]


def test_the_intel_lab_with_a_radio():
    network = read_network(public_file("intel_mote_locs.txt"), exponent=3.3)
    best = proven(network.with_radio("cc2420", margin=10, loss_at_1m=55))
    assert best.cost == pytest.approx(664.2)


def test_each_part_is_optimal_beside_parts_of_far_greater_scale():
    cases = [case for case in UNIFORM if len(case["points"]) == 20][:3]
    scales = [2.0**-100, 1.0, 2.0**100]
    points = [np.array(case["points"]) for case in cases]
    blocks = [
        np.square(p[:, None] - p).sum(axis=2) * s for p, s in zip(points, scales, strict=True)
    ]
    matrix = block_diag(*blocks)
    matrix[matrix == 0] = np.inf
    matrix[0, [20, 40]] = matrix[[20, 40], 0] = 0
    assert exact_cost(proven(Network.from_weights(matrix))) == sum(
        case["optimum"] * Fraction(scale) for case, scale in zip(cases, scales, strict=True)
    )


@pytest.mark.parametrize("shape", ["clustered", "sparse table"])
def test_equals_the_flow_model(shape):
    network = shaped(shape, 8)
    assert proven(network).cost == pytest.approx(flow_optimum(network), rel=1e-9)


@pytest.mark.parametrize("name", [name for name, facts in FILES.items() if "optimum" in facts])
def test_equals_the_reference_on_public_files(name):
    cost = proven(read_network(public_file(name))).cost
    assert cost == pytest.approx(FILES[name]["optimum"], rel=FILES[name]["tolerance"])


@pytest.mark.parametrize("shape", SHAPES)
def test_no_heuristic_beats_it_and_the_papers_three_stay_within_twice(shape):
    network = shaped(shape, 16)
    least = proven(network).cost
    costs = {name: solve(network, name).cost for name in constructors()}
    costs |= {name: solve(network, "ipk", name).cost for name in improvers()}
    assert least <= min(costs.values())
    assert max(costs["mst"], costs["ipk"], costs["ipp"]) <= 2 * least


def test_splitting_alone_finds_the_optimum(monkeypatch):
    monkeypatch.setattr(proof, "broken_cuts", lambda model, *_: no_rows(model))
    for case in [case for case in UNIFORM if len(case["points"]) == 20][:4]:
        assert proven(Network.from_points(case["points"])).cost == case["optimum"]


@pytest.mark.parametrize("error", [0.3, 1e30, np.nan])
def test_wrong_prices_from_the_solver_prove_nothing_false(monkeypatch, error):
    rng, bound = np.random.default_rng(0), relaxation.Bound

    def misled(*arguments):
        *rest, prices = arguments
        return bound(*rest, prices * (1 + error * rng.normal(size=len(prices))))

    monkeypatch.setattr(relaxation, "Bound", misled)
    for seed in range(5):
        network = random_network(6, seed)
        assert_equals_enumeration(network)


def test_a_solver_that_always_fails_only_slows_the_search(monkeypatch):
    monkeypatch.setitem(relaxation.OPTIONS, "time_limit", 0.0)
    for seed in range(5):
        network = random_network(5, seed)
        assert_equals_enumeration(network)


def test_sensors_at_one_spot_leave_their_links_to_the_first():
    network = Network.from_points([[0, 0], [1, 0], [0, 0], [1, 0], [0, 0]])
    model = Reductions(network, minimum_spanning_tree(network), lambda: None).full_model(cost=100)
    assert np.unique(np.sort(model.ends.T), axis=0).tolist() == [[0, 1], [0, 2], [0, 4], [1, 3]]


def test_where_all_links_tie_only_one_tree_is_modelled():
    network = table(np.ones((30, 30)))
    model = Reductions(network, minimum_spanning_tree(network), lambda: None).full_model(cost=100)
    assert model.stands_for_link.sum() == 29


def test_a_grid_beyond_the_model_is_proven_by_the_cheap_bound():
    network = Network.from_points(np.argwhere(np.ones((40, 40))))
    assert proven(network).cost == 1600


def test_a_grid_whose_ties_differ_by_rounding_is_proven():
    network = Network.from_points(np.argwhere(np.ones((7, 7))) * 0.1)
    assert proven(network).cost == pytest.approx(0.49)
