"""One network's share of a study. This is all that a worker runs."""

import time
from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

from mpsc_core.exact import optimum
from mpsc_core.experiment.rows import Row
from mpsc_core.experiment.study import OPTIMUM, Method, Study
from mpsc_core.network.layouts import random_network
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe

Tick = Callable[[], None]
"""Called several times a second during long work, which it may stop by raising an exception."""


class Task(NamedTuple):
    """A network, and the methods that have yet to run on it."""

    study: Study
    n: int
    seed: int
    methods: tuple[Method, ...]


def measure(task: Task, tick: Tick = lambda: None) -> list[Row]:
    """Run the methods, timing each in processor time, which other work does not inflate."""
    study, n, seed, methods = task
    new_network = partial(random_network, n, seed, study.layout, study.exponent)
    mst_cost = run_recipe(new_network(), Recipe("mst"), progress=lambda *_: tick()).cost
    rows = []
    for method in methods:
        _warm_up(method)
        tick()
        # A network of its own, so that no method gains from what another has cached.
        network = new_network()
        bound = limit = None
        start = time.thread_time()
        if method == OPTIMUM:
            limit = study.time_limit
            assert limit is not None
            best = optimum(network, limit, progress=lambda _: tick())
            cost, bound = float(best.cost), float(best.lower_bound)
        else:
            cost = run_recipe(network, method.recipe, progress=lambda *_: tick()).cost
        seconds = round(time.thread_time() - start, 6)
        rows.append(
            Row(
                n,
                seed,
                *method,
                cost,
                seconds,
                mst_cost,
                bound,
                limit,
                study.layout,
                study.exponent,
            )
        )
    return rows


@cache
def _warm_up(method: Method) -> None:
    """Let the method import what it needs before the clock starts."""
    network = random_network(8)
    if method == OPTIMUM:
        optimum(network)
    else:
        run_recipe(network, method.recipe)
