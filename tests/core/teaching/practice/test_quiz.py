import pytest

from mpsc_core import Network
from mpsc_core.teaching.practice.exercises import METHODS, Exercise
from mpsc_core.teaching.practice.quiz import Quiz
from tests.core.teaching.answers import legal_answers

SQUARE = Network.from_points([(0, 0), (2, 0), (2, 2), (0, 2), (7, 0)])


def answer(quiz, added, removed=()):
    for picked in (*added, *removed):
        quiz.pick(picked)


@pytest.mark.slow
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("number", [1, 2])
def test_exactly_the_best_answers_count_as_right(method, number):
    network = (
        Exercise(method, 6, number, version=1).network()
        if number == 1 or method == "es"
        else SQUARE
    )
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


def test_a_tied_answer_stays_on_the_map_and_hears_why_another_link_is_taken():
    quiz = Quiz(SQUARE, "mst")
    quiz.pick((2, 3))
    assert quiz.reply.text.startswith(
        "A tie, so you get the point: your answer, C–D, weighs 4 too. But MST takes A–B"
    )
    assert quiz.reply.text.endswith("the earlier sensors go first.")
    assert (quiz.reply.marks["tried"], quiz.reply.marks["added"]) == ([(2, 3)], [(0, 1)])
    assert (quiz.forest.links(), quiz.results) == (((0, 1),), [True])


def test_a_wrong_answer_shows_its_arithmetic_and_costs_the_point():
    quiz = Quiz(SQUARE, "ipk")
    quiz.pick((0, 1))
    quiz.pick((1, 4))
    assert quiz.reply.text == (
        "Not that one. B–E: 5² + 0² = 25; adds (25 − 4) + 25 = 46. The best link adds only 4."
    )
    quiz.pick((0, 3))
    assert quiz.results == [True, False]
    quiz = Quiz(SQUARE, "mst")
    quiz.pick((0, 2))
    assert quiz.reply.text == "Not that one. A–C: 2² + 2² = 8. Another link weighs only 4."


def test_a_wrong_swap_shows_its_arithmetic():
    # Every power is 25. With A–C for A–B, B falls by 24 while A and C each rise by 11.
    chain = Network.from_points([(0, 0), (5, 0), (6, 0), (11, 0)])
    quiz = Quiz(chain, "es")
    answer(quiz, [(0, 3)], [(2, 3)])
    assert quiz.reply.text == (
        "Not that one. You add A–D: 11² + 0² = 121; adds (121 − 25) at A + (121 − 25) at D − "
        "(25 − 1) at C = 168. The best swap saves 2."
    )


def test_a_resumed_quiz_goes_on_where_it_was():
    quiz = Quiz(SQUARE, "ipk")
    quiz.reveal()
    quiz.pick((0, 3))
    quiz.pick((0, 4))
    resumed = Quiz(SQUARE, "ipk")
    resumed.resume(quiz.results, quiz.missed)
    assert resumed.forest.links() == quiz.forest.links() == ((0, 1), (0, 3))
    resumed.pick((1, 2))
    assert resumed.results == [False, True, False]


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
    quiz = Quiz(Exercise("es", 8, 1, version=1).network(), "es")
    new = quiz.steps[0].added[0]
    quiz.pick(new)
    off_cycle = min(set(quiz.forest.links()) - set(quiz.reply.marks["cycle"]))
    quiz.pick(off_cycle)
    assert "would split the tree" in quiz.reply.text
    assert quiz.results == []


def test_every_answer_is_among_the_links_drawn():
    for method in METHODS:
        quiz = Quiz(Exercise(method, 12, 3, version=1).network(), method)
        assert {step.added[0] for step in quiz.steps} <= set(quiz.links)
