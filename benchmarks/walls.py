"""The algorithms on 1,000 sensors among 100 walls, with and without a radio, in processor time.

ILS is left out: its 20,000 rounds would take longer than all the rest.
"""

import time
from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from benchmarks.measure import Row, duration
from mpsc_core import Network, solve
from mpsc_core.problem import PROBLEMS
from mpsc_core.registry import algorithm, constructors, improvers

SENSORS, WALLS, SIDE = 1_000, 100, 100


def rows() -> Iterator[Row]:
    """Measure the weights, and then each algorithm, beside the same sensors in free space."""
    rng = np.random.default_rng(0)
    free = Network.from_points(rng.random((SENSORS, 2)) * SIDE, exponent=2.4)
    starts = rng.random((WALLS, 2)) * SIDE
    ends = starts + (rng.random((WALLS, 2)) - 0.5) * SIDE / 2
    walled = free.with_walls(np.column_stack([starts, ends, rng.integers(2, 7, WALLS)]))
    yield Row("The weights among walls", _time(partial(walled.weight, 0, 1)))
    yield Row("The same with a radio", _time(partial(walled.with_radio, "cc2420")))

    radio = walled.with_radio("cc2420")
    for problem in PROBLEMS:
        recipes: list[tuple[str, list[str]]] = [(name, []) for name in constructors(problem)]
        recipes += [("mst", [name]) for name in improvers(problem) if name != "ils"]
        for construct, improve in recipes:
            last = algorithm([construct, *improve][-1], problem)
            if not last.refusal(walled):
                times = [
                    _time(partial(solve, network, construct, improve, problem=problem))
                    for network in (walled, radio, free)
                ]
                result = f"{times[0]}; with a radio, {times[1]}"
                yield Row(f"{last.title}, {problem}", result, f"{times[2]} in free space")


def _time(work: Callable[[], object]) -> str:
    start = time.process_time()
    work()
    return duration(time.process_time() - start)
