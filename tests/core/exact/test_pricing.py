"""The bound for large networks, forced on small ones whose optimum is known.

A proven result reports its own cost as its bound, which would hide a bound that is too high. So
these tests keep the search from finding good trees, and read the record's own bound.
"""

import math
from fractions import Fraction
from types import SimpleNamespace

import numpy as np
import pytest

from mpsc_core import Network, optimum
from mpsc_core.arithmetic.fixed_point import ONE
from mpsc_core.exact.record import Record
from mpsc_core.exact.two_way import pricing, reductions, search
from mpsc_core.exact.two_way.trees import Heuristics, forest_of
from mpsc_core.network.spanning import minimum_spanning_tree
from tests.core.exact.test_proofs import MIXED, proven
from tests.core.shapes import SHAPES, shaped
from tests.oracles.optimum import exact_cost
from tests.support import UNIFORM, uneven_network

NO_HEURISTICS = SimpleNamespace(run_ils=lambda _: None, polish=lambda _: None)
NO_CLOCK = SimpleNamespace(tick=lambda: None)


def hub(n=18):
    """Teams of three lie 9 apart in a row. The best tree joins them through sensor 0, 10 away."""
    matrix = np.full((n + 1, n + 1), 30.0)
    team = np.arange(n) // 3
    matrix[1:, 1:][team[:, None] == team] = 1
    lasts, firsts = np.arange(3, n, 3), np.arange(4, n, 3)
    matrix[lasts, firsts] = matrix[firsts, lasts] = 9
    matrix[0] = matrix[:, 0] = 10
    for first in range(1, n, 3):
        matrix[first, first + 1] = matrix[first + 1, first] = 0.5
        matrix[first, first + 2] = matrix[first + 2, first] = 2
    return Network.from_weights(matrix)


NETWORKS = {
    **{shape: shaped(shape, 13, seed=1) for shape in SHAPES},
    **{kind: MIXED[kind](8, np.random.default_rng(0)) for kind in list(MIXED)[:4]},
    "uneven": uneven_network(13, np.random.default_rng(0), side=1000),
    "hub": hub(),
}


@pytest.fixture
def hurried(monkeypatch):
    """Few and short rounds, on so few links that optimal trees need far ones."""
    for name, value in {"STEPS": 40, "COOLING": 0.4, "PATIENCE": 1, "LEAST_PROGRESS": 1}.items():
        monkeypatch.setattr(pricing, name, value)
    monkeypatch.setattr(reductions, "NEAR_ARCS", 0)
    monkeypatch.setattr(reductions, "FEWEST_NEAR", 2)


def priced(network):
    mst = minimum_spanning_tree(reductions.evened(network))
    record = Record(forest_of(network, *mst[:2]))
    near = reductions.Reductions(network, mst, NO_CLOCK.tick).near_model()
    pricing.Pricing(near, record, NO_CLOCK).run(NO_HEURISTICS)
    return near, Fraction(record.bound, ONE)


@pytest.mark.parametrize("name", NETWORKS)
def test_the_bound_holds_over_all_links_and_its_prices_rule_out_no_optimum(
    hurried, monkeypatch, name
):
    network = NETWORKS[name]
    least = proven(network)
    assert 0 <= priced(network)[1] <= exact_cost(least)
    monkeypatch.setattr(search, "PRICING_SENSORS", 0)
    monkeypatch.setattr(Heuristics, "run_ils", lambda *_: None)
    monkeypatch.setattr(Heuristics, "polish", lambda *_: None)
    assert proven(network).cost == least.cost


def test_an_ascent_that_gives_up_leaves_the_proof_to_branch_and_cut(monkeypatch):
    monkeypatch.setattr(search, "PRICING_SENSORS", 0)
    monkeypatch.setattr(pricing, "TRIAL_ROUNDS", 1)
    monkeypatch.setattr(pricing, "WIDE_GAP", 0)
    monkeypatch.setattr(pricing, "NARROW_GAP", 0)
    monkeypatch.setattr(pricing.Pricing, "narrowed", lambda *_: 1 / 0)
    case = next(case for case in UNIFORM if len(case["points"]) == 20)
    assert proven(Network.from_points(case["points"])).cost == case["optimum"]


def test_the_best_tree_for_the_hub_needs_links_that_are_not_listed(hurried):
    near, _ = priced(hub())
    listed = {tuple(sorted(ends)) for ends in near.ends.T.tolist()}
    assert set(optimum(hub()).edges) - listed


@pytest.mark.slow
def test_the_bound_comes_within_half_a_percent_of_a_reference_optimum():
    case = UNIFORM[-1]
    assert 0.995 < priced(Network.from_points(case["points"]))[1] / case["optimum"] <= 1


@pytest.mark.slow
def test_a_network_that_is_priced_first_gets_the_reference_optimum_whatever_the_limit(monkeypatch):
    monkeypatch.setattr(search, "PRICING_SENSORS", 0)
    case = next(case for case in UNIFORM if len(case["points"]) == 50)
    network = Network.from_points(case["points"])
    best = proven(network)
    assert best.cost == case["optimum"]
    assert optimum(network, math.inf, progress=lambda _: False) == best
