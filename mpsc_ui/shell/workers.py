"""Worker processes, so that heavy work does not share Python's lock with everyone's pages.

A worker runs this module. It reads requests from its standard input, and ends when that closes, so
it cannot outlive the server.
"""

import os
import pickle
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import IO, Any, TypeVar

from mpsc_core import InputError

T = TypeVar("T")

AT_HAND = min(os.cpu_count() or 1, 4)
"""This many idle workers stay for the next request, and one more for work in the background."""

_BACKGROUND_NICENESS = 8
_REPORT_SECONDS = 0.1
_STOP_SECONDS = 0.5
"""A worker that has not stopped this long after it was asked to is killed."""

_ONE_THREAD = {f"{library}_NUM_THREADS": "1" for library in ("OMP", "OPENBLAS", "MKL")}
_idle: dict[bool, list["_Worker"]] = {False: [], True: []}


def call(
    function: Callable[..., T],
    *arguments: object,
    progress: Callable[..., object],
    tick: Callable[[], object] = lambda: None,
    background: bool = False,
) -> T:
    """Return `function(*arguments, progress=...)`, computed in a worker process.

    The function must be importable by name. Its calls of `progress` are passed on, up to ten a
    second, and `tick` is called while there are none. If either raises, the work stops. The
    function's own exception is raised here, and so is InputError if the process dies. Work in the
    `background` gives way to all other work.
    """
    worker = _take(background)
    try:
        worker.send((function, arguments))
        while True:
            try:
                kind, value = worker.replies.get(timeout=2 * _REPORT_SECONDS)
            except Empty:
                tick()
                continue
            if kind != "progress":
                break
            progress(*value)
    except BaseException:
        threading.Thread(target=worker.interrupt, daemon=True).start()
        raise
    if kind == "died":
        worker.end()
        raise InputError("The process that did this work ended, perhaps for lack of memory.")
    worker.rest()
    if kind == "error":
        raise value
    result: T = value
    return result


class _Worker:
    """The server's end of one worker process."""

    def __init__(self, background: bool) -> None:
        self.background = background
        self.replies: SimpleQueue[tuple[str, Any]] = SimpleQueue()
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, str(_BACKGROUND_NICENESS * background)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | _ONE_THREAD | {"PYTHONPATH": os.pathsep.join(sys.path)},
        )
        threading.Thread(target=self._listen, daemon=True).start()

    def send(self, request: object) -> None:
        assert self.process.stdin is not None
        with suppress(OSError):  # The process has died, and `_listen` says so.
            _write(self.process.stdin, request)

    def interrupt(self) -> None:
        self.send(None)
        deadline = time.monotonic() + _STOP_SECONDS
        kind = "progress"
        with suppress(Empty):
            while kind == "progress" and time.monotonic() < deadline:
                kind, _ = self.replies.get(timeout=_STOP_SECONDS)
        (self.rest if kind in ("result", "error") else self.end)()

    def rest(self) -> None:
        if len(idle := _idle[self.background]) < (1 if self.background else AT_HAND):
            idle.append(self)
        else:
            self.end()

    def end(self) -> None:
        assert self.process.stdin is not None
        self.process.kill()
        self.process.wait()
        with suppress(OSError):
            self.process.stdin.close()

    def _listen(self) -> None:
        assert self.process.stdout is not None
        with self.process.stdout as replies, suppress(Exception):
            while True:
                self.replies.put(pickle.load(replies))
        self.replies.put(("died", None))


def _take(background: bool) -> _Worker:
    with suppress(IndexError):
        while (worker := _idle[background].pop()).process.poll() is not None:
            worker.end()
        return worker
    return _Worker(background)


def _write(stream: IO[bytes], message: object) -> None:
    stream.write(pickle.dumps(message))
    stream.flush()


def _serve() -> None:
    """Answer requests until the server closes its end. A request of None stops the current work."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server.
    # The pipes get descriptors of their own, out of reach of whatever the work reads or prints.
    incoming, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    if hasattr(os, "nice"):
        os.nice(int(sys.argv[1]))
    requests: SimpleQueue[Any] = SimpleQueue()
    due = 0.0

    def listen() -> None:
        try:
            while True:
                requests.put(pickle.load(incoming))
        finally:
            os._exit(0)

    def progress(*details: object) -> None:
        nonlocal due
        if not requests.empty():
            raise KeyboardInterrupt
        if time.monotonic() >= due:
            due = time.monotonic() + _REPORT_SECONDS
            _write(replies, ("progress", details))

    threading.Thread(target=listen, daemon=True).start()
    while True:
        if request := requests.get():
            function, arguments = request
            try:
                _write(replies, ("result", function(*arguments, progress=progress)))
            except BaseException as error:
                _write(replies, ("error", error))


if __name__ == "__main__":
    _serve()
