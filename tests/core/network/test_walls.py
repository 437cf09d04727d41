import math
import pickle
from itertools import combinations

import numpy as np
import pytest

from mpsc_core import InputError, Network, optimum, solve
from mpsc_core.network import weights
from mpsc_core.network.network import with_exponent
from mpsc_core.network.wording import walls_crossed
from mpsc_core.problem import PROBLEMS
from mpsc_core.registry import constructors, improvers
from tests.oracles.field import wall_loss

ACROSS = [(0, 0), (4, 0)]


def on_a_grid(seed, n=9, count=6, side=5):
    """Sensors and walls on so few spots that they often touch."""
    rng = np.random.default_rng(seed)
    ends = rng.integers(0, side, (count, 4))
    ends = ends[(ends[:, :2] != ends[:, 2:]).any(axis=1)]
    return rng.integers(0, side, (n, 2)), ends, rng.integers(1, 9, len(ends))


def as_table(network):
    rows = [network.weights.row(u) for u in range(len(network))]
    return Network.from_weights(rows)


@pytest.mark.parametrize(
    ("walls", "crossed"),
    [
        pytest.param([(2, -1, 2, 1, 10)], [0], id="through the middle"),
        pytest.param([(1, -1, 1, 1, 3), (3, 1, 3, -1, 7)], [0, 1], id="two walls add in dB"),
        pytest.param([(2, 1, 2, 3, 10)], [], id="beside"),
        pytest.param([(5, -1, 5, 1, 10)], [], id="beyond the far sensor"),
        pytest.param([(0, -1, 0, 1, 10)], [], id="a sensor on the wall"),
        pytest.param([(1, 0, 3, 0, 10)], [], id="along the wall"),
        pytest.param([(2, 0, 2, 1, 10)], [], id="through a free end"),
        pytest.param([(2, 0, 2, -1, 10)], [], id="through a free end, mirrored"),
        pytest.param([(2, 0, 2, 1, 20), (2, -1, 2, 0, 10)], [1], id="through a joint"),
        pytest.param([(1, 1, 2, 0, 10), (2, 0, 3, 1, 10)], [], id="past a corner"),
        pytest.param([(2, -5e-324, 2, 1, 10)], [0], id="by the least of floats"),
    ],
)
def test_which_walls_a_link_crosses(walls, crossed):
    network = Network.from_points(ACROSS, walls=walls)
    assert network.crossings.crossed(0, 1) == network.crossings.crossed(1, 0) == crossed
    assert network.weight(0, 1) == network.weight(1, 0) == (160 if crossed else 16)


@pytest.mark.parametrize(
    ("scale", "shift"), [(1, 0), (0.1, 0), (0.1, 5e6), (1e-140, 0), (1e140, 0)]
)
@pytest.mark.parametrize("seed", range(6))
def test_weights_agree_with_exact_arithmetic(seed, scale, shift):
    points, ends, losses = on_a_grid(seed)
    points = (points * scale + shift).tolist()
    walls = np.column_stack([ends * scale + shift, losses]).tolist()
    network, free = Network.from_points(points, 1, walls=walls), Network.from_points(points, 1)
    for u, v in combinations(range(len(points)), 2):
        times = 10 ** (wall_loss(points[u], points[v], walls) / 10)
        assert network.weight(u, v) == pytest.approx(free.weight(u, v) * times, rel=1e-14, abs=0)
        assert walls_crossed(network, v, u)[0] == pytest.approx(times, rel=1e-14)


def test_sides_that_floats_get_wrong_are_decided_exactly():
    """Near a long diagonal wall, the rounded area has the wrong sign for many sensors."""
    near = [(0.5 + i * 2.0**-53, 0.5 + j * 2.0**-53) for i in range(16) for j in range(16)]
    network = Network.from_points([(0, 9), *near], walls=[(-12, -12, 24, 24, 10)])
    crossing = [bool(network.crossings.crossed(0, u + 1)) for u in range(len(near))]
    assert crossing == [x > y for x, y in near]


def test_walls_stand_from_floor_to_ceiling():
    network = Network.from_points([(0, 0, 0), (4, 0, 3)], walls=[(2, -1, 2, 1, 10)])
    assert network.weight(0, 1) == 250


