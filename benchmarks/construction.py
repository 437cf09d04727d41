"""The constructors: MST beside NetworkX and SciPy, and the others on very large networks."""

import multiprocessing
import resource
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial

import networkx as nx
import numpy as np
from scipy.sparse.csgraph import minimum_spanning_tree

from benchmarks import scaling
from benchmarks.measure import Row, duration, seconds
from mpsc_core import Network, solve
from mpsc_core.recipe import Recipe
from mpsc_core.types import Floats

MOST_SECONDS = 5
MOST_MEGABYTES = 500


def rows() -> Iterator[Row]:
    """Measure each constructor. Our times include recording the whole trace."""
    if not scaling.PR1002.exists():
        yield scaling.PR1002_ABSENT
    yield _beside_networkx(scaling.shaped("uniform", 2_000))
    for label, network in scaling.networks(2_000):
        yield _beside_scipy(label, network)
    for label, network in scaling.networks(10_000):
        mst = seconds(partial(solve, network, "mst"))
        for name in ("ipk", "ipp"):
            taken = seconds(partial(solve, network, name))
            yield Row(
                f"{name.upper()}, {label}",
                duration(taken),
                f"our MST: {duration(mst)}",
                f"about {MOST_SECONDS} s",
                taken <= MOST_SECONDS,
            )
    for shape in scaling.SHAPES:
        for name in ("mst", "ipk", "ipp"):
            yield from _at_the_limit(name, shape)
    small, large = (_time("gfc", "uniform", size) for size in (1_000, 10_000))
    yield scaling.growth("GFC, uniform", 1_000, small, large)
    yield scaling.trace_growth(Recipe("ipp"), 400, explained=False)


def _beside_networkx(network: Network) -> Row:
    """Time NetworkX on a complete graph that is already built."""
    graph = nx.from_numpy_array(_matrix(network))
    theirs = seconds(partial(nx.minimum_spanning_tree, graph))
    del graph  # Its millions of objects would slow the garbage collector during our turn.
    ours = seconds(partial(solve, network, "mst"), repeats=3)
    return Row(
        f"MST, {len(network):,} sensors, uniform",
        f"{duration(ours)} ({theirs / ours:.0f}x)",
        f"NetworkX: {duration(theirs)}",
        "20x",
        theirs >= 20 * ours,
    )


def _beside_scipy(label: str, network: Network) -> Row:
    """Time SciPy on a dense matrix that is already built."""
    theirs = seconds(partial(minimum_spanning_tree, _matrix(network)), repeats=3)
    ours = seconds(partial(solve, network, "mst"), repeats=3)
    return Row(
        f"MST, {label}",
        f"{duration(ours)} ({theirs / ours:.1f}x)",
        f"SciPy: {duration(theirs)}",
        "no slower",
        ours <= theirs,
    )


def _matrix(network: Network) -> Floats:
    """Return all weights plus 1, which keeps the MST: to both libraries, 0 means no link."""
    matrix = np.array([network.weights.row(u) for u in range(len(network))]) + 1
    np.fill_diagonal(matrix, 0)
    return matrix


def _at_the_limit(name: str, shape: str) -> Iterator[Row]:
    # A child of the fork server inherits no peak from this process.
    with ProcessPoolExecutor(1, multiprocessing.get_context("forkserver")) as child:
        large, megabytes = child.submit(_time_and_peak, name, shape, 20_000).result()
    yield scaling.growth(f"{name.upper()}, {shape}", 2_000, _time(name, shape, 2_000), large)
    yield Row(
        f"{name.upper()}, 20,000 sensors, {shape}: peak memory of the process",
        f"{megabytes:.0f} MB",
        "the matrix of weights alone would take 3,200 MB",
        f"under {MOST_MEGABYTES} MB",
        megabytes < MOST_MEGABYTES,
    )


def _time(name: str, shape: str, size: int) -> float:
    return seconds(partial(solve, scaling.shaped(shape, size), name))


def _time_and_peak(name: str, shape: str, size: int) -> tuple[float, float]:
    taken = _time(name, shape, size)
    bytes_per_unit = 1 if sys.platform == "darwin" else 1024
    return taken, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * bytes_per_unit / 1e6
