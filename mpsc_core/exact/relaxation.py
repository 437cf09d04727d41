"""The linear relaxation on HiGHS, kept warm as rows come and go."""

from collections.abc import Callable
from typing import Any, Generic, NamedTuple, TypeVar

import numpy as np
from highspy import HighsModelStatus

from mpsc_core.exact.bounds import Bound, Objective
from mpsc_core.exact.highs import QuietHighs
from mpsc_core.exact.model import Model
from mpsc_core.exact.rows import Rows, no_rows, stacked
from mpsc_core.types import Floats, Mask

OPTIONS: dict[str, float | str] = {"presolve": "off"}

SCALE = 2.0**22
"""The units in a cost of 1 as HiGHS sees it. Its tolerances then come to less than one unit."""

WORK = 30_000_000
"""HiGHS pauses for a tick after this many pivots times entries, which keeps runs repeatable."""

IDLE_SOLVES = 4
"""A row that has played no part in this many solutions running may be dropped."""


M = TypeVar("M", bound=Model)


class Solution(NamedTuple):
    """The columns' values, which are inexact, or 0 if HiGHS failed; and a bound that is sure."""

    values: Floats
    bound: Bound


class Relaxation(Generic[M]):
    """The model with columns between 0 and 1, and the inequalities found so far."""

    def __init__(self, model: M, tick: Callable[[], None]) -> None:
        self.model = model
        self._tick = tick
        self._rows = no_rows(model)
        self._idle = np.zeros(0, int)
        self._allowed = np.ones(len(model), bool)
        self._objective: Objective | None = None
        self._highs: Any = QuietHighs(**OPTIONS)  # Its stubs are incomplete.
        size, ones = len(model), np.ones(len(model.starts))
        self._highs.addVars(size, np.zeros(size), np.ones(size))
        self._highs.addRows(
            len(ones), ones, ones, size, model.starts, np.arange(size), np.ones(size)
        )

    def add(self, rows: Rows) -> None:
        """Add inequalities, and drop those that have long been idle."""
        keep = self._idle < IDLE_SOLVES
        if 5 * np.count_nonzero(~keep) > len(keep):
            gone = np.flatnonzero(~keep) + len(self.model.starts)
            self._highs.deleteRows(len(gone), gone)
            self._rows = self._rows.only(keep)
            self._idle = self._idle[keep]
        matrix, limits = rows
        floors = np.full(len(limits), -np.inf)
        self._highs.addRows(
            len(limits), floors, limits, matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data
        )
        self._rows = stacked(self._rows, rows)
        self._idle = np.append(self._idle, np.zeros(len(limits), int))

    def shrink(self, keep: Mask) -> None:
        """Drop all other columns for good."""
        gone = np.flatnonzero(~keep)
        self._highs.deleteCols(len(gone), gone)
        self.model = self.model.only(keep)
        self._rows = Rows(self._rows.matrix[:, keep], self._rows.limits)
        self._allowed = self._allowed[keep]

    def solve(self, allowed: Mask, objective: Objective, note: Callable[[Bound], None]) -> Solution:
        """Minimise the objective over the allowed columns, and note each bound on the way."""
        highs, model = self._highs, self.model
        changed = np.flatnonzero(allowed != self._allowed)
        highs.changeColsBounds(len(changed), changed, np.zeros(len(changed)), allowed[changed])
        if objective is not self._objective:
            highs.changeColsCost(len(model), np.arange(len(model)), objective.units / SCALE)
        self._allowed, self._objective = allowed, objective

        status = HighsModelStatus.kIterationLimit
        while status == HighsModelStatus.kIterationLimit:
            self._tick()
            status = self._run_until_pause()
            answer, prices = highs.getSolution(), np.zeros(len(self._idle))
            if answer.dual_valid:
                prices = -SCALE * np.array(answer.row_dual[len(model.starts) :])
            note(bound := Bound(model, allowed, objective, self._rows, prices))
        if status != HighsModelStatus.kOptimal:
            highs.clearSolver()
            return Solution(np.zeros(len(model)), bound)
        # Row i is idle if its slack is in the basis, where HiGHS lists it as -1 - i.
        basic = -1 - highs.getBasicVariables()[1] - len(model.starts)
        self._idle = np.where(np.isin(np.arange(len(prices)), basic), self._idle + 1, 0)
        return Solution(np.array(answer.col_value), bound)

    def _run_until_pause(self) -> Any:
        highs = self._highs
        highs.setOptionValue("simplex_iteration_limit", 20 + WORK // highs.getNumNz())
        return highs.outcome()
