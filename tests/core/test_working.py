import math
import re
from itertools import permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mpsc_core import Network
from mpsc_core.directed.arcs import Arcs
from mpsc_core.driver.rounding import adding_up
from mpsc_core.driver.working import arithmetic, weight_working
from mpsc_core.tree import Forest
from mpsc_core.words import short_down, short_range
from tests.oracles.reading import is_near, number, worked_out
from tests.support import small_networks

THREE = Network.from_points([[0, 0], [2, 2], [8, 3]])
UNEVEN = Network.from_weights([[0, 3, 9], [5, 0, 4], [math.inf, 2, 0]], directed=True)
AB, AC, BC = (0, 1), (0, 2), (1, 2)
SIZES = st.floats(1e-3, 1e7) | st.integers(0, 20_000).map(float)


@pytest.mark.parametrize(
    ("state", "added", "removed", "expected"),
    [
        (Forest(THREE, [AB]), [BC], [], "6² + 1² = 37; adds (37 − 8) + 37 = 66"),
        (Forest(THREE, [BC]), [AB], [], "2² + 2² = 8; adds 8 + 0 = 8"),
        (
            Forest(THREE, [AB, AC]),
            [BC],
            [AC],
            "B–C: 6² + 1² = 37; saves (73 − 37) at C + (73 − 8) at A − (37 − 8) at B = 72",
        ),
        (Arcs(THREE, [(1, 0)]), [BC], [], "6² + 1² = 37; adds 37 − 8 = 29"),
        (Arcs(THREE, [AB, AC]), [], [AC], "saves (73 − 8) at A = 65"),
        (Forest(UNEVEN), [AB], [], "A→B weighs 3; B→A weighs 5; adds 3 + 5 = 8"),
        (Forest(UNEVEN), [AC], [], "A→C weighs 9; C→A is no link"),
    ],
)
def test_a_move_is_worked_out_as_a_student_would(state, added, removed, expected):
    assert arithmetic(state, added, removed) == expected


@settings(max_examples=40, deadline=None)
@given(small_networks(most=4))
def test_a_weight_s_arithmetic_comes_to_the_weight_and_is_exact_where_it_says_so(network):
    for u, v in permutations(range(len(network)), 2):
        if network.exponent is None or network.radio:
            continue
        written, sign, result = re.split(" ([=≈]) ", weight_working(network, u, v))
        assert is_near(result, network.weight(u, v))
        slack = 1e-9 if sign == "=" else 0.01
        assert float(worked_out(written)) == pytest.approx(float(number(result)), rel=slack, abs=0)


def test_a_weight_names_its_walls_its_loss_or_its_level():
    walled = Network.from_points([[0, 0], [6, 1]], walls=[(3, -5, 3, 5, 10)])
    assert weight_working(walled, 0, 1) == "(6² + 1²) × 10 for wall 1 (10 dB) = 370"
    lossy = Network.from_weights([[0, 30], [30, 0]], values="loss")
    assert weight_working(lossy, 0, 1) == "loses 30 dB: 10^(30/10) = 1,000"
    radio = Network.from_points([[0, 0], [10, 0]]).with_radio("cc2420")
    assert arithmetic(Forest(radio), [AB]).endswith("draws 11.2 mA; adds 11.2 + 11.2 = 22.4 mA")


@given(
    st.lists(st.tuples(st.sampled_from([-2, -1, 1, 3]), SIZES), min_size=1, max_size=8),
    st.sampled_from([1, 1e-24, 1e24]),
)
def test_numbers_rounded_together_add_up_and_the_total_stays_true(terms, scale):
    terms = [(times, value * scale) for times, value in terms]
    total = math.fsum(times * value for times, value in terms)
    if total < 0:
        total, terms = -total, [(-times, value) for times, value in terms]
    written, texts = adding_up(total, terms)
    assert is_near(written, total) or total < 1e-11 * max(value for _, value in terms)
    if total > 1e-11 * max(value for _, value in terms):
        pairs = zip(terms, texts, strict=True)
        assert sum(times * number(text) for (times, _), text in pairs) == number(written)


@given(st.floats(1e-30, 1e30), st.floats(1, 3))
def test_bounds_are_rounded_outward_and_no_further_than_they_must(low, factor):
    high = low * factor
    first, second = (float(number(text)) for text in short_range(low, high))
    assert 0.99 * low <= first <= low <= high <= second <= 1.01 * high
    assert 0.999 * low <= float(number(short_down(low, 4))) <= low
