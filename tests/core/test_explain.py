import math

import pytest

from mpsc_core import Network
from mpsc_core.algorithm import Move
from mpsc_core.driver.explain import explain
from mpsc_core.trace import Offer
from mpsc_core.tree import Forest

NETWORK = Network.from_weights([[0, 4, 9, 7], [4, 0, 13, 13], [9, 13, 0, 2], [7, 13, 2, 0]])
AB, AC, AD, BC, BD, CD = (0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)


@pytest.mark.parametrize(
    ("links", "move", "expected"),
    [
        ([], Move((AB,)), "A–B adds 8: A and B each rise from 0 to 4."),
        ([], Move((CD,), aside="first"), "C–D, first, adds 4: C and D each rise from 0 to 2."),
        ([BC], Move((AB,)), "A–B adds 4: B already reaches A, and A rises from 0 to 4."),
        ([AC, BD], Move((CD,)), "C–D adds nothing: C and D already reach each other."),
        (
            [],
            Move((AB, AC)),
            "A–B and A–C add 22: A and C each rise from 0 to 9, and B rises from 0 to 4.",
        ),
        (
            [AB, AC, CD],
            Move((AD,), (AC,)),
            "Swapping A–C for A–D saves 4: C falls from 9 to 2, A falls from 9 to 7, "
            "and D rises from 2 to 7.",
        ),
        (
            [AB, AD, CD],
            Move((AC,), (AD,), rejected=True),
            "Swapping A–D for A–C would add 4, so the tree stays as it is.",
        ),
        (
            [AB, BC, CD],
            Move((BD,), (BC,), rejected=True),
            "Swapping B–C for B–D would save nothing, so the tree stays as it is.",
        ),
        (
            [AC, BC, BD],
            Move((AB, AD, CD), (AC, BC, BD)),
            "Swapping 3 links at once saves 28: C falls from 13 to 2, B falls from 13 to 4, "
            "D falls from 13 to 7, and A falls from 9 to 7.",
        ),
    ],
)
def test_a_sentence_gives_the_real_numbers(links, move, expected):
    assert explain(Forest(NETWORK, links), move).sentence == expected


def test_a_link_with_no_rival_is_said_to_stay():
    chain = Network.from_weights([[0, 1, math.inf], [1, 0, 2], [math.inf, 2, 0]])
    why = explain(Forest(chain, [AB, BC]), Move(removed=(AB,), rejected=True))
    assert why.sentence == "A–B stays: no other link can replace it."
    assert why.tried == Offer((), (AB,), 0)


def test_a_rejected_swap_shows_its_cycle_and_price_and_changes_nothing():
    forest = Forest(NETWORK, [AB, AD, CD])
    why = explain(forest, Move((BC,), (AD,), line=4, rejected=True))
    assert (why.cycles, why.tried, why.line) == (((1, 0, 3, 2),), Offer((BC,), (AD,), 12), 4)
    assert (forest.links(), forest.cost) == ((AB, AD, CD), 20)
