"""The proven optimum: beside the textbook model, against the references, and on other shapes."""

import json
import math
import statistics
import time
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from benchmarks import scaling
from benchmarks.measure import Row, duration
from mpsc_core import Network, Optimum, optimum, random_network, read_network
from tests.oracles.optimum import flow_optimum

REFERENCE = Path(__file__).resolve().parents[1] / "tests" / "reference"

FLOW_NETWORKS = 5
FLOW_SECONDS = 30
"""The textbook model gets this long for each network, so its ratio can only be understated."""

MEDIAN_SECONDS = {50: 1, 100: 10}
OVERRUN_SECONDS = 1


def rows() -> Iterator[Row]:
    """Measure the optimum. A row is met only if every cost in it is right."""
    optimum(random_network(20))  # Lazy imports must not count.
    yield _beside_the_flow_model()
    for size, target in MEDIAN_SECONDS.items():
        networks, optima = zip(*_references(size), strict=True)
        found, times = _timed(networks)
        right = sum(b.proven and b.cost == cost for b, cost in zip(found, optima, strict=True))
        yield Row(
            f"Optimum, {len(found)} reference networks of {size} sensors",
            f"{_spread(times)}; {right} proven and equal to the reference",
            target=f"median about {target} s, all equal",
            met=statistics.median(times) <= target and right == len(found),
        )
    yield from _public_files()
    for label, shapes in _other_shapes():
        found, times = _timed(shapes)
        yield Row(f"Optimum, {label}", f"{_spread(times)}; {_outcome(found)}")
    yield from _time_limits()


def _beside_the_flow_model() -> Row:
    networks = [network for network, _ in _references(20)[:FLOW_NETWORKS]]
    found, times = _timed(networks)
    start = time.perf_counter()
    costs = [flow_optimum(network, FLOW_SECONDS) for network in networks]
    theirs = time.perf_counter() - start
    agree = all(b.proven and cost in (None, b.cost) for b, cost in zip(found, costs, strict=True))
    return Row(
        f"Optimum, {len(networks)} reference networks of 20 sensors, in all",
        f"{duration(sum(times))} ({theirs / sum(times):,.0f}x)",
        f"single-commodity flow on HiGHS: {duration(theirs)}, "
        f"with {costs.count(None)} cut off at {FLOW_SECONDS} s",
        "30x, same costs",
        theirs >= 30 * sum(times) and agree,
    )


def _public_files() -> Iterator[Row]:
    for name, facts in json.loads((REFERENCE / "files.json").read_text()).items():
        if "optimum" not in facts:
            continue
        path = scaling.PR1002.with_name(name)
        if not path.exists():
            yield Row(f"Optimum, {name}", "not measured: the file is not beside this checkout")
            continue
        [best], [taken] = _timed([read_network(path)])
        yield Row(
            f"Optimum, {name}, {facts['sensors']} sensors",
            f"{duration(taken)}; cost {best.cost:,.1f}",
            f"reference: {facts['optimum']:,.1f}",
            f"proven, and equal to within {facts['tolerance']:g}",
            best.proven and math.isclose(best.cost, facts["optimum"], rel_tol=facts["tolerance"]),
        )


def _other_shapes() -> Iterator[tuple[str, list[Network]]]:
    for layout, size, exponent, count in (
        ("clustered", 50, 2, 10),
        ("clustered", 100, 2, 5),
        ("clustered", 100, 6, 5),
        ("ring", 100, 2, 3),
        ("corridor", 100, 2, 3),
        ("grid", 150, 2, 5),
        ("uniform", 200, 2, 3),
    ):
        networks = [random_network(size, seed, layout, exponent) for seed in range(count)]
        yield f"{count} {layout} networks of {size} sensors, exponent {exponent}", networks
    places = np.argwhere(np.ones((16, 16)))
    picks = (np.random.default_rng(seed).permutation(places)[:150] for seed in range(5))
    yield (
        "5 networks of 150 sensors at random places of a 16 x 16 grid",
        [Network.from_points(points) for points in picks],
    )


def _time_limits() -> Iterator[Row]:
    """Measure how late the search returns on networks that it cannot finish."""
    table = np.random.default_rng(0).random((2_000, 2_000))
    for label, network in (
        ("400 sensors", random_network(400)),
        ("a full table of 2,000 sensors", Network.from_weights(table + table.T)),
        ("20,000 sensors", random_network(20_000)),
    ):
        late = 0.0
        for limit in (0, 1, 5):
            found, [taken] = _timed([network], limit)
            late = max(late, taken - limit)
        yield Row(
            f"Optimum with limits of 0, 1 and 5 s, {label}",
            f"at most {duration(late)} late; after {duration(taken)}, {_outcome(found)}",
            target=f"within about {OVERRUN_SECONDS} s",
            met=late <= OVERRUN_SECONDS,
        )


def _references(size: int) -> list[tuple[Network, float]]:
    cases = json.loads((REFERENCE / "uniform.json").read_text())
    return [
        (Network.from_points(case["points"]), case["optimum"])
        for case in cases
        if len(case["points"]) == size
    ]


def _timed(networks: Sequence[Network], limit: float = 60) -> tuple[list[Optimum], list[float]]:
    found, times = [], []
    for network in networks:
        start = time.perf_counter()
        found.append(optimum(network, limit))
        times.append(time.perf_counter() - start)
    return found, times


def _spread(times: list[float]) -> str:
    return f"median {duration(statistics.median(times))}, longest {duration(max(times))}"


def _outcome(found: list[Optimum]) -> str:
    gaps = [1 - best.lower_bound / best.cost for best in found if not best.proven]
    if not gaps:
        return "all proven"
    return f"{len(gaps)} not proven, with the bound up to {max(gaps):.2%} below the cost"
