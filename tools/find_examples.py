"""Search small networks for the gallery's examples and the Practice page's puzzles.

`python -m tools.find_examples [NAME...]` prints the clearest network that it finds for each, to be
pasted into mpsc_core/teaching/examples.py or practice/puzzles.py. Tests hold each claim.
"""

import math
import sys
from collections.abc import Callable
from contextlib import suppress
from itertools import combinations
from random import Random
from typing import Any

from mpsc_core import Network, Run, optimum, solve
from mpsc_core.network.layouts import scatter
from mpsc_core.recipe import Recipe
from mpsc_core.solve import run_recipe
from mpsc_core.teaching.practice.picking import is_clear

TRIALS = 1_500
HEAVIEST = 99
"""A class adds these weights in its head."""
LEAST_APART = 2.8

Score = Callable[[Network], float]


class UnclearError(Exception):
    """The network would not make a good example."""


def run(network: Network, stages: str, **settings: Any) -> Run:
    """Run a recipe such as "ipk es2". Raise UnclearError at a tie, or a link hard to read."""
    construct, *improve = stages.split()
    recipe = Recipe(construct, tuple(improve), **settings)
    result = run_recipe(network, recipe, explained=True, tries=True)
    links = (ends for step in result.steps for ends in step.added)
    legible = all(network.weight(*ends) <= HEAVIEST and is_clear(network, ends) for ends in links)
    last = [step.why for step in result.steps if step.why and step.stage == recipe.stages[-1]]
    offers = (offer for why in last for offer in (*why.rivals[:2], why.tried) if offer)
    legible = legible and all(is_clear(network, ends) for offer in offers for ends in offer.added)
    if not legible or any(step.why and step.why.tie for step in result.steps):
        raise UnclearError
    return result


def gain(worse: str, better: str, **settings: Any) -> Score:
    """Score by the share that one recipe saves on another."""

    def score(network: Network) -> float:
        usual = run(network, worse, **settings | {"root": 0})
        return 1 - run(network, better, **settings).cost / usual.cost

    return score


def opening(network: Network) -> float:
    """IPK beats MST, and ES2 then makes several moves."""
    moves = len(run(network, "ipk es2").steps) - len(network) - 1
    return min(gain("mst", "ipk")(network), gain("ipk", "ipk es2")(network)) * (moves > 1)


def one_pass(stages: str, most_turns: int) -> Score:
    """A short pass, in an order free of ties, which turns a swap down before it makes one."""

    def score(network: Network) -> float:
        weights = [network.weight(*ends) for ends in combinations(range(len(network)), 2)]
        if len(set(weights)) < len(weights):
            return 0
        turns = run(network, stages).steps[len(network) : -1]
        telling = 1 < len(turns) <= most_turns and not turns[0].added
        return telling * gain(stages.split()[0], stages)(network)

    return score


def only_double(network: Network) -> float:
    """No single swap helps, but a double one does."""
    return 0 if gain("ipk", "ipk es")(network) else gain("ipk", "ipk es2")(network)


def one_way_wins(network: Network) -> float:
    """Turning sensors down, where one-way links count, beats a good two-way tree."""
    return 1 - run(network, "mst sweep", problem="strong").cost / solve(network, "ipk", "es2").cost


def beats(*recipes: str) -> Score:
    """Score by how far the best of these recipes stays above the optimum."""

    def score(network: Network) -> float:
        least = min(run(network, stages).cost for stages in recipes)
        best = optimum(network)
        return all(is_clear(network, ends) for ends in best.edges) * (1 - best.cost / least)

    return score


WANTED: dict[str, tuple[int, Score]] = {
    "tour": (12, opening),
    "ipk-wins": (6, gain("mst", "ipk")),
    "mst-wins": (7, gain("ipk", "mst")),
    "root": (7, gain("ipp", "ipp", root=6)),
    "sweep": (7, one_pass("ipk sweep", 4)),
    "es1a": (5, one_pass("mst es1a", 6)),
    "es1b": (6, one_pass("ipk es1b", 5)),
    "double": (8, only_double),
    "es2-misses": (9, beats("ipk es2")),
    "strong": (6, one_way_wins),
    "broadcast": (7, gain("mst", "bip", problem="broadcast")),
    "puzzle-1": (6, beats("mst", "ipk")),
    "puzzle-2": (8, beats("mst", "ipk", "mst es", "ipk es")),
    "puzzle-3": (11, beats("mst", "ipk es2")),
    "puzzle-4": (15, beats("mst", "ipk es2")),
}


def search(name: str) -> tuple[float, str]:
    """Return the best score found, with its points. Later trials move one sensor of the best."""
    size, score = WANTED[name]
    rng = Random(name)
    most, best = 0.0, scatter(size, rng)
    for trial in range(TRIALS):
        points = scatter(size, rng)
        if most and trial > TRIALS / 2:
            points = sorted([*rng.sample(best, size - 1), rng.choice(points)])
        if min(math.dist(*pair) for pair in combinations(points, 2)) >= LEAST_APART:
            with suppress(UnclearError):
                most, best = max((most, best), (score(Network.from_points(points)), points))
    return most, " ".join(f"{x},{y}" for x, y in best)


if __name__ == "__main__":
    for wanted in sys.argv[1:] or WANTED:
        print(wanted, *search(wanted), flush=True)
