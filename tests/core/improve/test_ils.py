"""ILS finds better trees than ES2, repeatably, and its quick parts agree with the plain ones."""

from itertools import islice, pairwise
from random import Random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mpsc_core import Network, random_network, solve
from mpsc_core.algorithm import Context
from mpsc_core.driver.stages import run_stage
from mpsc_core.improve import ils
from mpsc_core.improve.local import candidates, polish, trial_tree
from mpsc_core.improve.local.candidates import Candidate, candidate_links
from mpsc_core.improve.local.descent import descend
from mpsc_core.improve.local.trial_tree import TrialTree
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_core.tree import Forest
from mpsc_core.types import link
from tests.oracles.swaps import improving_moves, random_tree, weights_of
from tests.support import UNIFORM, assert_valid_tree, small_networks

seeds = st.integers(0, 2**32)


@pytest.fixture(scope="module")
def stuck():
    """Three reference networks on which ES2 from IPK misses the optimum, with that optimum."""
    small = (case for case in UNIFORM if len(case["points"]) <= 50)
    cases = ((Network.from_points(case["points"]), case["optimum"]) for case in small)
    return list(islice((case for case in cases if solve(case[0], "ipk", "es2").cost > case[1]), 3))


def changes(run):
    return [(step.added, step.removed) for step in run.steps if step.added]


@pytest.mark.slow
def test_it_reaches_the_optimum_where_es2_is_stuck(stuck):
    assert len(stuck) == 3
    assert [solve(net, "ipk", "ils").cost for net, _ in stuck] == [best for _, best in stuck]


@pytest.mark.slow
@given(small_networks(), seeds)
def test_each_step_is_a_cheaper_tree_and_the_last_is_no_worse_than_es2(network, seed):
    start = random_tree(network, Random(seed))
    forest, by_es2 = Forest(network, start), Forest(network, start)
    list(run_stage(by_es2, "es2", Context()))
    replay = Forest(network, start)
    for step in run_stage(forest, "ils", Context(seed=seed)):
        assert replay.improves(step.added, step.removed)
        replay.change(step.added, step.removed)
        assert nx.is_tree(nx.Graph(replay.links()))
        assert replay.spanning
    assert forest.cost <= by_es2.cost
    assert improving_moves(network, forest.links(), "es2") == []


@given(small_networks(), seeds)
def test_without_es2_it_still_gives_a_valid_tree(network, seed):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(polish, "MOST_SENSORS", 0)
        run = solve(network, "mst", "ils", seed=seed)
    assert_valid_tree(network, run)
    assert run.cost <= solve(network, "mst").cost


@pytest.mark.slow
def test_the_seed_alone_decides_the_moves(stuck):
    network = stuck[0][0]
    recipes = [Recipe("ipk", ("ils",), seed=seed) for seed in (1, 2)]
    first, second = (run_recipe(network, recipe, explained=True) for recipe in recipes)
    assert changes(first) == changes(run_recipe(network, recipes[0]))
    assert [step.why for step in first.steps] != [step.why for step in second.steps]


def test_a_better_tree_names_its_round_and_the_closing_counts_them(stuck):
    network = stuck[0][0]
    run = run_recipe(network, Recipe("ipk", ("ils",)), explained=True)
    found = [step.why for step in run.steps if "found in round" in step.why.sentence]
    assert {why.line for why in found} == {4}
    rounds = ils.ROUNDS_PER_SENSOR * len(network)
    assert f"{rounds:,} rounds, which found {len(found)} better tree" in run.steps[-1].why.sentence


def test_progress_rises_to_one_over_a_bounded_number_of_rounds(monkeypatch):
    monkeypatch.setattr(ils, "MOST_ROUNDS", 50)
    network, shares = random_network(40, seed=1), []
    forest = Forest(network, solve(network, "mst").edges)
    list(run_stage(forest, "ils", Context(tick=shares.append)))
    assert [share for share in shares if share is not None] == [k / 50 for k in range(1, 51)]


