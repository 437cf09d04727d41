"""One network's share of a study. This is all that a worker runs."""

from collections.abc import Callable, Mapping
from functools import cache, partial
from typing import NamedTuple

from mpsc_core.clock import work_time
from mpsc_core.driver.plugins import adopt, plugin_faults
from mpsc_core.errors import AlgorithmError
from mpsc_core.exact import optimum
from mpsc_core.experiment.methods import OPTIMUM, Method
from mpsc_core.experiment.rows import Row
from mpsc_core.experiment.study import Study
from mpsc_core.network import Network
from mpsc_core.network.layouts import random_network
from mpsc_core.problem import problem_named
from mpsc_core.solve import run_recipe

Tick = Callable[[], None]
"""Called several times a second during long work, which it may stop by raising an exception."""


class Task(NamedTuple):
    """A network, the methods that have yet to run on it, and the plug-ins that they need."""

    study: Study
    n: int
    seed: int
    methods: tuple[Method, ...]
    plugins: Mapping[str, bytes]


class Batch(NamedTuple):
    """One network's rows, and a message for each method that failed on it and so has none."""

    rows: list[Row]
    failures: dict[Method, str]


def measure(task: Task, tick: Tick = lambda: None) -> Batch:
    """Run the methods, and time each."""
    study, n, seed, methods, plugins = task
    adopt(plugins)
    new_network = partial(random_network, n, seed, study.layout, study.exponent)
    baseline = Method(problem_named(study.problem).baseline)
    mst_cost, _ = _run(baseline, new_network(), study, tick)
    batch = Batch([], {})
    for method in methods:
        if not method.foreign:
            _warm_up(method, study.problem)
        tick()
        # A network of its own, so that no method gains from what another has cached.
        network = new_network()
        start = work_time()
        try:
            with plugin_faults():
                cost, bound = _run(method, network, study, tick)
        except AlgorithmError as error:
            where = f"on the network of {n:,} sensors with seed {seed}"
            batch.failures[method] = f"{method.title} is left out: it failed {where}. {error}"
            continue
        seconds = round(work_time() - start, 6)
        limit = study.time_limit if method == OPTIMUM else None
        facts = mst_cost, bound, limit, study.layout, study.exponent, study.problem
        batch.rows.append(Row(n, seed, method.construct, method.improve, cost, seconds, *facts))
    return batch


def _run(method: Method, network: Network, study: Study, tick: Tick) -> tuple[float, float | None]:
    """Return the cost, and for the optimum the lower bound."""
    if method != OPTIMUM:
        recipe = method.recipe(study.problem)
        return run_recipe(network, recipe, progress=lambda *_: tick()).cost, None
    assert study.time_limit is not None
    best = optimum(network, study.time_limit, problem=study.problem, progress=lambda _: tick())
    return float(best.cost), float(best.lower_bound)


@cache
def _warm_up(method: Method, problem: str) -> None:
    """Let the method import what it needs before the clock starts."""
    _run(method, random_network(8), Study(time_limit=60, problem=problem), lambda: None)
