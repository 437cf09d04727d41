"""Strong connectivity and broadcast: the optimum, each heuristic's gap, and 1,000 sensors."""

import math
import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar

from benchmarks.measure import Row, duration
from benchmarks.plain_directed import plain_optimum
from mpsc_core import Network, Optimum, optimum, random_network
from mpsc_core.problem import PROBLEMS
from mpsc_core.recipe import Recipe
from mpsc_core.registry import constructors, improvers
from mpsc_core.solve import run_recipe

T = TypeVar("T")

FRESH_SEEDS = range(9_000, 9_020)
"""No network of these seeds was used in choosing the settings of ILS or of the search."""

PROOF_SENSORS = {"broadcast": 50, "strong": 100}
PLAIN_NETWORKS = 3
PLAIN_SECONDS = 45
"""The untuned model gets this long for each network, so its time can only be understated."""


def rows() -> Iterator[Row]:
    """Measure on uniform networks, in processor time."""
    optimum(random_network(12), problem="strong")  # Lazy imports must not count.
    for problem, size in PROOF_SENSORS.items():
        proofs = {n: _proofs(problem, n) for n in {50, size}}
        yield _proof_row(problem, proofs[size])
        yield from (_gap_row(recipe, proofs[50]) for recipe in _recipes(problem))
        yield _beside_the_plain_model(problem, proofs[size][:PLAIN_NETWORKS])
        yield from (_speed_row(recipe, random_network(1_000, 1)) for recipe in _recipes(problem))


def _timed(work: Callable[[], T]) -> tuple[T, float]:
    start = time.process_time()
    return work(), time.process_time() - start


def _recipes(problem: str) -> list[Recipe]:
    alone = [Recipe(name, problem=problem) for name in constructors(problem)]
    first = PROBLEMS[problem].default
    return alone + [Recipe(first, (name,), problem=problem) for name in improvers(problem)]


def _proofs(problem: str, size: int) -> list[tuple[Optimum, float]]:
    networks = [random_network(size, seed) for seed in FRESH_SEEDS]
    return [_timed(partial(optimum, network, math.inf, problem=problem)) for network in networks]


def _proof_row(problem: str, proofs: list[tuple[Optimum, float]]) -> Row:
    times = [taken for _, taken in proofs]
    return Row(
        f"Optimum, {problem}, {len(proofs)} networks of {len(proofs[0][0].network)} sensors",
        f"median {duration(statistics.median(times))}, slowest {duration(max(times))}; "
        f"{sum(best.proven for best, _ in proofs)} proven",
    )


def _beside_the_plain_model(problem: str, proofs: list[tuple[Optimum, float]]) -> Row:
    source = 0 if PROBLEMS[problem].uses_root else None
    plain = [_timed(partial(plain_optimum, b.network, source, PLAIN_SECONDS)) for b, _ in proofs]
    costs = [cost for cost, _ in plain]
    equal = sum(cost == best.cost for cost, (best, _) in zip(costs, proofs, strict=True))
    ours, theirs = (statistics.median(taken for _, taken in each) for each in (proofs, plain))
    return Row(
        f"Optimum, {problem}, the first {len(proofs)} of them",
        f"median {duration(ours)}",
        f"the untuned model: median {duration(theirs)}; {equal} of equal cost, "
        f"{costs.count(None)} cut off at {PLAIN_SECONDS} s",
    )


def _gap_row(recipe: Recipe, proofs: list[tuple[Optimum, float]]) -> Row:
    runs, taken = _timed(lambda: [run_recipe(best.network, recipe) for best, _ in proofs])
    gaps = [100 * (run.cost / best.cost - 1) for run, (best, _) in zip(runs, proofs, strict=True)]
    return Row(
        f"Gap of {recipe.title}, {recipe.problem}, {len(runs)} networks of 50 sensors",
        f"mean {statistics.fmean(gaps):.2f}%, worst {max(gaps):.2f}%, {gaps.count(0)} optimal, "
        f"{duration(taken / len(runs))} each",
        "the proven optimum",
    )


def _speed_row(recipe: Recipe, network: Network) -> Row:
    taken = _timed(lambda: run_recipe(network, recipe))[1]
    return Row(f"{recipe.title}, {recipe.problem}, {len(network):,} sensors", duration(taken))
