"""What every algorithm in the table promises. A new one is tested here as soon as it is listed."""

import inspect
import math
import re
from dataclasses import replace
from itertools import groupby, pairwise, permutations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mpsc_core import Network, random_network, solve
from mpsc_core.algorithm import Context
from mpsc_core.driver.stages import run_stage
from mpsc_core.problem import PROBLEMS
from mpsc_core.recipe import Recipe
from mpsc_core.registry import algorithm, constructors, improvers
from mpsc_core.solve import RIVALS, run_recipe
from mpsc_core.tree import Forest
from tests.support import ROOT, assert_valid_tree, powers_of, small_networks

NAMES = constructors() + improvers()
ONE_PASS = [name for name in improvers() if algorithm(name).one_pass]
INF = math.inf

# Every algorithm makes moves on this network, the improvers when they start from the MST.
BUSY = random_network(12, seed=4)
MATRIX = np.array([[BUSY.weight(u, v) for v in range(12)] for u in range(12)])

# Each has the cost that every algorithm must reach, where there is one.
EDGE_CASES = {
    "one sensor": (Network.from_points([[3, 4]]), 0),
    "one sensor by weights": (Network.from_weights([[0]]), 0),
    "two sensors": (Network.from_points([[0, 0], [3, 4]]), 50),
    "one spot": (Network.from_points([[7, 7]] * 9), 0),
    "two spots": (Network.from_points([[0, 0], [0, 2]] * 4), 8),
    "a line": (Network.from_points([[x, 0] for x in (3, 0, 4, 1, 2, 5)]), 6),
    "a lattice of ties": (Network.from_points(list(np.ndindex(3, 3))), 9),
    "all weights equal": (Network.from_weights(np.full((7, 7), 2)), 14),
    "a cube": (Network.from_points(list(np.ndindex(2, 2, 2)), exponent=3), 8),
    "stacked in z": (Network.from_points([[1, 1, 2 * z] for z in range(5)]), 20),
    "only a tree": (Network.from_weights([[0, 5, INF], [5, 0, 2], [INF, 2, 0]]), 12),
    "missing links": (Network.from_weights(np.where(MATRIX > 3e7, INF, MATRIX)), None),
    "near 1e-24": (Network.from_weights(MATRIX * 1e-31), None),
    "near 1e24": (Network.from_weights(MATRIX * 1e17), None),
    "1e-24 beside 1e24": (Network.from_weights(MATRIX * np.where(MATRIX < 9e6, 1e-31, 1e17)), None),
    "in the millions": (Network.from_points(BUSY.points / 100 + [4e6, 9e6], exponent=6), None),
}


def recipe(name, **settings):
    return (
        Recipe(name, **settings) if name in constructors() else Recipe("mst", (name,), **settings)
    )


def changes(steps):
    return [(step.stage, step.added, step.removed) for step in steps if step.added or step.removed]


def assert_replays(run):
    """Each step leaves a forest at the cost that it states, and the last leaves the result."""
    graph, cost = nx.empty_graph(len(run.network)), 0.0
    for step in run.steps:
        assert all(type(u) is type(v) is int and u < v for u, v in step.added + step.removed)
        assert all(graph.has_edge(*ends) for ends in step.removed)
        assert not any(graph.has_edge(*ends) for ends in step.added)
        graph.remove_edges_from(step.removed)
        graph.add_edges_from(step.added)
        assert nx.is_forest(graph)
        assert step.cost == math.fsum(powers_of(run.network, graph.edges))
        if step.stage in improvers():
            assert len(step.added) == len(step.removed)
            assert step.cost <= cost
        cost = step.cost
    assert tuple(sorted(tuple(sorted(ends)) for ends in graph.edges)) == run.edges
    assert_valid_tree(run.network, run)


