"""Random networks.

Saved links and experiment tables name a network by its size, layout and seed, so a layout's points
must never change. They come from `random.Random.random`, the one stream that Python promises to
keep, and are rounded to whole numbers.
"""

import math
from collections.abc import Callable
from random import Random

from mpsc_core.errors import one_of, whole_number
from mpsc_core.network.network import MAX_SENSORS, Network

SIDE = 10_000
"""The side of the paper's grid."""

Points = list[tuple[float, float]]


def _uniform(n: int, rng: Random) -> Points:
    return [(int(rng.random() * SIDE), int(rng.random() * SIDE)) for _ in range(n)]


def _clustered(n: int, rng: Random) -> Points:
    clusters = max(2, round(math.sqrt(n) / 2))
    centres = [(0.15 * SIDE + 0.7 * x, 0.15 * SIDE + 0.7 * y) for x, y in _uniform(clusters, rng)]
    spread = 0.09 * SIDE / math.sqrt(clusters)
    return [
        _around(centres[i % clusters], spread * math.sqrt(-2 * math.log(1 - rng.random())), rng)
        for i in range(n)
    ]


def _grid(n: int, rng: Random) -> Points:
    """Fill a square lattice, leaving its spare places empty at random."""
    columns = math.isqrt(n - 1) + 1
    rows = math.ceil(n / columns)
    places = sorted(sorted(range(columns * rows), key=lambda _: rng.random())[:n])
    gap = SIDE // columns
    return [(gap // 2 + gap * (at % columns), gap // 2 + gap * (at // columns)) for at in places]


def _corridor(n: int, rng: Random) -> Points:
    return [(x, 0.45 * SIDE + y // 10) for x, y in _uniform(n, rng)]


def _ring(n: int, rng: Random) -> Points:
    centre = (SIDE / 2, SIDE / 2)
    return [_around(centre, SIDE * (0.4 + 0.09 * rng.random()), rng) for _ in range(n)]


def _around(centre: tuple[float, float], radius: float, rng: Random) -> tuple[float, float]:
    angle = math.tau * rng.random()
    return centre[0] + radius * math.cos(angle), centre[1] + radius * math.sin(angle)


LAYOUTS: dict[str, Callable[[int, Random], Points]] = {
    "uniform": _uniform,
    "clustered": _clustered,
    "grid": _grid,
    "corridor": _corridor,
    "ring": _ring,
}


def random_network(
    n: int, seed: int = 0, layout: str = "uniform", exponent: float = 2.0
) -> Network:
    """Place `n` sensors on the paper's 10000 x 10000 grid; the same seed gives the same points.

    The layouts are uniform, clustered, grid, corridor and ring.

    >>> len(random_network(100, seed=1, layout="ring"))
    100
    """
    n = whole_number(n, "The number of sensors", 1, MAX_SENSORS)
    place = LAYOUTS[one_of(layout, "layout", LAYOUTS)]
    points = place(n, Random(whole_number(seed, "The seed", 0)))
    return Network.from_points([(round(x), round(y)) for x, y in points], exponent)


def scatter(size: int, rng: Random) -> list[tuple[int, int]]:
    """Place up to 20 sensors on small whole coordinates, far enough apart to label and to click."""
    points: list[tuple[int, int]] = []
    while len(points) < size:
        point = (1 + int(rng.random() * 19), 1 + int(rng.random() * 15))
        if all(math.dist(point, other) > 2.2 for other in points):
            points.append(point)
    return sorted(points)
