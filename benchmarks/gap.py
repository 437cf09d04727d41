"""The optimum on hundreds and thousands of sensors: how soon a proof comes, or how wide the gap is.

Each search runs in a process of its own, whose time limit counts processor time.
"""

import statistics
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from benchmarks.baseline import BASELINE, HERE, timed_in
from benchmarks.measure import Row, duration
from benchmarks.scaling import PR1002

PROOF_SEEDS = range(4, 9)
"""Networks that played no part in choosing the search's settings."""

RADIO = """
points = random_network(300, 4).points / 100
radio = Network.from_points(points, 2.4).with_radio("cc2420")
"""

_SETUP = """
import psutil, highspy, scipy.sparse.csgraph, scipy.spatial
from mpsc_core import *
time.monotonic = time.process_time
{setup}
network, memory = {network}, [0]
def watch(_):
    memory.append(psutil.Process().memory_info().rss)
def facts(best):
    return f"{{best.cost}} {{best.lower_bound}} {{max(memory)}}"
"""


class Outcome(NamedTuple):
    """What one search found, in how much processor time, and its most memory in bytes."""

    seconds: float
    cost: float
    bound: float
    memory: float

    def __str__(self) -> str:
        gap = (
            f"bound {1 - self.bound / self.cost:.2%} below" if self.bound < self.cost else "proven"
        )
        return f"{gap} after {duration(self.seconds)}; {self.cost:.6g}; {self.memory / 1e6:.0f} MB"


def search(checkout: Path, network: str, limit: float, setup: str = "") -> Outcome:
    """Search the network that an expression makes, with that checkout's code."""
    work = f"facts(optimum(network, {limit}, progress=watch))"
    seconds, facts = timed_in(checkout, _SETUP.format(setup=setup, network=network), work)
    return Outcome(seconds, *map(float, facts.split()))


def rows() -> Iterator[Row]:
    """Measure proofs at 300 sensors, gaps beyond that, and the tree where many weights tie."""
    yield Row(
        f"Optimum, {len(PROOF_SEEDS)} uniform networks of 300 sensors",
        _proofs(HERE),
        _proofs(BASELINE) if BASELINE else "",
    )
    networks = [
        (f"{size:,} {layout} sensors", f"random_network({size}, 4, {layout!r})", limit)
        for layout, size, limit in (
            ("uniform", 1_000, 60),
            ("uniform", 2_000, 60),
            ("uniform", 10_000, 180),
            ("clustered", 1_000, 60),
            ("grid", 1_000, 60),
        )
    ]
    if PR1002.exists():
        networks.append(("pr1002", f"read_network({str(PR1002)!r})", 60))
    for label, network, limit in networks:
        yield Row(
            f"Optimum, {label}, limit {limit} s",
            str(search(HERE, network, limit)),
            str(search(BASELINE, network, limit)) if BASELINE else "",
        )
    taken, cost = timed_in(
        HERE, f"from mpsc_core import *{RADIO}", "solve(radio, 'ipk', 'ils').cost"
    )
    yield Row(
        "Optimum, 300 sensors with a radio, limit 30 s",
        str(search(HERE, "radio", 30, RADIO)),
        f"IPK + ILS: {float(cost):.6g} after {duration(taken)}",
    )


def _proofs(checkout: Path) -> str:
    found = [search(checkout, f"random_network(300, {seed})", 300) for seed in PROOF_SEEDS]
    times = [outcome.seconds for outcome in found]
    proven = sum(outcome.bound == outcome.cost for outcome in found)
    median, longest = duration(statistics.median(times)), duration(max(times))
    return f"median {median}, longest {longest}; {proven} proven"
