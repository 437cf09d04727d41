import math

import numpy as np
import pytest

from mpsc_core.arithmetic.ranking import best_first, contenders, exact_sums


@pytest.mark.parametrize("count", [5, 5000])
@pytest.mark.parametrize("spread", [1, 60, 200])
def test_sums_are_those_of_fsum(count, spread):
    rng = np.random.default_rng(spread)
    # Small multiples of far-apart powers of two cancel, and land half-way between floats.
    terms = rng.integers(-3, 4, (6, count)) * 2.0 ** rng.integers(-spread, spread, (6, count))
    assert exact_sums(*terms).tolist() == [math.fsum(column) for column in terms.T]


def test_ties_go_to_the_lighter_link_and_then_to_the_lower_indices():
    links = np.array([0, 2, 3, 0, 5]), np.array([1, 1, 0, 2, 6]), np.array([4.0, 3, 3, 3, 9])
    assert best_first(np.array([1.0, 1, 1, 1, 0]), links).tolist() == [4, 3, 2, 1, 0]


@pytest.mark.parametrize(
    ("count", "expected"),
    [(1, [1, 3]), (2, [1, 3]), (3, [0, 1, 3]), (4, [0, 1, 3]), (9, [0, 1, 3])],
)
def test_contenders_hold_near_ties_and_no_missing_links(count, expected):
    estimates = np.array([2, 1 + 2e-16, math.inf, 1, math.inf])
    assert contenders(estimates, count).tolist() == expected
