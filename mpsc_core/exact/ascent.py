"""Good prices without an LP solver, by gradient ascent. A step takes time in step with the entries.

At given prices, each choice takes its cheapest option (see `bounds`). The bound that results rises
fastest when the prices of broken inequalities go up and the others go down. To smooth the way, each
choice is spread over its nearly cheapest options, the more widely the higher the *temperature*.
"""

from collections.abc import Callable

import numpy as np

from mpsc_core.arithmetic.fixed_point import to_fixed
from mpsc_core.exact.bounds import Bound, Objective
from mpsc_core.exact.model import Model
from mpsc_core.exact.rows import Rows, no_rows, stacked
from mpsc_core.types import Floats, Indices

MEMORY = 0.9
"""The share of a price's direction that carries over to the next step, as in Adam."""

SIZE_MEMORY = 0.99
"""The same for the size of its gradient, by which the step is divided."""

LEAST_SIZE = 0.02
"""A row whose gradient stays below this takes shorter steps."""

GROWTH = 0.3
"""A step grows by this share of the price itself, so that very high prices are soon reached."""

SCALE_RANGE = 1e12
"""Scales and costs are kept within this factor of the greatest scale, so that nothing overflows."""


class Ascent:
    """Prices for some inequalities.

    `scales` gives each sensor's usual power; some must be positive. Temperatures and steps are
    shares of it, so dense and sparse regions settle at the same pace. Prices are in multiples of
    the greatest scale.
    """

    def __init__(self, model: Model, scales: Floats) -> None:
        self.model = model
        self.rows = no_rows(model)
        self._greatest = float(scales.max())
        self._scales = np.maximum(scales / self._greatest, 1 / SCALE_RANGE)[model.sensor]
        with np.errstate(over="ignore"):
            self._costs = np.minimum(model.weight * model.is_level / self._greatest, SCALE_RANGE)
        # For each row: its price, the mean of its gradient and of that squared, and its scale.
        self._state = np.zeros((4, 0))

    @property
    def prices(self) -> Floats:
        """The price of each row."""
        return self._state[0]  # type: ignore[no-any-return]

    def bound(
        self, model: Model, objective: Objective, counts_as: Indices | slice = slice(None)
    ) -> Bound:
        """Return what the prices prove about a model. `counts_as` maps its columns to ours."""
        units = min(to_fixed(self._greatest), objective.unit << 60) / objective.unit
        everything = np.ones(len(model), bool)
        return Bound(model, everything, objective, self.rows, self.prices * units, counts_as)

    def add(self, rows: Rows) -> None:
        """Add those of these inequalities that are new, and drop old ones that have no price."""
        keep = self.prices > 0
        old = self.rows.only(keep)
        rows = rows.distinct(old)
        entries = abs(rows.matrix)
        state = np.zeros((4, len(rows.limits)))
        state[3] = (entries @ self._scales) / np.maximum(np.diff(entries.indptr), 1)
        state[2] = 0.05
        self.rows = stacked(old, rows)
        self._state = np.hstack([self._state[:, keep], state])

    def climb(
        self, steps: int, temperature: float, stride: float, tick: Callable[[], None]
    ) -> Floats:
        """Take some steps, and return the columns' mean values on the way.

        The steps start at about `stride` and shrink, so that the prices come to rest.
        """
        model = self.model
        matrix, limits = self.rows.matrix.astype(float), self.rows.limits.astype(float)
        transposed = matrix.T
        sharpness = -1 / (temperature * self._scales)
        options = np.diff(model.starts, append=len(model))
        prices, direction, size, scales = self._state
        mean = np.zeros(len(model))
        for step in range(steps):
            if step % 4 == 0:
                tick()
            priced = self._costs + transposed @ prices
            priced -= np.minimum.reduceat(priced, model.starts).repeat(options)
            priced *= sharpness
            values = np.exp(np.maximum(priced, -30).astype(np.float32))
            values /= np.add.reduceat(values, model.starts).repeat(options)
            gradient = matrix @ values - limits
            direction += (1 - MEMORY) * (gradient - direction)
            size += (1 - SIZE_MEMORY) * (gradient * gradient - size)
            length = stride * (1 - 0.9 * step / steps) * (scales + GROWTH * prices)
            prices += length * direction / (np.sqrt(size) + LEAST_SIZE)
            np.maximum(prices, 0, out=prices)
            if 2 * step >= steps:
                mean += values
        return mean / (steps // 2)
