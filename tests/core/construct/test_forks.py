"""Forks finds the cheapest cover by links and forks."""

import numpy as np
import pytest
from hypothesis import given, settings
from scipy.sparse import csr_array

from mpsc_core import InputError, Network, random_network, solve
from mpsc_core.exact import fork_cover as program
from mpsc_core.exact.highs import solved
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from tests.core.shapes import SHAPES, shaped
from tests.oracles.optimum import enumerated_optimum, fork_cover
from tests.support import assert_valid_tree, small_networks


def cover_cost(run):
    weights = [sorted(run.network.weight(*ends) for ends in step.added) for step in run.steps]
    return sum(2 * step[-1] + sum(step[:-1]) for step in weights)


def assert_cheapest(network):
    run = solve(network, "forks")
    assert_valid_tree(network, run)
    assert all(len({*np.ravel(step.added)}) == len(step.added) + 1 for step in run.steps)
    assert cover_cost(run) == pytest.approx(fork_cover(network), rel=1e-9, abs=0)
    return run


@settings(max_examples=30)
@given(small_networks(most=7))
def test_equals_enumeration_and_is_within_five_thirds(network):
    assert assert_cheapest(network).cost <= 5 / 3 * enumerated_optimum(network) * (1 + 1e-9)


@pytest.mark.parametrize("shape", SHAPES)
def test_equals_enumeration_when_few_forks_are_added_at_a_time(monkeypatch, shape):
    monkeypatch.setattr(program, "FORKS_PER_SENSOR", 1)
    assert_cheapest(shaped(shape, 8))


@pytest.mark.parametrize("seed", range(4))
def test_equals_enumeration_when_the_linear_program_is_not_round(monkeypatch, seed):
    rounded = program._Cover._round
    calls = []

    def only_whole_values(cover, *solution):
        if any(calls):
            rounded(cover, *solution)

    monkeypatch.setattr(program, "solved", lambda *a: calls.append(a[4]) or solved(*a))

    monkeypatch.setattr(program._Cover, "_round", only_whole_values)
    assert_cheapest(random_network(8, seed))
    assert any(calls)


def test_tied_forks_do_not_crowd_out_a_link_of_no_weight():
    assert_cheapest(Network.from_points([[0, 0], [1, 1], [0, 2], [2, 2], [0, 2]]))


def test_its_cover_is_cheaper_than_the_greedy_one():
    network = random_network(40, 1)
    assert cover_cost(solve(network, "forks")) < cover_cost(solve(network, "gfc"))


def test_a_step_says_what_its_piece_counts_as():
    network = Network.from_points([[0, 0], [2, 0], [2, 3], [12, 3]])
    steps = run_recipe(network, Recipe("forks"), explained=True).steps
    assert [step.added for step in steps[:2]] == [((1, 2), (2, 3)), ((0, 1),)]
    assert "counted as 209" in steps[0].why.sentence
    assert "counted as 8" in steps[1].why.sentence


def test_a_large_network_is_refused():
    with pytest.raises(InputError, match="up to 100 sensors"):
        solve(random_network(101), "forks")


def test_the_integer_program_can_be_stopped():
    rng = np.random.default_rng(0)
    matrix, limits = csr_array(rng.integers(1, 99, (5, 40))), np.full(5, 1000.0)
    with pytest.raises(ZeroDivisionError):
        solved(-rng.random(40), matrix, np.zeros(5), limits, True, 0, lambda: 1 / 0)
