from tools.classroom import hold_lesson


def test_thirty_clients_each_get_their_own_network_during_an_exact_solve(server):
    lesson = hold_lesson(server, students=30, edits=2, think_seconds=0)
    assert len(lesson.answers) == 90
    assert lesson.wrong_answers() == 0
