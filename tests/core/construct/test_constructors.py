import math

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mpsc_core import Network, solve
from mpsc_core.algorithm import Context
from mpsc_core.arithmetic.ties import EARLIER, LIGHTER
from mpsc_core.driver.stages import run_stage
from mpsc_core.network.spanning import minimum_spanning_tree
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_core.tree import Forest
from tests.core.shapes import SHAPES, shaped
from tests.oracles import constructors as literal
from tests.support import UNIFORM, assert_valid_tree, small_networks, small_uneven_networks


def tie_of(ranked):
    (_, price, weight), *others = ranked
    if not others or others[0][1] != price:
        return ""
    return LIGHTER if others[0][2] != weight else EARLIER


def assert_agrees(network, name, root):
    expected = list(getattr(literal, name)(network, root))
    plain = solve(network, name, root=root)
    assert [step.added for step in plain.steps] == [ranked[0][0] for ranked in expected]
    for rivals, small in [(3, 100), (3, 0), (0, 0)]:
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr("mpsc_core.construct.link_queue._SMALL", small)
            *steps, _ = run_stage(Forest(network), name, Context(root, explain=True, rivals=rivals))
        for step, ranked in zip(steps, expected, strict=True):
            shown = 0 if name == "gfc" and len(step.added) == 1 else rivals
            assert step.added == ranked[0][0]
            assert [(rival.added, rival.price) for rival in step.why.rivals] == [
                offer[:2] for offer in ranked[1 : shown + 1]
            ]
            if name == "mst" or len(step.added) == 2:
                assert step.why.price == ranked[0][1]
            assert step.why.tie == tie_of(ranked)


@pytest.mark.parametrize("name", ["mst", "ipk", "ipp"])
@given(network=small_uneven_networks(most=10), root=st.integers(0, 9))
def test_steps_and_rivals_are_the_literal_ones_on_uneven_links(name, network, root):
    assert_agrees(network, name, root % len(network))
    assert_valid_tree(network, solve(network, name))


@pytest.mark.parametrize("name", ["mst", "ipk", "ipp", "gfc"])
@given(network=small_networks(), root=st.integers(0, 7))
def test_steps_and_rivals_are_the_literal_ones_on_small_networks(name, network, root):
    assert_agrees(network, name, root % len(network))


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize(("name", "size"), [("mst", 30), ("ipk", 40), ("ipp", 30), ("gfc", 14)])
def test_steps_and_rivals_are_the_literal_ones_on_medium_networks(name, size, shape):
    assert_agrees(shaped(shape, size), name, root=size // 2)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["mst", "ipk", "ipp"])
def test_costs_equal_the_reference(name):
    costs = [solve(Network.from_points(case["points"]), name).cost for case in UNIFORM]
    assert costs == [case[name] for case in UNIFORM]


@pytest.mark.parametrize("shape", SHAPES)
def test_the_mst_weighs_what_networkx_finds(shape):
    network = shaped(shape, 60)
    graph = nx.Graph((*ends, {"weight": w}) for ends, w in literal.all_links(network).items())
    expected = sorted(w for *_, w in nx.minimum_spanning_tree(graph).edges(data="weight"))
    assert minimum_spanning_tree(network)[2].tolist() == expected


def test_ipk_tells_apart_prices_that_plain_addition_would_tie():
    # Both ways to D cost 2e17 when added plainly, but C's power of 24 makes its way cheaper.
    inf = math.inf
    weights = [[0, 1, inf, 1e17], [1, 0, 24, inf], [inf, 24, 0, 1e17], [1e17, inf, 1e17, 0]]
    assert solve(Network.from_weights(weights), "ipk").steps[-1].added == ((2, 3),)


@pytest.mark.parametrize("shape", SHAPES)
def test_the_shortcuts_that_ipk_takes_on_large_networks_change_nothing(shape, monkeypatch):
    monkeypatch.setattr("mpsc_core.network.weights.SCAN_SENSORS", 0)
    monkeypatch.setattr("mpsc_core.construct.link_queue._SMALL", 0)
    monkeypatch.setattr("mpsc_core.construct.joining._FEW", 3)
    monkeypatch.setattr("mpsc_core.construct.link_queue._NEAR", 4)
    monkeypatch.setattr("mpsc_core.construct.link_queue._FEW", 3)
    assert_agrees(shaped(shape, 30, seed=1), "ipk", root=0)


def test_gfc_ranks_forks_by_their_gain():
    # The forks at A and C gain 2(10 + 10) - (2 * 11 + 10) = 8, and the one at B gains 10.
    triangle = Network.from_weights([[0, 10, 11], [10, 0, 10], [11, 10, 0]])
    first = run_recipe(triangle, Recipe("gfc"), explained=True).steps[0]
    assert first.added == ((0, 1), (1, 2))
    assert [(rival.added, rival.price) for rival in first.why.rivals] == [
        (((0, 1), (0, 2)), 8),
        (((0, 2), (1, 2)), 8),
    ]
