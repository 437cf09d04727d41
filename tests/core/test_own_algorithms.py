"""A user's generator function as an algorithm, and the driver's checks on its moves."""

import math
import pickle
import traceback
from functools import partial
from itertools import combinations
from random import Random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mpsc_core import (
    AlgorithmError,
    InputError,
    Move,
    Network,
    constructor,
    improver,
    random_network,
    solve,
)
from mpsc_core.algorithm import Algorithm, Context, Moves
from mpsc_core.driver.replay import explained
from mpsc_core.improve.swaps import improving_swaps
from mpsc_core.tree import Forest
from tests.support import assert_valid_tree, powers_of, small_networks

SQUARE = Network.from_points([[0, 0], [3, 0], [3, 4], [0, 4]])


def hub(forest, context):
    """Link every sensor
    to the root.

    More words."""
    for v in range(len(forest.network)):
        if v != context.root:
            yield Move(added=[(context.root, v)])


def scripted(*moves):
    def script(forest, context):
        yield from moves

    return script


def test_a_function_goes_where_a_name_does():
    run = solve(SQUARE, hub, improve=["es2"], root=2)
    assert [(s.stage, s.added, s.powers) for s in run.steps[:3]] == [
        ("hub", ((0, 2),), ((0, 25), (2, 25))),
        ("hub", ((1, 2),), ((1, 16),)),
        ("hub", ((2, 3),), ((3, 9),)),
    ]
    assert (run.cost, run.title) == (50, "hub + ES2")
    assert run.algorithms[0].summary == "Link every sensor to the root."
    assert solve(SQUARE, partial(hub)).cost == solve(SQUARE, hub, problem="broadcast").cost + 50


def test_a_mark_gives_a_title_and_pseudocode_and_leaves_a_plain_function():
    @improver(title="Idle", pseudocode="\n  look:\n    do nothing\n  ")
    def idle(forest, context):
        yield from ()

    method = solve(SQUARE, "mst", idle).algorithms[1]
    assert (method.title, method.pseudocode) == ("Idle", ("look:", "  do nothing"))
    assert list(idle(None, None)) == []
    with pytest.raises(InputError, match="marked @improver, so it cannot be the constructor"):
        solve(SQUARE, idle)
    with pytest.raises(InputError, match="is for the problem symmetric, not strong"):
        solve(SQUARE, "mst", idle, problem="strong")
    with pytest.raises(InputError, match="must take two arguments"):
        constructor(lambda forest: [])


def test_the_improver_of_the_first_manual_still_runs():
    def timid(forest: Forest, context: Context) -> Moves:
        while swaps := improving_swaps(forest):
            context.tick(None)
            yield Move(swaps[-1].added, swaps[-1].removed, line=1)
        return "No swap helps, so it stops."

    method = Algorithm(title="Timid", summary="", pseudocode=("a", "b", "c"), moves=timid)
    network = random_network(12, seed=4)
    run = solve(network, "mst", method)
    assert run.cost < solve(network, "mst").cost
    assert explained(run).steps[-1].why.sentence == "No swap helps, so it stops."


AB, BC, AC, CD, AD = (0, 1), (1, 2), (0, 2), (2, 3), (0, 3)


@pytest.mark.parametrize(
    ("moves", "message"),
    [
        ([Move([AB]), Move([BC]), Move([AC])], r"at step 3: the link A–C \(0, 2\) closes a cycle"),
        ([Move([AB, BC, CD]), Move([AC], [CD])], "at step 2: the link A–C .* closes a cycle"),
        ([Move([AB]), Move([(1, 0)])], "at step 2: it adds the link A–B .* there already"),
        ([Move([AB, (1, 0)])], "at step 1: `added` lists the link A–B .* twice"),
        ([Move(removed=[AB])], "it removes the link A–B .* has not been added"),
        ([Move([(0, 4)])], "4 is no sensor's index; those run from 0 to 3"),
        ([Move([(0, -1)])], "-1 is no sensor's index"),
        ([Move([(0, 1.0)])], "1.0 is no sensor's index"),
        ([Move([(0, True)])], "True is no sensor's index"),
        ([Move([("A", "B")])], "'A' is no sensor's index"),
        ([Move([(2, 2)])], "links a sensor to itself"),
        ([Move(AB)], r"`added` must be a list of pairs, such as \[\(0, 1\)\], not \(0, 1\)"),
        ([Move(None)], "`added` must be a list of pairs"),
        ([Move()], "adds and removes nothing"),
        ([AB], r"at step 1: it yielded \(0, 1\), which is no Move"),
        ([Move([AB], line=3)], "its pseudocode has no line 3"),
        ([Move([AB], aside=3)], "must be text"),
        ([Move([AB], rivals=[1])], "`rivals` must be"),
        ([Move([AB], visit=1)], "`visit` must be"),
        ([Move([AB, BC])], "at its end, after 1 step: the tree is unfinished: D is cut off"),
    ],
)
def test_an_illegal_move_names_the_algorithm_the_step_and_the_cause(moves, message):
    with pytest.raises(AlgorithmError, match=f"^Algorithm 'script', .*{message}"):
        solve(SQUARE, scripted(*moves))


