"""Search small networks for the gallery's examples and the Practice page's puzzles.

`python -m tools.find_examples [NAME...]` prints the clearest network that it finds for each, to be
pasted into mpsc_core/examples.py or mpsc_core/practice/puzzles.py. Tests hold each claim.
"""

import sys
from collections.abc import Callable
from random import Random

from mpsc_core import Network, optimum, solve
from mpsc_core.network.layouts import scatter
from mpsc_core.teaching.practice.picking import is_clear

TRIALS = 1_000


def gain(network: Network, worse: str, better: str, root: int = 0) -> float:
    """Return the share that one recipe, such as "ipk es2", saves on another."""
    first, *first_rest = worse.split()
    second, *second_rest = better.split()
    saved = solve(network, second, second_rest, root=root).cost
    return 1 - saved / solve(network, first, first_rest).cost


def opening(network: Network) -> float:
    """IPK beats MST, and ES2 then makes several moves."""
    if (built := gain(network, "mst", "ipk")) < 0.02:
        return 0
    moves = len(solve(network, "ipk", "es2").steps) - len(network) + 1
    return min(built, gain(network, "ipk", "ipk es2")) * min(moves, 3) * (moves > 1)


def only_double(network: Network) -> float:
    """No single swap helps, but a double one does."""
    return 0 if gain(network, "ipk", "ipk es") else gain(network, "ipk", "ipk es2")


def beats(*recipes: str) -> Callable[[Network], float]:
    """Score by how far the best of these recipes stays above the optimum."""

    def score(network: Network) -> float:
        runs = [solve(network, name.split()[0], name.split()[1:]) for name in recipes]
        best = optimum(network)
        edges = {*best.edges, *(ends for run in runs for ends in run.edges)}
        legible = all(is_clear(network, ends) for ends in edges)
        return legible * (1 - best.cost / min(run.cost for run in runs))

    return score


WANTED: dict[str, tuple[int, Callable[[Network], float]]] = {
    "tour": (12, opening),
    "ipk-wins": (7, lambda network: gain(network, "mst", "ipk")),
    "mst-wins": (7, lambda network: gain(network, "ipk", "mst")),
    "root": (7, lambda network: gain(network, "ipp", "ipp", root=6)),
    "sweep": (8, lambda network: gain(network, "ipk", "ipk sweep")),
    "double": (8, only_double),
    "es2-misses": (9, beats("ipk es2")),
    "puzzle-1": (6, beats("mst", "ipk")),
    "puzzle-2": (8, beats("mst", "ipk", "mst es", "ipk es")),
    "puzzle-3": (11, beats("mst", "ipk es2")),
    "puzzle-4": (15, beats("mst", "ipk es2")),
}


def search(name: str) -> tuple[float, list[tuple[int, int]]]:
    """Return the best score among the trials, with its points."""
    size, score = WANTED[name]
    rng = Random(name)
    trials = (scatter(size, rng) for _ in range(TRIALS))
    return max((score(Network.from_points(points)), points) for points in trials)


if __name__ == "__main__":
    for wanted in sys.argv[1:] or WANTED:
        print(wanted, *search(wanted), flush=True)
