"""`mpsc solve` on 54 sensors, from the start of the process to its end."""

import os
import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measure import Row, duration, seconds
from mpsc_core import random_network, solve
from mpsc_core.formats.writers.results import EXPORTS

SCRIPT = "from mpsc_ui.cli import main; main()"
SENSORS = 54
TARGET_SECONDS = 1.0
REPEATS = 7


def rows() -> Iterator[Row]:
    """Time the command beside a process that only imports NumPy."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "sensors.csv")
        path.write_bytes(EXPORTS[path.name].to_bytes(solve(random_network(SENSORS, seed=1))))
        baseline = f"Python importing NumPy: {duration(_process(folder, 'import numpy'))}"
        for flags in ([], ["--improve", "es2"]):
            taken = _process(folder, SCRIPT, "solve", str(path), *flags)
            work = f"`{' '.join(['mpsc solve', *flags])}`, {SENSORS} sensors, whole process"
            target = f"about {duration(TARGET_SECONDS)}"
            yield Row(work, duration(taken), baseline, target, taken <= TARGET_SECONDS)


def _process(cache: str, script: str, *arguments: str) -> float:
    """Time a process whose modules are already compiled to bytecode, as pip leaves them."""
    settings = os.environ | {"PYTHONPYCACHEPREFIX": cache, "PYTHONDONTWRITEBYTECODE": ""}
    command = [sys.executable, "-c", script, *arguments]
    run = partial(subprocess.run, command, check=True, capture_output=True, env=settings)
    run()
    return seconds(run, REPEATS)
