"""Sweep, ES1a and ES1b on large networks. They start from the MST, which is not in their time."""

from collections.abc import Iterator

from benchmarks import scaling
from benchmarks.measure import Row, duration, seconds
from mpsc_core import Run, solve
from mpsc_core.algorithm import Context
from mpsc_core.driver.stages import run_stage
from mpsc_core.recipe import Recipe
from mpsc_core.registry import algorithm
from mpsc_core.trace import Step
from mpsc_core.tree import Forest
from mpsc_core.words import counted

NAMES = ("sweep", "es1a", "es1b")
MOST_SECONDS = 5


def rows() -> Iterator[Row]:
    """Measure one pass of each improver."""
    if not scaling.PR1002.exists():
        yield scaling.PR1002_ABSENT
    for label, network in scaling.networks(2_000):
        start = solve(network, "mst")
        for name in NAMES:
            taken, swaps = _one_pass(name, start)
            yield Row(
                f"{algorithm(name).title}, {label}",
                f"{duration(taken)}, {counted(swaps, 'swap')}",
                target=f"about {MOST_SECONDS} s",
                met=taken <= MOST_SECONDS,
            )
    for shape in ("uniform", "clustered", "grid"):
        starts = [solve(scaling.shaped(shape, size), "mst") for size in (2_000, 20_000)]
        for name in NAMES:
            small, large = (_one_pass(name, start)[0] for start in starts)
            yield scaling.growth(f"{algorithm(name).title}, {shape}", 2_000, small, large)
    for explained in (False, True):
        yield scaling.trace_growth(Recipe("mst", ("es1b",)), 400, explained)


def _one_pass(name: str, start: Run) -> tuple[float, int]:
    forest = Forest(start.network, start.edges)
    steps: list[Step] = []
    return seconds(lambda: steps.extend(run_stage(forest, name, Context()))), len(steps)
