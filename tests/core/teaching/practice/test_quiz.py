from itertools import combinations

import networkx as nx
import pytest

from mpsc_core import Network
from mpsc_core.teaching.practice.quiz import METHODS, Quiz, exercise_network
from tests.support import powers_of

SQUARE = Network.from_points([(0, 0), (2, 0), (2, 2), (0, 2), (7, 0)])


def answer(quiz, added, removed=()):
    for picked in (added, *removed):
        quiz.pick(picked)


def legal_answers(network, method, links):
    """Every legal answer with its price, the slow way."""
    graph = nx.empty_graph(len(network))
    graph.add_edges_from(links)
    prices = {}
    for new in set(combinations(range(len(network)), 2)) - set(links):
        if method == "es":
            for old in links:
                after = [*(set(links) - {old}), new]
                if nx.is_tree(nx.Graph(after)) and len(nx.Graph(after)) == len(network):
                    prices[new, (old,)] = sum(powers_of(network, after))
        elif not nx.has_path(graph, *new):
            if method == "mst":
                prices[new, ()] = network.weight(*new)
            elif method == "ipk" or any(nx.has_path(graph, end, 0) for end in new):
                prices[new, ()] = sum(powers_of(network, [*links, new]))
    return prices


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("number", [1, 2])
def test_exactly_the_best_answers_count_as_right(method, number):
    network = exercise_network(method, 6, number) if number == 1 or method == "es" else SQUARE
    steps = len(Quiz(network, method).steps)
    assert steps > 0
    for made in range(steps):

        def paused(made=made):
            quiz = Quiz(network, method)
            for _ in range(made):
                quiz.reveal()
            return quiz

        prices = legal_answers(network, method, paused().forest.links())
        for (added, removed), price in prices.items():
            quiz = paused()
            answer(quiz, added, removed)
            right = price == min(prices.values())
            assert quiz.results[made:] == [True] * right
            assert quiz.reply.tone == ("success" if right else "error")


def test_a_tie_is_named():
    quiz = Quiz(SQUARE, "mst")
    quiz.pick((2, 3))
    assert quiz.reply.text.startswith("Right: C–D weighs 4 too, and MST breaks the tie")
    assert quiz.forest.links() == ((0, 1),)


def test_a_wrong_price_stands_beside_the_best_and_costs_the_point():
    quiz = Quiz(SQUARE, "ipk")
    quiz.pick((1, 4))
    assert quiz.reply.text == "Not that one. B–E adds 50, but the best link adds 8."
    quiz.pick((0, 1))
    assert quiz.results == [False]


def test_a_cycle_is_spelled_out_and_drawn():
    quiz = Quiz(SQUARE, "mst")
    quiz.pick((0, 1))
    quiz.pick((0, 3))
    quiz.pick((1, 3))
    assert quiz.reply.text == "Not that one. B–D would close the cycle B–A–D–B."
    assert set(quiz.reply.marks["cycle"]) == {(0, 1), (0, 3), (1, 3)}


def test_ipp_must_grow_from_its_root():
    quiz = Quiz(SQUARE, "ipp")
    quiz.pick((2, 3))
    assert "does not touch the one tree that IPP grows from A" in quiz.reply.text


def test_a_second_click_on_a_link_just_taken_costs_nothing():
    quiz = Quiz(SQUARE, "mst")
    for picked in ((0, 1), (0, 1), (0, 3)):
        quiz.pick(picked)
    assert quiz.results == [True, True]


def test_dropping_a_link_off_the_cycle_is_explained():
    quiz = Quiz(exercise_network("es", 8, 1), "es")
    new = quiz.steps[0].added[0]
    quiz.pick(new)
    off_cycle = min(set(quiz.forest.links()) - set(quiz.reply.marks["cycle"]))
    quiz.pick(off_cycle)
    assert "would split the tree" in quiz.reply.text
    assert quiz.results == []


def test_every_answer_is_among_the_links_drawn():
    for method in METHODS:
        quiz = Quiz(exercise_network(method, 12, 3), method)
        assert {step.added[0] for step in quiz.steps} <= set(quiz.links)


def test_numbered_exercises_keep_their_sensors():
    """Links that were handed out name them."""
    assert exercise_network("ipk", 8, 1).points.tolist() == [
        [3, 5],
        [5, 7],
        [6, 1],
        [13, 3],
        [14, 11],
        [16, 9],
        [18, 7],
        [19, 13],
    ]
    assert exercise_network("es", 6, 7).points.tolist() == [
        [4, 3],
        [4, 14],
        [10, 4],
        [11, 6],
        [13, 5],
        [18, 15],
    ]
