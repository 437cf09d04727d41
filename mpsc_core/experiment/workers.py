"""Where networks are measured: in this process, on joblib's workers, or on a Dask cluster."""

import os
import signal
import threading
import time
from collections.abc import Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from itertools import islice

from mpsc_core.errors import InputError
from mpsc_core.experiment.measure import Task, Tick, measure
from mpsc_core.experiment.rows import Row

Batches = Generator[list[Row], None, None]
"""Each network's rows, as they are finished. Closing the generator stops the work."""

CONNECT_SECONDS = 10
WORKER_SECONDS = 30
"""How long a Dask scheduler may take to answer, and then to get its first worker."""

_QUEUED = 1_000
_TICK_SECONDS = 0.2
_ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL")}


def in_process(tasks: Iterator[Task], tick: Tick) -> Batches:
    """Measure one network after another."""
    for task in tasks:
        yield measure(task, tick)


def on_joblib(tasks: Iterator[Task], tick: Tick, jobs: int) -> Batches:
    """Measure on worker processes, which end with the run.

    `joblib.Parallel` shares one pool within a process, so stopping one user's run would kill
    another's. Each run takes a pool of its own from joblib's executor instead.
    """
    from joblib.externals.loky import ProcessPoolExecutor

    pool = ProcessPoolExecutor(jobs, initializer=_serve, initargs=(os.getpid(),), env=_ONE_THREAD)
    try:
        yield from _gather(pool, tasks, tick)
    except BrokenExecutor:
        raise InputError(
            "A worker process died, perhaps for lack of memory. Try fewer jobs or smaller sizes."
        ) from None
    finally:
        pool.shutdown(kill_workers=True)


def on_dask(tasks: Iterator[Task], tick: Tick, address: str) -> Batches:
    """Measure on the workers of a running Dask scheduler."""
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            "A scheduler needs Dask, which is not installed. It comes with the cluster extra: "
            "in MPSC Lab's folder, run pip install '.[cluster]'."
        ) from None
    if not address.strip():
        raise InputError("The scheduler's address is empty. It looks like tcp://HOST:8786.")
    where = f"Dask scheduler at {address!r:.80}"
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except OSError:
        raise InputError(f"No {where} answered within {CONNECT_SECONDS} s.") from None
    except (ValueError, TypeError, RuntimeError) as error:
        raise InputError(f"There can be no {where}: {error}.") from None
    try:
        try:
            client.wait_for_workers(1, timeout=WORKER_SECONDS)
        except TimeoutError:
            raise InputError(
                f"The {where} has no workers. Start one with: dask worker ADDRESS"
            ) from None
        try:
            yield from _gather(client.get_executor(pure=False), tasks, tick)
        except Exception as error:  # Whatever fails on another machine is raised here as it is.
            raise InputError(
                f"The {where} did not finish the work ({error!r:.200}). It and its workers must "
                "stay up, and have this version of MPSC Lab installed."
            ) from None
    finally:
        client.close()


def _gather(pool: Executor, tasks: Iterator[Task], tick: Tick) -> Batches:
    waiting: set[Future[list[Row]]] = set()
    while True:
        waiting.update(pool.submit(measure, task) for task in islice(tasks, _QUEUED - len(waiting)))
        if not waiting:
            return
        finished, waiting = wait(waiting, _TICK_SECONDS, FIRST_COMPLETED)
        for future in finished:
            yield future.result()
        tick()


def _serve(parent: int) -> None:
    """Leave Ctrl+C to the parent, and end this worker if the parent is killed."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(_TICK_SECONDS)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()
