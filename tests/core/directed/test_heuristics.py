import math
from itertools import groupby, pairwise
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mpsc_core import InputError, Network, random_network, solve
from mpsc_core.directed.kicks import Kicks
from mpsc_core.directed.reach import Reach
from mpsc_core.recipe import Recipe
from mpsc_core.registry import constructors
from mpsc_core.solve import RIVALS, run_recipe
from tests.core.directed.cases import REFERENCE, assert_meets, network_of, networks, source_of
from tests.oracles import directed as oracle

INF = math.inf
STARTS = [(problem, name) for problem in ("strong", "broadcast") for name in constructors(problem)]


def explained(network, problem, construct, root=0):
    """The run, which must make the same moves unexplained, and its steps but the closing one."""
    recipe = Recipe(construct, root=root, problem=problem)
    run = run_recipe(network, recipe, explained=True)
    assert_meets(run, source_of(problem, root))
    plain = run_recipe(network, recipe)
    assert [(s.added, s.removed) for s in plain.steps] == [
        (s.added, s.removed) for s in run.steps[:-1]
    ]
    return run.steps[:-1]


@pytest.mark.parametrize("name", ["mst", "spt", "bip"])
@settings(max_examples=50)
@given(networks(), st.integers(0, 7))
def test_broadcast_trees_take_the_literal_links_and_runners_up(name, network, root):
    root %= len(network)
    steps = explained(network, "broadcast", name, root)
    for step, (best, *others) in zip(steps, oracle.grown(network, root, name), strict=True):
        rivals = [(ends, price) for ends, price in others[:RIVALS] if price < INF]
        assert step.added == (best[0],)
        assert [(rival.added[0], rival.price) for rival in step.why.rivals] == rivals
        assert bool(step.why.tie) == (bool(rivals) and rivals[0][1] == best[1])


@settings(max_examples=50)
@given(networks())
def test_the_strong_mst_takes_the_literal_links(network):
    steps = explained(network, "strong", "mst")
    assert [step.added for step in steps] == oracle.strong_mst(network)
    if not network.directed:
        assert solve(network, "mst", problem="strong").powers == solve(network, "mst").powers


def assert_literal_stars(network):
    powers, seen = [0.0] * len(network), []
    literal = oracle.stars(network)
    for number, step in enumerate(explained(network, "strong", "stars")):
        for u, power in step.powers:
            powers[u] = power
        seen.append(list(powers))
        rivals = [(rival.added[0][0], rival.price) for rival in step.why.rivals]
        assert not number or any(
            after == powers and rivals == [r for r in [*ratios.items()][1:4] if r[1] < INF]
            for after, ratios in literal
        )
    # A star that changes no link takes no step.
    expected = [list(solve(network, "mst", problem="strong").powers), *(p for p, _ in literal)]
    assert [p for p, _ in groupby(seen or [powers])] == [p for p, _ in groupby(expected)]


@settings(max_examples=80)
@given(networks())
def test_stars_have_the_literal_powers_and_runners_up(network):
    assert_literal_stars(network)


@pytest.mark.parametrize("layout", ["uniform", "clustered", "grid"])
def test_stars_are_literal_on_deeper_trees(layout):
    assert_literal_stars(random_network(22, 5, layout))


def assert_literal_sweep(network, problem, construct, root):
    start = solve(network, construct, problem=problem, root=root)
    run = solve(network, construct, "sweep", problem=problem, root=root)
    source = source_of(problem, root)
    literal = oracle.sweep(network, source, start.powers)
    assert [step.powers for step in run.steps[len(start.steps) :]] == [(s,) for s in literal]
    assert_meets(run, source)
    links = set(start.edges)
    for step in run.steps[len(start.steps) :]:
        links = links - set(step.removed) | set(step.added)
        assert oracle.meets(len(network), links, source)


@settings(max_examples=100)
@given(networks(), st.sampled_from(STARTS), st.integers(0, 7))
def test_sweep_lowers_the_literal_sensors(network, start, root):
    assert_literal_sweep(network, *start, root % len(network))


@pytest.mark.parametrize("start", STARTS)
def test_sweep_is_literal_where_many_sensors_fall(start):
    assert_literal_sweep(random_network(30, 1, "clustered"), *start, root=4)


@settings(max_examples=30)
@given(networks(), st.sampled_from(["strong", "broadcast"]), st.sampled_from([2, 8]))
def test_each_kick_leaves_powers_that_work_and_that_a_literal_sweep_cannot_lower(
    network, problem, nearest
):
    source, weights = source_of(problem), oracle.weights_of(network)
    start = np.array(solve(network, "mst", problem=problem).powers)
    reach = Reach(network, source, start, nearest, lambda: None)
    kicks = Kicks(reach, Random(1), lambda: None)
    reach.lower_all(lambda: None)
    for allowance in [INF, 0] * 5:
        before, kept = reach.all_powers(), kicks.kick(allowance)
        after = reach.all_powers()
        assert kept or after == before
        assert sum(after) <= sum(before) * (1 + 1e-12) + allowance
        assert oracle.meets(len(network), oracle.in_range(weights, after), source)
        assert oracle.sweep(network, source, after) == []


@settings(max_examples=25)
@given(networks(), st.sampled_from(STARTS), st.integers(0, 7))
def test_ils_meets_the_requirement_and_is_no_worse_than_sweep(network, start, root):
    (problem, construct), root = start, root % len(network)
    run = solve(network, construct, "ils", problem=problem, root=root)
    assert_meets(run, source_of(problem, root))
    swept = solve(network, construct, "sweep", problem=problem, root=root)
    assert run.cost <= swept.cost * (1 + 1e-11)


@pytest.mark.parametrize("problem", ["strong", "broadcast"])
def test_ils_finds_small_optima_by_steps_that_each_save(problem):
    for case in (REFERENCE[0], REFERENCE[11], REFERENCE[14]):
        run = solve(network_of(case), "mst", "ils", problem=problem)
        assert run.cost == case[problem]
        assert all(b.cost < a.cost for a, b in pairwise(run.steps) if b.stage == "ils")
    assert run == solve(run.network, "mst", "ils", problem=problem)


def test_bip_and_mst_have_the_reference_costs():
    for case in (case for case in REFERENCE if "points" in case):
        costs = [solve(network_of(case), name, problem="broadcast").cost for name in ("bip", "mst")]
        assert costs == [case["bip"], case["mst_broadcast"]]


@pytest.mark.parametrize(
    ("problem", "root", "message"),
    [
        ("broadcast", 1, "B reaches every sensor: A is cut off from B"),
        ("broadcast", 2, "A and B are cut off from C"),
        ("strong", 0, "every sensor reaches every other: B and C are cut off from A"),
        ("symmetric", 0, "B and C are cut off from A"),
    ],
)
def test_a_network_with_no_solution_names_those_cut_off(problem, root, message):
    chain = Network.from_weights([[0, 1, INF], [INF, 0, 2], [INF, INF, 0]], directed=True)
    assert solve(chain, problem="broadcast").cost == 3
    with pytest.raises(InputError, match=message):
        solve(chain, "mst", problem=problem, root=root)
