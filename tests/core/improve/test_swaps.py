"""ES, EFS and ES2 make exactly the moves that literal enumeration makes."""

import math
import tracemalloc
from random import Random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mpsc_core import Network, random_network, solve
from mpsc_core.algorithm import Context, Move
from mpsc_core.arithmetic.ties import EARLIER, FEWER, LIGHTER
from mpsc_core.driver.stages import run_stage
from mpsc_core.improve.swaps import doubles, improving_swaps, singles, table, tiles
from mpsc_core.recipe import Recipe
from mpsc_core.registry import algorithm
from mpsc_core.solve import run_recipe
from mpsc_core.tree import Forest
from tests.core import shapes
from tests.oracles.swaps import beats_its_halves, improving_moves, literal_steps, random_tree
from tests.support import assert_valid_tree, small_networks, small_uneven_networks

NAMES = ("es", "efs", "es2")
seeds = st.integers(0, 2**32)


def steps_from(network, links, name):
    steps = run_stage(Forest(network, links), name, Context())
    return [(step.added, step.removed) for step in steps]


def varied_network(kind, n, seed):
    rng = np.random.default_rng(seed)
    if kind == "stacked":
        return Network.from_points(rng.integers(0, 50, (n // 3, 2))[rng.integers(0, n // 3, n)])
    if kind == "tight":
        return Network.from_points(rng.random((3, 2))[np.arange(n) % 3] + rng.random((n, 2)) / 1e3)
    if kind == "rounded ties":
        return Network.from_points(rng.integers(0, 6, (n, 2)) * 0.1)
    if kind == "flat":
        return Network.from_weights(1 + rng.random((n, n)))
    if kind == "all scales":
        return Network.from_weights(10.0 ** rng.integers(-24, 24, (n, n)))
    return shapes.shaped(kind, n, seed)


KINDS = ("uniform", "grid", "ring", "walls", "radio")
KINDS += ("stacked", "tight", "rounded ties", "flat", "all scales")


def as_if_large(patch):
    """Make a small network take the paths of a large one: many tiles and batches, a kept table."""
    patch.setattr(tiles, "TILE", 2)
    patch.setattr(singles, "SMALL", 0)
    patch.setattr(doubles, "_TASTE", 2)
    patch.setattr(doubles, "_FEW", 1)
    for module in (tiles, singles, doubles):
        patch.setattr(module, "BATCH", 12)


def assert_steps_are_literal(name, network, seed):
    links = random_tree(network, Random(seed))
    expected = literal_steps(network, links, name)
    assert steps_from(network, links, name) == expected
    with pytest.MonkeyPatch.context() as patch:
        as_if_large(patch)
        assert steps_from(network, links, name) == expected


@pytest.mark.parametrize("name", NAMES)
@settings(max_examples=60)
@given(small_networks(), seeds)
def test_steps_from_any_tree_equal_enumeration(name, network, seed):
    assert_steps_are_literal(name, network, seed)


@given(small_uneven_networks(most=12), seeds)
def test_es_equals_enumeration_on_uneven_links(network, seed):
    assert_steps_are_literal("es", network, seed)
    assert_valid_tree(network, solve(network, "ipk", "es"))


@pytest.mark.parametrize("kind", KINDS)
def test_steps_equal_enumeration_when_the_table_is_too_long_to_keep(kind, monkeypatch):
    monkeypatch.setattr(table, "MOST_KEPT", 30)
    assert_steps_are_literal("es2", varied_network(kind, 9, seed=3), seed=3)


@pytest.mark.parametrize("kind", KINDS)
def test_the_kept_table_is_the_one_that_all_links_give_anew(kind, monkeypatch):
    def listed(swaps):
        rows = set()
        for halves in swaps._read():
            us, vs, _, dropped = halves.swaps
            columns = np.minimum(us, vs), np.maximum(us, vs), dropped, halves.groups, halves.reduced
            rows.update(zip(*(column.tolist() for column in columns), strict=True))
        return rows

    network = varied_network(kind, 70, seed=5)
    forest = Forest(network, solve(network, "mst").edges)
    moves = steps_from(network, forest.links(), "es2")
    monkeypatch.setattr(singles, "SMALL", 0)
    assert moves == steps_from(network, forest.links(), "es2")
    kept = table.SwapTable(forest, Context(), doubles=True)
    for added, removed in moves:
        before = listed(kept)
        list(kept.pairs(kept.best_singles()))
        forest.change(added, removed)
        kept.update(Move(added, removed))
        with monkeypatch.context() as patch:
            patch.setattr(singles, "SMALL", len(network))
            fresh = listed(table.SwapTable(forest, Context(), doubles=True))
        assert listed(kept) == fresh
        # A group that has gained a swap must be searched again, whatever it held before.
        assert all(kept._floors[group] == -math.inf for *_, group, _ in fresh - before)


def tie_of(network, best, second):
    if best.price != second.price:
        return ""
    if len(best.added) != len(second.added):
        return FEWER
    weights = [sorted(network.weight(*ends) for ends in offer.added) for offer in (best, second)]
    return LIGHTER if weights[0] != weights[1] else EARLIER


@pytest.mark.parametrize("name", NAMES)
@given(small_networks(most=7), seeds)
def test_rivals_are_the_next_best_moves_and_a_tie_names_its_rule(name, network, seed):
    forest = Forest(network, random_tree(network, Random(seed)))
    offers = improving_moves(network, forest.links(), name)
    ranked = [offer for offer in offers if beats_its_halves(forest, offer)]
    for rivals in (0, 3):
        move = next(algorithm(name).moves(forest, Context(explain=True, rivals=rivals)), Move())
        assert list(move.rivals) == ranked[1 : 1 + rivals]
        assert move.tie == (tie_of(network, *ranked[:2]) if len(ranked) > 1 else "")


@given(small_networks(), seeds)
def test_improving_swaps_are_all_the_improving_single_swaps_best_first(network, seed):
    forest = Forest(network, random_tree(network, Random(seed)))
    assert improving_swaps(forest) == improving_moves(network, forest.links(), "es")


def test_a_fork_pays_where_no_single_swap_does():
    # Either new link raises A by 5, and lets two others fall by 2 each. Together they save 3.
    weights = {(0, 1): 4, (0, 2): 4, (1, 3): 11, (2, 4): 11, (0, 3): 9, (0, 4): 9}
    weights |= {(1, 5): 9, (2, 6): 9}
    matrix = np.full((7, 7), math.inf)
    for (u, v), weight in weights.items():
        matrix[u, v] = matrix[v, u] = weight
    network = Network.from_weights(matrix)
    start = sorted(set(weights) - {(0, 3), (0, 4)})
    assert steps_from(network, start, "es") == []
    for name in ("efs", "es2"):
        (step, _) = run_stage(Forest(network, start), name, Context(explain=True))
        assert (step.added, step.removed) == (((0, 3), (0, 4)), ((1, 3), (2, 4)))
        assert f"two new links at {network.names[0]}, saves 3" in step.why.sentence


@pytest.mark.parametrize("scale", [2.0**-400, 2.0**400])
def test_steps_do_not_depend_on_the_scale(scale):
    network = random_network(60, seed=2)
    links = solve(network, "mst").edges
    scaled = Network.from_points(network.points * scale)
    assert steps_from(scaled, links, "es2") == steps_from(network, links, "es2") != []


@pytest.mark.parametrize("name", NAMES)
def test_explaining_changes_no_move_and_ends_with_the_reason(name):
    network = random_network(40, seed=4)
    plain = solve(network, "mst", name)
    run = run_recipe(network, Recipe("mst", (name,)), explained=True)
    assert_valid_tree(network, run)
    assert [(s.added, s.removed) for s in run.steps if s.added] == [
        (s.added, s.removed) for s in plain.steps
    ]
    *swaps, closing = (step.why for step in run.steps if step.stage == name)
    assert swaps
    assert all(why.sentence.startswith("Swapping") and why.cycles for why in swaps)
    assert closing.sentence.endswith(f"so {algorithm(name).title} stops.")


@pytest.mark.parametrize("name", [*NAMES, "ils"])
def test_pseudocode_fits_the_player(name):
    lines = algorithm(name).pseudocode
    assert len(lines) <= 6
    assert max(map(len, lines)) <= 48


def test_a_tick_can_stop_the_search_before_its_first_move():
    def stop(_):
        raise TimeoutError

    network = random_network(50, seed=1)
    forest = Forest(network, solve(network, "mst").edges)
    with pytest.raises(TimeoutError):
        next(run_stage(forest, "es2", Context(tick=stop)))


@pytest.mark.slow
def test_a_large_network_needs_far_less_memory_than_a_matrix():
    size = 2_500
    network = random_network(size, seed=1)
    forest = Forest(network, solve(network, "mst").edges)
    tracemalloc.start()
    try:
        next(run_stage(forest, "es2", Context()))
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < size * size * 8 / 2
