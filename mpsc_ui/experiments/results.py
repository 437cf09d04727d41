"""The results on the page, and the runs that make them."""

import threading
import time
from dataclasses import asdict, dataclass, replace
from functools import cached_property
from typing import Any

from joblib import cpu_count

from mpsc_core import InputError
from mpsc_core.experiment.methods import Method
from mpsc_core.experiment.rows import (
    Row,
    header_line,
    in_order,
    misfit,
    read_sheet,
    study_of,
    to_lines,
)
from mpsc_core.experiment.run import run_study
from mpsc_core.experiment.statistics import Summary, network_count, summarise, to_table
from mpsc_core.experiment.study import Study
from mpsc_ui.shell.jobs import Report
from mpsc_ui.shell.work import Cache

QUICK = Study(sizes=(10,), instances=30, time_limit=10)
"""What the page opens on: the paper's smallest size, where the optimum takes no time."""

MAX_JOBS = 8
"""The most worker processes that one user's run takes."""

_PREVIEW_SECONDS = 2.0
_finished = Cache[tuple[Row, ...]](100_000, len)
_quick_lock = threading.Lock()


@dataclass(frozen=True)
class Results:
    """Rows of a study, perhaps not all of them. `file` names the CSV that they came from.

    `failures` says why a plug-in's methods lack rows.
    """

    study: Study
    rows: tuple[Row, ...]
    file: str = ""
    torn: bool = False
    failures: tuple[str, ...] = ()

    @cached_property
    def summary(self) -> Summary:
        """The figures of the finished networks."""
        return summarise(to_table(self.rows))

    @property
    def networks(self) -> int:
        """The number of finished networks."""
        return sum(map(network_count, self.summary.values()))

    @property
    def unfinished(self) -> bool:
        """Whether some of the study's networks have yet to run."""
        return self.networks < self.study.network_count

    def leads_to(self, study: Study) -> bool:
        """Return whether running the study would keep all these rows and add more."""
        wanted = study.network_count * len(study.methods)
        return len(self.rows) < wanted and not any(misfit(row, study) for row in self.rows)

    @cached_property
    def csv(self) -> str:
        """The rows as `mpsc experiment` writes them."""
        return header_line(self.study.problem) + to_lines(in_order(self.rows))


@dataclass
class Shown:
    """The results on one user's page, which a running study replaces as it goes."""

    results: Results

    def dump(self) -> object:
        """Describe the results for the browser to keep. The quick study needs no keeping."""
        results = self.results
        if results.rows is _finished.get(QUICK):
            return None
        about = {"file": results.file, "torn": results.torn, "failures": results.failures}
        return {"study": asdict(results.study), "csv": results.csv, **about}

    @staticmethod
    def load(kept: dict[str, Any] | None) -> "Shown":
        """Undo `dump`. Anything else raises an exception."""
        if kept is None:
            return Shown(quick_results())
        study, rows = Study(**kept["study"]), tuple(read_sheet(kept["csv"].encode()).rows.values())
        for cause in filter(None, (misfit(row, study) for row in rows)):
            raise InputError(f"A row is not of its study: {cause}.")
        failures = tuple(map(str, kept["failures"]))
        return Shown(Results(study, rows, str(kept["file"]), bool(kept["torn"]), failures))


def opened(name: str, data: bytes) -> Results:
    """Read a CSV, or raise InputError."""
    sheet = read_sheet(data)
    rows = tuple(sheet.rows.values())
    results = Results(study_of(rows), rows, name, sheet.torn)
    if not results.summary:
        raise InputError("No network has a row for every method, so no means can be compared.")
    return results


def quick_results() -> Results:
    """Return the quick study, which the first user computes for all."""
    with _quick_lock:
        return Results(QUICK, _finished.fetch(QUICK, lambda: tuple(run_study(QUICK, jobs=1))))


def run(shown: Shown, study: Study, report: Report) -> None:
    """Run what is missing of a study, showing its rows every few seconds and when it stops."""
    if rows := _finished.get(study):
        shown.results = Results(study, rows)
        return
    last = shown.results
    done = last.rows if last.leads_to(study) else ()
    kept, failures, due = list(done), dict[Method, str](), 0.0

    def publish() -> bool:
        nonlocal last
        fresh = (len(kept) > len(done) or failures) and (last.study, len(last.rows)) != (
            study,
            len(kept),
        )
        if fresh and shown.results is last:  # The user may have opened a file meanwhile.
            last = shown.results = Results(study, tuple(kept), failures=tuple(failures.values()))
        return bool(fresh)

    def progress(count: int) -> None:
        nonlocal due
        if fresh := time.monotonic() > due and publish():
            due = time.monotonic() + _PREVIEW_SECONDS
        total = study.network_count
        report(f"{count:,} of {total:,} networks", count / total, fresh)

    jobs = min(cpu_count(), MAX_JOBS)
    try:
        run_study(
            study, done, jobs=jobs, keep=kept.extend, progress=progress, failed=failures.setdefault
        )
    finally:
        publish()
    if failures and shown.results is last:
        shown.results = replace(last, failures=tuple(failures.values()))
    elif not done:  # Rows that were there before may be from a file, and are not for other users.
        _finished.fetch(study, lambda: tuple(kept))
