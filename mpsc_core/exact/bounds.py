"""Lower bounds in whole numbers, which hold however inexact the LP solver's answers are.

Put any price that is not negative on each inequality, and add price x (left side - limit) to the
cost. That makes no solution dearer. Now forget the inequalities, and let each choice take its
cheapest option: no solution costs less than the result. The LP solver only suggests good prices.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from mpsc_core.arithmetic.fixed_point import to_fixed
from mpsc_core.exact.model import FORBIDDEN, Model, Units
from mpsc_core.exact.rows import Rows
from mpsc_core.types import Floats, Indices, Mask

FixedPoints: TypeAlias = NDArray[np.object_]

UNITS = 1 << 40
"""The dearest column costs about this many units."""

SOLVER_ERROR = 1 << 20
"""A gap of fewer units than this may be no more than the LP solver's error."""


@dataclass(frozen=True, eq=False)
class Objective:
    """No solution of allowed columns costs less than `offset` plus the `costs` of its columns.

    Attributes
    ----------
    unit
        Prices are found in coarser units, which fit in 64 bits. This is one of them in fixed point.
    """

    costs: FixedPoints
    offset: int
    unit: int

    @staticmethod
    def of(model: Model, allowed: Mask) -> "Objective":
        """Return the true cost: the sum of the levels."""
        costs = np.zeros(len(model), object)
        costs[model.levels] = [to_fixed(weight) for weight in model.weight[model.levels].tolist()]
        return Objective(costs, 0, 1).rescaled(model, allowed)

    @cached_property
    def units(self) -> Units:
        """The columns' costs in units, rounded down."""
        return np.asarray(self.costs // self.unit, np.int64)

    def only(self, keep: Mask) -> "Objective":
        """Return the objective of just these columns."""
        return replace(self, costs=self.costs[keep])

    def rescaled(self, model: Model, allowed: Mask, gap: int = 0) -> "Objective":
        """Move each choice's least cost into the offset, and fit the unit to the rest and `gap`."""
        least = np.minimum.reduceat(np.where(allowed, self.costs, self.costs.max()), model.starts)
        costs = np.where(allowed, self.costs - least[model.choice], 0)
        return Objective(costs, self.offset + least.sum(), 1 + max(costs.max(), gap) // UNITS)


class Bound:
    """What one set of prices proves about the solutions of the allowed columns.

    Attributes
    ----------
    value
        None of those solutions costs less. It is in fixed point.
    """

    def __init__(
        self,
        model: Model,
        allowed: Mask,
        objective: Objective,
        rows: Rows,
        prices: Floats,
        counts_as: Indices | slice = slice(None),
    ) -> None:
        """Take prices in units. If the rows are another model's, `counts_as` maps the columns."""
        self._model, self._objective, self._rows = model, objective, rows
        # Prices are capped, so that no sum of them can overflow.
        most = FORBIDDEN // 16 // (len(prices) + 1)
        self._prices = np.nan_to_num(prices).clip(0, most).astype(np.int64)
        costs = np.where(
            allowed, objective.units + np.asarray(self._prices @ rows.matrix)[counts_as], FORBIDDEN
        )
        least = np.minimum.reduceat(costs, model.starts)
        self._extra = costs - least[model.choice]
        units = least.sum(dtype=object) - self._prices.astype(object) @ rows.limits
        self.value: int = objective.offset + objective.unit * units

    def affordable(self, cutoff: int) -> Mask:
        """Return the columns that a solution can have and still cost at most `cutoff`."""
        room: int = (cutoff - self.value) // self._objective.unit
        return self._model.with_implied(self._extra) <= min(room, FORBIDDEN // 2)

    def magnified(self, allowed: Mask, cost: int) -> Objective:
        """Return an objective in finer units if the gap to `cost` is too small to see in these.

        A solution cheaper than `cost` has no slack in a row whose price exceeds the gap. Moving
        that excess into the columns' costs, exactly, leaves such a solution's cost as it was, and
        cancels all that is large: the costs that remain are of the size of the gap.
        """
        objective, (matrix, limits) = self._objective, self._rows
        gap = cost - self.value
        if gap >= SOLVER_ERROR * objective.unit:
            return objective
        moved = np.maximum(self._prices - 2 * (gap // objective.unit + 1), 0)
        costs = objective.costs + (moved @ matrix).astype(object) * objective.unit
        offset = objective.offset - moved.astype(object) @ limits * objective.unit
        finer = Objective(costs, offset, 1).rescaled(self._model, allowed, gap)
        return finer if 2 * finer.unit < objective.unit else objective
