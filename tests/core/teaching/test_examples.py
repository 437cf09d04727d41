"""Each example of the gallery shows what it claims to."""

from dataclasses import replace
from itertools import combinations, permutations

import networkx as nx
import pytest

from mpsc_core import optimum, solve
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_core.teaching.examples import EXAMPLES, FIVE, FIVE_POWERS
from tests.core.teaching.answers import ties_of


def shown(key):
    example = EXAMPLES[key]
    return example.network, run_recipe(example.network, example.recipe)


def moves(run, stage):
    return [step for step in run.steps if step.stage == stage and step.added]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "recipe"),
    [
        *((key, example.recipe) for key, example in EXAMPLES.items()),
        ("ipk-wins", Recipe("mst")),
        ("root", Recipe("ipp", root=6)),
    ],
)
def test_no_step_is_a_tie(key, recipe):
    run = run_recipe(EXAMPLES[key].network, recipe, explained=True)
    assert [step.why.sentence for step in run.steps if step.why.tie] == []
    if recipe.problem == "symmetric":
        assert ties_of(run) == []


@pytest.mark.parametrize("key", ["sweep", "es1a", "es1b"])
def test_a_single_pass_turns_a_swap_down_then_makes_one_in_an_order_free_of_ties(key):
    network, recipe = EXAMPLES[key].network, EXAMPLES[key].recipe
    assert recipe.improve == (key,)
    run = run_recipe(network, recipe, explained=True, tries=True)
    assert next(step for step in run.steps if step.stage == key).why.tried
    assert run.cost < 0.95 * solve(network, recipe.construct).cost
    weights = [network.weight(*ends) for ends in combinations(range(len(network)), 2)]
    assert len(set(weights)) == len(weights)


def test_the_app_opens_on_a_dozen_sensors_where_both_stages_do_something():
    network, run = shown(next(iter(EXAMPLES)))
    assert len(network) == 12
    assert run.cost < 0.97 * solve(network, "ipk").cost < 0.94 * solve(network, "mst").cost
    assert len(moves(run, "es2")) >= 2


def test_ipk_beats_mst_by_a_longer_link():
    network, run = shown("ipk-wins")
    mst = solve(network, "mst")
    assert run.cost < 0.9 * mst.cost
    weights = [sum(network.weight(*ends) for ends in tree.edges) for tree in (run, mst)]
    assert weights[0] > weights[1]


def test_mst_beats_ipk():
    network, run = shown("mst-wins")
    assert {step.stage for step in run.steps} == {"ipk"}
    assert solve(network, "mst").cost < 0.9 * run.cost


def test_ipp_depends_on_its_root():
    network, run = shown("root")
    assert run == solve(network, "ipp", root=network.names.index("A"))
    assert solve(network, "ipp", root=network.names.index("G")).cost < 0.9 * run.cost


def test_only_a_double_swap_helps():
    _, run = shown("double")
    assert moves(run, "es") == []
    assert len(moves(run, "es2")[0].added) == 2


def test_even_es2_misses_the_optimum():
    network, run = shown("es2-misses")
    best = optimum(network)
    assert EXAMPLES["es2-misses"].recipe.improve == ("es2",)
    assert best.proven
    assert sum(network.names.index("G") in ends for ends in best.edges) >= 4  # The lesson's hub.
    assert best.cost < 0.95 * run.cost


def test_the_example_given_by_weights_lacks_some_links_and_ipp_beats_mst_on_it():
    network, run = shown("weights")
    assert network.points is None
    assert (network.weight(0, 1), network.weight(2, 3)) == (5, 12)
    assert network.weight(0, 5) == float("inf")
    assert run.cost < solve(network, "mst").cost


def test_one_wall_changes_one_link():
    network, run = shown("wall")
    open_field = network.with_walls([])
    assert set(solve(open_field, "ipk").edges) - set(run.edges) == {(2, 3)}
    assert network.weight(2, 3) == 10 * open_field.weight(2, 3)
    assert solve(open_field, "ipk").cost < run.cost


def test_one_way_links_beat_the_best_two_way_tree():
    network, run = shown("strong")
    assert run.problem == "strong"
    assert run.cost < 0.9 * optimum(network).cost


def test_a_broadcast_has_a_sender_with_several_listeners_and_beats_the_mst():
    network, run = shown("broadcast")
    senders = [u for u, _ in run.edges]
    assert max(map(senders.count, senders)) >= 3
    assert run.cost < 0.9 * run_recipe(network, replace(run.recipe, construct="mst")).cost


def test_the_five_sensors_powers_are_what_they_are_called():
    def achieved(powers):
        graph = nx.empty_graph(5, nx.DiGraph)
        graph.add_edges_from(
            e for e in permutations(range(5), 2) if FIVE.weight(*e) <= powers[e[0]]
        )
        return nx.is_strongly_connected(graph), nx.is_connected(
            graph.to_undirected(reciprocal=True)
        )

    assert {name: achieved(powers) for name, powers in FIVE_POWERS.items()} == {
        "Disconnected": (False, False),
        "Strong only": (True, False),
        "Wasteful": (True, True),
        "Cheapest": (True, True),
    }
    assert sum(FIVE_POWERS["Cheapest"]) == optimum(FIVE).cost < sum(FIVE_POWERS["Wasteful"])
