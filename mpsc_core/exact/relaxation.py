"""The linear relaxation on HiGHS, and bounds that hold however inexact its answers are."""

from collections.abc import Callable
from typing import NamedTuple

import highspy
import numpy as np
from scipy.sparse import csr_array

from mpsc_core.exact.cuts import Rows, stacked
from mpsc_core.exact.model import Mask, Model
from mpsc_core.types import Floats

SCALE = 1e6
PIVOTS = 300
IDLE_SOLVES = 5


class Solution(NamedTuple):
    values: Floats
    bound: float
    bounds: Floats


class Relaxation:
    def __init__(self, model: Model, cost: float, tick: Callable[[], None]) -> None:
        self.model = model
        self._cost = cost
        self._tick = tick
        self._cuts = Rows(csr_array((0, len(model))), np.zeros(0))
        self._idle = np.zeros(0, int)
        self._allowed = np.ones(len(model), bool)
        self._highs = highs = highspy.Highs()
        for option, value in dict(
            output_flag=False, threads=1, presolve="off", simplex_iteration_limit=PIVOTS
        ).items():
            highs.setOptionValue(option, value)
        n = len(model)
        highs.addVars(n, np.zeros(n), np.ones(n))
        highs.changeColsCost(n, np.arange(n, dtype=np.int32), self._costs())
        ones = np.ones(len(model.starts))
        highs.addRows(
            len(ones),
            ones,
            ones,
            n,
            model.starts.astype(np.int32),
            np.arange(n, dtype=np.int32),
            np.ones(n),
        )
        self.its = self.solves = 0

    def _costs(self):
        return self.model.weight * self.model.is_level / self._cost * SCALE

    def add(self, rows: Rows) -> None:
        m, limits = rows
        self._highs.addRows(
            len(limits),
            np.full(len(limits), -np.inf),
            limits,
            m.nnz,
            m.indptr[:-1],
            m.indices,
            m.data,
        )
        self._cuts = stacked(self._cuts, rows)
        self._idle = np.append(self._idle, np.zeros(len(limits), int))

    def drop_idle(self):
        keep = self._idle < IDLE_SOLVES
        gone = np.flatnonzero(~keep) + len(self.model.starts)
        if len(gone) > 0.2 * len(keep):
            self._highs.deleteRows(len(gone), gone.astype(np.int32))
            self._cuts = Rows(self._cuts.matrix[keep], self._cuts.limits[keep])
            self._idle = self._idle[keep]

    def shrink(self, keep: Mask) -> None:
        gone = np.flatnonzero(~keep)
        self._highs.deleteCols(len(gone), gone.astype(np.int32))
        self.model = self.model.only(keep)
        self._cuts = Rows(self._cuts.matrix[:, keep], self._cuts.limits)
        self._allowed = self._allowed[keep]

    def solve(self, allowed: Mask) -> Solution:
        highs, model = self._highs, self.model
        changed = np.flatnonzero(allowed != self._allowed)
        highs.changeColsBounds(
            len(changed),
            changed.astype(np.int32),
            np.zeros(len(changed)),
            allowed[changed].astype(float),
        )
        self._allowed = allowed
        self.solves += 1
        while True:
            self._tick()
            highs.run()
            self.its += highs.getInfo().simplex_iteration_count
            if highs.getModelStatus() != highspy.HighsModelStatus.kIterationLimit:
                break
        assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal, highs.getModelStatus()
        answer = highs.getSolution()
        values = np.array(answer.col_value)
        prices = np.maximum(-np.array(answer.row_dual)[len(model.starts) :], 0)
        matrix, limits = self._cuts
        self._idle = np.where(matrix @ values < limits - 1e-6, self._idle + 1, 0)
        reduced = np.where(allowed, self._costs() + prices @ matrix, np.inf)
        least = np.minimum.reduceat(reduced, model.starts)
        bound = least.sum() - prices @ limits
        extra = reduced - least[model.choice]
        # cheapest level at or above
        table = np.full((model.size, np.diff(model.first_level, append=len(model)).max()), np.inf)
        place = (
            model.sensor[model.levels],
            np.arange(len(model))[model.levels] - model.first_level[model.sensor[model.levels]],
        )
        table[place] = extra[model.levels]
        above = np.minimum.accumulate(table[:, ::-1], axis=1)[:, ::-1][place]
        extra[model.arcs] += above[model.needs - len(model.parent)].sum(axis=0)
        return Solution(values, bound / SCALE * self._cost, (bound + extra) / SCALE * self._cost)
