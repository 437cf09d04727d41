import math
import re
from fractions import Fraction

import pytest

from mpsc_core import Network, random_network
from mpsc_core.algorithm import Move
from mpsc_core.directed.arcs import Arcs
from mpsc_core.driver.explain import explain
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_core.trace import Offer
from mpsc_core.tree import Forest
from tests.oracles.reading import NUMBER, is_near, number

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


@pytest.mark.parametrize(
    ("links", "move", "expected"),
    [
        ([], Move((AB,)), "A→B adds 4: A rises from 0 to 4."),
        ([AC], Move((AB,)), "A→B adds nothing: A already reaches B."),
        ([], Move((AB, (1, 0))), "A↔B adds 8: A and B each rise from 0 to 4."),
        ([AB, AC], Move(removed=(AC,)), "Dropping A→C saves 5: A falls from 9 to 4."),
        (
            [AB, BC],
            Move((AC, AD, BD), (BC,)),
            "Swapping B→C for 3 links adds 5: A rises from 4 to 9.",
        ),
    ],
)
def test_one_way_links_are_paid_for_by_their_senders(links, move, expected):
    assert explain(Arcs(NETWORK, links), move).sentence == expected


def test_a_swap_that_raises_the_cost_says_so():
    said = explain(Forest(NETWORK, [AB, AD, CD]), Move((AC,), (AD,))).sentence
    assert said.startswith("Swapping A–D for A–C adds 4: D falls from 7 to 2, C rises from 2 to 9")


def test_a_tie_is_called_a_tie_with_its_rule():
    square = Network.from_points([[0, 0], [1, 0], [1, 1], [0, 1]])
    first = run_recipe(square, Recipe("ipk"), explained=True).steps[0].why
    assert first.sentence.endswith(" It ties with A–D, among others: the earlier sensors go first.")
    alone = explain(Forest(NETWORK), Move((AB,), tie="the lighter link goes first"))
    assert alone.sentence.endswith(" It is a tie: the lighter link goes first.")


@pytest.mark.parametrize(
    "recipe", [Recipe("ipk", ("es2",)), Recipe("gfc", ("es1a",)), Recipe("stars", problem="strong")]
)
@pytest.mark.parametrize("exponent", [2, 5.5])
def test_the_rounded_numbers_of_every_sentence_add_up_to_the_true_change(recipe, exponent):
    run = run_recipe(random_network(16, 4, "clustered", exponent), recipe, explained=True)
    moves = [step for step in run.steps if step.added or step.removed]
    powers = [Fraction(0)] * 16
    for step in moves:
        said = re.search(rf" (add|save)s? ({NUMBER}|nothing): (.*)", step.why.sentence)
        total = number(said[2]) * (1 if said[1] == "add" else -1)
        parts = [
            (len(re.findall(r"[A-Z]", who)) + int(more or 0)) * (number(new) - number(old))
            for who, more, old, new in re.findall(
                rf"((?:\b[A-Z](?:, | and | ))+)(?:(\d+) more )?(?:each )?\w+ "
                rf"from ({NUMBER}) to ({NUMBER})",
                re.sub(r"\w+ already reaches \w+", "", said[3]),
            )
        ]
        for way, size in re.findall(rf"more (rise|fall) by ({NUMBER})", said[3]):
            parts.append(number(size) * (1 if way == "rise" else -1))
        assert sum(parts) == total, step.why.sentence
        change = sum(Fraction(new) - powers[u] for u, new in step.powers)
        assert is_near(said[2], abs(change))
        assert (total < 0) == (change < 0)
        for u, new in step.powers:
            powers[u] = Fraction(new)
    assert len(moves) > 1
