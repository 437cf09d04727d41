"""The speed of exact ES2: beside literal enumeration, and on large networks of several kinds.

Whole runs are in processor time, beside the checkout that $MPSC_BASELINE names, if it is set.
"""

from collections.abc import Generator, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.baseline import BASELINE, HERE, timed_in
from benchmarks.measure import Row, duration, seconds
from benchmarks.scaling import PR1002, PR1002_ABSENT, shaped
from mpsc_core import Network, random_network, read_network, solve
from mpsc_core.algorithm import Context
from mpsc_core.driver.stages import run_stage
from mpsc_core.tree import Forest
from mpsc_core.types import Link
from tests.oracles.swaps import literal_steps

TARGET_RATIO = 300
MOST_GROWTH, MOST_FOR_PINPOINTS = 25, 3

_SETUP = """
import numpy
from mpsc_core import Network, random_network, solve
solve(random_network(200), "ipk", "es2")  # Lazy imports must not count.
points = numpy.load({path!r})
digest = lambda run: hash(tuple(step.added + step.removed for step in run.steps))
"""
_WORK = 'digest(solve(Network.from_points(points), "ipk", "es2"))'


def rows() -> Iterator[Row]:
    """Measure ES2 from IPK."""
    yield _beside_enumeration()
    for layout in ("uniform", "clustered", "grid"):
        yield from _whole_run(f"100 sensors, {layout}", shaped(layout, 100))
        small = yield from _whole_run(f"1,000 sensors, {layout}", shaped(layout, 1_000))
        large = yield from _whole_run(f"10,000 sensors, {layout}", shaped(layout, 10_000))
        yield _ratio(f"From 1,000 to 10,000 sensors, {layout}", large, small, MOST_GROWTH)
    if PR1002.exists():
        yield from _whole_run("pr1002", read_network(PR1002))
    else:
        yield PR1002_ABSENT
    yield from pinpoint_rows()


def pinpoint_rows() -> Iterator[Row]:
    """Measure 600 sensors in 20 tiny clusters, beside as many uniform ones."""
    rng = np.random.default_rng(1)
    clusters = np.tile(rng.random((20, 2)), (30, 1)) * 10_000 + rng.normal(size=(600, 2))
    pairs = np.vstack([clusters[:300], clusters[:300] + rng.normal(size=(300, 2)) * 1e-5])
    uniform = yield from _whole_run("600 sensors, uniform", shaped("uniform", 600))
    for name, points in (("pinpoint clusters", clusters), ("near-duplicate pairs in them", pairs)):
        times = yield from _whole_run(f"600 sensors, {name}", Network.from_points(points))
        yield _ratio(f"{name.capitalize()} against uniform", times, uniform, MOST_FOR_PINPOINTS)


def _beside_enumeration() -> Row:
    networks = [random_network(20, seed) for seed in range(4)]
    starts = [(network, solve(network, "ipk").edges) for network in networks]
    literal: list[object] = []
    slow = seconds(lambda: literal.extend([literal_steps(*start, "es2") for start in starts]))
    quick = seconds(lambda: [_steps(*start) for start in starts], repeats=5)
    same = literal == [_steps(*start) for start in starts]
    return Row(
        f"ES2 from IPK, 20 sensors, mean of {len(starts)} networks",
        f"{duration(quick / len(starts))}, {slow / quick:,.0f}x, "
        + ("the same steps" if same else "OTHER STEPS"),
        f"literal enumeration: {duration(slow / len(starts))}",
        f"{TARGET_RATIO}x",
        same and slow / quick >= TARGET_RATIO,
    )


def _steps(network: Network, links: tuple[Link, ...]) -> list[object]:
    steps = run_stage(Forest(network, links), "es2", Context())
    return [(step.added, step.removed) for step in steps]


def _whole_run(name: str, network: Network) -> Generator[Row, None, list[float]]:
    """Yield the row for IPK + ES2, and return its time here, and then in the baseline."""
    assert network.points is not None
    with TemporaryDirectory() as folder:
        np.save(path := str(Path(folder) / "points.npy"), network.points)
        repeats = 3 if len(network) < 2_000 else 1
        runs = [
            timed_in(checkout, _SETUP.format(path=path), _WORK, repeats)
            for checkout in filter(None, (HERE, BASELINE))
        ]
    (taken, steps), *earlier = runs
    baselines = [
        f"{duration(other)}, {'the same steps' if other_steps == steps else 'OTHER STEPS'}"
        for other, other_steps in earlier
    ]
    yield Row(f"IPK + ES2, {name}", duration(taken), "".join(baselines))
    return [taken for taken, _ in runs]


def _ratio(work: str, these: list[float], those: list[float], most: int) -> Row:
    ratio, *earlier = (this / that for this, that in zip(these, those, strict=True))
    baseline = "".join(f"{other:.1f}x" for other in earlier)
    return Row(work, f"{ratio:.1f}x", baseline, f"at most {most}x", ratio <= most)
