"""Branch and cut for the directed problems."""

from collections.abc import Iterable

import numpy as np

from mpsc_core.directed.exact.flows import starved_sets
from mpsc_core.directed.exact.model import LevelModel, powers_into
from mpsc_core.directed.exact.solutions import Solutions
from mpsc_core.exact.branching import Search
from mpsc_core.exact.rows import Rows
from mpsc_core.types import Floats, Indices, Mask

VIOLATION = 1e-2
"""A cut is worth adding if the values cross it less than once by more than this."""

ROUND_ENTRIES = 500_000
"""The most entries that one round adds. With more, HiGHS would take too long between pauses."""

POOL_ENTRIES = 400_000
"""The most cuts that are remembered, times the sensors."""


class LevelSearch(Search[LevelModel]):
    """Looks among a model's levels for powers that beat the record.

    Flows are slow, so cuts once found are kept in a pool, which is looked through first.
    """

    def __init__(self, model: LevelModel, sets: list[Mask], solutions: Solutions) -> None:
        super().__init__(model, solutions.record, solutions.clock)
        self._solutions = solutions
        self._pool = self._cuts_of(sets)
        self._pool_model, self._pool_firsts = model, model.first_enough(self._pool)

    def first_cuts(self) -> Rows:
        """Return the cuts of the sets that the search was given."""
        return self._rows(self._pool_firsts)

    def broken_cuts(self, values: Floats) -> Rows:
        """Return the cuts that these values cross least."""
        model = self.model
        if model is not self._pool_model:
            self._pool_model, self._pool_firsts = model, model.first_enough(self._pool)
        broken = self._broken(self._pool_firsts, values)
        if not len(broken) and values.any():
            cuts = self._cuts_of(starved_sets(model, values, self.clock.tick))
            firsts = model.first_enough(cuts)
            broken = self._broken(firsts, values)
            kept = slice(-(POOL_ENTRIES // model.size), None)
            self._pool = np.vstack([self._pool, cuts])[kept]
            self._pool_firsts = np.vstack([self._pool_firsts, firsts])[kept]
        return self._rows(broken[: model.size])

    def round(self, values: Floats, allowed: Mask) -> None:
        """Offer the record a solution near the levels that the values use."""
        model = self.model
        settled = np.count_nonzero(allowed) == model.size or not values.any()
        powers = model.highest(allowed if settled else model.at_least(values) > 0.3)
        if not model.is_solution(powers):
            powers = np.maximum(powers, self.record.powers)
        mean = np.bincount(model.sensor, values * model.weight)
        self._solutions.trim(powers, np.argsort(mean - powers, kind="stable"))

    def split_level(self, values: Floats, splits: Mask) -> int:
        """Return the level at which both halves force the sensor's mean power to move furthest."""
        model = self.model
        top = model.weight[splits].max()
        weights = np.minimum(model.weight, top) / top  # Scaled, so that no product overflows.
        powers = values * weights
        low_share, low_power = model.below(values), model.below(powers)
        high_power = np.bincount(model.sensor, powers)[model.sensor] - low_power
        rise = np.maximum(low_share * weights - low_power, 0)
        fall = np.maximum(high_power - (1 - low_share) * np.roll(weights, 1), 0)
        return int(np.flatnonzero(splits)[np.argmax((rise * fall)[splits])])

    def _cuts_of(self, sets: Iterable[Mask]) -> Floats:
        cuts = []
        for inside in {inside.tobytes(): inside for inside in sets}.values():
            self.clock.tick()
            cuts.append(powers_into(self.model.table, inside))
        return np.reshape(cuts, (-1, self.model.size))

    def _broken(self, firsts: Indices, values: Floats) -> Indices:
        """Return those of the cuts that the values break, the most broken first."""
        model = self.model
        # Each sensor gets one more place, holding 0, for when none of its levels is enough.
        at_least = np.insert(model.at_least(values), model.stops, 0)
        crossed = at_least[firsts + np.arange(model.size)].sum(axis=1)
        broken = np.flatnonzero(crossed < 1 - VIOLATION)
        return firsts[broken[np.argsort(crossed[broken], kind="stable")]]

    def _rows(self, firsts: Indices) -> Rows:
        entries = self.model.row_lengths(firsts).sum(axis=1).cumsum()
        return self.model.rows(firsts[entries <= ROUND_ENTRIES])