@pytest.mark.parametrize("name", NAMES)
class TestEveryAlgorithm:
    @pytest.mark.parametrize("case", EDGE_CASES)
    def test_solves_the_edge_cases(self, name, case):
        network, cost = EDGE_CASES[case]
        run = run_recipe(network, recipe(name, root=len(network) - 1), explained=True, tries=True)
        assert_replays(run)
        assert cost is None or run.cost == cost

    @settings(max_examples=15)
    @given(network=small_networks())
    def test_makes_the_same_moves_when_it_explains_them(self, name, network):
        plain = run_recipe(network, recipe(name))
        explained = run_recipe(network, recipe(name), explained=True, tries=True)
        assert changes(explained.steps) == changes(plain.steps)
        assert all(step.why is None for step in plain.steps)
        assert_replays(explained)

    def test_gives_the_same_trace_every_time(self, name):
        first, second = (
            run_recipe(random_network(16, 2, "grid"), recipe(name), explained=True, tries=True)
            for _ in range(2)
        )
        assert first == second

    def test_makes_the_same_moves_at_any_scale_and_place(self, name):
        expected = changes(run_recipe(BUSY, recipe(name)).steps)
        assert expected[-1][0] == name
        for points in (BUSY.points * 2.0**-52, BUSY.points * 2.0**28, BUSY.points + 7e6):
            assert changes(run_recipe(Network.from_points(points), recipe(name)).steps) == expected

    def test_explains_each_step_and_says_why_it_stopped(self, name):
        run = run_recipe(BUSY, recipe(name), explained=True, tries=True)
        *moves, last = (step for step in run.steps if step.stage == name)
        lines = algorithm(name).pseudocode
        assert (last.why.closing, last.why.line, changes([last])) == (True, len(lines) - 1, [])
        assert last.why.sentence.endswith(" stops.")
        for step in moves:
            assert not step.why.closing
            assert 0 <= step.why.line < len(lines)
            assert len(step.why.rivals) <= RIVALS
            assert step.why.sentence.endswith(".")
            assert len(step.why.sentence.split()) <= 60
            assert (step.why.tried is None) == bool(step.added)

    def test_gives_no_runners_up_or_tries_unless_asked(self, name):
        forest = Forest(BUSY, solve(BUSY, "mst").edges if name in improvers() else ())
        *moves, _ = run_stage(forest, name, Context(explain=True))
        assert {(step.why.rivals, step.why.tried) for step in moves} == {((), None)}

    def test_reports_progress_and_can_be_stopped(self, name):
        heard = []
        run_recipe(BUSY, recipe(name), progress=lambda *news: heard.append(news))
        assert all(done is None or 0 <= done <= 1 for _, done in heard)

        def stop(stage, _):
            if stage == name:
                raise TimeoutError

        with pytest.raises(TimeoutError):
            run_recipe(BUSY, recipe(name), progress=stop)

    def test_has_pseudocode_that_fits_beside_the_map(self, name):
        lines = algorithm(name).pseudocode
        assert 2 <= len(lines) <= 6
        assert max(map(len, lines)) <= 48


@pytest.mark.parametrize("name", improvers())
def test_every_swap_lowers_the_cost(name):
    steps = solve(BUSY, "mst", name).steps[len(BUSY) - 2 :]
    assert len(steps) > 1
    assert all(after.cost < before.cost for before, after in pairwise(steps))


@pytest.mark.parametrize(("first", "second"), list(permutations(improvers(), 2)))
def test_an_improver_depends_only_on_the_tree_that_it_is_given(first, second):
    before = solve(BUSY, "mst", first)
    alone = run_stage(Forest(BUSY, before.edges), second, Context())
    assert solve(BUSY, "mst", [first, second]).steps == (*before.steps, *alone)


@settings(max_examples=15)
@given(
    small_networks(), st.sampled_from(constructors()), st.permutations(improvers()), st.booleans()
)
def test_improvers_chain_in_any_order(network, construct, improve, repeat):
    chain = Recipe(construct, tuple(improve), repeat=repeat)
    run = run_recipe(network, chain, explained=True)
    assert tuple(stage for stage, _ in groupby(step.stage for step in run.steps)) == chain.stages
    assert_replays(run)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_each_step_of_any_problem_carries_just_the_powers_that_it_changed(problem):
    for construct in constructors(problem):
        run = solve(BUSY, construct, improvers(problem)[0], root=3, problem=problem)
        links, powers = set(), np.zeros(len(BUSY))
        for step in run.steps:
            links = links.difference(step.removed).union(step.added)
            after = np.zeros(len(BUSY))
            for u, v in links:
                payers = [u, v] if problem == "symmetric" else [u]
                after[payers] = np.maximum(after[payers], MATRIX[u, v])
            assert step.powers == tuple((u, after[u]) for u in np.flatnonzero(after != powers))
            powers = after
        assert (tuple(sorted(links)), tuple(powers)) == (run.edges, run.powers)


@pytest.mark.parametrize("name", NAMES)
def test_an_algorithm_declares_the_settings_that_it_uses(name):
    method, usual = algorithm(name), run_recipe(BUSY, recipe(name))
    unused = {setting: 5 for setting in ("root", "seed") if setting not in method.uses}
    assert run_recipe(BUSY, recipe(name, **unused)) == usual


@pytest.mark.parametrize("name", [name for name in NAMES if algorithm(name).in_paper])
def test_the_papers_algorithms_cite_their_figure_and_their_literal_version(name):
    about = inspect.getmodule(algorithm(name).moves).__doc__
    assert re.search(r"Figures?\s\d|The paper has no figure for it", about)
    assert (ROOT / re.search(r"tests/oracles/\w+\.py", about)[0]).exists()


@pytest.mark.parametrize("name", ONE_PASS)
def test_repeat_makes_passes_until_one_changes_nothing(name):
    network = random_network(60, seed=21)
    repeated = solve(network, "mst", name, repeat=True)
    assert repeated.cost < solve(network, "mst", name).cost
    assert repeated == solve(network, "mst", [name] * 8)


@pytest.mark.parametrize("name", [name for name in NAMES if name not in ONE_PASS])
def test_repeat_leaves_the_other_algorithms_alone(name):
    once = recipe(name)
    assert run_recipe(BUSY, replace(once, repeat=True)) == run_recipe(BUSY, once)
