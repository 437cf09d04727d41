from tools.classroom import hold_lesson
from tools.driving import serving


def test_thirty_clients_each_get_their_own_network_during_an_exact_solve():
    with serving() as url:
        lesson = hold_lesson(url, students=30, edits=2, think_seconds=0)
    assert len(lesson.answers) == 90
    assert lesson.wrong_answers() == 0
