"""What a search knows so far: its best solution and its lower bound."""

import math

import numpy as np

from mpsc_core.arithmetic.fixed_point import ONE, to_fixed, total
from mpsc_core.exact.result import Optimum
from mpsc_core.problem import SYMMETRIC
from mpsc_core.tree import ROUNDING, Links
from mpsc_core.types import Floats


class Record:
    """The best solution and the best bound so far. `cost`, `bound` and `cutoff` are fixed point."""

    def __init__(self, first: Links, problem: str = SYMMETRIC, root: int = 0) -> None:
        self.network = first.network
        self.problem = problem
        self.root = root
        self.bound = 0
        self._least_saving = 1
        self._negligible_saving = 0
        self._keep(first)

    def note_weights(self, weights: Floats) -> None:
        """Note that the powers of some optimal solution are among these finite weights, or 0.

        All costs are then multiples of the weights' greatest common divisor, so a bound that comes
        closer than that is a proof. And a saving far below the lightest weight is only rounding in
        the weights themselves: it is not sought unless it would show in the cost as a float.
        """
        positive = np.unique(weights[weights > 0]).tolist()
        if positive:
            tops, bottoms = zip(*(weight.as_integer_ratio() for weight in positive), strict=True)
            self._least_saving = math.gcd(*tops) * ONE // max(bottoms)
            self._negligible_saving = to_fixed(ROUNDING * positive[0])

    @property
    def cutoff(self) -> int:
        """Solutions are worth finding only if they cost at most this."""
        shown = self.cost / ONE
        # Halfway to the next float down. Only a cost of at most this can round to a lower one.
        rounds_lower = (to_fixed(shown) + to_fixed(math.nextafter(shown, 0))) // 2
        worth_seeking = max(self.cost - self._negligible_saving, rounds_lower)
        return min(self.cost - self._least_saving, worth_seeking)

    @property
    def proven(self) -> bool:
        """Whether the bound leaves no room for a cheaper solution."""
        return self.bound > self.cutoff

    def offer(self, solution: Links) -> bool:
        """Keep a copy of a finished solution if it is the best so far, and return whether it is."""
        better = solution.cost <= self.cost / ONE and total(solution.power.tolist()) < self.cost
        if better:
            self._keep(solution)
        return better

    def raise_bound(self, bound: int) -> None:
        """Note that every solution worth finding costs at least `bound`."""
        self.bound = max(self.bound, bound)

    def result(self, reason: str = "") -> Optimum:
        """Return what is known now. The reason for stopping is left out if there is a proof."""
        cost = self.cost / ONE
        bound, reason = (cost, "") if self.proven else (self.bound / ONE, reason)
        found = (cost, self.powers, self.edges, bound, self.proven)
        return Optimum(self.network, *found, self.problem, self.root, reason)

    def _keep(self, solution: Links) -> None:
        self.edges = solution.links()
        self.powers: tuple[float, ...] = tuple(solution.power.tolist())
        self.cost = total(self.powers)
