"""Work that goes on while the user looks at another page.

A job runs on a thread of its own, and must not call Streamlit. It leaves its results in an object
of the page that started it. Its progress shows on every page, with a button that stops it.
"""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from typing import Any, Protocol

import streamlit as st
from streamlit import runtime
from streamlit.delta_generator import DeltaGenerator
from streamlit.runtime.scriptrunner import get_script_run_ctx

from mpsc_core import AlgorithmError, InputError
from mpsc_ui.shell import keeping
from mpsc_ui.shell.component import mount
from mpsc_ui.shell.tab import current_tab, lasting, remembered
from mpsc_ui.shell.work import SLOTS, progress_html, turn

ABSENT_SECONDS = 30
"""A job stops once its tab has been gone for this long."""

_ASKED = "you stopped it."
_GONE = "the page was reloaded, or lost its connection to the server."
_QUICK_SECONDS = 0.3
_slots = threading.BoundedSemaphore(SLOTS)


class Report(Protocol):
    """How a job tells of its progress. It raises an exception once the job should stop."""

    def __call__(self, text: str, done: float | None = None, fresh: bool = False) -> None:
        """Take a line of plain text, the share that is done, and whether there are new results."""


class _Stopped(BaseException):
    """Ends a job from within its report. A plug-in's `except Exception` does not catch it."""


class Job:
    """One piece of work.

    Attributes
    ----------
    title
        The subject of a sentence, such as "The study".
    why
        Why it stopped early, as a clause; empty if it did not.
    news
        Rises whenever the page that shows the job should be drawn again.
    """

    def __init__(self, title: str, why: str = "") -> None:
        self.title, self.why, self.running = title, why, False
        self.text, self.news = title, 0
        self.done: float | None = None
        self.began = time.monotonic()
        self._thread: threading.Thread | None = None

    @property
    def reason(self) -> str:
        """The sentence that says why the job stopped early; empty if it did not."""
        return self.why and f"{self.title} stopped early: {self.why}"

    def stop(self, why: str = _ASKED) -> None:
        """End the job, if it is running. Its results so far stay."""
        if self.running:
            self.why, self.running = why, False
            self.news += 1

    def begin(
        self,
        work: Callable[[Report], object],
        heavy: bool = True,
        present: Callable[[], bool] = lambda: True,
        after: "Job | None" = None,
    ) -> None:
        """Start the work once `after` has ended. It stops if `present` is false for long."""
        seen = time.monotonic()

        def report(text: str, done: float | None = None, fresh: bool = False) -> None:
            nonlocal seen
            self.text, self.done = text, done
            self.news += fresh
            if present():
                seen = time.monotonic()
            elif time.monotonic() - seen > ABSENT_SECONDS:
                self.stop(_GONE)
            if not self.running:
                raise _Stopped

        def run() -> None:
            try:
                if after:
                    after.wait()
                with turn(_slots, report) if heavy else nullcontext():
                    work(report)
                self.stop("")
            except _Stopped:
                pass
            except (InputError, AlgorithmError) as error:
                self.stop(str(error))
            except Exception:
                logging.getLogger(__name__).exception("%s failed", self.title)
                self.stop("the app met an error, which is in the server's log.")

        self.running = True
        self._thread = threading.Thread(target=run, daemon=True)
        self._thread.start()

    def wait(self, seconds: float | None = None) -> None:
        """Return when the work has ended, or after this long."""
        if self._thread:
            self._thread.join(seconds)


def start(key: str, title: str, work: Callable[[Report], object], *, heavy: bool = True) -> Job:
    """Start `work(report)` in place of this tab's last job of that key.

    A heavy job waits for one of the server's few places. A quick one has ended on return.
    """
    if old := _jobs().get(key):
        old.stop()
    tab, context = current_tab(), get_script_run_ctx()

    def present() -> bool:
        served = context and runtime.get_instance().is_active_session(context.session_id)
        return bool(served) and not tab.replaced

    job = _jobs()[key] = Job(title)
    _shown()[key] = job.news
    job.begin(work, heavy, present, old)
    job.wait(_QUICK_SECONDS)
    return job


def find(key: str) -> Job | None:
    """Return this tab's last job of that key. The page is drawn again when the job has news."""
    if job := _jobs().get(key):
        _shown().setdefault(key, job.news)
    return job


def forget(key: str) -> None:
    """Stop and drop this tab's job of that key, whose results are no longer wanted."""
    if job := _jobs().pop(key, None):
        job.stop()


@contextmanager
def watching(place: DeltaGenerator) -> Iterator[None]:
    """Run a page, and then show the running jobs in this place until they end."""
    _shown().clear()
    yield
    shown = dict(_shown())
    watched = {
        key: job
        for key, job in _jobs().items()
        if job.running or job.news != shown.get(key, job.news)
    }
    polling = False

    @st.fragment
    def show() -> None:
        nonlocal polling
        for key, job in watched.items() if polling else ():
            if key not in shown and job.why not in ("", _ASKED):
                current_tab().message = job.reason
            if not job.running or job.news != shown.get(key, job.news):
                st.rerun()
        polling = True
        with st.container(key="polled"):
            mount("hosts/poller", {"time": time.monotonic()}, key="poller", states=("poll",))
            keeping.send("progress")
        for key, job in watched.items():
            if job.running:
                with st.container(horizontal=True, vertical_alignment="center", key=f"job_{key}"):
                    st.html(progress_html(job.text, job.done, time.monotonic() - job.began))
                    st.button("Stop", key=f"stop_{key}", on_click=job.stop, icon=":material/stop:")

    if watched:
        with place.container(key="jobs"):
            show()


def _jobs() -> dict[str, Job]:
    def dump(jobs: dict[str, Job]) -> object:
        return {key: [job.title, _GONE if job.running else job.why] for key, job in jobs.items()}

    def load(kept: dict[str, Any]) -> dict[str, Job]:
        return {key: Job(str(title), str(why)) for key, (title, why) in kept.items()}

    return lasting("jobs", dict, dump, load)


def _shown() -> dict[str, int]:
    """Return, for each job that this run of the page has looked at, its news at that time."""
    return remembered("jobs shown", dict)
