"""A hall of students on one server, each solving 30 sensors, while one more runs an exact solve.

$MPSC_BASELINE names a checkout to measure beside this one, and $MPSC_STUDENTS another class size.
"""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import psutil

from benchmarks.baseline import BASELINE, HERE
from benchmarks.measure import Row, duration
from tools.classroom import hold_lesson
from tools.driving import free_port, serving, streamlit_command

STUDENTS = int(os.environ.get("MPSC_STUDENTS", "100"))
EDITS, THINK_SECONDS, DRAGGING, WAVES = 5, 3.0, 3, 6


def rows() -> Iterator[Row]:
    """Measure the waits, and then the memory."""
    baseline = _lesson(BASELINE, 0) if BASELINE else {}
    for work, result in _lesson(HERE, 0).items():
        yield Row(work, result, baseline.get(work, ""))
    for work, result in _lesson(HERE, DRAGGING).items():
        yield Row(f"With {DRAGGING} more who drag: {work[0].lower()}{work[1:]}", result)
    with _server(HERE) as (url, server):
        sizes = []
        for wave in range(WAVES):
            hold_lesson(url, STUDENTS, 2, 0, first=wave * STUDENTS, searching=False)
            held = sum(each.memory_info().rss for each in [server, *server.children()])
            sizes.append(f"{held / 1e6:.0f}")
    yield Row(f"Memory with workers, after each wave of {STUDENTS} tabs", f"{', '.join(sizes)} MB")


def _lesson(checkout: Path, dragging: int) -> dict[str, str]:
    with _server(checkout) as (url, _):
        lesson = hold_lesson(url, STUDENTS, EDITS, THINK_SECONDS, dragging)
    results = {}
    for work, waits in (
        (f"{STUDENTS} students open the page in the same instant", lesson.openings),
        (f"They each move a sensor about every {THINK_SECONDS:g} s", lesson.edits),
        ("A dragged sensor's tree follows", lesson.drags),
    ):
        if waits:
            median, slow = np.percentile(waits, [50, 95]).tolist()
            results[work] = f"95th percentile {duration(slow)}, median {duration(median)}"
    return results | {
        "Answers for another's network": f"{lesson.wrong_answers()} of {len(lesson.answers)}",
        "The exact solve ran throughout": "yes" if lesson.searched_throughout else "no",
    }


@contextmanager
def _server(checkout: Path) -> Iterator[tuple[str, psutil.Process]]:
    port = free_port()
    with serving(streamlit_command(checkout / "app.py", port), port, checkout) as url:
        yield url, next(each for each in psutil.Process().children() if str(port) in each.cmdline())
