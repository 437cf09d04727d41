"""What the benchmarks of large networks share: the networks, and rows on growth."""

import gc
import tracemalloc
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.measure import Row, duration
from mpsc_core import Network, random_network, read_network
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe

SHAPES = ("uniform", "clustered", "grid", "one spot")

PR1002 = Path(__file__).resolve().parents[2] / "shared" / "data" / "pr1002.tsp"
PR1002_ABSENT = Row("pr1002", "not measured: pr1002.tsp is not beside this checkout")


def shaped(shape: str, size: int) -> Network:
    """Return the same network of that shape and size on every run."""
    if shape == "one spot":
        return Network.from_points(np.ones((size, 2)))
    return random_network(size, seed=1, layout=shape)


def networks(size: int) -> Iterator[tuple[str, Network]]:
    """Yield a network of each shape, and pr1002 if it is at hand, each with its label."""
    for shape in SHAPES:
        yield f"{size:,} sensors, {shape}", shaped(shape, size)
    if PR1002.exists():
        yield "pr1002", read_network(PR1002)


def growth(work: str, size: int, small: float, large: float) -> Row:
    """Compare the time at ten times the size with what n squared allows."""
    return Row(
        f"{work}, from {size:,} to {10 * size:,} sensors",
        f"{large / small:.0f}x, to {duration(large)}",
        duration(small),
        "at most 100x",
        large <= 100 * small,
    )


def trace_growth(recipe: Recipe, size: int, explained: bool) -> Row:
    """Compare the memory that a run keeps for each step, at one size and at ten times that."""
    run_recipe(shaped("uniform", size), recipe)  # Lazy imports must not count.
    small, large = (_bytes_per_step(recipe, n, explained) for n in (size, 10 * size))
    return Row(
        f"Trace of {recipe.title}{', explained' if explained else ''}, {10 * size:,} sensors",
        f"{large:,.0f} bytes a step",
        f"{small:,.0f} at {size:,} sensors",
        "under 2x; a copy of the powers in each step would be 10x",
        large < 2 * small,
    )


def _bytes_per_step(recipe: Recipe, size: int, explained: bool) -> float:
    network = shaped("uniform", size)
    gc.collect()  # Objects reused from free lists would not be traced.
    tracemalloc.start()
    try:
        steps = run_recipe(network, recipe, explained=explained).steps
        count, with_steps = len(steps), _traced()
        del steps
        return (with_steps - _traced()) / count
    finally:
        tracemalloc.stop()


def _traced() -> int:
    gc.collect()
    return tracemalloc.get_traced_memory()[0]
