import psutil
import pytest

from tools.classroom import hold_lesson
from tools.driving import free_port, serving


@pytest.mark.slow
def test_each_student_gets_their_own_network_and_the_workers_end_with_the_server():
    port = free_port()
    with serving(port=port) as url:
        lesson = hold_lesson(url, students=12, edits=2, think_seconds=0, dragging=1)
        server = next(each for each in psutil.Process().children() if str(port) in each.cmdline())
        workers = server.children()
        server.kill()
    assert (len(lesson.openings), len(lesson.edits)) == (13, 24)
    assert lesson.wrong_answers() == 0
    assert workers
    for worker in workers:
        wait_for_end(worker)


def wait_for_end(process):
    """Return once it has ended. In a container, nobody may be there to collect it."""
    for _ in range(600):
        if not psutil.wait_procs([process], 0.1)[1] or process.status() == psutil.STATUS_ZOMBIE:
            return
    pytest.fail("A worker outlived the server.")
