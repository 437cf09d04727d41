"""The speed of exact ES2: beside literal enumeration, and on large networks of several kinds."""

from collections.abc import Iterator
from functools import partial

from benchmarks.measure import Row, duration, seconds
from benchmarks.scaling import PR1002, PR1002_ABSENT
from mpsc_core import Network, random_network, read_network, solve
from mpsc_core.algorithm import Context
from mpsc_core.driver.stages import run_stage
from mpsc_core.tree import Forest
from mpsc_core.types import Link
from mpsc_core.words import counted
from tests.oracles.swaps import literal_steps

TARGET_RATIO = 300
TARGET_SECONDS = {100: 0.3, 250: 1.5, 1_000: 20.0}


def rows() -> Iterator[Row]:
    """Measure ES2 from IPK."""
    yield _beside_enumeration()
    for size, target in TARGET_SECONDS.items():
        for layout in ("uniform", "clustered", "grid"):
            yield _whole_run(f"{size:,} sensors, {layout}", random_network(size, 1, layout), target)
    if PR1002.exists():
        yield _whole_run("pr1002", read_network(PR1002), TARGET_SECONDS[1_000])
    else:
        yield PR1002_ABSENT
    yield _whole_run("2,500 sensors, uniform", random_network(2_500, 1), target=None)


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


def _whole_run(name: str, network: Network, target: float | None) -> Row:
    swaps = sum(step.stage == "es2" for step in solve(network, "ipk", "es2").steps)
    taken = seconds(partial(solve, network, "ipk", "es2"))
    return Row(
        f"IPK + ES2, {name}",
        f"{duration(taken)}, {counted(swaps, 'step')} of ES2",
        f"IPK alone: {duration(seconds(partial(solve, network, 'ipk')))}",
        f"about {duration(target)}" if target else "",
        taken <= target if target else None,
    )
