"""Long work on a shared server: taking turns, showing progress, and remembering results."""

import os
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from html import escape
from typing import Generic, Literal, TypeVar

import streamlit as st
from cachetools import LRUCache
from streamlit.delta_generator import DeltaGenerator

T = TypeVar("T")

Report = Callable[[str, float | None], None]
"""Takes a line of plain text and the share of the work done, if that is known."""

Load = Literal["light", "heavy"]
"""Light work never waits. Heavy work needs a slot."""

SLOTS = max(2, (os.cpu_count() or 1) // 2)
"""How many heavy runs may go on at once, over all users. Background jobs have as many again."""

WAITING = "The server is busy with other people's work. Waiting for your turn"

_turns = threading.BoundedSemaphore(SLOTS)
_PATIENCE = 0.35
"""Seconds before the first report is shown, and between reports."""


class Status:
    """The place where a page reports on its work. Make one near the top of each run."""

    def __init__(self, place: DeltaGenerator | None = None) -> None:
        self._place = place or st.empty()

    @contextmanager
    def working(self, load: Load) -> Iterator[Report]:
        """Wait for a turn, then give the work a function to report through.

        Reporting is also what stops the work: Streamlit raises an exception there once the user
        has changed something.
        """
        start = shown = time.monotonic()

        def report(text: str, done: float | None) -> None:
            nonlocal shown
            if (now := time.monotonic()) - shown >= _PATIENCE:
                shown = now
                self._place.html(
                    f'<div class="busy">{progress_html(text, done, now - start)}</div>'
                )

        with heavy_turn(report) if load == "heavy" else nullcontext():
            yield report
        if shown > start:
            self._place.empty()


def progress_html(text: str, done: float | None, seconds: float) -> str:
    """Return a line of plain text over a bar."""
    value = "" if done is None else f' value="{done:.3f}"'
    return (
        f'<div class="status">{escape(text)} · {seconds:.0f} s'
        f'<progress aria-label="Progress"{value}></progress></div>'
    )


@contextmanager
def turn(slots: threading.Semaphore, report: Report) -> Iterator[None]:
    """Hold one of the slots, and say so while waiting for it."""
    while not slots.acquire(timeout=0.1):
        report(WAITING, None)
    try:
        yield
    finally:
        slots.release()


def heavy_turn(report: Report) -> AbstractContextManager[None]:
    """Hold one of the slots for a page's heavy work."""
    return turn(_turns, report)


class Cache(Generic[T]):
    """Results shared by all users, keyed by all that decides them, and bounded in total size."""

    def __init__(self, capacity: int, size: Callable[[T], int]) -> None:
        self._entries: LRUCache[Hashable, T] = LRUCache(capacity, size)
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> T | None:
        """Return the stored result, if there is one."""
        with self._lock:
            return self._entries.get(key)

    def fetch(self, key: Hashable, compute: Callable[[], T]) -> T:
        """Return the stored result, or compute and store it."""
        if (value := self.get(key)) is None:
            value = compute()
            with self._lock:
                if self._entries.getsizeof(value) <= self._entries.maxsize:
                    self._entries[key] = value
        return value
