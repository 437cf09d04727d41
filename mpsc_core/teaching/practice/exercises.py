"""Numbered exercises for the quiz. Links name them, so their sensors must never change."""

import math
import re
from dataclasses import dataclass
from itertools import count
from random import Random
from threading import Lock

from cachetools import LRUCache, cached

from mpsc_core.errors import InputError, one_of, whole_number
from mpsc_core.network import Network
from mpsc_core.network.layouts import scatter
from mpsc_core.problem import PROBLEMS, SYMMETRIC
from mpsc_core.recipe import Recipe
from mpsc_core.registry import improvers
from mpsc_core.solve import run_recipe

METHODS = ("mst", "ipk", "ipp", "es")
OWN = 0
"""The size that stands for the user's own network."""

SIZES = (6, 8, 12, OWN)
MOST_NUMBER = 999_999

_ENDINGS = {1: "x", 2: "v2"}
"""Each version's last letters, which also show that a link was not cut short."""

_MOST_DRAWS = 200
_LEAST_APART = 2.2
_BASELINE = Recipe(PROBLEMS[SYMMETRIC].baseline)


def recipe_of(method: str) -> Recipe:
    """Return the run that a quiz follows. An improver starts from the MST."""
    return Recipe(_BASELINE.construct, (method,)) if method in improvers() else Recipe(method)


@dataclass(frozen=True)
class Exercise:
    """What a link to an exercise holds. Those of version 1 may have ties; later ones have none."""

    method: str = "ipk"
    size: int = 8
    number: int = 1
    version: int = 2

    def __str__(self) -> str:
        return f"{self.method}-{self.size}-{self.number}{_ENDINGS[self.version]}"

    @staticmethod
    def parse(text: str) -> "Exercise":
        """Read what `str` wrote, or raise InputError.

        >>> Exercise.parse("es-6-7x")
        Exercise(method='es', size=6, number=7, version=1)
        """
        match = re.fullmatch(r"([a-z]+)-(\d{1,2})-(\d{1,9})(x|v\d+)", text, re.ASCII)
        versions = {ending: version for version, ending in _ENDINGS.items()}
        if not match or int(match[2]) not in SIZES or match[4] not in versions:
            raise InputError("Its exercise is cut short or changed.")
        method = one_of(match[1], "algorithm", METHODS)
        number = whole_number(int(match[3]), "Its exercise number", 1, MOST_NUMBER)
        return Exercise(method, int(match[2]), number, versions[match[4]])

    @cached(LRUCache(64), lock=Lock())  # A whole class opens the same link at once.
    def network(self) -> Network:
        """Return the sensors, which are drawn until the method has something to show.

        A constructor must differ from MST, and an improver make two swaps, or at least one. From
        version 2, a sensor of the first tied link is moved until there is no tie.
        """
        rng, recipe = Random(self.number), recipe_of(self.method)
        points = scatter(self.size, rng)
        for draw in count(1):
            network = Network.from_points(points)
            if self.version == 1 and draw == _MOST_DRAWS:
                break
            run = run_recipe(network, recipe, explained=self.version > 1)
            steps = [step for step in run.steps if step.added and step.stage == self.method]
            tied = [step.added[0][0] for step in steps if step.why and step.why.tie]
            if recipe.improve:
                telling = len(steps) >= (2 if draw <= _MOST_DRAWS / 2 else 1)
            else:
                telling = recipe == _BASELINE or run.cost != run_recipe(network, _BASELINE).cost
            if telling and not tied:
                break
            points = _moved(points, tied[0], rng) if telling else scatter(self.size, rng)
        return network


def _moved(points: list[tuple[int, int]], u: int, rng: Random) -> list[tuple[int, int]]:
    """Return the points with one of them somewhere else, as `scatter` would have placed it."""
    others = points[:u] + points[u + 1 :]
    while True:
        [point] = scatter(1, rng)
        if all(math.dist(point, other) > _LEAST_APART for other in others):
            return sorted([*others, point])
