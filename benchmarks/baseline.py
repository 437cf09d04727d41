"""Timing the same work in this checkout and in another, which $MPSC_BASELINE names."""

import os
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parents[1]
BASELINE = Path(path).resolve() if (path := os.environ.get("MPSC_BASELINE")) else None

_SCRIPT = """
import sys, time, mpsc_core
assert mpsc_core.__file__.startswith(sys.path[0]), "That checkout has no mpsc_core."
{setup}
times = []
for _ in range({repeats}):
    start = time.process_time()
    result = {work}
    times.append(time.process_time() - start)
print(min(times), result)
"""


def timed_in(checkout: Path, setup: str, work: str, repeats: int = 1) -> tuple[float, str]:
    """Run `setup`, and then the expression `work`, in a new process on that checkout's code.

    Return the least processor time of `work`, and its value as text.
    """
    script = f"import sys; sys.path.insert(0, {str(checkout)!r})\n"
    script += _SCRIPT.format(setup=setup, work=work, repeats=repeats)
    output = subprocess.run([sys.executable, "-c", script], check=True, stdout=subprocess.PIPE)
    taken, result = output.stdout.decode().splitlines()[-1].split(" ", 1)
    return float(taken), result
