"""The paper's study through `mpsc experiment`, as a whole process, and the page's first study."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.measure import Row, duration, seconds
from mpsc_core.experiment.run import run_study
from mpsc_ui.experiments.results import QUICK

TARGET_SECONDS = 120


def rows() -> Iterator[Row]:
    """Time the default study on two workers, beside the same in one process."""
    two, one = _default_study(jobs=2), _default_study(jobs=1)
    yield Row(
        "The paper's study, 2 jobs",
        duration(two),
        f"1 job: {duration(one)} ({one / two:.1f}x)",
        f"under {TARGET_SECONDS} s",
        two < TARGET_SECONDS,
    )
    quick = seconds(lambda: run_study(QUICK, jobs=1))
    yield Row("The study that the Experiments page opens on", duration(quick))


def _default_study(jobs: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-c", "from mpsc_ui.cli import main; main()", "experiment"]
        command += ["--jobs", str(jobs), "--output", str(Path(folder) / "study.csv")]
        return seconds(lambda: subprocess.run(command, check=True, capture_output=True))