@pytest.mark.parametrize("radio", [None, "nrf52840"])
def test_weights_are_the_same_to_the_bit_with_no_matrix(radio, monkeypatch):
    points, ends, losses = on_a_grid(1, n=70, count=30, side=9)
    walls = np.column_stack([ends, losses / 7])
    kept = Network.from_points(points, 2.7, walls=walls).with_radio(radio).weights
    monkeypatch.setattr(weights, "MATRIX_SENSORS", 0)
    fresh = Network.from_points(points, 2.7, walls=walls).with_radio(radio).weights
    sensors = np.arange(70)
    matrix = kept.between(sensors[:, None], sensors)
    assert not isinstance(kept, weights.PointWeights)
    assert (matrix == matrix.T).all()
    assert (matrix == fresh.between(sensors[:, None], sensors)).all()
    for source in (kept, fresh):
        assert (matrix == [source.row(u) for u in sensors]).all()
        assert (matrix[5] == source.column(5)).all()
        assert matrix[5, 9] == source.between(9, np.array([5]))[0]


@pytest.mark.slow
@pytest.mark.parametrize("radio", [None, "nrf52840"])
@pytest.mark.parametrize("problem", PROBLEMS)
def test_no_algorithm_takes_the_nearer_sensor_for_the_lighter_link(problem, radio, monkeypatch):
    """Each does with positions just what it does with the table of their weights."""
    monkeypatch.setattr(weights, "SCAN_SENSORS", 0)
    rng = np.random.default_rng(0)
    walls = np.column_stack([rng.random((9, 4)) * 40, rng.integers(2, 12, 9)])
    network = Network.from_points(rng.random((16, 2)) * 40, walls=walls).with_radio(radio)
    table = as_table(network)
    recipes = [(name, []) for name in constructors(problem)]
    recipes += [("mst", [name]) for name in improvers(problem) if name != "ils"]
    for recipe in recipes:
        one, other = (solve(n, *recipe, problem=problem) for n in (network, table))
        assert (one.edges, one.powers) == (other.edges, other.powers), recipe
    best, same = (optimum(n, problem=problem) for n in (network, table))
    assert best.proven
    assert best.cost == pytest.approx(same.cost, rel=1e-12)


def test_walls_stay_through_other_changes_and_can_be_taken_away():
    walled = Network.from_points(ACROSS, names=["p", "q"]).with_walls([(2, -1, 2, 1, 10)])
    assert with_exponent(walled, 3).weight(0, 1) == 640
    assert pickle.loads(pickle.dumps(walled)).weight(0, 1) == 160
    assert walled.with_radio("cc2420").with_radio(None).fingerprint == walled.fingerprint
    assert (walled.with_walls([]).weight(0, 1), walled.with_walls([]).names) == (16, ("p", "q"))


def test_the_words_number_the_walls_from_one():
    walls = [(9, 9, 9, 8, 1), (1, -1, 1, 1, 2.5), (3, -1, 3, 1, 7.5)]
    network = Network.from_points([*ACROSS, (0, 1)], walls=walls)
    assert walls_crossed(network, 0, 1) == (10, "wall 2 (2.5 dB) and wall 3 (7.5 dB)")
    assert walls_crossed(network, 0, 2) == (1, "")


@pytest.mark.parametrize(
    ("walls", "message"),
    [
        (
            [(0, 1, 2, 1, 3), (1, 2, 1, 2, 3)],
            r"Wall 2 has no length: both its ends are at \(1, 2\)",
        ),
        ([(0, 1, 2, 1, -3)], "loss of wall 1 must be a number from 0 to 200 dB, not -3"),
        ([(0, 1, 2, 1, math.inf)], "loss of wall 1 .* not inf"),
        ([(0, math.nan, 2, 1, 3)], "y1 of wall 1 .* not nan"),
        ([(0, 1, "2", 1, 3)], "x2 of wall 1 .* not '2'"),
        ([(0, 1, 2, 1)], "Wall 1 needs five numbers"),
        ((0, 1, 2, 1, 3), "Wall 1 needs five numbers"),
        (7, "must be a list"),
        ([(0, 1, 2, 1, 3)] * 1001, "1,001 walls; the limit is 1,000"),
        ([(2, -1, 2, 1, 200)] * 15, "The walls take too much"),
    ],
)
def test_bad_walls_are_refused_with_the_cause(walls, message):
    with pytest.raises(InputError, match=message):
        Network.from_points(ACROSS, walls=walls)


def test_many_heavy_walls_are_fine_if_no_link_crosses_them_all():
    assert Network.from_points(ACROSS, walls=[(2, 1, 2, 2, 200)] * 15).weight(0, 1) == 16


def test_walls_need_positions():
    with pytest.raises(InputError, match="Walls need sensors with positions"):
        Network.from_weights([[0, 1], [1, 0]]).with_walls([(0, 0, 1, 1, 3)])
