"""Running what is left of a study."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import closing

from mpsc_core.driver.plugins import plugin_sources
from mpsc_core.errors import InputError, whole_number
from mpsc_core.experiment import workers
from mpsc_core.experiment.measure import Task
from mpsc_core.experiment.methods import Method
from mpsc_core.experiment.rows import Row
from mpsc_core.experiment.study import Study

MAX_JOBS = 1_024


def tasks_left(study: Study, done: Sequence[Row]) -> Iterator[Task]:
    """Yield a task for each network that lacks a row."""
    keys = {row.key for row in done}
    methods = study.methods
    for n, seed in study.networks():
        if missing := tuple(method for method in methods if (n, seed, method) not in keys):
            yield Task(study, n, seed, missing, plugin_sources())


def checked_jobs(jobs: int | None, scheduler: str | None = None) -> int:
    """Return the number of worker processes to use: by default, one for each core."""
    if jobs is None:
        from joblib import cpu_count

        return int(cpu_count())
    if scheduler is not None:
        raise InputError("Give jobs or a scheduler, not both: a cluster uses all its workers.")
    return whole_number(jobs, "The number of jobs", 1, MAX_JOBS)


def run_study(
    study: Study,
    done: Sequence[Row] = (),
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    keep: Callable[[list[Row]], object] = lambda _: None,
    progress: Callable[[int], object] = lambda _: None,
    failed: Callable[[Method, str], object] = lambda *_: None,
) -> list[Row]:
    """Return the rows that are `done`, followed by the rest of the study's in any order.

    Parameters
    ----------
    jobs
        The number of worker processes; with 1, the work is done in this process.
    scheduler
        The address of a Dask scheduler, whose workers then do the work.
    keep
        Gets each network's new rows as soon as they exist.
    progress
        Hears the number of finished networks several times a second. If it raises an exception,
        the run stops.
    failed
        Hears of each method that fails on a network, with a message. The others go on.

    Examples
    --------
    >>> rows = run_study(Study(sizes=(5,), instances=2, improvers=()), jobs=1)
    >>> [(row.seed, row.construct) for row in rows[:4]]
    [(1, 'mst'), (1, 'ipk'), (1, 'ipp'), (2, 'mst')]
    """
    study.check()
    rows = list(done)
    left = sum(1 for _ in tasks_left(study, done))
    jobs = min(checked_jobs(jobs, scheduler), left)

    def tick() -> None:
        progress(study.network_count - left)

    tasks = tasks_left(study, done)
    if scheduler is not None and left:
        batches = workers.on_dask(tasks, tick, scheduler)
    elif jobs > 1:
        batches = workers.on_joblib(tasks, tick, jobs)
    else:
        batches = workers.in_process(tasks, tick)
    tick()
    with closing(batches):
        for batch in batches:
            keep(batch.rows)
            rows += batch.rows
            for method, message in batch.failures.items():
                failed(method, message)
            left -= 1
    tick()
    return rows
