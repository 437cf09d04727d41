"""The results on the page, and the runs that make them."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from joblib import cpu_count

from mpsc_core import InputError
from mpsc_core.experiment.rows import HEADER, Row, in_order, misfit, read_sheet, study_of, to_lines
from mpsc_core.experiment.run import run_study
from mpsc_core.experiment.statistics import Summary, network_count, summarise, to_table
from mpsc_core.experiment.study import Study
from mpsc_ui.shell.work import Cache, Status

QUICK = Study(sizes=(10,), instances=30, time_limit=10)
"""What the page opens on: the paper's smallest size, where the optimum takes no time."""

MAX_JOBS = 8
"""The most worker processes that one user's run takes."""

_PREVIEW_SECONDS = 2.0
_finished = Cache[tuple[Row, ...]](100_000, len)
_quick_lock = threading.Lock()


@dataclass(frozen=True)
class Results:
    """Rows of a study, perhaps not all of them. `file` names the CSV that they came from."""

    study: Study
    rows: tuple[Row, ...]
    file: str = ""
    torn: bool = False

    @cached_property
    def summary(self) -> Summary:
        """The figures of the finished networks."""
        return summarise(to_table(self.rows))

    @property
    def networks(self) -> int:
        """The number of finished networks."""
        return sum(map(network_count, self.summary.values()))

    def leads_to(self, study: Study) -> bool:
        """Return whether running the study would keep all these rows and add more."""
        wanted = study.network_count * len(study.methods)
        return len(self.rows) < wanted and not any(misfit(row, study) for row in self.rows)

    def csv(self) -> str:
        """Write the rows as `mpsc experiment` does."""
        return HEADER + to_lines(in_order(self.rows))


@dataclass
class Desk:
    """What one user has on the page. A stopped run leaves its rows here."""

    results: Results


def opened(name: str, data: bytes) -> Results:
    """Read a CSV, or raise InputError."""
    sheet = read_sheet(data)
    rows = tuple(sheet.rows.values())
    results = Results(study_of(rows), rows, name, sheet.torn)
    if not results.summary:
        raise InputError("No network has a row for every method, so no means can be compared.")
    return results


def quick_results(status: Status) -> Results:
    """Return the quick study, which the first user computes for all."""
    with _quick_lock, status.working("light") as report:

        def progress(done: int) -> None:
            report("Running a quick study", done / QUICK.network_count)

        rows = _finished.fetch(QUICK, lambda: tuple(run_study(QUICK, jobs=1, progress=progress)))
    return Results(QUICK, rows)


def run(status: Status, desk: Desk, study: Study, preview: Callable[[Results], None]) -> None:
    """Run what the desk lacks of a study, putting each finished network on it at once."""
    done = desk.results.rows if desk.results.leads_to(study) else ()
    if rows := _finished.get(study):
        desk.results = Results(study, rows)
        return
    kept, previewed, due = done, done, 0.0

    def keep(new: list[Row]) -> None:
        nonlocal kept
        kept += tuple(new)
        desk.results = Results(study, kept)

    with status.working("heavy") as report:

        def progress(count: int) -> None:
            nonlocal previewed, due
            report(f"{count:,} of {study.network_count:,} networks", count / study.network_count)
            if kept is not previewed and time.monotonic() > due:
                preview(desk.results)
                previewed, due = kept, time.monotonic() + _PREVIEW_SECONDS

        run_study(study, done, jobs=min(cpu_count(), MAX_JOBS), keep=keep, progress=progress)
    if not done:  # Rows that were there before may be from a file, and are not for other users.
        _finished.fetch(study, lambda: kept)
