"""Thirty students on one server, each solving 30 sensors, while one more runs an exact solve."""

from collections.abc import Iterator

import numpy as np

from benchmarks.measure import Row, duration
from tools.classroom import hold_lesson
from tools.driving import serving

STUDENTS, EDITS, THINK_SECONDS = 30, 5, 3.0


def rows() -> Iterator[Row]:
    """Measure the waits."""
    with serving() as url:
        lesson = hold_lesson(url, STUDENTS, EDITS, THINK_SECONDS)
    for work, waits in (
        (f"{STUDENTS} students open the page in the same instant", lesson.openings),
        (f"They each move a sensor about every {THINK_SECONDS:g} s", lesson.edits),
    ):
        median, slow = np.percentile(waits, [50, 95]).tolist()
        result = f"95th percentile {duration(slow)}, median {duration(median)}"
        yield Row(work, result, "", "3 s", slow <= 3)
    wrong = lesson.wrong_answers()
    result = f"{wrong} of {len(lesson.answers)}"
    yield Row("Errors, or answers for another's network", result, "", "none", not wrong)
    yield Row("The exact solve ran throughout", "yes" if lesson.searched_throughout else "no")
