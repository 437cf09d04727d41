"""A small part of the paper's study, which the lesson runs while the class waits."""

import threading
from collections.abc import Callable

from mpsc_core.experiment.rows import Row
from mpsc_core.experiment.run import run_study
from mpsc_core.experiment.study import Study

STUDY = Study(sizes=(50,), instances=12, constructors=("ipk",), time_limit=30)

_rows: list[Row] = []
_lock = threading.Lock()


def finished_rows() -> list[Row] | None:
    """Return the study's rows, or None if this process has not run all of it yet."""
    return list(_rows) if len(_rows) == STUDY.network_count * len(STUDY.methods) else None


def study_rows(progress: Callable[[float], object] = lambda _: None) -> list[Row]:
    """Run what is left of the study, and return its rows. All callers share the work.

    `progress` hears the share that is done. If it raises, the finished networks are kept.
    """
    with _lock:
        return run_study(
            STUDY,
            tuple(_rows),
            jobs=1,
            keep=_rows.extend,
            progress=lambda done: progress(done / STUDY.network_count),
        )
