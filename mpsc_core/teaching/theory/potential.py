"""The quantity in the proof of Theorem 1, which bounds IPK and IPP by twice the MST's weight."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from mpsc_core.driver.rounding import adding_up
from mpsc_core.trace import Run
from mpsc_core.tree import Forest
from mpsc_core.types import Link, link

BOUNDED = ("ipk", "ipp")
"""The constructors that the theorem is about."""


@dataclass(frozen=True)
class Potential:
    """After one step: the power so far, and the cheapest way to finish at today's prices."""

    step: int
    spent: float
    remaining: float

    @property
    def total(self) -> float:
        """The quantity that never rises."""
        return self.spent + self.remaining

    @property
    def sum_in_words(self) -> str:
        """The quantity and its two terms, rounded so that they add up."""
        total, (spent, remaining) = adding_up(self.total, [(1, self.spent), (1, self.remaining)])
        return f"{spent} so far + {remaining} to finish = {total}"


def cheapest_completion(forest: Forest) -> tuple[float, list[Link]]:
    """Return the price and the links of the cheapest completion, each link priced alone.

    This is Prim's algorithm on the price of adding each link, with the forest's own links first.
    """
    size = len(forest.network)
    outside = np.ones(size, bool)
    price, parent = np.full(size, np.inf), np.zeros(size, np.intp)
    total, links, u = 0.0, [], 0
    for _ in range(size - 1):
        outside[u], price[u] = False, np.inf
        prices = forest.inc(u, slice(None), forest.network.weights.row(u))
        prices[list(forest.neighbours[u])] = -1
        cheaper = outside & (prices < price)
        price[cheaper], parent[cheaper] = prices[cheaper], u
        u = int(price.argmin())
        if price[u] >= 0:
            total += float(price[u])
            links.append(link(int(parent[u]), u))
    return total, links


def forest_after(run: Run, steps: int) -> Forest:
    """Return a constructor's forest after that many steps."""
    return Forest(run.network, [ends for step in run.steps[:steps] for ends in step.added])


def potentials(
    run: Run, most: int, tick: Callable[[float], object] = lambda _: None
) -> Iterator[Potential]:
    """Yield the quantity along a constructor's run, at up to `most` evenly spread steps."""
    last = len(run.steps)
    for step in np.linspace(0, last, min(most, last + 1)).round().astype(int).tolist():
        tick(step / max(last, 1))
        forest = forest_after(run, step)
        yield Potential(step, forest.cost, cheapest_completion(forest)[0])
