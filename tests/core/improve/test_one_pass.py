import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mpsc_core import solve
from mpsc_core.algorithm import Context
from mpsc_core.arithmetic.ties import EARLIER, LIGHTER
from mpsc_core.driver.stages import run_stage
from mpsc_core.tree import Forest
from tests.core.shapes import SHAPES, random_tree, shaped
from tests.oracles import one_pass as literal
from tests.support import small_networks

NAMES = ["sweep", "es1a", "es1b"]


def literal_turns(name, network, links, root, repeat):
    tree, turns = set(links), []
    while True:
        one_pass = list(getattr(literal, name)(network, tree, root))
        turns += one_pass
        if not (repeat and any(kept for kept, _ in one_pass)):
            return turns


def fast_turns(name, network, links, context, repeat):
    forest = Forest(network, links)
    cost, turns = forest.cost, []
    for step in run_stage(forest, name, context, repeat):
        if step.why.closing:
            break
        first = step.why.tried or step
        swaps = [
            (next(iter(swap.added), None), swap.removed[0], getattr(swap, "price", None))
            for swap in (first, *step.why.rivals)
        ]
        assert step.cost <= cost
        cost = step.cost
        turns.append((first is step, swaps, step.why.tie))
    return turns


def tie_of(network, first, second=None):
    if second is None or first[2] != second[2]:
        return ""
    weights = [[network.weight(*ends) for ends in swap[:2]] for swap in (first, second)]
    return LIGHTER if weights[0] != weights[1] else EARLIER


def assert_agrees(name, network, links, root, repeat):
    turns = literal_turns(name, network, links, root, repeat)
    for tries, rivals in [(0, 0), (5, 1), (60, 3)]:
        expected, left = [], tries
        for kept, (first, *rest) in turns:
            if kept or left > 0:
                shown = [(*first[:2], None) if kept else first, *rest[:rivals]]
                expected.append((kept, shown, tie_of(network, first, *rest[:1])))
            left -= not kept
        context = Context(root, explain=True, rivals=rivals, tries=tries)
        assert fast_turns(name, network, links, context, repeat) == expected


@pytest.mark.parametrize("name", NAMES)
@given(network=small_networks(most=10), seed=st.integers(0, 999), repeat=st.booleans())
def test_swaps_tries_and_rivals_are_the_literal_ones_on_small_networks(name, network, seed, repeat):
    assert_agrees(name, network, random_tree(network, seed), seed % len(network), repeat)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("start", ["mst", "random"])
def test_swaps_tries_and_rivals_are_the_literal_ones_on_medium_networks(
    name, shape, start, monkeypatch
):
    monkeypatch.setattr("mpsc_core.improve.swaps.tiles.TILE", 3)
    monkeypatch.setattr("mpsc_core.improve.swaps.singles.SMALL", 0)
    network = shaped(shape, 18)
    links = solve(network, "mst").edges if start == "mst" else random_tree(network, 1)
    assert_agrees(name, network, links, root=7, repeat=False)


def test_sweep_says_whom_it_visits_and_whom_it_moves():
    network = shaped("uniform", 30)
    links = random_tree(network, 2)
    order = tuple(nx.bfs_tree(nx.Graph(links), 7, sort_neighbors=sorted))
    tree, turns = nx.Graph(links), []
    *steps, _ = run_stage(Forest(network, links), "sweep", Context(7, explain=True, tries=50))
    for step in steps:
        visit, swap = step.why.visit, step.why.tried or step
        assert visit.order == order
        assert set(swap.added[0]) == {order[visit.turn], visit.moving}
        assert set(swap.removed[0]) == set(nx.shortest_path(tree, 7, visit.moving)[-2:])
        tree.remove_edges_from(step.removed)
        tree.add_edges_from(step.added)
        turns.append(visit.turn)
    assert turns == sorted(turns)
    assert len(set(turns)) > 3
