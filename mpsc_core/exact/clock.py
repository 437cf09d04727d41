"""When a search reports its progress, and when it stops."""

import time
from collections.abc import Callable

from mpsc_core.exact.record import Record
from mpsc_core.exact.result import Optimum

REPORT_SECONDS = 0.25

OUT_OF_TIME = "The time ran out before a proof."
ASKED_TO_STOP = "The search was stopped before a proof."


class Stopped(Exception):
    """Ends a search. Its message is the sentence that becomes `Optimum.reason`."""


class Clock:
    """Watches a search, which must call `tick` several times a second.

    `deadline` is a reading of `time.monotonic`. `progress` is as for `optimum`.
    """

    def __init__(
        self, record: Record, deadline: float, progress: Callable[[Optimum], object] | None = None
    ) -> None:
        self._record = record
        self._deadline = deadline
        self._progress = progress
        self._next_report = 0.0

    def run(self, search: Callable[[], object]) -> Optimum:
        """Call `search` until it returns or raises Stopped, and return the record's result."""
        try:
            search()
        except Stopped as stop:
            return self._record.result(str(stop))
        return self._record.result()

    @property
    def report_due(self) -> bool:
        """Whether the next tick will report progress."""
        return self._progress is not None and time.monotonic() >= self._next_report

    def tick(self, ahead: float = 0) -> None:
        """Report progress if a report is due.

        `ahead` is how many seconds will pass before the next tick, if that is long. Raises Stopped
        if the record is proven, the time is up, or `progress` asks for it.
        """
        if self._progress is not None and self.report_due:
            self._next_report = time.monotonic() + REPORT_SECONDS
            if self._progress(self._record.result()):
                raise Stopped(ASKED_TO_STOP)
        if self._record.proven:
            raise Stopped
        if time.monotonic() + ahead >= self._deadline:
            raise Stopped(OUT_OF_TIME)
