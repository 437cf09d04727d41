"""`mpsc solve` on 54 sensors, from the start of the process to its end."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measure import Row, duration, seconds
from mpsc_core import random_network, solve
from mpsc_core.formats.results import EXPORTS

SENSORS = 54
TARGET_SECONDS = 1.0
REPEATS = 7


def rows() -> Iterator[Row]:
    """Time the command beside a process that only imports NumPy."""
    baseline = f"Python importing NumPy: {duration(_process('import numpy'))}"
    with TemporaryDirectory() as folder:
        path = Path(folder, "sensors.csv")
        path.write_bytes(EXPORTS[path.name].to_bytes(solve(random_network(SENSORS, seed=1))))
        for flags in ([], ["--improve", "es2"]):
            taken = _process("from mpsc_ui.cli import main; main()", "solve", str(path), *flags)
            work = f"`{' '.join(['mpsc solve', *flags])}`, {SENSORS} sensors, whole process"
            target = f"about {duration(TARGET_SECONDS)}"
            yield Row(work, duration(taken), baseline, target, taken <= TARGET_SECONDS)


def _process(script: str, *arguments: str) -> float:
    command = [sys.executable, "-c", script, *arguments]
    return seconds(partial(subprocess.run, command, check=True, capture_output=True), REPEATS)