def test_other_ways_round_the_rules_are_caught():
    def meddles(forest, context):
        forest.change([AB])
        yield Move([BC, CD])

    def whispers(forest, context):
        yield Move([AB, BC, CD])
        forest.power[:] = 0

    gapped = Network.from_weights([[0, 1, math.inf], [1, 0, 1], [math.inf, 1, 0]])
    for network, arguments, message in (
        (SQUARE, [meddles], "changed the links itself"),
        (SQUARE, [whispers], "set powers itself"),
        (SQUARE, [lambda forest, context: [AB]], "must yield each Move"),
        (SQUARE, ["mst", scripted(Move(removed=[AB]))], "the tree is unfinished"),
        (gapped, [hub], "A–C .* the network has no such link"),
    ):
        with pytest.raises(AlgorithmError, match=message):
            solve(network, *arguments)
    with pytest.raises(AlgorithmError, match="the solution is unfinished: B, C and D are cut off"):
        solve(SQUARE, hub, problem="strong")


def test_a_students_own_exception_keeps_its_traceback():
    def careless(forest, context):
        yield Move(np.array([AB]))
        yield {}["missing"]

    with pytest.raises(KeyError) as caught:
        solve(SQUARE, careless)
    assert traceback.extract_tb(caught.tb)[-1].name == "careless"


@settings(max_examples=150)
@given(st.integers(0, 2**32))
def test_the_driver_takes_just_the_changes_that_leave_a_forest(seed):
    rng, network = Random(seed), random_network(6, seed)
    graph, verdicts = nx.empty_graph(6), []

    def wander(forest, context):
        while True:
            labels = {
                frozenset(np.flatnonzero(forest.part_labels() == forest.part(u))) for u in graph
            }
            assert labels == set(map(frozenset, nx.connected_components(graph)))
            assert forest.power.tolist() == powers_of(network, graph.edges)
            added = rng.sample(list(nx.non_edges(graph)), rng.choice([1, 1, 2]))
            removed = rng.sample(list(graph.edges), min(len(graph.edges), rng.randrange(3)))
            graph.remove_edges_from(removed)
            graph.add_edges_from(added)
            verdicts.append(nx.is_forest(graph))
            yield Move(added, removed)

    with pytest.raises(AlgorithmError, match="closes a cycle"):
        solve(network, wander)
    assert verdicts == [True] * (len(verdicts) - 1) + [False]


@given(small_networks(), st.integers(0, 7))
def test_the_helpers_agree_with_networkx(network, kept):
    links = solve(network, "mst").edges[:kept]
    forest, graph = (
        Forest(network, links),
        nx.compose(nx.empty_graph(len(network)), nx.Graph(links)),
    )
    before = powers_of(network, links)
    for u, v in combinations(graph, 2):
        joined = nx.has_path(graph, u, v)
        path = nx.shortest_path(graph, u, v) if joined else []
        assert (forest.part(u) == forest.part(v)) == joined
        assert forest.cycle(u, v) == [tuple(sorted(ends)) for ends in nx.utils.pairwise(path)]
        rises = [max(0, network.weight(u, v) - before[end]) for end in (u, v)]
        assert forest.added_cost(u, v) == pytest.approx(sum(rises), rel=1e-12, abs=0)


def test_a_run_is_explained_as_it_went_even_if_it_would_not_go_so_again():
    rng = Random(1)

    def fickle(forest, context):
        for v in range(1, len(forest.network)):
            yield Move([(rng.randrange(v), v)], aside="a whim")

    run = solve(random_network(9), fickle, "es")
    told = explained(run)
    assert_valid_tree(run.network, told)
    assert [s.added for s in told.steps if s.added] == [s.added for s in run.steps]
    assert ", a whim, adds " in told.steps[0].why.sentence


def test_runs_still_travel_between_processes():
    run = solve(SQUARE, "ipk", ["sweep", "es2"])
    assert pickle.loads(pickle.dumps(run)) == run
