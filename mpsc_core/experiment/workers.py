"""Where networks are measured: in this process, on joblib's workers, or on a Dask cluster."""

import os
import signal
import threading
import time
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import contextmanager
from functools import partial
from importlib import import_module
from itertools import islice
from multiprocessing import resource_tracker
from typing import Any

from mpsc_core.errors import InputError
from mpsc_core.experiment.measure import Batch, Task, Tick, measure

Batches = Generator[Batch, None, None]
"""Each network's rows, as they are finished. Closing the generator stops the work."""

CONNECT_SECONDS = 10
WORKER_SECONDS = 30
"""How long a Dask scheduler may take to answer, and then to get its first worker."""

_FORM = "An address looks like tcp://HOST:8786."
_CLUSTER_TASKS = 1_000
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
    latest: Future[Batch] | None = None

    def submit(task: Task) -> Future[Batch]:
        nonlocal latest
        with _interrupts_held():
            future: Future[Batch] = pool.submit(measure, task)
            latest = future
        return future

    try:
        yield from _gather(submit, 2 * jobs, tasks, tick)
    except BrokenExecutor:
        raise InputError(
            "A worker process died, perhaps for lack of memory. Try fewer jobs or smaller sizes."
        ) from None
    finally:
        # The pool fails if killed with tasks that it has yet to queue. Ours all fit its queue.
        while latest and not (latest.running() or latest.done()):
            time.sleep(0.005)
        pool.shutdown(kill_workers=True)


def on_dask(tasks: Iterator[Task], tick: Tick, address: str) -> Batches:
    """Measure on the workers of a running Dask scheduler."""
    try:
        dask = import_module("distributed")
    except ImportError:
        raise InputError(
            "A scheduler needs Dask, which is not installed. It comes with the cluster extra: "
            "in MPSC Lab's folder, run pip install '.[cluster]'."
        ) from None
    if not address.strip():
        raise InputError(f"The scheduler's address is empty. {_FORM}")
    where = f"Dask scheduler at {address!r:.80}"
    try:
        client = _connected(dask.Client, address)
    except OSError:
        raise InputError(f"No {where} answered within {CONNECT_SECONDS} s.") from None
    except (ValueError, TypeError, RuntimeError) as error:
        raise InputError(f"Cannot use the {where}: {error}. {_FORM}") from None
    try:
        try:
            client.wait_for_workers(1, timeout=WORKER_SECONDS)
        except TimeoutError:
            raise InputError(
                f"The {where} has no workers. Start one with: dask worker ADDRESS"
            ) from None
        try:
            submit = partial(client.get_executor(pure=False).submit, measure)
            yield from _gather(submit, _CLUSTER_TASKS, tasks, tick)
        except Exception as error:  # Whatever fails on another machine is raised here as it is.
            raise InputError(
                f"The {where} did not finish the work ({error!r:.200}). It and its workers must "
                "stay up, and have this version of MPSC Lab installed."
            ) from None
    finally:
        client.close()


def _connected(client_class: Any, address: str) -> Any:
    """Return a Dask client. One that fails to connect is closed at once.

    Otherwise the garbage collector closes it, and deadlocks if another client is just starting.
    """
    client = client_class.__new__(client_class)
    try:
        client.__init__(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except BaseException:
        client.close()
        raise
    return client


def _gather(
    submit: Callable[[Task], Future[Batch]], most: int, tasks: Iterator[Task], tick: Tick
) -> Batches:
    """Keep up to `most` tasks under way, and yield their rows."""
    waiting: set[Future[Batch]] = set()
    while True:
        waiting.update(map(submit, islice(tasks, most - len(waiting))))
        if not waiting:
            return
        finished, waiting = wait(waiting, _TICK_SECONDS, FIRST_COMPLETED)
        for future in finished:
            yield future.result()
        tick()


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Put off Ctrl+C. A worker started meanwhile inherits that, and so prints no traceback."""
    if os.name != "posix":
        yield
        return
    resource_tracker.ensure_running()  # Starting it later would let interrupts through again.
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def _serve(parent: int) -> None:
    """Leave Ctrl+C to the parent, and end this worker if the parent is killed."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(_TICK_SECONDS)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()