def test_es2_is_broken_off_when_its_budget_is_spent(monkeypatch):
    monkeypatch.setattr(polish, "MOST_BATCHES", 25)
    network = random_network(100, seed=1)
    start, full = solve(network, "mst"), solve(network, "mst", "es2")
    forest, made = Forest(network, start.edges), []
    for move in polish.affordable_es2(forest, Context(), line=0):
        forest.change(move.added, move.removed)
        made.append((move.added, move.removed))
    swaps = changes(full)[len(start.steps) :]
    assert 0 < len(made) < len(swaps)
    assert made == swaps[: len(made)]


@given(small_networks(most=10), seeds)
def test_a_trial_tree_follows_a_forest_through_any_swaps_and_undoes_them(network, seed):
    rng, weights = Random(seed), weights_of(network)
    start = Forest(network, random_tree(network, rng))
    forest, copy = Forest(network, start.links()), TrialTree(start)
    for _ in range(6 if len(weights) >= len(network) else 0):
        new = rng.choice(sorted(weights.keys() - set(forest.links())))
        path = copy.path(*new)
        assert path == forest.path(*new)
        at = rng.randrange(len(path) - 1)
        copy.swap(path, at, network.weight(*new))
        forest.change([new], [link(*path[at : at + 2])])
        assert copy.power == forest.power.tolist()
    before, after = set(start.links()), set(forest.links())
    assert copy.difference() == (tuple(sorted(after - before)), tuple(sorted(before - after)))
    assert copy.price() == start.price(*copy.difference())
    copy.undo()
    fresh = TrialTree(start)
    assert (copy.parent, copy.power, copy.saving) == (fresh.parent, fresh.power, fresh.saving)
    assert copy.difference() == ((), ())


def test_a_very_long_path_is_not_searched():
    size = 3 * trial_tree.MOST_CLIMBED
    network = Network.from_points([[x, 0] for x in range(size)])
    copy = TrialTree(Forest(network, pairwise(range(size))))
    assert copy.path(size - 1, size - 4) == [size - 1, size - 2, size - 3, size - 4]
    assert copy.path(1, size - 1) == []


@pytest.mark.parametrize("seed", range(8))
def test_descents_over_all_links_end_where_no_single_swap_helps(seed):
    network = random_network(14, seed)
    sensors = range(len(network))
    links = [
        [Candidate(network.weight(u, v), v, np.inf) for v in sensors if v != u] for u in sensors
    ]
    forest = Forest(network, random_tree(network, Random(seed)))
    copy = TrialTree(forest)
    while True:
        descend(copy, links, sensors)
        if not copy.swapped:
            break
        assert copy.price() < 0
        copy.keep()
    forest.change(*copy.difference())
    assert improving_moves(network, forest.links(), "es") == []


def mst_candidates(network):
    return candidate_links(Forest(network, solve(network, "mst").edges), lambda: None)


def test_candidates_offer_many_ways_between_far_clusters():
    points = np.random.default_rng(1).random((60, 2))
    points[30:] += 20
    links = mst_candidates(Network.from_points(points))
    assert sum(found.other >= 30 for own in links[:30] for found in own) > 30


def test_sensors_at_one_spot_do_not_crowd_out_the_candidates():
    spots = random_network(6, seed=1).points
    links = mst_candidates(Network.from_points(np.repeat(spots, 30, axis=0)))
    reached = {(u // 30, found.other // 30) for u, own in enumerate(links) for found in own}
    alone = mst_candidates(Network.from_points(spots))
    assert reached == {(u, found.other) for u, own in enumerate(alone) for found in own}


def test_a_sensor_that_all_others_pick_keeps_a_short_list():
    links = mst_candidates(Network.from_weights(np.ones((100, 100))))
    assert max(map(len, links)) == candidates.MOST
