"""Lower bounds in whole numbers, which hold however inexact the LP solver's answers are.

Put any price that is not negative on each inequality, and add price x (left side - limit) to the
cost. That makes no tree dearer. Now forget the inequalities, and let each choice take its cheapest
option: no tree costs less than the result. The LP solver only suggests good prices.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from mpsc_core.arithmetic.fixed_point import in_atoms
from mpsc_core.exact.model import Mask, Model
from mpsc_core.exact.rows import Rows
from mpsc_core.types import Floats

Atoms: TypeAlias = NDArray[np.object_]
Units: TypeAlias = NDArray[np.int64]

UNITS = 1 << 40
"""The dearest column costs about this many units."""

BLUR = 1 << 20
"""A gap of fewer units than this may be no more than the LP solver's error."""

FORBIDDEN = 1 << 61
"""Stands for infinity. Prices are capped so that all real sums stay far below it."""


@dataclass(frozen=True, eq=False)
class Objective:
    """No tree of allowed columns costs less than `offset` plus the `atoms` of its columns.

    Attributes
    ----------
    unit
        The atoms in one of the coarser units in which prices are found.
    """

    atoms: Atoms
    offset: int
    unit: int

    @staticmethod
    def of(model: Model, allowed: Mask) -> "Objective":
        """Return the true cost: the sum of the levels."""
        atoms = np.zeros(len(model), object)
        atoms[model.levels] = [in_atoms(weight) for weight in model.weight[model.levels].tolist()]
        return Objective(atoms, 0, 1).rescaled(model, allowed)

    @cached_property
    def units(self) -> Units:
        """The columns' costs in units, rounded down."""
        return np.asarray(self.atoms // self.unit, np.int64)

    def only(self, keep: Mask) -> "Objective":
        """Return the objective of just these columns."""
        return replace(self, atoms=self.atoms[keep])

    def rescaled(self, model: Model, allowed: Mask, gap: int = 0) -> "Objective":
        """Move each choice's least cost into the offset, and fit the unit to the rest and `gap`."""
        least = np.minimum.reduceat(np.where(allowed, self.atoms, self.atoms.max()), model.starts)
        atoms = np.where(allowed, self.atoms - least[model.choice], 0)
        return Objective(atoms, self.offset + least.sum(), 1 + max(atoms.max(), gap) // UNITS)


class Bound:
    """What one set of prices proves about the trees of the allowed columns.

    Attributes
    ----------
    atoms
        None of those trees costs less.
    """

    def __init__(
        self, model: Model, allowed: Mask, objective: Objective, rows: Rows, prices: Floats
    ) -> None:
        self._model, self._objective, self._rows = model, objective, rows
        most = FORBIDDEN // 16 // (len(prices) + 1)
        self._prices = np.nan_to_num(prices).clip(0, most).astype(np.int64)
        costs = np.where(allowed, objective.units + self._prices @ rows.matrix, FORBIDDEN)
        least = np.minimum.reduceat(costs, model.starts)
        self._extra = costs - least[model.choice]
        units = least.sum(dtype=object) - self._prices.astype(object) @ rows.limits
        self.atoms: int = objective.offset + objective.unit * units

    def affordable(self, cutoff: int) -> Mask:
        """Return the columns that a tree can have and still cost at most `cutoff`."""
        model, extra = self._model, self._extra.copy()
        # An arc also pays for the cheapest level that is enough for it, at both ends.
        owner = model.sensor[model.levels]
        rank = np.arange(len(model))[model.levels] - model.first_level[owner]
        table = np.full((model.size, rank.max() + 1), FORBIDDEN)
        table[owner, rank] = extra[model.levels]
        from_here_up = np.minimum.accumulate(table[:, ::-1], axis=1)[:, ::-1][owner, rank]
        extra[model.arcs] += from_here_up[model.needs - len(model.parent)].sum(axis=0)
        room: int = (cutoff - self.atoms) // self._objective.unit
        return extra <= min(room, FORBIDDEN // 2)

    def magnified(self, allowed: Mask, cost: int) -> Objective:
        """Return an objective in finer units if the gap to `cost` is too small to see in these.

        A tree cheaper than `cost` has no slack in a row whose price exceeds the gap. Moving that
        excess into the columns' costs, exactly, leaves such a tree's cost as it was, and cancels
        all that is large: the costs that remain are of the size of the gap.
        """
        objective, (matrix, limits) = self._objective, self._rows
        gap = cost - self.atoms
        if gap >= BLUR * objective.unit:
            return objective
        moved = np.maximum(self._prices - 2 * (gap // objective.unit + 1), 0)
        atoms = objective.atoms + (moved @ matrix).astype(object) * objective.unit
        offset = objective.offset - moved.astype(object) @ limits * objective.unit
        finer = Objective(atoms, offset, 1).rescaled(self._model, allowed, gap)
        return finer if 2 * finer.unit < objective.unit else objective
