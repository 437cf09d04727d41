from itertools import count
from types import SimpleNamespace

import pytest

from mpsc_core.exact import clock, search


@pytest.fixture(autouse=True)
def run_clock(monkeypatch):
    """Replace the clock by one that moves only when it is read, so a busy machine changes nothing.

    Each reading is a millisecond after the last, unless a test calls this with another step.
    """

    def run(step):
        now = count(0, step)
        fake = SimpleNamespace(monotonic=lambda: next(now))
        monkeypatch.setattr(clock, "time", fake)
        monkeypatch.setattr(search, "time", fake)
        return fake.monotonic

    run(0.001)
    return run
