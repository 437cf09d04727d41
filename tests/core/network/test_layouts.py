import hashlib

import pytest

from mpsc_core import InputError, random_network
from mpsc_core.network.layouts import LAYOUTS, SIDE

# Links and tables name networks by their seed. If this fails, mend the code and not the numbers.
PINNED = {
    "uniform": ([[1343, 8474], [7637, 2550], [4954, 4494]], "d6c4567ca758"),
    "clustered": ([[1733, 7664], [7069, 2388], [2718, 7482]], "56e9e12222d8"),
    "grid": ([[2500, 2500], [2500, 7500], [7500, 7500]], "ecc0a6c70668"),
    "corridor": ([[1343, 5347], [7637, 4755], [4954, 4949]], "49a51202946e"),
    "ring": ([[7368, 1627], [4851, 9685], [776, 6387]], "c134c3315dc4"),
}


def points(n, seed, layout):
    return random_network(n, seed, layout).points.astype(int).tolist()


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_seed_gives_the_same_points_for_ever(layout):
    more = [points(n, seed, layout) for n, seed in [(1, 0), (12, 7), (1000, 2**40)]]
    digest = hashlib.sha256(repr(more).encode()).hexdigest()[:12]
    assert (points(3, 1, layout), digest) == PINNED[layout]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("n", [1, 2, 17, 500])
def test_points_are_whole_and_lie_on_the_papers_grid(layout, n):
    placed = random_network(n, 3, layout).points
    assert placed.shape == (n, 2)
    assert ((placed == placed.round()) & (placed >= 0) & (placed < SIDE)).all()


def test_the_exponent_changes_the_weights_and_not_the_points():
    squared, fourth = (random_network(2, exponent=exponent) for exponent in (2, 4))
    assert fourth.weight(0, 1) == squared.weight(0, 1) ** 2


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"n": 0}, "number of sensors must be a whole number from 1 to 20,000, not 0"),
        ({"n": 10**9}, "number of sensors"),
        ({"n": 2.5}, "number of sensors"),
        ({"n": 5, "seed": -1}, "seed must be a whole number of at least 0"),
        ({"n": 5, "seed": None}, "seed"),
        ({"n": 5, "layout": "star"}, "Unknown layout 'star'. Choose from uniform, clustered"),
        ({"n": 5, "exponent": 7}, "exponent"),
    ],
)
def test_bad_arguments_are_refused_with_the_cause(arguments, message):
    with pytest.raises(InputError, match=message):
        random_network(**arguments)
